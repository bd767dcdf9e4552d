package main

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
)

// bounds is an axis-aligned bounding box.
type bounds struct{ low, high geom.Vec3 }

func (b *bounds) add(p geom.Vec3) {
	for i, v := range p {
		if isFinite(v) { // an animation can overflow
			b.low[i], b.high[i] = min(b.low[i], v), max(b.high[i], v)
		}
	}
}

func (b bounds) getVertices() (corners [8][3]float32) {
	for i := range corners {
		for axis := range 3 {
			corners[i][axis] = [...]geom.Vec3{b.low, b.high}[i>>axis&1][axis]
		}
	}
	return corners
}

// fit returns the transform that puts the box inside a sphere of radius 1 at
// the origin, and the height that its floor then has. Scaling the model rather
// than the camera keeps the lights, grid and controls the same for any file.
func (b bounds) fit() (transform geom.Mat4, floor float32) {
	half := b.high.Mul(0.5).Sub(b.low.Mul(0.5))
	scale := 1 / half.Len()
	if scale == 0 || scale > math.MaxFloat32 {
		scale = 1
	}
	shift := b.low.Add(half).Mul(-scale)
	return geom.Translate(shift[0], shift[1], shift[2]).Mul(geom.Scale(scale, scale, scale)), -half[1] * scale
}

// computeAnimatedBounds returns the box around a model at rest and through one animation.
func computeAnimatedBounds(data *model.Model, animation int) (b bounds) {
	b.low, b.high = data.Bounds()
	if animation < 0 {
		return b
	}
	pose, err := model.NewPose(data)
	if err != nil {
		return b
	}
	// A rigid mesh contributes only its bounding box, so that its instances cost little.
	rigid := make([][8][3]float32, len(data.Meshes))
	filled := make([]bool, len(data.Meshes))
	for i, mesh := range data.Meshes {
		var own bounds
		for _, primitive := range mesh.Primitives {
			for _, p := range primitive.Positions {
				if !filled[i] {
					own, filled[i] = bounds{p, p}, true
				}
				own.add(p)
			}
		}
		rigid[i] = own.getVertices()
	}
	const steps = 12
	for step := range steps + 1 {
		pose.Animate(animation, data.Animations[animation].Duration*float32(step)/steps)
		for _, part := range pose.Parts() {
			add := func(points [][3]float32) {
				for _, p := range points {
					b.add(geom.Mat4(part.Transform).Point(p))
				}
			}
			if part.Deformed {
				for i := range data.Meshes[part.Mesh].Primitives {
					positions, _, _ := pose.Deform(part, i)
					add(positions)
				}
			} else if filled[part.Mesh] {
				add(rigid[part.Mesh][:])
			}
		}
	}
	return b
}
