// Package ply reads text and binary PLY (Stanford polygon) files.
package ply

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
)

// A reader collects vertices, faces and edges, which may come in any order.
type reader struct {
	*modelfile.Loader
	body        bodyReader
	vertices    modelfile.Primitive // without indices
	faceIndices []uint32            // the vertex indices of all faces, concatenated
	faceEnds    []int               // offsets in faceIndices
	edges       []uint32

	faceUVs      [][2]float32 // nil, or as long as faceIndices
	faceTextures []int        // nil, or the index among the header's textures of each face
	faceColors   []vec4       // nil, or as long as faceIndices
}

// Read reads a text or binary PLY file into the loader's model.
func Read(l *modelfile.Loader, text string) error {
	r := reader{Loader: l, body: bodyReader{lines: textscan.LineReader{Rest: text}}}
	header, err := readHeader(&r.body.lines)
	if err != nil {
		return err
	}
	r.body.isText = header.format == "ascii"
	r.body.bigEndian = header.format == "binary_big_endian"
	readers := map[string]func(*elementHeader) error{"vertex": r.readVertices, "face": r.readFaces, "edge": r.readEdges, "tristrips": r.readStrips}
	for _, element := range header.elements {
		if element.count == 0 {
			continue
		}
		read, known := readers[element.name]
		if !known {
			read = r.skip
		}
		delete(readers, element.name)
		if err := read(&element); err != nil {
			return err
		}
	}
	if r.body.isText && r.body.readDataLine() {
		l.Warn("line %d: the data from here on is not declared in the header, and is ignored", r.body.lines.LineNumber)
	}
	return r.build(header.textures)
}

func (r *reader) skip(e *elementHeader) error {
	r.Warn("the element %.40q is ignored", e.name)
	return r.body.forEachRow(e, func(rowValues) error { return nil })
}

func (r *reader) readVertices(e *elementHeader) error {
	position := e.findGroup("x y z")
	normal := e.findGroup("nx ny nz", "normal_x normal_y normal_z")
	uv := e.findGroup("s t", "u v", "texture_u texture_v", "texture_s texture_t")
	color := findColorProperties(e)
	if position == nil {
		return errors.New("the PLY's vertices have no x, y and z")
	}
	p := &r.vertices
	return r.body.forEachRow(e, func(row rowValues) error {
		position := vec3{row.getFloat(position[0]), row.getFloat(position[1]), row.getFloat(position[2])}
		if !mathx.IsFinite(position[:]...) {
			return fmt.Errorf("a position %w", textscan.ErrNotFinite)
		}
		p.Positions = append(p.Positions, position)
		if normal != nil {
			direction := vec3{row.getFloat(normal[0]), row.getFloat(normal[1]), row.getFloat(normal[2])}
			p.Normals = append(p.Normals, vecmath.NormalizeOr(direction, vec3{}))
		}
		if uv != nil {
			p.UVs[0] = append(p.UVs[0], convertUV(row.getFloat(uv[0]), row.getFloat(uv[1])))
		}
		if color != nil {
			p.Colors = append(p.Colors, readColor(e, color, row))
		}
		return nil
	})
}

func finiteOrZero(v float32) float32 {
	if !mathx.IsFinite(v) {
		return 0
	}
	return v
}

// convertUV flips v, because PLY's origin is at the bottom of the image.
func convertUV(u, v float32) [2]float32 { return [2]float32{finiteOrZero(u), 1 - finiteOrZero(v)} }

func findColorProperties(e *elementHeader) []int {
	return e.findGroup("red green blue alpha", "red green blue", "r g b a", "r g b", "diffuse_red diffuse_green diffuse_blue")
}

// readColor reads an sRGB colour, whose maximum is 1 for floats, 65535 for shorts, and otherwise 255.
func readColor(e *elementHeader, channels []int, row rowValues) vec4 {
	color := vec4{3: 1}
	for i, property := range channels {
		value := finiteOrZero(row.getFloat(property))
		switch stored := e.properties[property].value; {
		case stored.size == 2:
			value /= math.MaxUint16
		case !stored.float:
			value /= math.MaxUint8
		}
		color[i] = vecmath.Saturate(value)
		if i < 3 {
			color[i] = modelfile.DecodeSRGB(value)
		}
	}
	return color
}

func appendIndices(to []uint32, indices ...float64) ([]uint32, error) {
	for _, index := range indices {
		if !isNonNegativeInt(index) {
			return nil, fmt.Errorf("%v is not the index of a vertex", index)
		}
		to = append(to, uint32(index))
	}
	return to, nil
}

func (r *reader) readFaces(e *elementHeader) error {
	indices := e.findProperty(true, "vertex_indices", "vertex_index")
	uvs := e.findProperty(true, "texcoord")
	color := findColorProperties(e)
	texture := e.findProperty(false, "texnumber")
	if indices < 0 {
		return errors.New("the PLY's faces have no list of vertex_indices")
	}
	return r.body.forEachRow(e, func(row rowValues) error {
		count := len(row[indices])
		if count < 3 {
			r.Warn("faces with fewer than 3 vertices are ignored")
			return nil
		}
		if err := r.addFace(row[indices]...); err != nil {
			return err
		}
		if color != nil {
			r.faceColors = append(r.faceColors, slices.Repeat([]vec4{readColor(e, color, row)}, count)...)
		}
		if texture >= 0 {
			r.faceTextures = append(r.faceTextures, int(row[texture][0]))
		}
		if uvs < 0 {
			return nil
		}
		switch given := row[uvs]; len(given) {
		case 0:
			r.faceUVs = append(r.faceUVs, make([][2]float32, count)...)
		case 2 * count:
			for uv := range slices.Chunk(given, 2) {
				r.faceUVs = append(r.faceUVs, convertUV(float32(uv[0]), float32(uv[1])))
			}
		default:
			return fmt.Errorf("%d texture coordinates for %d vertices", len(given), count)
		}
		return nil
	})
}

func (r *reader) addFace(indices ...float64) (err error) {
	const bytesPerVertex = 32
	if r.faceIndices, err = appendIndices(r.faceIndices, indices...); err != nil {
		return err
	}
	r.faceEnds = append(r.faceEnds, len(r.faceIndices))
	return r.Charge(len(indices), bytesPerVertex)
}

// readStrips reads triangle strips, which an index of -1 separates.
func (r *reader) readStrips(e *elementHeader) error {
	indices := e.findProperty(true, "vertex_indices", "vertex_index")
	if indices < 0 {
		return errors.New("the PLY's strips have no list of vertex_indices")
	}
	return r.body.forEachRow(e, func(row rowValues) error {
		strip := row[indices]
		start := 0
		for i, index := range strip {
			if index == -1 {
				start = i + 1
			}
			if i < start+2 {
				continue
			}
			odd := (i - start) % 2
			if err := r.addFace(strip[i-2+odd], strip[i-1-odd], index); err != nil {
				return err
			}
		}
		return nil
	})
}

func (r *reader) readEdges(e *elementHeader) error {
	ends := e.findGroup("vertex1 vertex2")
	if ends == nil {
		return r.skip(e)
	}
	return r.body.forEachRow(e, func(row rowValues) (err error) {
		r.edges, err = appendIndices(r.edges, row[ends[0]][0], row[ends[1]][0])
		return err
	})
}
