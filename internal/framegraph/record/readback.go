package record

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// Readback requests part of a target as it is at the end of the frame, so it ends no
// batch and splits no pass.
type Readback struct {
	Target resource.Target
	State  *TargetState
	Aspect int
	Area   image.Rectangle // inside the target; may be empty
	Done   func(resource.Pixels)
}

// ReadLater records a Readback of area, or of the full target if area is zero.
func (r *Recorder) ReadLater(t *resource.Target, area image.Rectangle, done func(resource.Pixels)) error {
	state, aspect, err := r.resolveReadableView(t)
	if err != nil {
		return err
	}
	var bounds image.Rectangle
	bounds.Max.X, bounds.Max.Y = state.AspectDesc(aspect).LevelSize(t.Level)
	if area != (image.Rectangle{}) {
		bounds = bounds.Intersect(area)
	}
	r.Readbacks = append(r.Readbacks, Readback{Target: *t, State: state, Aspect: aspect, Area: bounds, Done: done})
	return nil
}

// PrepareReadbacks marks the aspects that the Readbacks need as required. It runs after
// the frame's last draw.
func (r *Recorder) PrepareReadbacks() {
	for i := range r.Readbacks {
		b := &r.Readbacks[i]
		if b.Area.Empty() {
			continue
		}
		_, _ = r.resolveTarget(&b.Target) // records later uploads; a released target has none
		aspects := resource.ContentsOf(b.Aspect)
		r.initializeSlice(b.State, b.Target.View, aspects)
		b.State.ReadLater |= aspects
	}
}

// resetReadbacks runs after their submit, or after a dropped frame.
func (r *Recorder) resetReadbacks() {
	for _, b := range r.Readbacks {
		b.State.ReadLater = 0
	}
	r.Readbacks = arena.Truncate(r.Readbacks)
}
