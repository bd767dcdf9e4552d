// Package format1 loads shader bundles of format 1, and adapts draw calls to them.
// No other package depends on the age of a bundle.
//
// Such a bundle has no source, so it cannot be migrated, and it contains the toolkit
// GLSL of the release that generated it. blocks.go has the uniform layouts that this
// code reads, and TestCurrentABIFeedsFormat1 the attributes, samplers and flags that
// reach it unconverted. A change to package abi that breaks either needs a conversion here.
package format1

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/fixup"
)

// body omits the stored reflection data, which the SPIR-V gives again.
type body struct {
	Name       string   `json:"name"`
	Kind       string   `json:"kind"`
	SourceHash string   `json:"source"`
	Unused     []string `json:"unused"`
	Vertex     stage    `json:"vertex"`
	Fragment   stage    `json:"fragment"`
}

// stage has its code as lists of lines.
type stage struct {
	MSL   []string `json:"msl"`
	HLSL  []string `json:"hlsl"`
	WGSL  []string `json:"wgsl"` // optional
	SPIRV [][]byte `json:"spirv"`
}

// joinLines also applies the fix-ups, which early generators did not.
func (s *stage) joinLines() shader.Stage {
	return shader.Stage{
		SPIRV: slices.Concat(s.SPIRV...),
		MSL:   fixup.MSL(strings.Join(s.MSL, "\n")),
		HLSL:  fixup.HLSL(strings.Join(s.HLSL, "\n")),
		WGSL:  strings.Join(s.WGSL, "\n"),
	}
}

// Decode returns the program in the JSON that follows a bundle's header.
func Decode(text []byte) (*shader.Program, error) {
	var stored body
	if err := json.Unmarshal(text, &stored); err != nil {
		return nil, err
	}
	p, err := shader.NewProgram(stored.Vertex.joinLines(), stored.Fragment.joinLines())
	if err != nil {
		return nil, err
	}
	p.Name, p.SourceHash, p.Unused = stored.Name, stored.SourceHash, stored.Unused
	if p.Kind, err = shader.ParseKind(stored.Kind); err != nil {
		return nil, err
	}
	switch p.Kind {
	case shader.Effect:
		p.Adapter = newEffectAdapter(p)
	case shader.Mesh:
		p.Adapter, err = newMeshAdapter(p)
	}
	return p, err
}
