package lower

import (
	"fmt"
	"math"
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// port is a scalar or vector interface variable that replaces one element of a variable
// which has become private. main copies between the two.
type port struct {
	variable id
	storage  spirv.Storage
	private  id
	path     []int // indices from the private variable to the element
	t        id    // the element's type
}

// leaf is a scalar or vector inside a variable. It occupies one location.
type leaf struct {
	path          []int
	t             id
	interpolation []spirv.Decoration
}

var interpolations = []spirv.Decoration{spirv.Flat, spirv.NoPerspective, spirv.Centroid}

func (e *editor) listLeaves(v spirv.Variable) []leaf {
	parent := leaf{t: v.Type.Args[0]}
	for _, d := range interpolations {
		if _, has := e.module.Decoration(v.ID, d); has {
			parent.interpolation = append(parent.interpolation, d)
		}
	}
	return e.appendLeaves(nil, parent)
}

func (e *editor) appendLeaves(all []leaf, parent leaf) []leaf {
	parts := e.listElementTypes(parent.t)
	if parts == nil || e.defs[parent.t].Op == spirv.OpTypeVector {
		return append(all, parent)
	}
	for i, t := range parts {
		part := leaf{append(slices.Clone(parent.path), i), t, slices.Clone(parent.interpolation)}
		for _, d := range interpolations {
			if _, has := e.module.MemberDecoration(parent.t, i, d); has {
				part.interpolation = append(part.interpolation, d)
			}
		}
		all = e.appendLeaves(all, part)
	}
	return all
}

// makePrivate removes a variable from the stage's interface. Its loads and stores stay
// valid.
func (e *editor) makePrivate(v spirv.Variable) {
	e.redeclare(v.ID, spirv.Private, v.Type.Args[0])
	e.undecorate(v.ID)
	if v.Type.Op == spirv.OpTypeStruct {
		e.undecorate(v.Type.Args[0])
	}
	e.rewrite(func(in spirv.Instruction) {
		if in.Op == spirv.OpAccessChain && in.Args[2] == v.ID {
			in.Args[0] = e.pointerType(spirv.Private, e.getPointee(in.Args[0]))
		}
		e.emitInstruction(in)
	})
}

// newPort declares a port of type t for an element of v.
func (e *editor) newPort(v spirv.Variable, part leaf, t id, name string) port {
	return port{e.newVariable(v.Storage, t, name), v.Storage, v.ID, part.path, part.t}
}

// newLocatedPort is newPort with a Location decoration.
func (e *editor) newLocatedPort(v spirv.Variable, part leaf, t id, location int) port {
	p := e.newPort(v, part, t, fmt.Sprintf("%sAt%d", v.Name, location))
	e.decorate(p.variable, spirv.Location, uint32(location))
	return p
}

// connectPorts makes main copy the input ports at its start, and the output ports at each
// return.
func (e *editor) connectPorts(ports []port) {
	main := e.updateEntryPoint()
	inMain, started := false, false
	e.rewrite(func(in spirv.Instruction) {
		switch {
		case in.Op == spirv.OpFunction:
			inMain = in.Args[1] == main
		case !inMain || in.Op == spirv.OpLabel || in.Op == spirv.OpVariable:
		default:
			for _, p := range ports {
				if p.storage == spirv.Input && !started {
					e.copyIn(p)
				}
			}
			started = true
			for _, p := range ports {
				if p.storage == spirv.Output && in.Op == spirv.OpReturn {
					e.copyOut(p)
				}
			}
		}
		e.emitInstruction(in)
	})
}

// updateEntryPoint rebuilds the entry point's list of interface variables, and returns its
// function.
func (e *editor) updateEntryPoint() (main id) {
	const listStart = 4 // after the model, the function and the two words of "main"
	at := slices.IndexFunc(e.header, func(in spirv.Instruction) bool { return in.Op == spirv.OpEntryPoint })
	args := slices.Clone(e.header[at].Args[:listStart])
	for _, in := range e.globals {
		if in.Op != spirv.OpVariable {
			continue
		}
		if storage := spirv.Storage(in.Args[2]); storage == spirv.Input || storage == spirv.Output {
			args = append(args, in.Args[1])
		}
	}
	e.header[at].Args = args
	return args[1]
}

func (e *editor) emitElementPointer(p port) id {
	if p.path == nil {
		return p.private
	}
	chain := []id{p.private}
	for _, i := range p.path {
		chain = append(chain, e.uintConstant(i))
	}
	return e.emitValue(spirv.OpAccessChain, e.pointerType(spirv.Private, p.t), chain...)
}

func (e *editor) copyIn(p port) {
	value := e.emitValue(spirv.OpLoad, e.getPointee(e.typeOf[p.variable]), p.variable)
	e.emit(spirv.OpStore, e.emitElementPointer(p), e.emitBitcast(p.t, value))
}

// copyOut fills the missing channels of a colour from (0, 0, 0, 1).
func (e *editor) copyOut(p port) {
	t := e.getPointee(e.typeOf[p.variable])
	value := e.emitValue(spirv.OpLoad, p.t, e.emitElementPointer(p))
	if e.getComponentCount(p.t) < e.getComponentCount(t) {
		channels := []id{value}
		for _, fill := range []float32{0, 0, 0, 1}[e.getComponentCount(p.t):] {
			channels = append(channels, e.constant(e.floatType(), math.Float32bits(fill)))
		}
		value = e.emitValue(spirv.OpCompositeConstruct, t, channels...)
	}
	e.emit(spirv.OpStore, p.variable, e.emitBitcast(t, value))
}
