package modeltest

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"strings"
)

// The component types of glTF accessors.
const (
	TypeByte   = 5120
	TypeUByte  = 5121
	TypeShort  = 5122
	TypeUShort = 5123
	TypeUInt   = 5125
	TypeFloat  = 5126
)

// A Builder builds a glTF file. In one from NewBuilder, accessor 0 contains a triangle's positions.
type Builder struct {
	Buffer           []byte
	views, accessors []string
}

func NewBuilder() *Builder {
	s := &Builder{}
	s.AddFloats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0)
	return s
}

func AddView[T byte | int8 | uint16 | int16 | uint32 | float32](s *Builder, stride int, values ...T) int {
	start := len(s.Buffer)
	s.Buffer, _ = binary.Append(s.Buffer, binary.LittleEndian, values)
	s.views = append(s.views, fmt.Sprintf(`{"buffer":0,"byteOffset":%d,"byteLength":%d,"byteStride":%d}`, start, len(s.Buffer)-start, stride))
	return len(s.views) - 1
}

func (s *Builder) AddAccessor(kind string, componentType, count int, fields string) {
	s.accessors = append(s.accessors, fmt.Sprintf(`{"type":%q,"componentType":%d,"count":%d,%s}`, kind, componentType, count, fields))
}

func AddPacked[T byte | int8 | uint16 | int16 | uint32 | float32](s *Builder, kind string, componentType int, normalized bool, values ...T) {
	componentCount := map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}[kind]
	s.AddAccessor(kind, componentType, len(values)/componentCount, fmt.Sprintf(`"bufferView":%d,"normalized":%t`, AddView(s, 0, values...), normalized))
}

func (s *Builder) AddFloats(kind string, values ...float32) {
	AddPacked(s, kind, TypeFloat, false, values...)
}

func (s *Builder) EncodeDocument(uri, body string) string {
	return fmt.Sprintf(`{"asset":{"version":"2.0"},"buffers":[{"uri":%q,"byteLength":%d}],`+"\n"+`"bufferViews":[%s],"accessors":[%s],`+"\n%s}",
		uri, len(s.Buffer), strings.Join(s.views, ","), strings.Join(s.accessors, ","), body)
}

func (s *Builder) EncodeGLTF(body string) string {
	return s.EncodeDocument(EncodeDataURI(string(s.Buffer)), body)
}

func (s *Builder) EncodeGLB(body string) string {
	chunk := func(kind, data string) string {
		return string(binary.LittleEndian.AppendUint32(nil, uint32(len(data)))) + kind + data
	}
	chunks := chunk("JSON", s.EncodeDocument("", body)) + chunk("BIN\x00", string(s.Buffer)) + chunk("XTRA", "skip")
	return string(binary.LittleEndian.AppendUint32([]byte("glTF\x02\x00\x00\x00"), uint32(12+len(chunks)))) + chunks
}

func EncodeDataURI(data string) string {
	return "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString([]byte(data))
}

// EncodeMesh returns one mesh of accessor 0, with further attributes and primitive fields.
func EncodeMesh(attributes, fields string) string {
	return `"meshes":[{"primitives":[{"attributes":{"POSITION":0` + attributes + `}` + fields + `}]}]`
}

func RepeatJSON(item string, count int) string { return strings.Repeat(item+",", count-1) + item }
