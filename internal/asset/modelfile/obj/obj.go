// Package obj reads Wavefront OBJ files and their MTL material libraries.
package obj

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
	"github.com/onepass/onepass/internal/asset/readfile"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
)

// A vertexRef contains the zero-based indices of one v/vt/vn. uv and normal are -1 when absent.
type vertexRef struct{ position, uv, normal int32 }

// An element is a face, a line strip or a list of points.
type element struct {
	end       int32 // in parser.refs
	line      int32
	batch     int32
	smoothing int32 // the smoothing group; 0 is flat
}

// A batchKey is what the elements of one primitive have in common.
type batchKey struct {
	object, material int
	mode             modelfile.Mode
	hasNormals       bool
}

// A parser collects statements. Indices are validated afterwards, because a face may precede its vertices.
type parser struct {
	*modelfile.Loader
	positions, normals []vec3
	uvs                [][2]float32
	colors             []vertexColor // up to the last vertex that has a colour
	refs               []vertexRef
	elements           []element

	objects, materials, groups nameTable
	object, material           int
	smoothing                  int32
	batches                    []batchKey
	batchIndex                 map[batchKey]int32
	libraries                  []textscan.Statement
	warned                     map[string]bool // the kinds of warning already given
	uvCount, normalCount       int             // in the entire file, or MaxInt32 if not yet known
}

type vertexColor struct {
	rgb   vec3
	given bool
}

// A nameTable assigns indices to strings in order of first use.
type nameTable struct {
	list  []string
	index map[string]int
}

func (n *nameTable) intern(name string) int {
	i, ok := n.index[name]
	if !ok {
		if n.index == nil {
			n.index = map[string]int{}
		}
		i = len(n.list)
		n.list, n.index[name] = append(n.list, name), i
	}
	return i
}

// Detect reports whether text has a vertex statement.
func Detect(text string) bool {
	for s := range textscan.IterateStatements(text) {
		if s.Keyword == "v" {
			return true
		}
	}
	return false
}

// Read reads an OBJ file and its material libraries into the loader's model.
func Read(l *modelfile.Loader, text string) error {
	if offset := strings.IndexByte(text, 0); offset >= 0 {
		return fmt.Errorf("byte %d is zero: the file is binary, or is text in another encoding; %s", offset, readfile.EncodingHint)
	}
	o, err := readStatements(l, text, math.MaxInt32, math.MaxInt32)
	if err == nil && o.hasMissingAttributes() {
		// A face's primitive depends on whether its normals exist, so parse again with the counts.
		o, err = readStatements(l, text, len(o.uvs), len(o.normals))
	}
	if err != nil {
		return err
	}
	return o.build()
}

func readStatements(l *modelfile.Loader, text string, uvCount, normalCount int) (*parser, error) {
	o := &parser{Loader: l, batchIndex: map[batchKey]int32{}, warned: map[string]bool{}, uvCount: uvCount, normalCount: normalCount}
	o.object, o.material = o.objects.intern(""), o.materials.intern("")
	for s := range textscan.IterateStatements(text) {
		if err := o.read(s); err != nil {
			if s.IsUnterminated && !errors.Is(err, modelfile.ErrLimit) {
				err = fmt.Errorf("%w (is the file truncated?)", err)
			}
			return nil, fmt.Errorf("line %d: %s: %w", s.Line, s.Keyword, err)
		}
	}
	return o, nil
}

func (o *parser) hasMissingAttributes() bool {
	return slices.ContainsFunc(o.refs, func(c vertexRef) bool {
		return int(c.uv) >= len(o.uvs) || int(c.normal) >= len(o.normals)
	})
}

// isFirstWarning reports whether kind is new, so that a million occurrences give one warning.
func (o *parser) isFirstWarning(kind string) bool {
	if o.warned[kind] || len(o.warned) >= modelfile.MaxWarnings {
		return false
	}
	o.warned[kind] = true
	return true
}

func (o *parser) read(s textscan.Statement) (err error) {
	var v [3]float32
	switch s.Keyword {
	case "v":
		return o.readVertex(s)
	case "vn":
		_, err = textscan.ParseNumbers(s.Rest, v[:], 3, textscan.ZeroNonFinite)
		o.normals = append(o.normals, vec3(v))
	case "vt":
		_, err = textscan.ParseNumbers(s.Rest, v[:2], 1, textscan.ZeroNonFinite)
		o.uvs = append(o.uvs, [2]float32{v[0], 1 - v[1]})
	case "f", "fo":
		return o.readElement(s, modelfile.Triangles)
	case "l":
		return o.readElement(s, modelfile.Lines)
	case "p":
		return o.readElement(s, modelfile.Points)
	case "o":
		o.object = o.objects.intern(s.Rest)
	case "usemtl":
		o.material = o.materials.intern(s.Rest)
	case "mtllib":
		o.libraries = append(o.libraries, s)
	case "s":
		o.smoothing = 0
		if group := strings.ToLower(textscan.StripComment(s.Rest)); group != "" && group != "0" && group != "off" {
			o.smoothing = int32(1 + o.groups.intern(group))
		}
	case "g":
	default:
		if o.isFirstWarning(s.Keyword) {
			o.Warn("line %d: %.20q statements are ignored", s.Line, s.Keyword)
		}
	}
	return err
}

