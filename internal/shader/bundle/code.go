package bundle

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	brotli "github.com/molecule-man/go-brrr"

	"github.com/onepass/onepass/internal/shader"
)

const (
	brotliQuality = 9
	bytesPerLine  = 90 // 120 characters of base64
	// maxCodeBytes bounds each stage in each language, so that a small file cannot exhaust memory.
	maxCodeBytes = 16 << 20
)

// code is both stages in every language, concatenated and compressed.
type code struct {
	// Sizes has the byte counts of the vertex and fragment stage in SPIR-V, MSL, HLSL and WGSL.
	Sizes  [4][2]int `json:"sizes"`
	Brotli [][]byte  `json:"brotli"` // lines of base64
}

func compressCode(p *shader.Program) (code, error) {
	var c code
	var concatenated []byte
	for language, stages := range [4][2]string{
		{string(p.Vertex.SPIRV), string(p.Fragment.SPIRV)},
		{p.Vertex.MSL, p.Fragment.MSL},
		{p.Vertex.HLSL, p.Fragment.HLSL},
		{p.Vertex.WGSL, p.Fragment.WGSL},
	} {
		for id, text := range stages {
			if err := checkCodeSize(len(text)); err != nil {
				return c, err
			}
			c.Sizes[language][id] = len(text)
			concatenated = append(concatenated, text...)
		}
	}
	compressed, err := brotli.Compress(concatenated, brotliQuality)
	c.Brotli = slices.Collect(slices.Chunk(compressed, bytesPerLine))
	return c, err
}

func checkCodeSize(size int) error {
	if size < 0 || size > maxCodeBytes {
		return fmt.Errorf("a stage has %d bytes of code, and the limit is %d", size, maxCodeBytes)
	}
	return nil
}

func (c *code) decompress() (vertex, fragment shader.Stage, err error) {
	reader := brotli.NewReader(bytes.NewReader(slices.Concat(c.Brotli...)))
	var parts [4][2][]byte
	for language, sizes := range c.Sizes {
		for id, size := range sizes {
			if err := checkCodeSize(size); err != nil {
				return vertex, fragment, err
			}
			parts[language][id] = make([]byte, size)
			if _, err := io.ReadFull(reader, parts[language][id]); err != nil {
				return vertex, fragment, fmt.Errorf("cannot decompress its code: %w", err)
			}
		}
	}
	getStage := func(id shader.StageID) shader.Stage {
		return shader.Stage{SPIRV: parts[0][id], MSL: string(parts[1][id]), HLSL: string(parts[2][id]), WGSL: string(parts[3][id])}
	}
	return getStage(shader.VertexStage), getStage(shader.FragmentStage), nil
}
