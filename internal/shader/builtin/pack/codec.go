package pack

import (
	"bytes"
	"encoding/binary"

	"github.com/onepass/onepass/internal/shader"
)

// codec serialises in either direction, so that each type's fields are listed once.
// Integers are varints, and strings and slices have a length prefix.
type codec struct {
	data      []byte // the output so far, or the remaining input
	decoding  bool
	truncated bool
}

func codeInt[T ~int | ~uint8](c *codec, value *T) {
	if !c.decoding {
		c.data = binary.AppendVarint(c.data, int64(*value))
		return
	}
	decoded, size := binary.Varint(c.data)
	c.truncated = c.truncated || size <= 0
	c.data = c.data[max(size, 0):]
	*value = T(decoded)
}

func (c *codec) codeBool(value *bool) {
	number := 0
	if *value {
		number = 1
	}
	codeInt(c, &number)
	if c.decoding {
		*value = number != 0
	}
}

// codeLength returns length when encoding, and the stored length when decoding.
func (c *codec) codeLength(length int) int {
	codeInt(c, &length)
	if c.decoding && (length < 0 || length > len(c.data)) {
		c.truncated = true
		return 0
	}
	return length
}

// codeBytes decodes to a slice of the input, without copying.
func (c *codec) codeBytes(value *[]byte) {
	length := c.codeLength(len(*value))
	if !c.decoding {
		c.data = append(c.data, *value...)
		return
	}
	*value = c.data[:length]
	c.data = c.data[length:]
}

func (c *codec) codeString(value *string) {
	text := []byte(*value)
	c.codeBytes(&text)
	if c.decoding {
		*value = string(text)
	}
}

func codeSlice[T any](c *codec, values *[]T, codeElement func(*T)) {
	if length := c.codeLength(len(*values)); c.decoding && length > 0 {
		*values = make([]T, length)
	}
	for i := range *values {
		codeElement(&(*values)[i])
	}
}

func (c *codec) codeSection(s *Section) {
	c.codeString(&s.File)
	c.codeString(&s.SourceHash)
	c.codeBytes(&s.Compressed)
}

// codeProgram covers everything but the name, and the code in other languages.
func (c *codec) codeProgram(p *shader.Program, language Language) {
	codeInt(c, &p.Kind)
	codeSlice(c, &p.Inputs, c.codeInput)
	codeInt(c, &p.Outputs)
	codeSlice(c, &p.Unused, c.codeString)
	c.codeBool(&p.UserDiscards)
	c.codeBool(&p.HasVertexFunction)
	c.codeBool(&p.ReadsDepth)
	c.codeBool(&p.SetsPointSize)
	c.codeBool(&p.WritesDepth)
	c.codeBool(&p.UsesSampleMask)
	c.codeStage(&p.Vertex, language)
	c.codeStage(&p.Fragment, language)
}

func (c *codec) codeStage(s *shader.Stage, language Language) {
	codeSlice(c, &s.Samplers, c.codeSampler)
	codeSlice(c, &s.Blocks, c.codeBlock)
	switch language {
	case SPIRV:
		c.codeBytes(&s.SPIRV)
		if c.decoding {
			s.SPIRV = bytes.Clone(s.SPIRV) // Vulkan requires 4-byte alignment
		}
	case HLSL:
		c.codeString(&s.HLSL)
	case MSL:
		c.codeString(&s.MSL)
	case WGSL:
		c.codeString(&s.WGSL)
	}
}

func (c *codec) codeInput(in *shader.Input) {
	c.codeString(&in.Name)
	codeInt(c, &in.Location)
	codeInt(c, &in.Scalar)
	codeInt(c, &in.Components)
	codeInt(c, &in.Column)
}

func (c *codec) codeSampler(s *shader.Sampler) {
	c.codeString(&s.Name)
	codeInt(c, &s.Dim)
}

func (c *codec) codeBlock(b *shader.Block) {
	c.codeString(&b.Name)
	codeInt(c, &b.Size)
	codeSlice(c, &b.Members, c.codeMember)
}

func (c *codec) codeMember(m *shader.Member) {
	c.codeString(&m.Name)
	codeInt(c, &m.Offset)
	codeInt(c, &m.Scalar)
	codeInt(c, &m.Components)
	codeInt(c, &m.Columns)
	codeInt(c, &m.MatrixStride)
	c.codeBool(&m.RowMajor)
	codeSlice(c, &m.Arrays, c.codeArray)
	codeSlice(c, &m.Members, c.codeMember)
}

func (c *codec) codeArray(a *shader.Array) {
	codeInt(c, &a.Len)
	codeInt(c, &a.Stride)
}
