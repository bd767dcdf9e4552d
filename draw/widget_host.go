package draw

import (
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
)

// widgetHandle gives package ui access to a device's widgetHost.
type widgetHandle = widget.Handle

// widgetHost draws widgets on a device's screen, for package ui and the inspector.
type widgetHost struct {
	frame      *Frame // the current or most recent frame
	frameCount uint64
	// ignoresDesign ignores the design resolution, which may be too small for the inspector.
	ignoresDesign bool
	input         input.State // in the window's units, for ignoresDesign

	// textInputFrame is the last frame in which a text field had the focus, or 0 after
	// the program's own setting, programTextInput, has been restored.
	textInputFrame   uint64
	programTextInput bool
}

func (h *widgetHost) begin(f *Frame) {
	h.frame = f
	if h.textInputFrame != 0 {
		h.ReleaseTextInput() // the program may have stopped showing the field
	}
	h.frameCount++
}

func (h *widgetHost) Frame() widget.Frame {
	d := h.frame.device
	fit := &d.engine.Fit
	frame := widget.Frame{Number: h.frameCount, Input: d.engine.Input.State(), PixelScale: fit.WindowScale}
	if fit.HasDesign() && !h.ignoresDesign {
		frame.Width, frame.Height, frame.PixelScale = float32(fit.Design.X), float32(fit.Design.Y), fit.Scale
		return frame
	}
	if fit.HasDesign() {
		events := append(h.input.Events[:0], frame.Input.Events...)
		h.input = *frame.Input
		h.input.Events = events
		h.input.TransformMouse(fit.ToWindow())
		frame.Input = &h.input
	}
	width, height := d.Screen().Size()
	frame.Width, frame.Height = float32(width)/frame.PixelScale, float32(height)/frame.PixelScale
	return frame
}

func (h *widgetHost) getCanvas() Canvas {
	if d := h.frame.device; h.ignoresDesign {
		return h.frame.newCanvas(d.Screen(), d.engine.Fit.WindowScale)
	}
	return h.frame.Screen()
}

func (h *widgetHost) TextWidth(s string) float32 {
	width, _ := MeasureText(s, TextStyle{Size: widget.TextSize})
	return width
}

func (h *widgetHost) AcquireTextInput() {
	if h.textInputFrame == 0 {
		h.programTextInput = h.frame.device.engine.Input.State().TextInputActive
		h.setTextInput(true)
	}
	h.textInputFrame = h.frameCount
}

func (h *widgetHost) ReleaseTextInput() {
	if h.textInputFrame != 0 && h.textInputFrame != h.frameCount {
		h.textInputFrame = 0
		h.setTextInput(h.programTextInput)
	}
}

func (h *widgetHost) setTextInput(on bool) {
	if err := h.frame.device.SetTextInput(on); err != nil {
		h.Fail("Panel.TextField", err)
	}
}

// Errors from the caret and the clipboard are ignored: a misplaced IME window or a
// denied clipboard must not end the program.

func (h *widgetHost) SetTextCaret(x, y, height float32) {
	_ = h.frame.device.SetTextCaret(x, y, height)
}

func (h *widgetHost) SetClipboard(text string) bool { return h.frame.device.SetClipboard(text) == nil }

func (h *widgetHost) Clipboard() string {
	text, _ := h.frame.device.Clipboard()
	return text
}

func (h *widgetHost) RequestFrame() { h.frame.device.Wake() }

func (h *widgetHost) Fail(call string, err error) { h.frame.device.engine.Recorder.FailCall(call, err) }

func (h *widgetHost) Paint(shapes []widget.Shape, scale float32) {
	c := h.getCanvas().Scaled(scale, scale)
	for i := range shapes {
		s := &shapes[i]
		color := RGBA(s.Color.R, s.Color.G, s.Color.B, s.Color.A)
		switch {
		case s.Kind == widget.BoxShape && s.Radius == 0:
			c.FillRect(Rect(s.Rect), color)
		case s.Kind == widget.BoxShape:
			c.FillRoundedRect(Rect(s.Rect), s.Radius, color)
		case s.Kind == widget.LineShape:
			c.StrokeLine(s.X, s.Y, s.X+s.W, s.Y+s.H, Stroke{Width: 2 * s.Radius, Cap: RoundCap}, color)
		case s.Kind == widget.TextShape:
			c.Text(s.Text, s.X, s.Y, TextStyle{Size: widget.TextSize, Color: color})
		default:
			c.Clipped(Rect(s.Rect)).drawPreview(s.Preview)
		}
	}
}

func (c Canvas) drawPreview(p *widget.Preview) {
	width, height := p.Size()
	if p.Bounds.W > float32(width) {
		c = c.Filtered(Nearest)
	}
	switch batcher := c.getBatcher("the inspector"); {
	case batcher == nil:
	case p.Target.Valid():
		batcher.DrawSprite(c.getDrawState(), &paint.Source{Target: p.Target, Rect: mathx.Rect{W: float32(width), H: float32(height)}}, p.Bounds)
	default:
		batcher.DrawAtlasPage(c.getDrawState(), p.Page, p.Bounds)
	}
}
