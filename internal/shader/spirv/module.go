// Package spirv parses and edits the parts of a SPIR-V module that describe its interface:
// variables, types, names and decorations.
package spirv

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	magic       = 0x07230203
	headerWords = 5
)

// minOperandCounts has the operands that this package and its callers index without a
// bounds check. Parse enforces it.
var minOperandCounts = map[Op]int{
	OpName: 2, OpMemberName: 3, OpExtInst: 4, OpEntryPoint: 3, OpCapability: 1,
	OpTypeInt: 3, OpTypeFloat: 2, OpTypeVector: 3, OpTypeMatrix: 3, OpTypeImage: 8,
	OpTypeSampler: 1, OpTypeSampledImage: 2, OpTypeArray: 3, OpTypeStruct: 1, OpTypePointer: 3,
	OpConstant: 3, OpFunctionCall: 3, OpVariable: 3, OpLoad: 3, OpStore: 2, OpCopyMemory: 2,
	OpAccessChain: 3, OpInBoundsAccessChain: 3, OpDecorate: 2, OpMemberDecorate: 3,
	OpCompositeExtract: 3, OpFunctionParameter: 2, OpCopyObject: 3,
}

// Decoration is a property attached to an id or a struct member.
type Decoration uint32

// Decorations, numbered as in the specification.
const (
	SpecID        Decoration = 1
	Block         Decoration = 2
	BufferBlock   Decoration = 3
	RowMajor      Decoration = 4
	ArrayStride   Decoration = 6
	MatrixStride  Decoration = 7
	BuiltIn       Decoration = 11
	NoPerspective Decoration = 13
	Flat          Decoration = 14
	Centroid      Decoration = 16
	Invariant     Decoration = 18
	Location      Decoration = 30
	Component     Decoration = 31
	Index         Decoration = 32
	Binding       Decoration = 33
	DescriptorSet Decoration = 34
	Offset        Decoration = 35
)

// Storage is a variable's storage class.
type Storage uint32

// Storage classes, numbered as in the specification.
const (
	UniformConstant Storage = 0
	Input           Storage = 1
	Uniform         Storage = 2
	Output          Storage = 3
	Private         Storage = 6
	Function        Storage = 7
	PushConstant    Storage = 9
)

// Instruction is an opcode with its operand words.
type Instruction struct {
	Op   Op
	Args []uint32
}

// Module is a parsed SPIR-V binary.
type Module struct {
	header [headerWords]uint32
	code   []Instruction
	defs   map[uint32]Instruction // types and constants, by id
}

// Variable is a global variable.
type Variable struct {
	ID      uint32
	Name    string
	Storage Storage
	Type    Instruction // the pointee type
}

// Parse splits a little-endian binary into instructions.
func Parse(data []byte) (*Module, error) {
	if len(data)%4 != 0 || len(data) < 4*headerWords || binary.LittleEndian.Uint32(data) != magic {
		return nil, errors.New("not a SPIR-V module")
	}
	words := make([]uint32, len(data)/4)
	for i := range words {
		words[i] = binary.LittleEndian.Uint32(data[4*i:])
	}
	m := &Module{header: [headerWords]uint32(words), defs: map[uint32]Instruction{}}
	for at := headerWords; at < len(words); {
		op, n := Op(words[at]), int(words[at]>>16)
		if n <= minOperandCounts[op] || at+n > len(words) {
			return nil, fmt.Errorf("SPIR-V instruction at word %d is truncated", at)
		}
		m.code = append(m.code, Instruction{op, words[at+1 : at+n : at+n]})
		m.define(m.code[len(m.code)-1])
		at += n
	}
	if len(m.code) == 0 || m.code[len(m.code)-1].Op != OpFunctionEnd {
		return nil, errors.New("SPIR-V module is truncated")
	}
	return m, nil
}

