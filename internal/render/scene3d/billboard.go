package scene3d

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// billboardKey is the state that a billboard's material depends on.
type billboardKey struct {
	source           paint.Source // uncropped
	filter           paint.Filter
	isPart, noShadow bool
}

type billboardMaterial struct {
	key      billboardKey
	material *Material
}

// Billboard draws an unlit, blended source that faces the camera.
func (s *Scene) Billboard(state *DrawState, source *paint.Source, filter paint.Filter, center geom.Vec3, size [2]float32) {
	if size[0] <= 0 || size[1] <= 0 || source.IsPart && source.Rect.IsEmpty() {
		return
	}
	key := billboardKey{source.WithoutCrop(), filter, source.IsPart, state.Material != nil && state.Material.NoShadow}
	if s.billboard.material == nil || s.billboard.key != key {
		material := key.buildMaterial()
		s.billboard = billboardMaterial{key, s.Materials.Get(&material)}
	}
	// The inset, in texels, keeps the filter inside a part. With mipmaps the shader does that.
	insets := [...]float32{paint.Linear: 0.5, paint.Nearest: 1.0 / 16, paint.Mipmapped: 0}
	u0, v0, u1, v1 := source.UnitEdges(insets[filter])

	v, p := state.View, state.Model.Point(state.View, center)
	x, y, z := v.right.Mul(size[0]), v.right.Cross(v.up), v.up.Mul(-size[1])
	d := meshDraw{geometry: UnitPlane().getGeometry(s.Recorder.Device, false), material: s.billboard.material}
	d.instance.Rows = [3][4]float32{{x[0], y[0], z[0], p[0]}, {x[1], y[1], z[1], p[1]}, {x[2], y[2], z[2], p[2]}}
	d.instance.Color, d.instance.Part = state.Tint, abi.Unorm16([4]float32{u0, v0, u1, v1})
	s.addDraw(state, &d, nil)
}

func (k *billboardKey) buildMaterial() Material {
	m := NewMaterial()
	m.DoubleSided, m.sprite, m.NoShadow = true, true, k.noShadow
	m.Block.Unlit = abi.BoolOf(true)
	m.Block.ClampsToPart = abi.BoolOf(k.isPart && k.filter == paint.Mipmapped)
	m.SetAlpha(AlphaBlend, 0)
	nearest, noMipmaps := k.filter == paint.Nearest, k.isPart && k.filter != paint.Mipmapped
	sampler := gpu.Sampler{NearestMag: nearest, NearestMin: nearest && noMipmaps, NoMipmaps: noMipmaps}
	m.SetMap(abi.BaseMap, k.source, sampler, [6]float32{0: 1, 3: 1}, 0)
	return m
}
