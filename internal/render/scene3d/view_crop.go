package scene3d

import (
	"image"

	"github.com/onepass/onepass/draw/geom"
)

// Crop returns the view for a target that covers only the rectangle part of v's target.
func (v View) Crop(part image.Rectangle) View {
	width, height := float32(part.Dx()), float32(part.Dy())
	move := geom.Identity()
	move[0], move[5] = v.Width/width, v.Height/height
	move[12] = (v.Width - float32(part.Min.X+part.Max.X)) / width
	move[13] = (float32(part.Min.Y+part.Max.Y) - v.Height) / height
	for _, toClip := range [...]*geom.Mat4{&v.ToClip, &v.Reversed, &v.worldToClip} {
		*toClip = move.Mul(*toClip)
	}
	v.updateDerivedMatrices()
	v.Width, v.Height = width, height
	return v
}
