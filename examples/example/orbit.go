package example

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/target"
)

// ControlOrbit rotates an orbit camera by dragging, pans it with the right button and zooms it
// with the wheel.
func ControlOrbit(o *geom.Orbit, in *target.Input) {
	dx, dy := in.MouseDelta()
	if in.Held(target.MouseLeft) {
		o.Turn(dx/200, -dy/200)
	}
	if in.Held(target.MouseRight) {
		o.Pan(-dx/600, dy/600)
	}
	_, steps := in.Wheel()
	o.Zoom(steps)
}
