package shader

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
)

// Binder fills a Program's user-defined blocks and samplers from values of one Go struct
// type. It is immutable.
type Binder struct {
	// HasOpenGLMatrix is set if a field of a type named Mat4, as in geom and mathgl, fills a
	// uniform of the vertex stage.
	HasOpenGLMatrix bool

	typ      reflect.Type
	blocks   [2][]boundBlock
	samplers [2][][]int // field index paths; nil for a reserved sampler
}

// ColorType is the type draw.Color, which fills a vec3 or a vec4. Its first field is
// RGBA8, with red in the low byte. Package draw sets it in init, because testing for an
// interface instead would make every uniform struct escape to the heap.
var ColorType reflect.Type

type boundBlock struct {
	size    int
	members []boundMember
}

// boundMember is a uniform with the index path of the struct field that fills it.
type boundMember struct {
	*Member
	path   []int
	nested []boundMember
}

type binderResult struct {
	binder *Binder
	err    error
}

// Binder matches the fields of t with p's uniforms and samplers. t is a struct, a pointer
// to one, or nil for no uniforms. Results and errors are cached, so a repeated call does
// not allocate. It is safe for concurrent use.
func (p *Program) Binder(t reflect.Type) (*Binder, error) {
	cached, ok := p.binders.Load(t)
	if !ok {
		b, err := p.newBinder(t)
		if err != nil {
			err = fmt.Errorf("shader %s: %w", p.Name, err)
		}
		cached, _ = p.binders.LoadOrStore(t, binderResult{b, err})
	}
	result := cached.(binderResult)
	return result.binder, result.err
}

// dereference follows a pointer, and reports whether the result has the Binder's type.
func (b *Binder) dereference(v reflect.Value) (reflect.Value, bool) {
	if v.Kind() == reflect.Pointer {
		v = v.Elem()
	}
	return v, v.IsValid() && v.Type() == b.typ
}

// Append appends to dst the std140 bytes of the block in slot, filled from v, a value of
// the Binder's type or a pointer to one. Padding is zero, as is a whole reserved block or
// one filled from a nil pointer. It allocates only to grow dst.
func (b *Binder) Append(dst []byte, stage StageID, slot int, v reflect.Value) []byte {
	block := &b.blocks[stage][slot]
	start := len(dst)
	dst = append(dst, zeroBlock[:block.size]...)
	if v, ok := b.dereference(v); ok {
		putMembers(dst[start:], block.members, v)
	}
	return dst
}

var zeroBlock [MaxBlockSize]byte

// Texture returns the field of v for the sampler in slot: an exported pointer, interface
// or struct, whose type the caller checks. It returns the zero Value for a reserved
// sampler or a nil v. Retaining the field's pointer makes the whole struct escape to the
// heap.
func (b *Binder) Texture(stage StageID, slot int, v reflect.Value) reflect.Value {
	path := b.samplers[stage][slot]
	v, ok := b.dereference(v)
	if !ok || path == nil {
		return reflect.Value{}
	}
	return getFieldAt(v, path)
}

func getFieldAt(v reflect.Value, path []int) reflect.Value {
	for _, i := range path {
		v = v.Field(i)
	}
	return v
}

func putMembers(dst []byte, members []boundMember, v reflect.Value) {
	for i := range members {
		m := &members[i]
		m.put(dst[m.Offset:], m.Arrays, getFieldAt(v, m.path))
	}
}

func (m *boundMember) put(dst []byte, arrays []Array, v reflect.Value) {
	switch {
	case len(arrays) > 0:
		for i := range arrays[0].Len {
			m.put(dst[i*arrays[0].Stride:], arrays[1:], v.Index(i))
		}
	case m.Components == 0:
		putMembers(dst, m.nested, v)
	case m.getScalarCount() == 1:
		putScalar(dst, v)
	case v.Type() == ColorType:
		for i := range m.Components {
			binary.LittleEndian.PutUint32(dst[4*i:], math.Float32bits(float32(uint8(v.Field(0).Uint()>>(8*i)))/255))
		}
	default:
		columnStep, rowStep := m.MatrixStride, 4
		if m.RowMajor {
			columnStep, rowStep = rowStep, columnStep
		}
		for column := range max(m.Columns, 1) {
			for row := range m.Components {
				putScalar(dst[column*columnStep+row*rowStep:], getComponent(v, column*m.Components+row))
			}
		}
	}
}

func getComponent(v reflect.Value, i int) reflect.Value {
	if v.Kind() == reflect.Struct {
		return v.Field(i)
	}
	return v.Index(i)
}

func putScalar(dst []byte, v reflect.Value) {
	var bits uint32
	switch v.Kind() {
	case reflect.Float32:
		bits = math.Float32bits(float32(v.Float()))
	case reflect.Int32:
		bits = uint32(v.Int())
	case reflect.Uint32:
		bits = uint32(v.Uint())
	case reflect.Bool:
		if v.Bool() {
			bits = 1
		}
	}
	binary.LittleEndian.PutUint32(dst, bits)
}
