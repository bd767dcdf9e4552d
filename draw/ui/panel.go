package ui

import (
	"fmt"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/mathx"
)

// Panel lays out widgets from top to bottom. It is valid only inside the body function
// of [UI.Panel]. A widget that edits a value reports whether the user changed it in this
// frame. An empty label gives its space to the widget, and text that does not fit is
// truncated with an ellipsis. The zero Panel shows nothing.
type Panel struct{ panel *widget.Panel }

// Row puts the next count widgets side by side, at equal widths.
func (p Panel) Row(count int) {
	if p.panel.IsUsable("Panel.Row", true) {
		p.panel.Row(count)
	}
}

// Label shows text, wrapped to the panel's width.
func (p Panel) Label(text string) {
	if p.panel.IsUsable("Panel.Label", true) {
		p.panel.Label(text, widget.TextColor)
	}
}

// Button reports whether it was clicked, or pressed with Enter or Space.
func (p Panel) Button(label string) bool {
	return p.panel.IsUsable("Panel.Button", true) && p.panel.Button(label)
}

// Checkbox toggles a boolean.
func (p Panel) Checkbox(label string, on *bool) (changed bool) {
	return p.panel.IsUsable("Panel.Checkbox", on != nil) && p.panel.Checkbox(label, on)
}

// Slider sets a value from low to high. The arrow keys move it by 1% of the range, and
// by 10% with Shift or Page Up and Page Down. A value outside the range is preserved
// until the user moves the slider.
func (p Panel) Slider(label string, value *float32, low, high float32) (changed bool) {
	const call = "Panel.Slider"
	if !p.panel.IsUsable(call, value != nil) {
		return false
	}
	if !mathx.IsFinite(low) || !mathx.IsFinite(high) {
		p.panel.Fail(call, fmt.Errorf("the range is from %v to %v; both must be finite", low, high))
		return false
	}
	return p.panel.Slider(label, value, low, high)
}

// Choice is a radio group, drawn as a segmented control. It sets the index of the
// selected option. An index out of range selects none.
func (p Panel) Choice(label string, chosen *int, options ...string) (changed bool) {
	return p.panel.IsUsable("Panel.Choice", chosen != nil) && p.panel.Choice(label, chosen, options)
}

// List is a list box that shows from 1 to 1000 rows of any number of items. It scrolls
// with the wheel, a drag or its scroll bar, and to an item that the program selects.
// Its cost depends only on the visible rows.
func (p Panel) List(selected *int, items []string, rows int) (changed bool) {
	const call = "Panel.List"
	if !p.panel.IsUsable(call, selected != nil) {
		return false
	}
	if rows < 1 || rows > 1000 {
		p.panel.Fail(call, fmt.Errorf("rows is %d; it must be from 1 to 1000", rows))
		return false
	}
	return p.panel.List(selected, items, rows)
}

// TextField is a single-line text input, with selection, clipboard shortcuts, undo and
// inline IME composition. Its keys follow the user's keyboard layout. It turns the
// device's text input on while it has the focus, and then restores the previous setting.
func (p Panel) TextField(label string, text *string) (changed bool) {
	return p.panel.IsUsable("Panel.TextField", text != nil) && p.panel.TextField(label, text)
}

// Color is a color picker with a slider for each of red, green, blue and alpha.
func (p Panel) Color(label string, color *draw.Color) (changed bool) {
	if !p.panel.IsUsable("Panel.Color", color != nil) {
		return false
	}
	c := color.NRGBA()
	changed = p.panel.Color(label, &c)
	if changed {
		*color = draw.RGBA(c.R, c.G, c.B, c.A)
	}
	return changed
}

// Plot is a bar chart of values, scaled to fit and labelled with the last value and
// the maximum. A NaN or infinite value leaves a gap.
func (p Panel) Plot(label string, values []float32) {
	if p.panel.IsUsable("Panel.Plot", true) {
		p.panel.Plot(label, values)
	}
}
