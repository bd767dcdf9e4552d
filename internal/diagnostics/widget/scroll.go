package widget

// scrollArea describes a scrollable area and its scroll bar.
type scrollArea struct {
	track                   Rect
	bar                     control
	visibleHeight, overflow float32 // the heights of the visible and the hidden content
	// receivesWheel and dragged report whether the wheel, or a drag, applies to this area.
	receivesWheel, receivesDrag bool
}

// updateScrollOffset applies the wheel, a drag or the scroll bar to *offset, and returns the thumb.
func (p *Panel) updateScrollOffset(offset *float32, s scrollArea) (thumb Rect) {
	const thumbWidth, minThumbHeight, rowsPerNotch = 4, 16, 2
	if s.overflow <= 0 || s.track.H <= minThumbHeight {
		*offset = clamp(*offset, 0, s.overflow)
		return Rect{}
	}
	ptr := &p.pointer
	height := max(s.track.H*s.visibleHeight/(s.visibleHeight+s.overflow), minThumbHeight)
	travel := max(s.track.H-height, 1)
	switch {
	case s.bar.active:
		ptr.dragCaptured = true
		*offset = (s.bar.y - s.track.Y - height/2) / travel * s.overflow
	case s.receivesDrag && ptr.dragging && !ptr.dragCaptured:
		ptr.clickCancelled = true
		*offset -= ptr.dy
		ptr.dy = 0
	case s.receivesWheel:
		*offset -= ptr.wheel * rowsPerNotch * itemHeight
		ptr.wheel = 0
	}
	*offset = clamp(*offset, 0, s.overflow)
	return Rect{X: s.track.X + (s.track.W-thumbWidth)/2, Y: s.track.Y + travel**offset/s.overflow, W: thumbWidth, H: height}
}
