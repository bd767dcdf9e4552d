package compiler

import (
	"fmt"
	"regexp"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/spirv"
)

// GLSL allows implicit derivatives in non-uniform control flow. WGSL needs this directive
// for that.
const wgslPreamble = "diagnostic(off, derivative_uniformity);\n\n"

const desktopAdvice = "gen -desktop omits WGSL"

// naga assumes that SPIR-V has Vulkan's clip space, and negates y at the end of a vertex
// stage. SDL's clip space already matches WebGPU's, so that statement is removed.
var nagaFlipPattern = regexp.MustCompile(`(?m)^    let _e\d+ = \w+\.y;\n    \w+\.y = -\(_e\d+\);\n((?:    let .*\n)*    return .*\n\}\s*)\z`)

// AddWGSL adds WGSL to a program that Compile returned. It needs naga.
func (s *Source) AddWGSL(p *shader.Program) error {
	if err := s.checkForWeb(p); err != nil {
		return fmt.Errorf("%w (%s)", err, desktopAdvice)
	}
	binaries, err := lower.ForWeb(p)
	if err != nil {
		return s.addLocation(err)
	}
	reply, err := runNaga(nagaRequest{SPIRV: binaries[:]})
	if err != nil {
		return fmt.Errorf("%s: cannot be translated for the web (%s): %w", s.path, desktopAdvice, err)
	}
	vertex := reply.Stages[shader.VertexStage]
	if !nagaFlipPattern.MatchString(vertex) {
		return fmt.Errorf("%s: naga's vertex stage lacks the y flip that %s %s emits", s.path, nagaPackage, nagaVersion)
	}
	p.Vertex.WGSL = finishWGSL(nagaFlipPattern.ReplaceAllString(vertex, "$1"))
	p.Fragment.WGSL = finishWGSL(reply.Stages[shader.FragmentStage])
	return restoreCentroids(p, binaries[shader.FragmentStage])
}

// These match the varying declarations of each stage.
var (
	vertexOutputsPattern  = regexp.MustCompile(`struct VertexOutput \{[^}]*`)
	fragmentInputsPattern = regexp.MustCompile(`(?m)^fn main\(.*`)
)

// restoreCentroids adds the centroid qualifier, which naga drops from a varying with
// perspective interpolation.
func restoreCentroids(p *shader.Program, fragment []byte) error {
	m, err := spirv.Parse(fragment)
	if err != nil {
		return err
	}
	for _, v := range m.Variables() {
		location, _ := m.Decoration(v.ID, spirv.Location)
		if _, centroid := m.Decoration(v.ID, spirv.Centroid); !centroid || v.Storage != spirv.Input {
			continue
		}
		plain := regexp.MustCompile(fmt.Sprintf(`(@location\(%d\)) (\w+:)`, location))
		restore := func(varyings string) string {
			return plain.ReplaceAllString(varyings, "$1 @interpolate(perspective, centroid) $2")
		}
		p.Vertex.WGSL = vertexOutputsPattern.ReplaceAllStringFunc(p.Vertex.WGSL, restore)
		p.Fragment.WGSL = fragmentInputsPattern.ReplaceAllStringFunc(p.Fragment.WGSL, restore)
	}
	return nil
}

func (s *Source) checkForWeb(p *shader.Program) error {
	for id := range shader.FragmentStage + 1 {
		m, err := spirv.Parse(p.Stage(id).SPIRV)
		if err != nil {
			return err
		}
		if err := s.enforceRule(checkWebInstruction, id, m); err != nil {
			return err
		}
		if err := s.checkFeatures(m, findWebFeature); err != nil {
			return err
		}
	}
	return nil
}

var layerCounterPattern = regexp.MustCompile(`(fn ` + lower.LayerCounter + `\([^}]*)textureNumLevels`)

func finishWGSL(code string) string {
	return wgslPreamble + layerCounterPattern.ReplaceAllString(code, "${1}textureNumLayers")
}