func (m *Module) define(in Instruction) {
	switch {
	case in.Op == OpConstant:
		m.defs[in.Args[1]] = in
	case in.Op >= OpTypeInt && in.Op <= OpTypePointer && len(in.Args) > 0:
		m.defs[in.Args[0]] = in
	}
}

// Bytes returns the binary form of the module.
func (m *Module) Bytes() []byte {
	out := appendWords(nil, m.header[:]...)
	for _, in := range m.code {
		out = appendWords(out, uint32(len(in.Args)+1)<<16|uint32(in.Op))
		out = appendWords(out, in.Args...)
	}
	return out
}

func appendWords(dst []byte, words ...uint32) []byte {
	for _, w := range words {
		dst = binary.LittleEndian.AppendUint32(dst, w)
	}
	return dst
}

// Code returns the module's instructions, in order.
func (m *Module) Code() []Instruction { return m.code }

// Def returns the type or constant with that id, or the zero Instruction.
func (m *Module) Def(id uint32) Instruction { return m.defs[id] }

// Constant returns the value of an integer constant.
func (m *Module) Constant(id uint32) (value int, ok bool) {
	if c := m.defs[id]; c.Op == OpConstant {
		return int(c.Args[2]), true
	}
	return 0, false
}

// ConstantWords returns the component bits of each numeric constant, and of each composite
// that is constructed only from constants. The module must be valid.
func (m *Module) ConstantWords() map[uint32][]uint32 {
	all := map[uint32][]uint32{}
	isVariable := func(id uint32) bool { return all[id] == nil }
	for _, in := range m.code {
		switch {
		case in.Op == OpConstant:
			all[in.Args[1]] = in.Args[2:3]
		case (in.Op == OpConstantComposite || in.Op == OpCompositeConstruct) && !slices.ContainsFunc(in.Args[2:], isVariable):
			for _, part := range in.Args[2:] {
				all[in.Args[1]] = append(all[in.Args[1]], all[part]...)
			}
		}
	}
	return all
}

// findOperands returns the operands after prefix in the first instruction with that opcode
// and prefix.
func (m *Module) findOperands(op Op, prefix ...uint32) (rest []uint32, ok bool) {
	for _, in := range m.code {
		if in.Op == op && slices.Equal(in.Args[:len(prefix)], prefix) {
			return in.Args[len(prefix):], true
		}
	}
	return nil, false
}

func decodeString(words []uint32) string {
	s, _, _ := strings.Cut(string(appendWords(nil, words...)), "\x00")
	return s
}

// Name returns the source name of an id, or "".
func (m *Module) Name(id uint32) string {
	rest, _ := m.findOperands(OpName, id)
	return decodeString(rest)
}

// MemberName returns the source name of a struct's member, or "".
func (m *Module) MemberName(id uint32, member int) string {
	rest, _ := m.findOperands(OpMemberName, id, uint32(member))
	return decodeString(rest)
}

// Decoration reports whether id has d, and its value if it has one.
func (m *Module) Decoration(id uint32, d Decoration) (value int, ok bool) {
	return getFirstOperand(m.findOperands(OpDecorate, id, uint32(d)))
}

// MemberDecoration is Decoration for a struct's member.
func (m *Module) MemberDecoration(id uint32, member int, d Decoration) (value int, ok bool) {
	return getFirstOperand(m.findOperands(OpMemberDecorate, id, uint32(member), uint32(d)))
}

func getFirstOperand(words []uint32, ok bool) (int, bool) {
	if len(words) == 0 {
		return 0, ok
	}
	return int(words[0]), ok
}

// Execution models, numbered as in the specification.
const (
	VertexModel   = 0
	FragmentModel = 4
)

// HasMain reports whether the module has an entry point "main" of that execution model.
func (m *Module) HasMain(model uint32) bool {
	rest, ok := m.findOperands(OpEntryPoint, model)
	return ok && decodeString(rest[1:]) == "main"
}

