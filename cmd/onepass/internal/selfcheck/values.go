package selfcheck

import (
	"image"
	"image/color"

	"github.com/onepass/onepass/draw"
)

// pickArea returns a random rectangle of l, with x in half pixels. With MSAA its edges may
// split a pixel, which tests whether samples are stored and resolved.
func (s *scenario) pickArea(l layer) image.Rectangle {
	bounds := l.cpu.bounds()
	if s.random.IntN(6) == 0 {
		return bounds
	}
	origin := image.Pt(s.random.IntN(bounds.Dx()-2), s.random.IntN(bounds.Dy()-1))
	size := image.Pt(2+s.random.IntN(bounds.Dx()), 1+s.random.IntN(bounds.Dy()))
	area := image.Rectangle{origin, origin.Add(size)}
	if s.device.Samples(l.gpu) == 1 {
		area.Min.X &^= 1
		area.Max.X &^= 1
	}
	return area
}

func convertToPixels(area image.Rectangle) draw.Rect {
	return draw.Rect{X: float32(area.Min.X) / 2, Y: float32(area.Min.Y), W: float32(area.Dx()) / 2, H: float32(area.Dy())}
}

// pickColor returns a random opaque colour.
func (s *scenario) pickColor() color.RGBA {
	bits := s.random.Uint32()
	return color.RGBA{uint8(bits), uint8(bits >> 8), uint8(bits >> 16), 255}
}

func normalizeColor(c color.RGBA) rgba {
	return rgba{float32(c.R) / 255, float32(c.G) / 255, float32(c.B) / 255, float32(c.A) / 255}
}

// pickDepth returns a depth between 0 and 1 that the scenario has not yet used.
func (s *scenario) pickDepth() float32 {
	next := s.depths[0]
	s.depths = s.depths[1:]
	return float32(next+1) / (framesPerSeed*maxStepsPerFrame + 1)
}
