package widget

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/mathx"
)

// Panel is a column of widgets. Widget coordinates are relative to its top left corner,
// before scrolling.
type Panel struct {
	*Context
	title          string
	lastShownFrame uint64

	rect            Rect // as last drawn, which is what hit tests use
	movedX, movedY  float32
	collapsed       bool
	scroll          float32
	listScrolls     []listScroll
	fieldRects      []Rect // of its text fields
	expected        Rect
	titleBar        control
	counts          [kindCount]int
	scrollTarget    Rect    // the rectangle to scroll into view
	top, bottom     float32 // of the current row
	column, columns int
}

var (
	errNested = errors.New("a panel cannot be inside another")
	errClosed = errors.New("the panel has been drawn; use it only inside the body function of UI.Panel")
	errNil    = errors.New("the pointer to the value is nil")
)

// Open begins a panel, after Update. It returns nil if the panel cannot be shown. A negative
// r.X or r.Y is an offset from the right or bottom; r.H is the maximum height, or 0 for the screen's.
func (c *Context) Open(title string, r Rect) *Panel {
	const call = "UI.Panel"
	if c.open != nil {
		c.host.Fail(call, errNested)
		return nil
	}
	if !r.IsFinite() {
		c.host.Fail(call, fmt.Errorf("the rectangle %v is NaN or infinite; its fields must be finite", r))
		return nil
	}
	if r.W < 0 || r.H < 0 {
		return nil
	}
	p := c.findOrCreatePanel(title)
	c.open, c.shown = p, append(c.shown, p)
	p.lastShownFrame, p.expected = c.frame.Number, r
	p.rect.W = min(cmp.Or(r.W, defaultWidth), c.frame.Width/c.scale)
	p.counts, p.scrollTarget, p.fieldRects = [kindCount]int{}, Rect{}, p.fieldRects[:0]
	p.column, p.columns = 0, 0
	p.bottom = p.getViewport().Y + padding - gap
	if title != "" {
		p.updateTitleBar()
	}
	return p
}

// IsCollapsed reports whether the panel is collapsed to its title bar, and so takes no widgets.
func (p *Panel) IsCollapsed() bool { return p.collapsed }

func (p *Panel) updateTitleBar() {
	ptr := &p.pointer
	x, y := ptr.x-p.rect.X, ptr.y-p.rect.Y
	w := p.hitTest(titleKind, x, y, contains(Rect{W: p.rect.W, H: titleHeight}, x, y))
	p.addToTabOrder(&w)
	if w.active && ptr.dragging {
		ptr.clickCancelled, ptr.dragCaptured, w.clicked = true, true, false
		p.movedX += ptr.dx
		p.movedY += ptr.dy
	}
	p.collapsed = p.collapsed != p.takeActivation(&w)
	p.titleBar = w
}

// getViewport returns the viewport of the panel's body.
func (p *Panel) getViewport() Rect {
	top := float32(titleHeight)
	if p.title == "" {
		top = 1
	}
	return Rect{Y: top, W: p.rect.W, H: p.rect.H - top - 1}
}

// Close draws the panel.
func (p *Panel) Close() {
	c := p.Context
	height := p.bottom + padding
	if p.collapsed {
		height = titleHeight
	}
	before := p.rect
	p.updateRect(height)
	bar := p.scrollBody(before, height-p.rect.H)

	c.shapes = translateAndClip(c.shapes, -p.scroll, p.getViewport())
	body := len(c.shapes)
	p.drawFrame(bar)
	c.paintShapes(c.shapes[body:], p.rect.X, p.rect.Y)
	c.paintShapes(c.shapes[:body], p.rect.X, p.rect.Y)
	c.open, c.shapes = nil, arena.Truncate(c.shapes)
}

// updateRect sets the panel's rectangle, clamped to the screen.
func (p *Panel) updateRect(height float32) {
	r, requested := &p.rect, p.expected
	screenWidth, screenHeight := p.frame.Width/p.scale, p.frame.Height/p.scale
	maxValue := cmp.Or(requested.H, screenHeight-2*mathx.Abs(requested.Y))
	r.H = min(height, max(maxValue, titleHeight+rowHeight+2*padding), screenHeight)
	if requested.X < 0 {
		requested.X += screenWidth - r.W
	}
	if requested.Y < 0 {
		requested.Y += screenHeight - r.H
	}
	r.X = clamp(requested.X+p.movedX, 0, screenWidth-r.W)
	r.Y = clamp(requested.Y+p.movedY, 0, screenHeight-r.H)
	if p.titleBar.active && p.pointer.dragging {
		p.movedX, p.movedY = r.X-requested.X, r.Y-requested.Y
	}
}

