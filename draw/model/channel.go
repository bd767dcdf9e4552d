package model

import (
	"sort"

	"github.com/onepass/onepass/internal/asset/vecmath"
)

// A keyPosition locates a time among a channel's keyframes.
type keyPosition struct {
	key      int     // the last keyframe at or before the time, or the first
	span     float32 // seconds to the next keyframe; 0 outside the keyframes
	fraction float32 // the elapsed fraction of span
}

func locateKey(times []float32, seconds float32) keyPosition {
	next := sort.Search(len(times), func(k int) bool { return !(times[k] <= seconds) })
	if next == 0 || next == len(times) {
		return keyPosition{key: max(next-1, 0)}
	}
	span := times[next] - times[next-1]
	return keyPosition{key: next - 1, span: span, fraction: (seconds - times[next-1]) / span}
}

// sample writes the channel's value to out, whose length is the value's component count.
func (c *Channel) sample(position keyPosition, out []float32) {
	if c.Interpolation == CubicSpline {
		c.sampleSpline(position, out)
		return
	}
	from := c.Values[position.key*len(out):]
	switch {
	case position.span == 0 || c.Interpolation == Step:
		copy(out, from)
	case c.Property == Rotation:
		vecmath.Slerp((*vec4)(out), (*vec4)(from), (*vec4)(from[4:]), float64(position.fraction))
	default:
		mix(out, from, from[len(out):], position.fraction)
	}
}

func (c *Channel) sampleSpline(position keyPosition, out []float32) {
	width := len(out)
	from := c.Values[(3*position.key+1)*width:]
	if position.span == 0 {
		copy(out, from)
		return
	}
	outTangent := from[width:]
	inTangent := from[2*width:]
	to := from[3*width:]
	t := position.fraction
	ease := t * t * (3 - 2*t)
	for i := range out {
		out[i] = from[i]*(1-ease) + to[i]*ease + position.span*t*(1-t)*((1-t)*outTangent[i]-t*inTangent[i])
	}
}

func mix(out, from, to []float32, t float32) {
	for i := range out {
		out[i] = from[i]*(1-t) + to[i]*t
	}
}
