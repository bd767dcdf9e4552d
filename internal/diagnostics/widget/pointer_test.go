package widget_test

import (
	"image/color"
	"testing"

	"github.com/onepass/onepass/internal/diagnostics/widget"
)

func TestClicksChangeValuesOnce(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	for _, text := range []string{"Go", "On", "three", "item 02"} {
		d.Click(d.FindText(text))
	}
	_, y := d.FindText("On")
	d.Click(22+50, y+32)
	_, y = d.FindText("Tint")
	d.Click(22+51+23.5, y+30) // half way along the second of four cells, 47 wide and 4 apart
	expectEqual(t, "the form", f, form{clicks: 1, on: true, choice: 2, item: 2, value: 50, color: color.NRGBA{G: 128}, changes: 5})
	expectEqual(t, "the keyboard is taken", d.widgets.TookKeyboard(), false)
}

func TestClickMustBeginAndEndOnItsButton(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	x, y := d.FindText("Go")
	d.Drag(x, y, 200, 0)
	d.Drag(x+200, y, -200, 0)
	d.Drag(x, y, 0, 32) // to the checkbox
	expectEqual(t, "the form", f, form{})
}

func TestGesturesWithinOneFrameAreHandled(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	inOneFrame := func(x0, y0, x1, y1 float32) {
		d.Events.AddMouseButton(1, true, x0, y0)
		d.Events.AddMouseButton(1, false, x1, y1)
		d.RunFrames(2)
	}
	x, y := d.FindText("Go")
	inOneFrame(x, y, x, y)
	inOneFrame(390, y, x, y)     // the game's drag ends on the button
	inOneFrame(30, y+64, 172, 0) // the slider's ends above the panel
	expectEqual(t, "clicks", f.clicks, 1)
	expectEqual(t, "the value", f.value, 150)
}

func TestDragIsCapturedWhereItBegan(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	took := func(when string, expected bool) {
		t.Helper()
		expectEqual(t, when, d.widgets.TookPointer(), expected)
	}
	_, y := d.FindText("On")
	y += 32
	d.Move(100, y)
	took("over the panel", true)
	d.Press(100, y)
	d.Move(390, 390)
	took("dragged off it", true)
	d.Release()
	took("released off it", true)
	expectEqual(t, "the value", f.value, 200)
	d.RunFrames(1)
	took("afterwards", false)

	d.Press(390, y)
	d.Move(100, y)
	took("dragged onto it", false)
	d.Release()
	took("released on it", false)
	expectEqual(t, "the value", f.value, 200)
}

func TestOnlyTheTopPanelIsClicked(t *testing.T) {
	var under, over form
	covered := true
	d := newFixture(t, func(d *fixture) {
		d.showPanel("Same", widget.Rect{}, under.show)
		if covered {
			d.showPanel("Same", widget.Rect{}, over.show)
		}
	})
	d.Click(d.FindText("Go"))
	covered = false
	d.RunFrames(1)
	d.Click(d.FindText("On"))
	expectEqual(t, "under", under, form{on: true, changes: 1})
	expectEqual(t, "over", over, form{clicks: 1})

	d.host.frames++ // one in which nothing was shown
	d.RunFrames(1)
	expectEqual(t, "took after a frame with no panels", d.widgets.TookPointer(), false)
}

func TestTitleBarMovesAndCollapsesItsPanel(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	x, y := d.FindText("Title")
	d.Drag(x, y, 100, 20)
	movedX, movedY := d.FindText("Title")
	expectEqual(t, "moved by", [2]float32{movedX - x, movedY - y}, [2]float32{100, 20})
	d.Click(movedX, movedY)
	expectEqual(t, "shown when folded", len(d.Texts()), 1)
	d.Drag(movedX, movedY, -900, -900)
	movedX, movedY = d.FindText("Title")
	expectEqual(t, "moved at most", [2]float32{movedX - x, movedY - y}, [2]float32{-10, -10})
	d.Click(movedX, movedY)
	expectEqual(t, "unfolded", d.IsTextVisible("Go"), true)
}

func TestListScrolls(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	x, y := d.FindText("item 00")
	top := func(how, item string) {
		t.Helper()
		_, at := d.FindText(item)
		expectEqual(t, how, at, y)
	}
	d.Move(x, y)
	d.Scroll(-3)
	top("two rows a notch", "item 06")
	d.Drag(x, y+66, 0, -66)
	top("dragged by three rows", "item 09")
	d.Drag(216, y, 0, 300)
	top("by its bar", "item 46")
	expectEqual(t, "scrolling changed", f, form{})
	f.item = 20
	d.RunFrames(1)
	top("selected by the program", "item 20")
}

func TestPanelScrollsAndClips(t *testing.T) {
	var f form
	d := newFixture(t, func(d *fixture) { d.showPanel("Title", widget.Rect{H: 120}, f.show) })
	d.Click(100, 150) // where the choice would be
	x, y := d.FindText("Go")
	d.Drag(x, y, 0, -12)
	_, dragged := d.FindText("Go")
	expectEqual(t, "dragged by", dragged-y, -12)
	d.Scroll(-100)
	expectEqual(t, "sees the first", d.IsTextVisible("Go"), false)
	expectEqual(t, "sees the last", d.IsTextVisible("Tint"), true)
	expectEqual(t, "the form", f, form{})
}
