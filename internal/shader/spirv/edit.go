package spirv

import (
	"encoding/binary"
	"slices"
	"strings"
)

// getPointerOperands returns the operands of in that may be a variable.
func getPointerOperands(in Instruction) []uint32 {
	switch in.Op {
	case OpLoad, OpAccessChain, OpInBoundsAccessChain, OpCopyObject:
		return in.Args[2:3]
	case OpStore:
		return in.Args[:1]
	case OpCopyMemory:
		return in.Args[:2]
	case OpFunctionCall:
		return in.Args[3:]
	case OpExtInst:
		return in.Args[4:]
	}
	return nil
}

// Uses reports whether any function reads or writes the variable.
func (m *Module) Uses(id uint32) bool {
	return slices.ContainsFunc(m.code, func(in Instruction) bool { return slices.Contains(getPointerOperands(in), id) })
}

// UsesMember reports whether any function may read that member of a block variable.
func (m *Module) UsesMember(id uint32, member int) bool {
	return slices.ContainsFunc(m.code, func(in Instruction) bool {
		if !slices.Contains(getPointerOperands(in), id) {
			return false
		}
		if in.Op != OpAccessChain || len(in.Args) < 4 {
			return true
		}
		index, known := m.Constant(in.Args[3])
		return !known || index == member
	})
}

// Remove deletes an unused variable with its name and decorations.
func (m *Module) Remove(id uint32) {
	m.code = slices.DeleteFunc(m.code, func(in Instruction) bool {
		return in.Op == OpVariable && in.Args[1] == id || (in.Op == OpName || in.Op == OpDecorate) && in.Args[0] == id
	})
	for i, in := range m.code {
		if in.Op == OpEntryPoint {
			list := getInterfaceStart(in)
			if at := slices.Index(in.Args[list:], id); at >= 0 {
				m.code[i].Args = slices.Delete(in.Args, list+at, list+at+1)
			}
		}
	}
}

// Decorate gives id the decoration d with that value, replacing any it had.
func (m *Module) Decorate(id uint32, d Decoration, value int) {
	if rest, _ := m.findOperands(OpDecorate, id, uint32(d)); len(rest) > 0 {
		rest[0] = uint32(value)
		return
	}
	// Decorations end where the types begin, and void is the first type.
	m.insertBefore(OpTypeVoid, Instruction{OpDecorate, []uint32{id, uint32(d), uint32(value)}})
}

// RemoveExplicitLocations removes the Component decoration of a variable, and the Location
// and Component decorations of its block's members.
func (m *Module) RemoveExplicitLocations(v Variable) {
	placing := func(d uint32) bool { return Decoration(d) == Location || Decoration(d) == Component }
	m.code = slices.DeleteFunc(m.code, func(in Instruction) bool {
		return in.Op == OpDecorate && in.Args[0] == v.ID && Decoration(in.Args[1]) == Component ||
			in.Op == OpMemberDecorate && v.Type.Op == OpTypeStruct && in.Args[0] == v.Type.Args[0] && placing(in.Args[2])
	})
}

// Rename changes the source name of an id that has one.
func (m *Module) Rename(id uint32, name string) {
	for i, in := range m.code {
		if in.Op == OpName && in.Args[0] == id {
			m.code[i].Args = appendString([]uint32{id}, name)
		}
	}
}

// EscapeNames appends an underscore to the name of every variable, function, type and
// member that the source declared. No keyword, function or macro of MSL or HLSL ends with
// one.
func (m *Module) EscapeNames() {
	m.RenameAll(func(name string) string {
		if name == "main" || strings.HasPrefix(name, "gl_") {
			return name
		}
		return name + "_"
	})
}

// RenameAll applies rename to the name of every variable, function, type and member.
func (m *Module) RenameAll(rename func(string) string) {
	for i, in := range m.code {
		if name := getSourceName(in); name != "" {
			at := minOperandCounts[in.Op] - 1
			m.code[i].Args = appendString(in.Args[:at:at], rename(name))
		}
	}
}

// getSourceName returns the name in an OpName or OpMemberName, or "" for another
// instruction.
func getSourceName(in Instruction) string {
	if in.Op != OpName && in.Op != OpMemberName {
		return ""
	}
	// glslang appends the parameter types to a function's name.
	name, _, _ := strings.Cut(decodeString(in.Args[minOperandCounts[in.Op]-1:]), "(")
	return name
}

// SetCode replaces the module's instructions.
func (m *Module) SetCode(code []Instruction) {
	m.code = code
	clear(m.defs)
	for _, in := range code {
		m.define(in)
	}
}

// NewName returns the OpName instruction for id.
func NewName(id uint32, name string) Instruction {
	return Instruction{OpName, appendString([]uint32{id}, name)}
}

func appendString(words []uint32, s string) []uint32 {
	padded := append([]byte(s), make([]byte, 4-len(s)%4)...)
	for word := range slices.Chunk(padded, 4) {
		words = append(words, binary.LittleEndian.Uint32(word))
	}
	return words
}
