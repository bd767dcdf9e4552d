package widget_test

import (
	"math/rand/v2"
	"testing"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/target"
)

const control, shift = target.KeyLeftControl, target.KeyRightShift

// newFieldFixture returns a fixture whose caret is at the end of a field's text.
func newFieldFixture(t *testing.T, text *string) *fixture {
	d := newPanelFixture(t, func(p *widget.Panel) { p.TextField("", text) })
	d.PressKeys(tab, tab) // past the title
	return d
}

func (d *fixture) queueKey(key target.Key) {
	d.Events.AddKey(int(key), true, false)
	d.Events.AddKey(int(key), false, false)
}

// pressChord taps keys while modifier is held, all in one frame.
func (d *fixture) pressChord(modifier target.Key, keys ...target.Key) {
	d.Events.AddKey(int(modifier), true, false)
	for _, key := range keys {
		d.queueKey(key)
	}
	d.Events.AddKey(int(modifier), false, false)
	d.RunFrames(1)
}

func TestFieldAppliesEventsOfOneFrameInOrder(t *testing.T) {
	text := ""
	d := newFieldFixture(t, &text)
	d.Events.AddText("abc")
	d.queueKey(target.KeyBackspace)
	d.queueKey(target.KeyBackspace)
	d.Events.AddText("d")
	d.queueKey(target.KeyEnter)
	d.Type("late")
	expectEqual(t, "the text", text, "ad")
}

func TestFieldCutsCopiesAndPastes(t *testing.T) {
	text := "añbc"
	d := newFieldFixture(t, &text)
	d.host.clipboard = "kept"
	d.pressChord(control, target.KeyC, target.KeyX)
	expectEqual(t, "with no selection", text+d.host.clipboard, "añbckept")
	d.pressChord(shift, target.KeyLeft, target.KeyLeft, target.KeyLeft, target.KeyRight)
	d.pressChord(control, target.KeyX)
	expectEqual(t, "cut", text+"|"+d.host.clipboard, "añ|bc")
	d.PressKeys(target.KeyHome)
	d.pressChord(target.KeyLeftSuper, target.KeyV, target.KeyV)
	expectEqual(t, "pasted twice", text, "bcbcañ")

	d.host.clipboardDenied = true
	d.pressChord(control, target.KeyA, target.KeyX)
	expectEqual(t, "a cut that the system refused", text, "bcbcañ")
	d.host.clipboard = "one\ntwo\t3\x07\n"
	d.pressChord(control, target.KeyV)
	expectEqual(t, "lines pasted over everything", text, "one two 3")
	d.pressChord(shift, target.KeyHome)
	d.PressKeys(target.KeyRight, target.KeyBackspace)
	expectEqual(t, "an arrow ends the selection", text, "one two ")
}

func TestFieldShowsIMEComposition(t *testing.T) {
	text := "ab"
	d := newFieldFixture(t, &text)
	d.PressKeys(target.KeyLeft)
	d.Events.SetComposition("にほん", 2)
	d.RunFrames(1)
	x, y := d.FindText("aにほんb")
	expectEqual(t, "the caret", d.host.caret, [3]float32{x - 1 + 3*7, y - 8, 16})
	d.PressKeys(target.KeyBackspace, target.KeyEscape, tab)
	expectEqual(t, "the text meanwhile", text, "ab")

	d.queueKey(target.KeyEnter)
	d.Events.SetComposition("", 0)
	d.Type("日本")
	d.Type("!")
	expectEqual(t, "the text once it is accepted", text, "a日本!b")
}

func TestRandomEditsPreserveValidUTF8(t *testing.T) {
	random, text := rand.New(rand.NewPCG(1, 2)), ""
	d := newFieldFixture(t, &text)
	keys := []target.Key{
		target.KeyLeft, target.KeyRight, target.KeyHome, target.KeyEnd, target.KeyBackspace, target.KeyDelete,
		target.KeyA, target.KeyC, target.KeyV, target.KeyX,
	}
	texts := []string{"", "", "a", "日本語", "😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀"}
	for range 5000 {
		switch key, other := keys[random.IntN(len(keys))], texts[random.IntN(len(texts))]; random.IntN(8) {
		case 0:
			d.Type(other)
		case 1:
			d.Events.SetComposition(other, random.IntN(4)-1)
		case 2:
			text = other
		case 3:
			d.Click(30+180*random.Float32(), 60)
		default:
			d.pressChord([]target.Key{control, shift, 0}[random.IntN(3)], key)
		}
		for _, s := range append(d.Texts(), text, d.host.clipboard) {
			if !utf8.ValidString(s) {
				t.Fatalf("a character was split: %q", s)
			}
		}
	}
}

func TestFieldHasNativeEditingKeys(t *testing.T) {
	const alt, super, none = target.KeyLeftAlt, target.KeyLeftSuper, 0
	const left, right, backspace = target.KeyLeft, target.KeyRight, target.KeyBackspace
	type chord [2]target.Key
	for name, c := range map[string]struct {
		text     string
		chords   []chord
		expected string // with "|" typed at the end
	}{
		"word left":         {"one two, ", []chord{{control, left}}, "one |two, "},
		"word right":        {"one two", []chord{{none, target.KeyHome}, {alt, right}}, "one| two"},
		"delete word":       {"one two", []chord{{control, backspace}}, "one |"},
		"delete next word":  {"one two", []chord{{super, left}, {control, target.KeyDelete}}, "| two"},
		"delete line":       {"one two", []chord{{super, backspace}}, "|"},
		"combining mark":    {"ae\u0301", []chord{{none, left}}, "a|e\u0301"},
		"emoji sequence":    {"a👩‍👩‍👧🇯🇵", []chord{{none, backspace}, {none, backspace}}, "a|"},
		"Insert clipboard":  {"ab", []chord{{shift, left}, {control, target.KeyInsert}, {none, right}, {shift, target.KeyInsert}}, "abb|"},
		"Shift-Delete cuts": {"ab", []chord{{shift, left}, {shift, target.KeyDelete}, {none, left}, {control, target.KeyV}}, "b|a"},
		"undo":              {"abc", []chord{{none, backspace}, {none, backspace}, {control, target.KeyZ}}, "ab|"},
		"redo":              {"abc", []chord{{none, backspace}, {control, target.KeyZ}, {control, target.KeyY}}, "ab|"},
	} {
		d := newFieldFixture(t, &c.text)
		for _, keys := range c.chords {
			d.pressChord(keys[0], keys[1])
		}
		d.Type("|")
		expectEqual(t, name, c.text, c.expected)
	}
}

func TestUndoRevertsARunOfTyping(t *testing.T) {
	text := "a"
	d := newFieldFixture(t, &text)
	d.Type("b")
	d.Type("c")
	d.pressChord(control, target.KeyZ, target.KeyZ)
	expectEqual(t, "the text", text, "a")
	text = "set by the program"
	d.pressChord(control, target.KeyY)
	expectEqual(t, "the text after a redo", text, "set by the program")
}

func TestMouseSelectsInAField(t *testing.T) {
	text := "abcdef"
	d := newPanelFixture(t, func(p *widget.Panel) { p.TextField("", &text) })
	x, y := d.FindText(text)
	d.Drag(x+7, y, 14, 0)
	d.Type("-")
	expectEqual(t, "typed over a drag", text, "a-def")
	d.Events.AddKey(int(shift), true, false)
	d.Click(x+28, y)
	d.Type("+")
	expectEqual(t, "typed over a Shift-click", text, "a-+f")
}
