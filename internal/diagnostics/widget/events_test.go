package widget_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/gpu/driver/input"
	"github.com/onepass/onepass/target"
)

// queueCharacter queues a key press as a back end does: with a text event if text input
// is on, and with LogicalKey.Character if it is off.
func (d *fixture) queueCharacter(character rune) {
	key := input.MapCharacterToKey(character, 0)
	logical := input.LogicalKey{Key: key}
	if !d.host.textInputActive {
		logical.Character = character
	}
	d.Events.AddMappedKey(key, true, false, logical)
	if d.host.textInputActive {
		d.Events.AddText(string(character))
	}
	d.Events.AddKey(key, false, false)
}

func (d *fixture) queueClick(x, y float32) {
	d.Events.AddMouseButton(1, true, x, y)
	d.Events.AddMouseButton(1, false, x, y)
}

func (d *fixture) queueShiftTab() {
	d.Events.AddKey(int(shift), true, false)
	d.queueKey(tab)
	d.Events.AddKey(int(shift), false, false)
}

// runUntilIdle runs frames as a program that calls Device.Idle does: one for the input
// or a request, and one more.
func (d *fixture) runUntilIdle() {
	for remaining := 2; remaining > 0; remaining-- {
		d.host.frameRequested = false
		d.RunFrames(1)
		if d.host.frameRequested {
			remaining = 3
		}
	}
}

func TestTabSplitsTextBetweenFieldsWithinOneFrame(t *testing.T) {
	var first, second string
	d := newPanelFixture(t, func(p *widget.Panel) {
		p.TextField("", &first)
		p.TextField("", &second)
	})
	d.queueKey(tab)
	d.queueKey(tab)
	d.queueCharacter('a')
	d.queueCharacter('s')
	d.queueKey(tab)
	d.queueCharacter('d')
	d.RunFrames(1)
	expectEqual(t, "the fields", first+"|"+second, "as|d")
}

func TestRepeatedKeysWithinOneFrameAllCount(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	tapInOneFrame := func(key target.Key, count int) {
		d.PressKeys(tab)
		for range count {
			d.queueKey(key)
		}
		d.runUntilIdle()
	}
	d.PressKeys(tab)
	tapInOneFrame(target.KeyEnter, 5)
	tapInOneFrame(target.KeySpace, 2)
	tapInOneFrame(target.KeyRight, 3)
	tapInOneFrame(target.KeyRight, 2)
	tapInOneFrame(target.KeyDown, 3)
	expectEqual(t, "the form", f, form{clicks: 5, value: 6, choice: 2, item: 3, changes: 5})
}

func TestKeysAfterAClickOnAFieldAreTakenFromTheProgram(t *testing.T) {
	var f form
	d := newPanelFixture(t, f.show)
	_, fieldY := d.FindText("Name")
	for y, expected := range map[float32]bool{60: false, fieldY: true} {
		d.Click(390, 390)
		d.queueClick(150, y)
		d.queueCharacter('w')
		d.Events.Publish(&d.host.input, 1, 1, 1)
		d.host.frames++
		d.widgets.Update(d.User, 1)
		expectEqual(t, fmt.Sprint("TookKeyboard before the panel, for a click at y = ", y), d.widgets.TookKeyboard(), expected)
		d.showPanel("Title", widget.Rect{X: 10, Y: 10, W: 224}, f.show)
	}
	expectEqual(t, "the text", f.text, "w")
}

func TestWidgetsUseLogicalKeys(t *testing.T) {
	text := "abf"
	d := newFieldFixture(t, &text)
	d.host.clipboard = "y"
	press := func(physical target.Key, logical input.LogicalKey) {
		d.Events.AddMappedKey(int(physical), true, false, logical)
		d.Events.AddKey(int(physical), false, false)
		d.RunFrames(1)
	}
	withControl := input.Modifiers{Control: true}
	press(target.KeyCapsLock, input.LogicalKey{Key: int(target.KeyBackspace)})
	expectEqual(t, "after Colemak's Caps Lock", text, "ab")
	press(target.KeyV, input.LogicalKey{Key: int(target.KeyK), Modifiers: withControl})
	press(target.KeyPeriod, input.LogicalKey{Key: int(target.KeyV), Modifiers: withControl})
	expectEqual(t, "after Dvorak's Ctrl-K and Ctrl-V", text, "aby")
	press(target.KeyEscape, input.LogicalKey{Key: int(target.KeyCapsLock)})
	expectEqual(t, "text input after a swapped Escape key", d.host.textInputActive, true)
	press(target.KeyCapsLock, input.LogicalKey{Key: int(target.KeyEscape)})
	expectEqual(t, "text input after a swapped Caps Lock key", d.host.textInputActive, false)
}

// The same actions must give the same values, however they are divided among frames.
func TestResultsDoNotDependOnTheFrameRate(t *testing.T) {
	keys := []target.Key{
		tab, tab, tab, target.KeyLeft, target.KeyRight, target.KeyUp, target.KeyDown, target.KeyDown,
		target.KeyHome, target.KeyEnd, target.KeyBackspace, target.KeyEnter, target.KeyEscape,
	}
	play := func(seed uint64, actionsPerFrame int) (f form, extra string) {
		random := rand.New(rand.NewPCG(seed, 0))
		d := newFixture(t, func(d *fixture) {
			d.showPanel("", widget.Rect{W: 224}, func(p *widget.Panel) {
				p.TextField("", &extra)
				f.show(p)
			})
		})
		for i := range 120 {
			x, y := 240*random.Float32(), 360*random.Float32()
			switch random.IntN(10) {
			case 0:
				d.queueClick(x, y)
			case 1:
				d.Events.AddMouseMotion(100, 200, 0, 0) // over the list
				d.Events.AddWheel(0, -1)
			case 2:
				d.queueShiftTab()
			case 3, 4:
				d.queueCharacter(rune("ab "[random.IntN(3)]))
			default:
				d.queueKey(keys[random.IntN(len(keys))])
			}
			if (i+1)%actionsPerFrame == 0 {
				d.RunFrames(1)
			}
		}
		d.runUntilIdle()
		f.changes = 0 // counts frames, not actions
		return f, extra
	}
	for seed := range uint64(100) {
		expectedForm, expectedText := play(seed, 1)
		for _, actionsPerFrame := range []int{3, 120} {
			if f, text := play(seed, actionsPerFrame); f != expectedForm || text != expectedText {
				t.Errorf("seed %d, %d actions per frame: got %+v %q, expected %+v %q", seed, actionsPerFrame, f, text, expectedForm, expectedText)
			}
		}
	}
}
