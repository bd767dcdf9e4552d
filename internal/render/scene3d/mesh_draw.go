package scene3d

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Mesh draws m, which may be nil, in the state's material.
func (s *Scene) Mesh(state *DrawState, m *Mesh, transform *geom.Mat4, color abi.Color) {
	var d meshDraw
	if m != nil {
		d.geometry = m.getGeometry(s.Recorder.Device, state.WireWidth > 0)
	}
	if d.geometry == nil {
		s.Recorder.Fail(ErrNoMesh)
		return
	}
	if d.material = state.Material; d.material == nil {
		d.material = defaultMaterial
	}
	d.instance.Color, d.instance.Part = color.Times(state.Tint), abi.FullUVRange
	state.setTransform(&d.instance, transform)
	if state.WireWidth > 0 {
		s.addWireframe(state, d, nil)
		return
	}
	s.addDraw(state, &d, nil)
}

// setTransform sets the instance's rows to transform, then the state's transform, then view space.
func (state *DrawState) setTransform(instance *abi.Instance, transform *geom.Mat4) {
	if state.Transformed {
		combined := state.Model
		combined.Multiply(transform)
		combined.setRows(state.View, &instance.Rows)
		return
	}
	setRows(&instance.Rows, transform)
	for i, origin := range &state.View.origin {
		instance.Rows[i][3] -= origin
	}
}
