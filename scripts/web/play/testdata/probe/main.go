// Probe prints its window's state and input. Its argument is draw.Options as JSON.
// F1 turns text on, F2 and F3 toggle the relative mouse and fullscreen, F4 prints
// the last frame's passes, and F6 quits. F7 and F8 toggle idling and refusing a
// close, F9 rumbles, and F10 prints the display. Control with C or V copies or pastes.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/target"
)

func main() {
	var opts draw.Options
	if err := json.Unmarshal([]byte(os.Args[1]), &opts); err != nil {
		panic(err)
	}
	d, err := draw.Open(opts)
	if err != nil {
		fmt.Println("Open:", err)
		return
	}
	err = run(d)
	d.Close()
	fmt.Println(err)
}

func run(d *draw.Device) error {
	for {
		f, err := d.Begin()
		if err != nil {
			return fmt.Errorf("Begin: %w", err)
		}
		printWindow(d, f.Screen().Bounds())
		printInput(f.Input())
		if err := handleCommandKeys(d, f.Input()); err != nil {
			return err
		}
		paint(f.Screen())
		if err := f.End(); err != nil {
			return fmt.Errorf("End: %w", err)
		}
	}
}

// paint fills the screen with blue, and a 20x20 square at its bottom right with red.
func paint(c draw.Canvas) {
	b := c.Bounds()
	c.Clear(draw.RGB(0, 0, 255))
	c.Rotated(0.5).FillRect(draw.Rect{X: 9, W: 9, H: 9}, draw.RGB(0, 0, 255)) // invisible, but it requires MSAA
	c.FillRect(draw.Rect{X: b.W - 20, Y: b.H - 20, W: 20, H: 20}, draw.RGB(255, 0, 0))
}

var relative, idle, unsaved bool

func handleCommandKeys(d *draw.Device, in *target.Input) error {
	if idle {
		d.Idle(0)
	}
	if unsaved {
		d.RefuseClose()
	}
	switch {
	case in.Pressed(target.KeyF1):
		return errors.Join(d.SetTextInput(true), d.SetTextCaret(30, 40, 12))
	case in.Pressed(target.KeyF2):
		relative = !relative
		return d.SetRelativeMouse(relative)
	case in.Pressed(target.KeyF3):
		return d.SetFullscreen(!d.Fullscreen())
	case in.Pressed(target.KeyF4):
		printPasses(d)
	case in.Pressed(target.KeyF6):
		return errors.New("quit")
	case in.Pressed(target.KeyF7):
		idle = !idle
	case in.Pressed(target.KeyF8):
		unsaved = !unsaved
	case in.Pressed(target.KeyF9):
		for _, pad := range in.Gamepads() {
			fmt.Println("rumble", pad.Rumble(1, 0.5, time.Second))
		}
	case in.Pressed(target.KeyF10):
		displays, err := d.Displays()
		fmt.Println("displays", displays, err)
	}
	useClipboard(d, in.KeyEvents())
	return nil
}

func useClipboard(d *draw.Device, events []target.KeyEvent) {
	for _, e := range events {
		switch {
		case !e.Down || !e.Control:
		case e.Key == target.KeyC:
			fmt.Println("copied", d.SetClipboard("één\ntwee"))
		case e.Key == target.KeyV:
			text, err := d.Clipboard()
			fmt.Printf("pasted %q %v\n", text, err)
		}
	}
}

func printPasses(d *draw.Device) {
	passes := d.Report().Passes
	last := passes[len(passes)-1]
	store := last.Attachments[0].Store
	fmt.Printf("passes %d, samples %d, canvas %t, resolves %t, stores %t\n",
		len(passes), last.Samples, last.Swapchain, store.Resolves(), store.Stores())
}

var printed = map[string]string{}

// printChange prints a value unless it is the same as last time.
func printChange(name, format string, args ...any) {
	value := fmt.Sprintf(format, args...)
	if printed[name] != value {
		fmt.Println(name, value)
	}
	printed[name] = value
}

func printWindow(d *draw.Device, bounds draw.Rect) {
	width, height := d.Screen().Size()
	printChange("screen", "%dx%d pixels, %.0fx%.0f units, scale %g", width, height, bounds.W, bounds.H, d.Scale())
	printChange("fullscreen", "%t", d.Fullscreen())
	printChange("names", "%s %s", d.KeyName(target.KeyW), d.KeyName(target.KeySemicolon))
}

func printInput(in *target.Input) {
	printChange("focused", "%t", in.Focused())
	for key := range target.ButtonRight + 1 {
		if in.Pressed(key) {
			fmt.Println("pressed", key)
		}
		if in.Released(key) {
			fmt.Println("released", key)
		}
	}
	for _, letter := range in.Text() {
		fmt.Printf("typed %c\n", letter)
	}
	composition, caret := in.Composing()
	printChange("composing", "%q %d", composition, caret)
	printPointers(in)
	printGamepads(in.Gamepads())
	for _, path := range in.Dropped() {
		content, err := os.ReadFile(path)
		fmt.Printf("dropped %s %q %v\n", filepath.Base(path), content, err)
	}
}

func printPointers(in *target.Input) {
	x, y := in.Mouse()
	printChange("mouse", "%.0f,%.0f", x, y)
	if dx, dy := in.MouseDelta(); dx != 0 || dy != 0 {
		fmt.Printf("moved %.0f,%.0f\n", dx, dy)
	}
	if dx, dy := in.Wheel(); dx != 0 || dy != 0 {
		fmt.Printf("wheel %g,%g\n", dx, dy)
	}
	for _, touch := range in.Touches() {
		printChange(fmt.Sprint("finger ", touch.ID), "%.0f,%.0f down %t", touch.X, touch.Y, !touch.Released)
	}
}

func printGamepads(pads []*target.Gamepad) {
	var names []string
	for _, pad := range pads {
		names = append(names, pad.Name())
		for axis := range target.AxisRightTrigger + 1 {
			printChange(pad.Name()+" "+axis.String(), "%.1f", pad.Axis(axis))
		}
	}
	printChange("gamepads", "%q", names)
}
