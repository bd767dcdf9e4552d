package widget_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/target"
)

const tab = target.KeyTab

func TestEveryWidgetWorksByKeyboard(t *testing.T) {
	var f form
	d := newFixture(t, func(d *fixture) { d.showPanel("Title", widget.Rect{H: 120}, f.show) })
	d.PressKeys(target.KeyEnter, target.KeySpace)
	expectEqual(t, "took before Tab", d.widgets.TookKeyboard(), false)
	d.PressKeys(tab, tab, target.KeyEnter)
	d.PressKeys(tab, target.KeySpace)
	d.PressKeys(tab, target.KeyEnd, target.KeyRight, target.KeyLeft)
	d.PressKeys(tab, target.KeyRight)
	d.PressKeys(tab, target.KeyPageDown, target.KeyDown, tab)
	expectEqual(t, "the field is scrolled into view", d.IsTextVisible("Name"), true)
	expectEqual(t, "typing in the field", d.host.textInputActive, true)
	d.Type("Ann")
	d.PressKeys(tab, target.KeyRight)
	expectEqual(t, "typing after it", d.host.textInputActive, false)
	expectEqual(t, "the form", f, form{clicks: 1, on: true, value: 198, choice: 1, item: 5, text: "Ann", color: color.NRGBA{R: 1}, changes: 8})

	d.PressKeys(target.KeyEscape)
	expectEqual(t, "took the Escape", d.widgets.TookKeyboard(), true)
	d.PressKeys(target.KeyRight)
	expectEqual(t, "took the next key", d.widgets.TookKeyboard(), false)

	d.Events.AddKey(int(target.KeyLeftShift), true, false)
	d.PressKeys(tab, target.KeyRight)
	expectEqual(t, "the last widget, with Shift", f.color, color.NRGBA{R: 1, A: 10})
}

func TestFieldEditsMultibyteCharacters(t *testing.T) {
	text := "añb"
	d := newPanelFixture(t, func(p *widget.Panel) { p.TextField("", &text) })
	x, y := d.FindText("añb")
	d.Click(x+14, y)
	d.Type("世\n")
	expectEqual(t, "typed at the click", text, "añ世b")
	d.PressKeys(target.KeyLeft, target.KeyBackspace, target.KeyDelete)
	expectEqual(t, "deleted on both sides", text, "ab")
	d.PressKeys(target.KeyHome, target.KeyBackspace, target.KeyLeft, target.KeyEnd, target.KeyDelete, target.KeyRight)
	d.Type(strings.Repeat("x", 40) + "end")
	expectEqual(t, "the 26 characters before the caret show", d.IsTextVisible(strings.Repeat("x", 23)+"end"), true)

	text = "é"
	d.Type("!")
	expectEqual(t, "after the program changed it", d.IsTextVisible("é!"), true)
	d.PressKeys(target.KeyEnter)
	d.Type("ignored")
	expectEqual(t, "after Enter", text, "é!")
	expectEqual(t, "typing", d.host.textInputActive, false)
}

func TestRemovedFieldReleasesTheFocus(t *testing.T) {
	text, shown := "", true
	d := newPanelFixture(t, func(p *widget.Panel) {
		if shown {
			p.TextField("", &text)
		}
	})
	d.Click(100, 60)
	expectEqual(t, "took and typing", d.widgets.TookKeyboard() && d.host.textInputActive, true)
	shown = false
	d.RunFrames(2)
	expectEqual(t, "took or typing", d.widgets.TookKeyboard() || d.host.textInputActive, false)
}
