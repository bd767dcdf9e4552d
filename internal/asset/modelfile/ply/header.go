package ply

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
)

// A scalarType is the storage format of a number. The zero value means none.
type scalarType struct {
	size          int
	signed, float bool
}

var scalarTypes = map[string]scalarType{
	"char": {1, true, false}, "int8": {1, true, false}, "uchar": {1, false, false}, "uint8": {1, false, false},
	"short": {2, true, false}, "int16": {2, true, false}, "ushort": {2, false, false}, "uint16": {2, false, false},
	"int": {4, true, false}, "int32": {4, true, false}, "uint": {4, false, false}, "uint32": {4, false, false},
	"float": {4, true, true}, "float32": {4, true, true}, "double": {8, true, true}, "float64": {8, true, true},
}

type propertyHeader struct {
	name          string
	value, length scalarType // only a list has a length
}

type elementHeader struct {
	name       string
	count      int
	properties []propertyHeader
}

// findProperty returns the index of the first property that has one of names and is a list if
// list is set, or -1.
func (e *elementHeader) findProperty(list bool, names ...string) int {
	return slices.IndexFunc(e.properties, func(p propertyHeader) bool {
		return slices.Contains(names, p.name) && list == (p.length != scalarType{})
	})
}

// findGroup returns the indices of the first space-separated group of names that are all scalar
// properties, or nil.
func (e *elementHeader) findGroup(groups ...string) []int {
	for _, group := range groups {
		var found []int
		for name := range strings.FieldsSeq(group) {
			found = append(found, e.findProperty(false, name))
		}
		if !slices.Contains(found, -1) {
			return found
		}
	}
	return nil
}

type fileHeader struct {
	format   string
	elements []elementHeader
	textures []string
}

// readHeader leaves lines at the start of the body.
func readHeader(lines *textscan.LineReader) (*fileHeader, error) {
	h := &fileHeader{}
	crlf := strings.HasPrefix(strings.TrimLeft(lines.Rest, "plyPLY \t"), "\r\n")
	for lines.Rest != "" {
		before := lines.Rest
		keyword, rest := textscan.CutField(lines.ReadLine())
		keyword = strings.ToLower(keyword)
		if keyword != "end_header" {
			if err := h.readLine(keyword, rest); err != nil {
				return nil, fmt.Errorf("line %d: %w", lines.LineNumber, err)
			}
			continue
		}
		if h.format == "" {
			return nil, errors.New("the PLY header has no format line")
		}
		// If lines end in CR alone, a following LF is the first byte of a binary body.
		if end := strings.IndexAny(before, "\r\n"); end >= 0 && !crlf && h.format != "ascii" {
			lines.Rest = before[end+1:]
		}
		return h, nil
	}
	return nil, errors.New("the PLY is truncated: it has no end_header")
}

func (h *fileHeader) readLine(keyword, rest string) error {
	first, others := textscan.CutField(rest)
	switch keyword {
	case "format":
		h.format = strings.ToLower(first)
		if h.format != "ascii" && h.format != "binary_little_endian" && h.format != "binary_big_endian" {
			return fmt.Errorf("unknown format %.40q", first)
		}
	case "comment":
		if strings.EqualFold(first, "TextureFile") {
			h.textures = append(h.textures, others)
		}
	case "element":
		count, err := strconv.ParseUint(textscan.StripComment(others), 10, 31)
		if err != nil {
			return fmt.Errorf("element %.40q: %.40q is not a count", first, others)
		}
		h.elements = append(h.elements, elementHeader{name: strings.ToLower(first), count: int(count)})
	case "property":
		return h.readProperty(strings.Fields(strings.ToLower(textscan.StripComment(rest))))
	}
	return nil // exporters write comments without the keyword
}

func (h *fileHeader) readProperty(words []string) error {
	if len(h.elements) == 0 {
		return errors.New("a property comes before any element")
	}
	var p propertyHeader
	switch {
	case len(words) == 2:
		p = propertyHeader{name: words[1], value: scalarTypes[words[0]]}
	case len(words) == 4 && words[0] == "list" && scalarTypes[words[1]].size > 0:
		p = propertyHeader{name: words[3], value: scalarTypes[words[2]], length: scalarTypes[words[1]]}
	}
	if p.value.size == 0 {
		return fmt.Errorf("%.60q is not a known type and a name", strings.Join(words, " "))
	}
	element := &h.elements[len(h.elements)-1]
	element.properties = append(element.properties, p)
	return nil
}
