package widget_test

import (
	"fmt"
	"image/color"
	"testing"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/diagnostics/widget/widgettest"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// host has a 400x400 screen, and a font whose characters are 7 units wide.
type host struct {
	t               *testing.T
	input           input.State
	frames          uint64
	textInputActive bool
	caret           [3]float32
	clipboard       string
	clipboardDenied bool // SetClipboard fails
	frameRequested  bool
}

func (h *host) Frame() widget.Frame {
	return widget.Frame{Number: h.frames, Input: &h.input, Width: 400, Height: 400, PixelScale: 1}
}
func (h *host) TextWidth(s string) float32        { return 7 * float32(utf8.RuneCountInString(s)) }
func (h *host) Paint([]widget.Shape, float32)     {}
func (h *host) AcquireTextInput()                 { h.textInputActive = true }
func (h *host) ReleaseTextInput()                 { h.textInputActive = false }
func (h *host) Fail(call string, err error)       { h.t.Errorf("%s: %v", call, err) }
func (h *host) SetTextCaret(x, y, height float32) { h.caret = [3]float32{x, y, height} }
func (h *host) Clipboard() string                 { return h.clipboard }
func (h *host) RequestFrame()                     { h.frameRequested = true }

func (h *host) SetClipboard(text string) bool {
	if !h.clipboardDenied {
		h.clipboard = text
	}
	return !h.clipboardDenied
}

// fixture is a simulated user with a widget context.
type fixture struct {
	*widgettest.User
	host    host
	widgets widget.Context
}

func newFixture(t *testing.T, show func(*fixture)) *fixture {
	d := &fixture{host: host{t: t}}
	d.User = widgettest.New(t, &d.host, &d.host.input, func() {
		d.host.frames++
		d.widgets.Update(d.User, 1)
		show(d)
	})
	d.RunFrames(1)
	return d
}

func (d *fixture) showPanel(title string, r widget.Rect, body func(*widget.Panel)) {
	p := d.widgets.Open(title, r)
	if !p.IsCollapsed() {
		body(p)
	}
	p.Close()
}

// newPanelFixture shows a panel whose widgets span x = 22 to 222, starting at y = 52.
func newPanelFixture(t *testing.T, body func(*widget.Panel)) *fixture {
	return newFixture(t, func(d *fixture) { d.showPanel("Title", widget.Rect{X: 10, Y: 10, W: 224}, body) })
}

// form has one widget of each kind.
type form struct {
	clicks, choice, item int
	on                   bool
	value                float32
	text                 string
	color                color.NRGBA
	changes              int
}

var items = func() (names []string) {
	for i := range 50 {
		names = append(names, fmt.Sprintf("item %02d", i))
	}
	return names
}()

func (f *form) show(p *widget.Panel) {
	if p.Button("Go") {
		f.clicks++
	}
	for _, changed := range []bool{
		p.Checkbox("On", &f.on),
		p.Slider("", &f.value, 0, 200),
		p.Choice("", &f.choice, []string{"one", "two", "three"}),
		p.List(&f.item, items, 4),
		p.TextField("Name", &f.text),
		p.Color("Tint", &f.color),
	} {
		if changed {
			f.changes++
		}
	}
}

func expectEqual[T comparable](t *testing.T, what string, got, expected T) {
	t.Helper()
	if got != expected {
		t.Errorf("%s: got %+v, expected %+v", what, got, expected)
	}
}
