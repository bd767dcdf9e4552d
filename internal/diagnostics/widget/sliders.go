package widget

import (
	"image/color"

	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/target"
)

// sliderTrack is a slider's range, step and fill color.
type sliderTrack struct {
	low, high float32
	step      float32 // of an arrow key
	integer   bool
	fill      color.NRGBA
}

// Slider reports whether the user changed the value. low and high must be finite.
func (p *Panel) Slider(label string, value *float32, low, high float32) bool {
	return p.updateSlider(p.allocateLabelledRect(label, rowHeight), value, sliderTrack{low: low, high: high, step: high/100 - low/100, fill: accentColor})
}

// IntegerSlider is Slider for the integers from 0 to high.
func (p *Panel) IntegerSlider(label string, value *float32, high float32) bool {
	return p.updateSlider(p.allocateLabelledRect(label, rowHeight), value, sliderTrack{high: high, step: 1, integer: true, fill: accentColor})
}

// snap rounds and clamps value to the track.
func (t sliderTrack) snap(value float32) float32 {
	if t.integer {
		value = mathx.Floor(value + 0.5)
	}
	return clamp(value, min(t.low, t.high), max(t.low, t.high))
}

var sliderSteps = map[target.Key]float32{
	target.KeyLeft: -1, target.KeyDown: -1, target.KeyPageDown: -10,
	target.KeyRight: 1, target.KeyUp: 1, target.KeyPageUp: 10,
}

// applyKey returns value as changed by a key press, and whether the key is a slider's.
func (t sliderTrack) applyKey(value float32, key target.Key, shift bool) (_ float32, handled bool) {
	steps := sliderSteps[key]
	if shift {
		steps *= 10
	}
	switch {
	case key == target.KeyEnd:
		return t.high, true
	case key == target.KeyHome || steps != 0 && !mathx.IsFinite(value):
		return t.low, true
	case steps != 0:
		return t.snap(value + steps*t.step), true
	}
	return value, false
}

func (p *Panel) updateSlider(r Rect, value *float32, t sliderTrack) bool {
	previous := *value
	w := p.addFocusable(sliderKind, r)
	edited := w.active && r.W > 0
	if edited {
		p.pointer.dragCaptured = true
		fraction := clamp((w.x-r.X)/r.W, 0, 1)
		*value = t.snap(t.low*(1-fraction) + t.high*fraction)
	}
	for event, ok := p.takeKey(&w); ok; event, ok = p.takeKey(&w) {
		if changed, handled := t.applyKey(*value, getCommandKey(event), event.Logical.Shift); handled {
			*value, edited = changed, true
		}
	}

	p.drawFocusRing(w, r)
	p.drawBox(r, cornerRadius, p.getStateColor(w, fieldColor))
	if fraction := (*value/2 - t.low/2) / (t.high/2 - t.low/2); fraction > 0 {
		filled := r.Inset(2)
		filled.W *= min(fraction, 1)
		p.drawBox(filled, cornerRadius-1, p.getStateColor(w, t.fill))
	}
	decimals := countDecimals(t.high - t.low)
	if t.integer {
		decimals = 0
	}
	p.drawNumber(*value, decimals, r, alignCenter, TextColor)
	return edited && *value != previous
}

var channelColors = [...]color.NRGBA{{176, 62, 70, 255}, {44, 132, 84, 255}, accentColor, {96, 102, 126, 255}}

// Color shows a swatch above one slider for each channel, and reports whether the
// user changed the color.
func (p *Panel) Color(label string, value *color.NRGBA) (changed bool) {
	const space = 4
	width := p.getNextWidth()
	r := p.allocateLabelledRect(label, 2*rowHeight+space)
	p.drawSwatch(Rect{X: r.X, Y: r.Y, W: r.W, H: rowHeight}, *value)
	cell := Rect{X: r.X + r.W - width, Y: r.Y + rowHeight + space, W: (width - 3*space) / 4, H: rowHeight}
	for i, channel := range [...]*uint8{&value.R, &value.G, &value.B, &value.A} {
		level := float32(*channel)
		if p.updateSlider(cell, &level, sliderTrack{high: 255, step: 1, integer: true, fill: channelColors[i]}) {
			*channel, changed = uint8(level), true
		}
		cell.X += cell.W + space
	}
	return changed
}

// drawSwatch draws col over a dark and a light background, so that its alpha is visible.
func (p *Panel) drawSwatch(r Rect, col color.NRGBA) {
	p.drawBox(r, cornerRadius, fieldColor)
	p.drawBox(Rect{X: r.X + r.W/2, Y: r.Y + 4, W: r.W/2 - 4, H: r.H - 8}, cornerRadius-2, TextColor)
	p.drawBox(r, cornerRadius, col)
}
