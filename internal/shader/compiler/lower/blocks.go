package lower

import (
	"slices"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/spirv"
)

const (
	wordBytes = 4
	rowWords  = 4
	rowBytes  = rowWords * wordBytes
)

// blockAddress is the location and type of a value in a uniform block.
type blockAddress struct {
	block  id
	t      id
	offset int // the constant part, in bytes
	rows   id  // a dynamic offset in rows, or 0
	words  id  // a dynamic offset in words, or 0

	// The strides in bytes between matrix columns and between vector components.
	columnStride, componentStride int
}

// flattenBlocks redeclares each uniform block as an array of uvec4 rows, and rewrites each
// load to extract its value from them. WGSL packs small arrays, structs and matrices more
// tightly than std140, and has no row-major matrices.
func (e *editor) flattenBlocks(blocks []shader.Block) {
	e.decorations = slices.DeleteFunc(e.decorations, isLayout)
	addresses := map[id]blockAddress{}
	for _, v := range e.module.Variables() {
		if v.Storage != spirv.Uniform {
			continue
		}
		slot, _ := e.module.Decoration(v.ID, spirv.Binding)
		e.undecorate(v.Type.Args[0])
		e.redeclare(v.ID, v.Storage, e.flatBlockType(blocks[slot]))
		addresses[v.ID] = blockAddress{block: v.ID, t: v.Type.Args[0]}
	}
	e.rewrite(func(in spirv.Instruction) {
		if in.Op != spirv.OpAccessChain && in.Op != spirv.OpLoad {
			e.emitInstruction(in)
			return
		}
		at, inBlock := addresses[in.Args[2]]
		switch {
		case !inBlock:
			e.emitInstruction(in)
		case in.Op == spirv.OpLoad:
			e.emit(spirv.OpCopyObject, in.Args[0], in.Args[1], e.emitLoad(at))
		default:
			for _, index := range in.Args[3:] {
				at = e.emitElementAddress(at, index)
			}
			addresses[in.Args[1]] = at
		}
	})
}

func isLayout(in spirv.Instruction) bool {
	if in.Op == spirv.OpDecorate {
		return spirv.Decoration(in.Args[1]) == spirv.ArrayStride
	}
	return slices.Contains([]spirv.Decoration{spirv.Offset, spirv.MatrixStride, spirv.RowMajor}, spirv.Decoration(in.Args[2]))
}

func (e *editor) rowType() id { return e.vectorType(e.uintType(), rowWords) }

func (e *editor) flatBlockType(b shader.Block) id {
	rows := e.newType(spirv.OpTypeArray, e.rowType(), e.uintConstant(b.Size/rowBytes))
	e.decorate(rows, spirv.ArrayStride, rowBytes)
	t := e.newType(spirv.OpTypeStruct, rows)
	e.names = append(e.names, spirv.NewName(t, b.Name+"Rows"))
	e.decorate(t, spirv.Block)
	e.decorations = append(e.decorations, newInstruction(spirv.OpMemberDecorate, t, 0, uint32(spirv.Offset), 0))
	return t
}

// getStride returns the bytes between the elements of a vector, a matrix or an array.
func (e *editor) getStride(of blockAddress) int {
	switch e.defs[of.t].Op {
	case spirv.OpTypeVector:
		return of.componentStride
	case spirv.OpTypeMatrix:
		return of.columnStride
	}
	stride, _ := e.module.Decoration(of.t, spirv.ArrayStride)
	return stride
}

// getElementAddress returns the address of component, column, element or member i.
func (e *editor) getElementAddress(parent blockAddress, i int) blockAddress {
	at := parent
	at.t = e.listElementTypes(parent.t)[i]
	if e.defs[parent.t].Op != spirv.OpTypeStruct {
		at.offset += i * e.getStride(parent)
		return at
	}
	offset, _ := e.module.MemberDecoration(parent.t, i, spirv.Offset)
	at.offset += offset
	at.componentStride = wordBytes
	at.columnStride, _ = e.module.MemberDecoration(parent.t, i, spirv.MatrixStride)
	if _, rowMajor := e.module.MemberDecoration(parent.t, i, spirv.RowMajor); rowMajor && at.columnStride > 0 {
		at.columnStride, at.componentStride = at.componentStride, at.columnStride
	}
	return at
}

