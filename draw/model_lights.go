package draw

import (
	"math"
	"slices"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/mathx"
)

// AppendLights appends the model's lights (KHR_lights_punctual), in the order of its
// Data, for [Canvas.Lit]. transform and pose position them; a nil pose, or another
// model's, means the rest pose. The scale of transform also scales their range and
// intensity, so that the model is lit equally at any size.
//
// π lux is an Intensity of 1, so a file in physical units needs a low Exposure in
// the [Look]. None has Shadows. A nil or released model has no lights.
func (m *Model) AppendLights(lights []Light, transform [16]float32, pose *model.Pose) []Light {
	if m.inner() == nil {
		return lights
	}
	modelMatrix := geom.Mat4(transform)
	x, y, z := geom.Vec3(modelMatrix[0:3]), geom.Vec3(modelMatrix[4:7]), geom.Vec3(modelMatrix[8:11])
	scale := (x.Len() + y.Len() + z.Len()) / 3
	for _, light := range m.model.Data.Lights {
		if node, ok := m.model.NodeMatrix(pose, light.Node); ok {
			lights = append(lights, convertLight(&light, modelMatrix.Mul(node), scale))
		}
	}
	return lights
}

func convertLight(in *model.Light, toWorld geom.Mat4, scale float32) Light {
	// Light treats zero as the default, so zero values become a tiny positive one.
	const least = 1e-20
	peak := max(slices.Max(in.Color[:]), least)
	channel := func(i int) uint8 { return mathx.ToUnorm8(mathx.EncodeSRGB(in.Color[i] / peak)) }
	out := Light{
		Color: RGB(channel(0), channel(1), channel(2)), Intensity: in.Intensity * peak / math.Pi,
		Direction: toWorld.Direction(geom.Vec3{0, 0, -1}),
	}
	if in.Kind != model.DirectionalLight {
		out.Kind = Point
		out.Position = toWorld.Point(geom.Vec3{})
		out.Range = in.Range * scale
		out.Intensity *= scale * scale
	}
	if in.Kind == model.SpotLight {
		out.Kind = Spot
		out.Angle, out.InnerAngle = max(in.OuterAngle, least), max(in.InnerAngle, least)
	}
	out.Intensity = min(max(out.Intensity, least), math.MaxFloat32)
	return out
}
