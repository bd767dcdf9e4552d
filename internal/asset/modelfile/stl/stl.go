// Package stl reads text and binary STL files.
package stl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
	"github.com/onepass/onepass/internal/asset/readfile"
	"github.com/onepass/onepass/internal/mathx"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
)

const (
	commentBytes = 80
	headerBytes  = commentBytes + 4
	facetBytes   = 50
)

var errNoTriangles = errors.New("the STL has no triangles")

// IsBinary compares the length with the declared facet count, because the header is free text
// and often starts with "solid" like a text STL.
func IsBinary(data []byte) bool {
	return len(data) > headerBytes && int64(len(data)) == headerBytes+facetBytes*readFacetCount(data)
}

func readFacetCount(data []byte) int64 { return int64(binary.LittleEndian.Uint32(data[commentBytes:])) }

// ReadBinary reads a binary STL into the loader's model.
func ReadBinary(l *modelfile.Loader, data []byte) error {
	if len(data) < headerBytes {
		return fmt.Errorf("the binary STL is truncated in its header (if it is text, %s)", readfile.EncodingHint)
	}
	count := readFacetCount(data)
	presentCount := int64(len(data)-headerBytes) / facetBytes
	switch {
	case count > presentCount:
		return fmt.Errorf("the binary STL is truncated to %d of its %d triangles (if it is text, %s)", presentCount, count, readfile.EncodingHint)
	case count == 0:
		return errNoTriangles
	case count < presentCount:
		l.Warn("the binary STL declares %d triangles, and the data after them is ignored", count)
	}
	facets := data[headerBytes:][:count*facetBytes]
	p := modelfile.Primitive{Positions: make([]vec3, 3*count), Indices: modelfile.NewSequentialIndices(3 * int(count))}
	for v := range p.Positions {
		vertex := facets[v/3*facetBytes+12*(1+v%3):] // after the normal
		for axis := range 3 {
			p.Positions[v][axis] = math.Float32frombits(binary.LittleEndian.Uint32(vertex[4*axis:]))
			if !mathx.IsFinite(p.Positions[v][axis]) {
				return fmt.Errorf("triangle %d: a position %w", v/3, textscan.ErrNotFinite)
			}
		}
	}
	p.Colors = readColors(data[:commentBytes], facets)
	l.Model.Meshes = []modelfile.Mesh{{Primitives: []modelfile.Primitive{p}}}
	return finishModel(l.Model)
}

// readColors reads facet colours in the Materialise format, which the header announces.
func readColors(comment, facets []byte) (colors []vec4) {
	const usesDefault = 1 << 15
	_, rgb, found := bytes.Cut(comment, []byte("COLOR="))
	if !found || len(rgb) < 3 {
		return nil
	}
	for facet := range slices.Chunk(facets, facetBytes) {
		packed := binary.LittleEndian.Uint16(facet[facetBytes-2:])
		color := vec4{3: 1}
		for i := range 3 {
			if packed&usesDefault != 0 {
				color[i] = modelfile.DecodeSRGB(float32(rgb[i]) / 255)
			} else {
				color[i] = modelfile.DecodeSRGB(float32(packed>>(5*i)&31) / 31)
			}
		}
		colors = append(colors, color, color, color)
	}
	return colors
}

func finishModel(m *modelfile.Model) error {
	if len(m.Meshes) == 0 {
		return errNoTriangles
	}
	m.Materials = []modelfile.Material{modelfile.NewDefaultMaterial()}
	modelfile.AddDefaultScene(m)
	return nil
}

// IsText reports whether text starts with "solid" and has no NUL, which a binary STL would.
func IsText(text string) bool {
	for s := range textscan.IterateStatements(text) {
		return strings.HasPrefix(s.Keyword, "solid") && !strings.Contains(text, "\x00")
	}
	return false
}

// A textReader creates one mesh per solid. It ignores facet normals, which are often wrong and
// follow from the winding.
type textReader struct {
	*modelfile.Loader
	triangulator modelfile.Triangulator
	solid        string
	inSolid      bool
	loop         []vec3
	positions    []vec3
}

// ReadText reads a text STL into the loader's model.
func ReadText(l *modelfile.Loader, text string) error {
	r := textReader{Loader: l, triangulator: modelfile.Triangulator{Budget: &l.Budget}}
	for lines := (textscan.LineReader{Rest: text}); lines.Rest != ""; {
		if err := r.readLine(lines.ReadLine()); err != nil {
			return fmt.Errorf("line %d: %w", lines.LineNumber, err)
		}
	}
	if r.inSolid || len(r.loop)+len(r.positions) > 0 {
		return errors.New("the STL is truncated: it has no endsolid at its end")
	}
	return finishModel(l.Model)
}

func (r *textReader) readLine(line string) error {
	for line != "" && line[0] != '#' {
		word, rest := textscan.CutField(line)
		var err error
		switch keyword := strings.ToLower(word); {
		case strings.HasPrefix(keyword, "solid"):
			err = r.endSolid()
			r.solid = r.CopyName(rest)
			r.inSolid = true
			return err
		case strings.HasPrefix(keyword, "endsolid"), keyword == "end" && textscan.StartsWithWord(rest, "solid"):
			return r.endSolid()
		case keyword == "vertex":
			rest, err = r.readVertex(rest)
		case keyword == "normal", keyword == "color":
			for range 3 {
				_, rest = textscan.CutField(rest)
			}
		case keyword == "endloop", keyword == "endfacet", keyword == "end", keyword == "facet":
			err = r.endLoop()
		case keyword != "outer" && keyword != "loop":
			err = fmt.Errorf("%.40q is not an STL keyword", word)
		}
		if err != nil {
			return err
		}
		line = rest
	}
	return nil
}

func (r *textReader) readVertex(text string) (rest string, err error) {
	var position vec3
	if _, err := textscan.ParseNumbers(text, position[:], len(position), textscan.RejectNonFinite); err != nil {
		return "", fmt.Errorf("vertex: %w", err)
	}
	for range position {
		_, text = textscan.CutField(text)
	}
	r.loop = append(r.loop, position)
	return text, nil
}

func (r *textReader) endLoop() error {
	if len(r.loop) == 0 {
		return nil
	}
	if len(r.loop) < 3 {
		return fmt.Errorf("a facet has %d of the 3 vertices it needs", len(r.loop))
	}
	triangles, err := r.triangulator.Triangulate(r.loop)
	for _, t := range triangles {
		r.positions = append(r.positions, r.loop[t[0]], r.loop[t[1]], r.loop[t[2]])
	}
	r.loop = r.loop[:0]
	return err
}

func (r *textReader) endSolid() error {
	r.inSolid = false
	if err := r.endLoop(); err != nil || len(r.positions) == 0 {
		return err
	}
	p := modelfile.Primitive{Positions: r.positions, Indices: modelfile.NewSequentialIndices(len(r.positions))}
	r.Model.Meshes = append(r.Model.Meshes, modelfile.Mesh{Name: r.solid, Primitives: []modelfile.Primitive{p}})
	r.positions = nil
	return r.Charge(1, modelfile.ObjectBytes)
}
