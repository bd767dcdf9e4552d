package shader

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// LooseBlock is the name of the block that contains the uniforms declared outside any
// block.
const LooseBlock = "LooseUniforms"

func reflectBlock(m *spirv.Module, v spirv.Variable) (Block, error) {
	name := DeclaredName(m, v)
	t, err := newTypeReader(m).read(v.Type)
	if err != nil {
		return Block{}, &DeclarationError{name, err.Error()}
	}
	size := (t.getByteExtent() + 15) &^ 15
	if size > MaxBlockSize {
		return Block{}, &DeclarationError{name, fmt.Sprintf("takes %d bytes, and the limit for a uniform block is %d: split it, or put the data in a texture", size, MaxBlockSize)}
	}
	return Block{name, int(size), t.Members}, nil
}

// getByteExtent returns the offset of the end of t's last element. It saturates instead of
// overflowing.
func (t Type) getByteExtent() int64 {
	const huge = 1 << 40
	size := 4 * int64(t.Components)
	if t.Columns > 0 {
		vectors, length := t.Columns, t.Components
		if t.RowMajor {
			vectors, length = length, vectors
		}
		size = int64(vectors) * int64(max(t.MatrixStride, 4*length))
	}
	for _, member := range t.Members {
		size = max(size, int64(member.Offset)+member.getByteExtent())
	}
	for _, a := range t.Arrays {
		size = min(size+int64(a.Len-1)*int64(a.Stride), huge)
	}
	return size
}

// typeReader converts SPIR-V types to Types. Its budget of type nodes stops the recursion
// in a type that contains itself.
type typeReader struct {
	m      *spirv.Module
	budget int
}

func newTypeReader(m *spirv.Module) *typeReader { return &typeReader{m, 8 * MaxBlockSize} }

// isInRange checks a length, offset or stride against a bound far above any valid one.
func isInRange(n int) bool { return n >= 0 && n < 1<<28 }

var errType = errors.New("only 32-bit floats, ints and bools are supported, in vectors, matrices, structs and arrays of a fixed size")

func (r *typeReader) read(in spirv.Instruction) (Type, error) {
	if r.budget--; r.budget < 0 {
		return Type{}, errors.New("the type has too many members")
	}
	switch in.Op {
	case spirv.OpTypeFloat, spirv.OpTypeInt:
		if in.Args[1] != 32 {
			break
		}
		t := Type{Components: 1}
		if in.Op == spirv.OpTypeInt {
			t.Scalar = Uint - Scalar(in.Args[2]&1)
		}
		return t, nil
	case spirv.OpTypeVector, spirv.OpTypeMatrix:
		t, err := r.read(r.m.Def(in.Args[1]))
		n := int(in.Args[2])
		if err != nil || n < 2 || n > 4 || t.Members != nil {
			break
		}
		if in.Op == spirv.OpTypeVector {
			t.Components = n
		} else {
			t.Columns = n
		}
		return t, nil
	case spirv.OpTypeArray:
		t, err := r.read(r.m.Def(in.Args[1]))
		n, _ := r.m.Constant(in.Args[2])
		stride, _ := r.m.Decoration(in.Args[0], spirv.ArrayStride)
		if n == 0 || !isInRange(n) || !isInRange(stride) {
			break
		}
		t.Arrays = append([]Array{{n, stride}}, t.Arrays...)
		return t, err
	case spirv.OpTypeStruct:
		return r.readStruct(in.Args[0], in.Args[1:])
	}
	return Type{}, errType
}

func (r *typeReader) readStruct(id uint32, members []uint32) (Type, error) {
	var t Type
	for i, member := range members {
		inner, err := r.read(r.m.Def(member))
		if err != nil {
			return Type{}, err
		}
		offset, _ := r.m.MemberDecoration(id, i, spirv.Offset)
		if inner.Columns > 0 {
			inner.MatrixStride, _ = r.m.MemberDecoration(id, i, spirv.MatrixStride)
			_, inner.RowMajor = r.m.MemberDecoration(id, i, spirv.RowMajor)
		}
		if !isInRange(offset) || !isInRange(inner.MatrixStride) {
			return Type{}, errType
		}
		t.Members = append(t.Members, Member{r.m.MemberName(id, i), offset, inner})
	}
	return t, nil
}
