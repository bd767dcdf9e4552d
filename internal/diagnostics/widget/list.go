package widget

import "github.com/onepass/onepass/internal/mathx"

type listScroll struct {
	offset   float32
	selected int // at the end of the previous frame
}

// List shows a scrolling list box of the given number of rows, and reports whether the user changed the selection.
func (p *Panel) List(selected *int, items []string, rows int) bool {
	const border = 3
	previous := *selected
	r := p.allocateRect(float32(rows)*itemHeight + 2*border)
	w := p.addFocusable(listKind, r)
	for len(p.listScrolls) <= w.id.index {
		p.listScrolls = append(p.listScrolls, listScroll{selected: -1})
	}
	state := &p.listScrolls[w.id.index]

	movedByKey := p.takeSelectionKeys(&w, selected, len(items), rows)
	if (movedByKey || *selected != state.selected) && *selected >= 0 && *selected < len(items) {
		state.offset = clamp(state.offset, float32(*selected+1-rows)*itemHeight, float32(*selected)*itemHeight)
	}

	area := r.Inset(border)
	track := Rect{X: r.X + r.W - padding, Y: area.Y, H: area.H}
	if len(items) > rows {
		track.W = padding
		area.W = track.X - area.X
	}
	thumb := p.updateScrollOffset(&state.offset, scrollArea{
		track: track, bar: p.hitTestBody(listBarKind, track), receivesWheel: w.over, receivesDrag: w.active,
		visibleHeight: area.H, overflow: float32(len(items)-rows) * itemHeight,
	})

	p.drawFocusRing(w, r)
	p.drawBox(r, cornerRadius, fieldColor)
	p.drawBox(thumb, thumb.W/2, lighten(controlColor, 30))
	// The offset is rounded to a row, so that no row needs clipping.
	first := min(int(mathx.Floor(state.offset/itemHeight+0.5)), len(items))
	if row := first + int((w.y-area.Y)/itemHeight); w.clicked && !p.pointer.clickCancelled && contains(area, w.x, w.y) && row < len(items) {
		*selected = row
	}
	for i, item := range items[first:min(first+rows, len(items))] {
		row := Rect{X: area.X, Y: area.Y + float32(i)*itemHeight, W: area.W, H: itemHeight}
		if first+i == *selected {
			p.drawBox(row, cornerRadius-2, accentColor)
		} else if w.hovered && contains(row, w.x, w.y) {
			p.drawBox(row, cornerRadius-2, panelColor)
		}
		p.drawText(item, insetForText(row), alignLeft, TextColor)
	}
	state.selected = *selected
	return *selected != previous
}
