package draw

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Stop is a gradient's colour at an offset from 0 to 1. Two stops at one offset make a
// hard stop, which is antialiased.
type Stop struct {
	Offset float32
	Color  Color
}

// WithLinearGradient returns a canvas whose 2D draws are multiplied by a gradient
// from (x0, y0) to (x1, y1): draw in White to see the gradient itself. It takes from 1
// to 16 stops in ascending order, and the first and last colours extend outwards. It
// replaces the canvas's previous gradient, and later transforms do not move it.
func (c Canvas) WithLinearGradient(x0, y0, x1, y1 float32, stops ...Stop) Canvas {
	dx, dy := x1-x0, y1-y0
	return c.withGradient("Canvas.WithLinearGradient", batch2d.Affine{A: dx, B: dy, C: -dy, D: dx, TX: float64(x0), TY: float64(y0)}, abi.Linear, stops)
}

// WithRadialGradient is [Canvas.WithLinearGradient] from the center of a circle to
// its edge.
func (c Canvas) WithRadialGradient(x, y, radius float32, stops ...Stop) Canvas {
	if mathx.IsFinite(radius) { // withGradient reports any other
		radius = max(radius, 0)
	}
	return c.withGradient("Canvas.WithRadialGradient", batch2d.Affine{A: radius, D: radius, TX: float64(x), TY: float64(y)}, abi.Radial, stops)
}

// WithConicGradient is [Canvas.WithLinearGradient] around a point (a sweep or angular
// gradient), clockwise from the angle start.
func (c Canvas) WithConicGradient(x, y, start float32, stops ...Stop) Canvas {
	sin, cos := mathx.Sincos(start)
	return c.withGradient("Canvas.WithConicGradient", batch2d.Affine{A: cos, B: sin, C: -sin, D: cos, TX: float64(x), TY: float64(y)}, abi.Conic, stops)
}

// gradientParameterNames names the TX, TY, A and B of a gradient's transform in usage errors.
var gradientParameterNames = [...]string{abi.Linear: "x0 y0 x1-x0 y1-y0", abi.Radial: "x y radius", abi.Conic: "x y cos(start) sin(start)"}

func (c Canvas) withGradient(call string, unit batch2d.Affine, shape abi.GradientShape, stops []Stop) Canvas {
	if !c.isValid(call) {
		return Canvas{}
	}
	if len(stops) < 1 || len(stops) > abi.MaxStops {
		return c.fail(call, fmt.Errorf("%d stops; a gradient has from 1 to %d", len(stops), abi.MaxStops))
	}
	if !unit.IsFinite() {
		return c.fail(call, record.NotFiniteError(gradientParameterNames[shape], float32(unit.TX), float32(unit.TY), unit.A, unit.B))
	}
	g := abi.Gradient{Count: int32(len(stops)), Shape: shape}
	for i, stop := range stops {
		if !(stop.Offset >= g.Offsets[max(i-1, 0)] && stop.Offset <= 1) {
			return c.fail(call, fmt.Errorf("stop %d is at %v; offsets must be in order, from 0 to 1", i, stop.Offset))
		}
		g.Offsets[i] = stop.Offset
		g.Colors[i] = stop.Color.straight.Premultiplied()
	}
	if interned := c.device.engine.Renderers.Batch2D.InternGradient(c.getDrawState(), &g, unit); interned != c.style.style2D.Gradient {
		c.cloneStyle().style2D.Gradient = interned
	}
	return c
}