// EntryPoint is the entry function of a stage.
type EntryPoint struct {
	Name      string
	Interface []uint32 // its input and output variables
}

// EntryPoints lists the entry points of an execution model.
func (m *Module) EntryPoints(model uint32) []EntryPoint {
	var all []EntryPoint
	for _, in := range m.code {
		if in.Op == OpEntryPoint && in.Args[0] == model {
			all = append(all, EntryPoint{decodeString(in.Args[2:]), in.Args[getInterfaceStart(in):]})
		}
	}
	return all
}

// getInterfaceStart returns the index of the first operand after an entry point's name.
func getInterfaceStart(entry Instruction) int {
	return min(2+len(decodeString(entry.Args[2:]))/4+1, len(entry.Args))
}

// Variables lists the global variables that are visible outside the module.
func (m *Module) Variables() []Variable {
	var all []Variable
	for _, in := range m.code {
		if in.Op != OpVariable || Storage(in.Args[2]) == Function || Storage(in.Args[2]) == Private {
			continue
		}
		v := Variable{ID: in.Args[1], Name: m.Name(in.Args[1]), Storage: Storage(in.Args[2])}
		if pointer := m.defs[in.Args[0]]; pointer.Op == OpTypePointer {
			v.Type = m.defs[pointer.Args[2]]
		}
		all = append(all, v)
	}
	return all
}

// IsBuiltIn reports whether v is a built-in variable or a block of them.
func (m *Module) IsBuiltIn(v Variable) bool {
	_, ok := m.Decoration(v.ID, BuiltIn)
	if !ok && v.Type.Op == OpTypeStruct {
		_, ok = m.MemberDecoration(v.Type.Args[0], 0, BuiltIn)
	}
	return ok
}

// DiscardsOutsideMain reports whether a function other than main has a discard.
func (m *Module) DiscardsOutsideMain() bool {
	inMain := false
	for _, in := range m.code {
		if in.Op == OpFunction && len(in.Args) > 1 {
			inMain = m.Name(in.Args[1]) == "main"
		} else if in.Op == OpKill && !inMain {
			return true
		}
	}
	return false
}

// Built-in variables, numbered as in the specification.
const (
	Position         = 0
	PointSize        = 1
	ClipDistance     = 3
	FragCoord        = 15
	PointCoord       = 16
	SampleMask       = 20
	FragDepth        = 22
	HelperInvocation = 23
	VertexIndex      = 42
)

// SetsSampleMask reports whether any code writes gl_SampleMask.
func (m *Module) SetsSampleMask() bool { return m.hasBuiltIn(Output, SampleMask) }

// UsesSampleMask reports whether any code writes gl_SampleMask or reads gl_SampleMaskIn.
func (m *Module) UsesSampleMask() bool { return m.SetsSampleMask() || m.hasBuiltIn(Input, SampleMask) }

// SetsDepth reports whether any code writes gl_FragDepth.
func (m *Module) SetsDepth() bool { return m.hasBuiltIn(Output, FragDepth) }

func (m *Module) hasBuiltIn(storage Storage, builtIn int) bool {
	return slices.ContainsFunc(m.Variables(), func(v Variable) bool {
		is, ok := m.Decoration(v.ID, BuiltIn)
		return ok && is == builtIn && v.Storage == storage
	})
}

// SetsPointSize reports whether any code accesses gl_PointSize, which glslang declares as
// a member of an output block.
func (m *Module) SetsPointSize() bool {
	for _, v := range m.Variables() {
		if v.Storage != Output || v.Type.Op != OpTypeStruct {
			continue
		}
		for _, in := range m.code {
			if in.Op != OpAccessChain || len(in.Args) < 4 || in.Args[2] != v.ID {
				continue
			}
			member, _ := m.Constant(in.Args[3])
			if builtIn, ok := m.MemberDecoration(v.Type.Args[0], member, BuiltIn); ok && builtIn == PointSize {
				return true
			}
		}
	}
	return false
}
