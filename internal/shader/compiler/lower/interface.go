package lower

import (
	"math"
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// WidenColors makes each colour output of a fragment stage a separate vec4. Metal and
// WebGPU reject fewer channels than the attachment has, and other back ends leave the
// missing ones undefined.
func WidenColors(fragment *spirv.Module) { edit(fragment, (*editor).widenColors) }

func (e *editor) widenColors() {
	var ports []port
	for _, v := range e.module.Variables() {
		isVec4 := v.Type.Op == spirv.OpTypeVector && e.getComponentCount(v.Type.Args[0]) == 4
		if v.Storage != spirv.Output || e.module.IsBuiltIn(v) || isVec4 {
			continue
		}
		first, _ := e.module.Decoration(v.ID, spirv.Location)
		e.makePrivate(v)
		for i, part := range e.listLeaves(v) {
			ports = append(ports, e.newLocatedPort(v, part, e.vectorType(e.floatType(), 4), first+i))
		}
	}
	if ports != nil {
		e.connectPorts(ports)
	}
}

// getInputInterpolations returns the interpolation qualifiers of a fragment stage's
// inputs, by location.
func (e *editor) getInputInterpolations() map[int][]spirv.Decoration {
	inputInterpolations := map[int][]spirv.Decoration{}
	for _, v := range e.module.Variables() {
		if first, located := e.module.Decoration(v.ID, spirv.Location); located && v.Storage == spirv.Input {
			for i, part := range e.listLeaves(v) {
				inputInterpolations[first+i] = part.interpolation
			}
		}
	}
	return inputInterpolations
}

// flattenInterface reduces a stage's interface to what WGSL supports: scalars and vectors
// with the same interpolation in both stages, and WGSL's built-in values. varyings is the
// storage class of the varyings in this stage.
func (e *editor) flattenInterface(varyings spirv.Storage, inputInterpolations map[int][]spirv.Decoration) {
	var ports []port
	for _, v := range e.module.Variables() {
		first, located := e.module.Decoration(v.ID, spirv.Location)
		if !located {
			ports = append(ports, e.createBuiltInPorts(v)...)
			continue
		}
		parts := e.listLeaves(v)
		variables := []id{v.ID}
		if parts[0].path != nil {
			e.makePrivate(v)
			variables = nil
			for i, part := range parts {
				p := e.newLocatedPort(v, part, part.t, first+i)
				ports = append(ports, p)
				variables = append(variables, p.variable)
			}
		}
		if v.Storage == varyings {
			for i, variable := range variables {
				e.decorateVarying(variable, first+i, inputInterpolations)
			}
		}
	}
	if varyings == spirv.Output {
		e.requirePosition()
	}
	e.connectPorts(ports)
}

func (e *editor) decorateVarying(variable id, location int, inputInterpolations map[int][]spirv.Decoration) {
	e.undecorate(variable)
	e.decorate(variable, spirv.Location, uint32(location))
	interpolation, isRead := inputInterpolations[location]
	if !isRead || slices.Contains(interpolation, spirv.Flat) {
		interpolation = []spirv.Decoration{spirv.Flat}
	}
	for _, d := range interpolation {
		e.decorate(variable, d)
	}
}

func (e *editor) createBuiltInPorts(v spirv.Variable) []port {
	builtIn, _ := e.module.Decoration(v.ID, spirv.BuiltIn)
	switch {
	case v.Storage == spirv.Output && v.Type.Op == spirv.OpTypeStruct:
		// WGSL has only the position of gl_PerVertex, so a point is always one pixel.
		e.makePrivate(v)
		position := e.listLeaves(v)[0]
		p := e.newPort(v, position, position.t, "position")
		e.decorate(p.variable, spirv.BuiltIn, spirv.Position)
		return []port{p}
	case builtIn == spirv.SampleMask:
		e.makePrivate(v)
		p := e.newPort(v, e.listLeaves(v)[0], e.uintType(), "sampleMask")
		e.decorate(p.variable, spirv.BuiltIn, spirv.SampleMask)
		return []port{p}
	case builtIn == spirv.PointCoord:
		centre := e.constant(v.Type.Args[0], math.Float32bits(0.5))
		e.makePrivate(v)
		e.redeclare(v.ID, spirv.Private, v.Type.Args[0], centre)
	}
	return nil
}

// requirePosition declares a position output if the vertex stage has none.
func (e *editor) requirePosition() {
	isPosition := func(in spirv.Instruction) bool {
		return in.Op == spirv.OpDecorate && slices.Equal(in.Args[1:], []uint32{uint32(spirv.BuiltIn), spirv.Position})
	}
	if !slices.ContainsFunc(e.decorations, isPosition) {
		position := e.newVariable(spirv.Output, e.vectorType(e.floatType(), 4), "position")
		e.decorate(position, spirv.BuiltIn, spirv.Position)
	}
}