// emitElementAddress is getElementAddress for an index that may be dynamic.
func (e *editor) emitElementAddress(parent blockAddress, index id) blockAddress {
	if i, constant := e.module.Constant(index); constant {
		return e.getElementAddress(parent, i)
	}
	at := e.getElementAddress(parent, 0)
	if stride := e.getStride(parent); stride%rowBytes == 0 {
		at.rows = e.emitAddScaled(at.rows, index, stride/rowBytes)
	} else {
		at.words = e.emitAddScaled(at.words, index, stride/wordBytes)
	}
	return at
}

func (e *editor) emitAddScaled(sum, index id, scale int) id {
	term := e.emitBitcast(e.uintType(), index)
	if scale > 1 {
		term = e.emitValue(spirv.OpIMul, e.uintType(), term, e.uintConstant(scale))
	}
	return e.emitAdd(sum, term)
}

// emitAdd emits the sum of two unsigned values. If optional is 0, it returns term.
func (e *editor) emitAdd(optional, term id) id {
	if optional == 0 {
		return term
	}
	return e.emitValue(spirv.OpIAdd, e.uintType(), optional, term)
}

// emitLoad emits the code that loads the value at an address.
func (e *editor) emitLoad(at blockAddress) id {
	parts := e.listElementTypes(at.t)
	if parts == nil {
		return e.emitScalarLoad(at)
	}
	first := at.offset % rowBytes / wordBytes
	isVector := e.defs[at.t].Op == spirv.OpTypeVector
	if isVector && at.componentStride == wordBytes && at.words == 0 && first+len(parts) <= rowWords {
		return e.emitRowLoad(at, first, len(parts))
	}
	values := make([]id, len(parts))
	for i := range parts {
		values[i] = e.emitLoad(e.getElementAddress(at, i))
	}
	return e.emitValue(spirv.OpCompositeConstruct, at.t, values...)
}

func (e *editor) emitRowLoad(at blockAddress, first, length int) id {
	row := e.emitAdd(at.rows, e.uintConstant(at.offset/rowBytes))
	words := e.loadFromBlock(e.rowType(), at.block, row)
	if length < rowWords {
		operands := []uint32{words, words}
		for i := range length {
			operands = append(operands, uint32(first+i))
		}
		words = e.emitValue(spirv.OpVectorShuffle, e.vectorType(e.uintType(), length), operands...)
	}
	return e.emitBitcast(at.t, words)
}

func (e *editor) emitScalarLoad(at blockAddress) id {
	var row, word id
	if at.words == 0 {
		row = e.uintConstant(at.offset / rowBytes)
		word = e.uintConstant(at.offset % rowBytes / wordBytes)
	} else {
		words := e.emitAdd(at.words, e.uintConstant(at.offset/wordBytes))
		row = e.emitValue(spirv.OpShiftRightLogical, e.uintType(), words, e.uintConstant(2))
		word = e.emitValue(spirv.OpBitwiseAnd, e.uintType(), words, e.uintConstant(rowWords-1))
	}
	return e.emitBitcast(at.t, e.loadFromBlock(e.uintType(), at.block, e.emitAdd(at.rows, row), word))
}

func (e *editor) loadFromBlock(t, block id, indices ...id) id {
	chain := append([]id{block, e.uintConstant(0)}, indices...)
	pointer := e.emitValue(spirv.OpAccessChain, e.pointerType(spirv.Uniform, t), chain...)
	return e.emitValue(spirv.OpLoad, t, pointer)
}
