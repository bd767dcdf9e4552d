package target

import (
	"math"
	"time"

	"github.com/onepass/onepass/internal/mathx"
)

const (
	defaultRate = 60
	maxDelta    = 0.25
)

type clock struct {
	last  time.Time
	total float64
}

// tick returns the seconds since the last tick, or 1/defaultRate if steady is set.
func (c *clock) tick(fixedDelta bool) (delta float32) {
	now := time.Now()
	switch {
	case c.last.IsZero():
	case fixedDelta:
		delta = 1.0 / defaultRate
	default:
		delta = min(float32(now.Sub(c.last).Seconds()), maxDelta)
	}
	c.last = now
	c.total += float64(delta)
	return delta
}

// excludeTimeSince excludes the time since start from the next tick.
func (c *clock) excludeTimeSince(start time.Time) {
	// Windows's clock is coarse, so c.last and start can be equal.
	if !c.last.IsZero() && !c.last.After(start) {
		c.last = c.last.Add(time.Since(start))
	}
}

// Delta returns the delta time: the seconds since the last frame began. It is 0 on the first
// frame, and at most 0.25, so that a stall does not make a simulation jump. On a headless
// device it is 1/60 on every later frame, so that the output is reproducible.
func (f *Frame) Delta() float32 {
	if f == nil {
		return 0
	}
	return f.delta
}

// Time returns the sum of every Delta up to and including this frame's.
func (f *Frame) Time() float64 {
	if f == nil {
		return 0
	}
	return f.time
}

// FixedStep is a fixed-timestep accumulator: it converts variable frame times to equal
// simulation steps. The zero value runs 60 steps per second.
type FixedStep struct {
	// Rate is the steps per second. Any value that is not positive and finite means 60.
	Rate float32

	accumulator float64 // the accumulated fraction of a step
}

// Advance adds delta seconds and returns how many steps are now due. A delta
// that is negative or not finite counts as 0.
func (s *FixedStep) Advance(delta float32) (steps int) {
	if delta > 0 && mathx.IsFinite(delta) {
		// Dividing in float32 makes a delta of Step exactly one step.
		s.accumulator += float64(min(delta/s.Step(), 1<<30))
	}
	// The epsilon prevents rounding from delaying a step that is due.
	stepCount := math.Floor(s.accumulator + 1e-5)
	s.accumulator -= stepCount
	return int(stepCount)
}

// Step returns the seconds in one step.
func (s *FixedStep) Step() float32 {
	if s.Rate > 0 && mathx.IsFinite(s.Rate) {
		return 1 / s.Rate
	}
	return 1.0 / defaultRate
}

// Alpha returns the elapsed fraction of the next step, in [0, 1). For smooth motion,
// interpolate from the previous state to the latest one by that factor.
func (s *FixedStep) Alpha() float32 { return float32(max(s.accumulator, 0)) }