func (o *parser) readVertex(s textscan.Statement) error {
	var v [6]float32
	count, err := textscan.ParseNumbers(s.Rest, v[:], 3, textscan.RejectNonFinite)
	if count >= 3 && errors.Is(err, textscan.ErrNotFinite) {
		if o.isFirstWarning("vertex colour") {
			o.Warn("line %d: %v, so this vertex and any like it have no colour", s.Line, err)
		}
		err = nil
	}
	if count == 6 {
		o.colors = append(o.colors, make([]vertexColor, len(o.positions)-len(o.colors))...)
		o.colors = append(o.colors, vertexColor{vec3(v[3:]), true})
	}
	o.positions = append(o.positions, vec3(v[:3]))
	return err
}

func (o *parser) readElement(s textscan.Statement, mode modelfile.Mode) error {
	start, hasNormals := len(o.refs), true
	for text := textscan.StripComment(s.Rest); text != ""; {
		var field string
		field, text = textscan.CutField(text)
		c, err := o.parseVertexRef(field, s.Line)
		if err != nil {
			return err
		}
		o.refs, hasNormals = append(o.refs, c), hasNormals && c.normal >= 0
	}
	if count, needed := len(o.refs)-start, mode.IndicesPerElement(); count < needed {
		if s.IsUnterminated {
			return fmt.Errorf("it has %d of the %d vertices it needs", count, needed)
		}
		o.Warn("line %d: %s has %d of the %d vertices it needs, and is ignored", s.Line, s.Keyword, count, needed)
		o.refs = o.refs[:start]
		return nil
	}
	return o.endElement(s.Line, batchKey{o.object, o.material, mode, hasNormals || mode == modelfile.Triangles && o.smoothing != 0})
}

func (o *parser) endElement(line int, key batchKey) error {
	batch, ok := o.batchIndex[key]
	if !ok {
		if err := o.Charge(4, modelfile.ObjectBytes); err != nil { // a primitive, mesh, node and material
			return err
		}
		batch = int32(len(o.batches))
		o.batches, o.batchIndex[key] = append(o.batches, key), batch
	}
	o.elements = append(o.elements, element{int32(len(o.refs)), int32(line), batch, o.smoothing})
	return nil
}

func (o *parser) parseVertexRef(field string, line int) (c vertexRef, err error) {
	position, rest, _ := strings.Cut(field, "/")
	uv, normal, _ := strings.Cut(rest, "/")
	c = vertexRef{uv: -1, normal: -1}
	c.position, err = parseIndex("vertex", position, len(o.positions))
	if err == nil && uv != "" {
		c.uv, err = o.parseOptionalIndex("texture coordinate", uv, len(o.uvs), o.uvCount, line)
	}
	if err == nil && normal != "" {
		c.normal, err = o.parseOptionalIndex("normal", normal, len(o.normals), o.normalCount, line)
	}
	return c, err
}

// parseOptionalIndex returns -1 for an index that is out of range, since the face can be drawn without it.
func (o *parser) parseOptionalIndex(kind, field string, countSoFar, total, line int) (int32, error) {
	index, err := parseIndex(kind, field, countSoFar)
	if absent := errors.Is(err, errOutOfRange) || err == nil && int(index) >= total; !absent {
		return index, err
	}
	if o.isFirstWarning("absent " + kind) {
		o.Warn("line %d: %s %.40s does not exist; it and any like it are ignored", line, kind, field)
	}
	return -1, nil
}

var errOutOfRange = errors.New("is out of range")

// parseIndex converts a 1-based index, or a negative one relative to the latest element.
func parseIndex(kind, field string, countSoFar int) (int32, error) {
	n, err := strconv.Atoi(field)
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%.40q is not a %s index", field, kind)
	case n == 0:
		return 0, fmt.Errorf("%s 0 %w (OBJ indices start at 1)", kind, errOutOfRange)
	case n < -countSoFar || n > math.MaxInt32:
		return 0, fmt.Errorf("%s %.40s %w (there are %d so far)", kind, field, errOutOfRange, countSoFar)
	case n < 0:
		return int32(countSoFar + n), nil
	}
	return int32(n - 1), nil
}