// scrollBody applies scrolling input, and returns the scroll bar's thumb.
func (p *Panel) scrollBody(before Rect, overflow float32) (thumb Rect) {
	if p.collapsed {
		return Rect{}
	}
	view := p.getViewport()
	x, y := p.pointer.x-before.X, p.pointer.y-before.Y
	track := Rect{X: view.W - padding, Y: view.Y + gap, W: padding, H: view.H - 2*gap}
	bar := p.hitTest(panelBarKind, x, y, contains(track, x, y))
	if r := p.scrollTarget; !r.IsEmpty() {
		p.scroll = clamp(p.scroll, r.Y+r.H-view.Y-view.H, r.Y-view.Y)
	}
	hasPointer := p.pointer.panel == p
	return p.updateScrollOffset(&p.scroll, scrollArea{track: track, bar: bar, visibleHeight: view.H, overflow: overflow, receivesWheel: hasPointer, receivesDrag: hasPointer})
}

func (p *Panel) drawFrame(thumb Rect) {
	all := Rect{W: p.rect.W, H: p.rect.H}
	p.drawBox(Rect{X: -2, W: all.W + 4, H: all.H + 4}, panelCornerRadius+3, shadowColor)
	p.drawBox(all, panelCornerRadius, borderColor)
	p.drawBox(all.Inset(1), panelCornerRadius-1, panelColor)
	p.drawBox(thumb, thumb.W/2, lighten(controlColor, 30))
	if p.title == "" {
		return
	}
	bar := Rect{W: all.W, H: titleHeight}
	p.drawFocusRing(p.titleBar, bar.Inset(4))
	p.drawBox(bar.Inset(4), cornerRadius, p.getStateColor(p.titleBar, panelColor))
	p.drawText(p.title, Rect{X: padding, W: all.W - 3*padding, H: titleHeight}, alignLeft, TextColor)
	x, y := all.W-padding-5, float32(titleHeight)/2
	if p.collapsed {
		p.drawLine(x-2, y-4, x+2, y, DimTextColor)
		p.drawLine(x-2, y+4, x+2, y, DimTextColor)
		return
	}
	p.drawLine(x-4, y-2, x, y+2, DimTextColor)
	p.drawLine(x+4, y-2, x, y+2, DimTextColor)
	p.drawBox(Rect{X: 1, Y: titleHeight - 1, W: all.W - 2, H: 1}, 0, borderColor)
}

// IsUsable reports whether call may add a widget, and records a usage error if not.
// It returns false for a nil panel.
func (p *Panel) IsUsable(call string, hasValue bool) bool {
	switch {
	case p == nil:
	case p.open != p:
		p.host.Fail(call, errClosed)
	case !hasValue:
		p.host.Fail(call, errNil)
	default:
		return true
	}
	return false
}

// Fail records a usage error.
func (p *Panel) Fail(call string, err error) { p.host.Fail(call, err) }

// Row puts the next count widgets side by side.
func (p *Panel) Row(count int) { p.column, p.columns = 0, count }

// getNextWidth returns the width of the next widget.
func (p *Panel) getNextWidth() float32 {
	columns := float32(max(p.columns, 1))
	return max((p.rect.W-2*padding-gap*(columns-1))/columns, 0)
}

// allocateRect allocates the rectangle of the next widget.
func (p *Panel) allocateRect(height float32) Rect {
	if p.column == 0 {
		p.top = p.bottom + gap
	}
	width := p.getNextWidth()
	r := Rect{X: padding + float32(p.column)*(width+gap), Y: p.top, W: width, H: height}
	p.bottom = max(p.bottom, r.Y+r.H)
	p.column++
	if p.column >= p.columns {
		p.column, p.columns = 0, 0
	}
	return r
}

// getLabelWidth returns the part of the next widget's width that label occupies.
func (p *Panel) getLabelWidth(label string) float32 {
	if label == "" {
		return 0
	}
	return mathx.Floor(p.getNextWidth() * labelWidthFraction)
}

// allocateLabelledRect allocates a row, draws label at its left, and returns the remaining rectangle.
func (p *Panel) allocateLabelledRect(label string, height float32) Rect {
	width := p.getLabelWidth(label)
	r := p.allocateRect(height)
	p.drawText(label, Rect{X: r.X, Y: r.Y, W: width - gap, H: rowHeight}, alignLeft, DimTextColor)
	r.X += width
	r.W -= width
	return r
}
