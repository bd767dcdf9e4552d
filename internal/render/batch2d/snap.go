package batch2d

// Under Rasterization.Snapped, a draw whose edges cannot be snapped is moved as a
// whole, so that it is steady while a snapped camera follows it.

// snapAnchor translates by less than a pixel, so that the local point x, y is on a pixel boundary.
func (m *Affine) snapAnchor(x, y float32) {
	pixelX, pixelY := m.Apply64(float64(x), float64(y))
	m.TX += snapToPixelEdge(pixelX) - pixelX
	m.TY += snapToPixelEdge(pixelY) - pixelY
}

// isSnapped reports whether draws are snapped to the target's pixels.
func (s *DrawState) isSnapped() bool { return s.Style.Rasterization.Snapped && s.Style.Plane == nil }

// withSnappedAnchor returns state, or under snapping a moved copy that is valid until the next call.
func (b *Batcher) withSnappedAnchor(state *DrawState, x, y float32) *DrawState {
	if !state.isSnapped() {
		return state
	}
	b.snappedState = *state
	b.snappedState.Transform.snapAnchor(x, y)
	return &b.snappedState
}
