package spirv

import (
	"fmt"
	"slices"
)

// PadStructs fills every gap in the structs inside uniform blocks with unused floats. HLSL
// packs structs more tightly than std140 and has no explicit offsets for their members;
// without gaps, both layouts agree. The module must be valid.
func (m *Module) PadStructs() {
	moved := map[uint32][]uint32{} // for each struct, the new index of each member
	padded := map[uint32][]int{}   // for each struct, the offsets of its members, or ^offset for padding
	for _, in := range m.code {
		if in.Op != OpTypeStruct {
			continue
		}
		id := in.Args[0]
		_, block := m.Decoration(id, Block)
		if _, laidOut := m.MemberDecoration(id, 0, Offset); block || !laidOut {
			continue
		}
		end := 0
		fill := func(to int) {
			for ; end < to; end += 4 {
				padded[id] = append(padded[id], ^end)
			}
		}
		for i := range in.Args[1:] {
			offset, _ := m.MemberDecoration(id, i, Offset)
			fill(offset)
			moved[id] = append(moved[id], uint32(len(padded[id])))
			padded[id] = append(padded[id], offset)
			end = offset + m.getMemberSize(id, i)
		}
		fill(m.getStructSize(id))
	}
	if len(moved) == 0 {
		return
	}
	m.renumberMembers(moved)
	float := m.declareScalarType(OpTypeFloat, 32)
	for at := 0; at < len(m.code); at++ {
		in := m.code[at]
		if in.Op != OpTypeStruct || padded[in.Args[0]] == nil {
			continue
		}
		id, members := in.Args[0], slices.Clone(in.Args)
		var added []Instruction
		for i, offset := range padded[id] {
			if offset < 0 {
				members = slices.Insert(members, 1+i, float)
				added = append(added,
					Instruction{OpMemberName, appendString([]uint32{id, uint32(i)}, fmt.Sprintf("onepass_pad%d", ^offset))},
					Instruction{OpMemberDecorate, []uint32{id, uint32(i), uint32(Offset), uint32(^offset)}})
			}
		}
		m.code[at].Args = members
		m.define(m.code[at])
		for _, in := range added {
			m.insertBefore(in.Op, in)
		}
		at += len(added)
	}
}

// getMemberSize returns the bytes from the start of a member to the end of its last scalar
// or struct.
func (m *Module) getMemberSize(id uint32, member int) int {
	size, t := 0, m.Def(m.Def(id).Args[1+member])
	for ; t.Op == OpTypeArray; t = m.Def(t.Args[1]) {
		n, _ := m.Constant(t.Args[2])
		stride, _ := m.Decoration(t.Args[0], ArrayStride)
		size += (n - 1) * stride
	}
	switch t.Op {
	case OpTypeStruct:
		return size + m.getStructSize(t.Args[0])
	case OpTypeMatrix:
		vectors, length := int(t.Args[2]), int(m.Def(t.Args[1]).Args[2])
		if _, rowMajor := m.MemberDecoration(id, member, RowMajor); rowMajor {
			vectors, length = length, vectors
		}
		stride, _ := m.MemberDecoration(id, member, MatrixStride)
		return size + (vectors-1)*stride + 4*length
	case OpTypeVector:
		return size + 4*int(t.Args[2])
	}
	return size + 4
}

func (m *Module) getStructSize(id uint32) int {
	last := len(m.Def(id).Args) - 2
	offset, _ := m.MemberDecoration(id, last, Offset)
	return (offset + m.getMemberSize(id, last) + 15) &^ 15
}

// renumberMembers rewrites every reference to a member of the structs in moved.
func (m *Module) renumberMembers(moved map[uint32][]uint32) {
	integer := m.declareScalarType(OpTypeInt, 32, 1)
	typeOf := map[uint32]uint32{}
	var constants []Instruction
	for _, in := range m.code {
		switch in.Op {
		case OpMemberName, OpMemberDecorate:
			if to := moved[in.Args[0]]; to != nil {
				in.Args[1] = to[in.Args[1]]
			}
		case OpVariable, OpLoad, OpCopyObject, OpFunctionParameter:
			typeOf[in.Args[1]] = in.Args[0]
		case OpAccessChain, OpCompositeExtract:
			typeOf[in.Args[1]] = in.Args[0]
			t := m.Def(typeOf[in.Args[2]])
			if t.Op == OpTypePointer {
				t = m.Def(t.Args[2])
			}
			for i := 3; i < len(in.Args) && (t.Op == OpTypeArray || t.Op == OpTypeStruct); i++ {
				if t.Op == OpTypeArray {
					t = m.Def(t.Args[1])
					continue
				}
				member := int(in.Args[i])
				if in.Op == OpAccessChain {
					member, _ = m.Constant(in.Args[i])
				}
				if to := moved[t.Args[0]]; to != nil && in.Op == OpAccessChain {
					in.Args[i] = m.NewID()
					constants = append(constants, Instruction{OpConstant, []uint32{integer, in.Args[i], to[member]}})
				} else if to != nil {
					in.Args[i] = to[member]
				}
				t = m.Def(t.Args[1+member])
			}
		}
	}
	for _, c := range constants {
		m.insertBefore(OpFunction, c)
		m.define(c)
	}
}

// declareScalarType returns the id of a scalar type, and moves or adds its declaration
// before all other types.
func (m *Module) declareScalarType(op Op, operands ...uint32) uint32 {
	var declaration Instruction
	if at := slices.IndexFunc(m.code, func(in Instruction) bool { return in.Op == op && slices.Equal(in.Args[1:], operands) }); at >= 0 {
		declaration = m.code[at]
		m.code = slices.Delete(m.code, at, at+1)
	} else {
		declaration = Instruction{op, append([]uint32{m.NewID()}, operands...)}
		m.define(declaration)
	}
	m.insertBefore(OpTypeVoid, declaration)
	return declaration.Args[0]
}

// NewID returns an id that the module does not use yet.
func (m *Module) NewID() uint32 {
	const bound = 3
	m.header[bound]++
	return m.header[bound] - 1
}

func (m *Module) insertBefore(op Op, added Instruction) {
	at := slices.IndexFunc(m.code, func(in Instruction) bool { return in.Op == op })
	m.code = slices.Insert(m.code, max(at, 0), added)
}
