package model

import (
	"math"
	"slices"

	"github.com/onepass/onepass/internal/mathx"
)

// FindAnimation returns the index of the first animation with exactly that name, or -1.
func (m *Model) FindAnimation(name string) int {
	return slices.IndexFunc(m.Animations, func(a Animation) bool { return a.Name == name })
}

// FindNode returns the index of the first node with exactly that name, or -1. Joints are nodes.
func (m *Model) FindNode(name string) int {
	return slices.IndexFunc(m.Nodes, func(n Node) bool { return n.Name == name })
}

// Loop wraps a time, which may be negative, into an animation's Duration, so that
// it repeats. It returns 0 for an unknown animation, one with zero Duration, and
// a time that is not finite.
func (m *Model) Loop(animation int, seconds float32) float32 {
	if animation < 0 || animation >= len(m.Animations) {
		return 0
	}
	duration := float64(m.Animations[animation].Duration)
	wrapped := float32(float64(seconds) - duration*math.Floor(float64(seconds)/duration))
	if !mathx.IsFinite(wrapped) {
		return 0
	}
	return wrapped
}
