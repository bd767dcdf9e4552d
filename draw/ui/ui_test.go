package ui_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/ui"
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/diagnostics/widget/widgettest"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestMain(m *testing.M) { gputest.Main(m) }

func openDevice(t *testing.T, opts draw.Options) *draw.Device {
	d, err := draw.Open(gputest.EnableValidation(t, opts))
	gputest.AdoptDevice(t, d, err)
	return d
}

func drawFrame(t *testing.T, d *draw.Device, record func(*draw.Frame)) error {
	f, err := d.Begin()
	gputest.Must(t, err)
	record(f)
	return f.End()
}

func newUser(t *testing.T, d *draw.Device, record func(*draw.Frame)) *widgettest.User {
	return widgettest.New(t, widget.HostOf(d), engine.Of(d).Input.State(), func() { gputest.Must(t, drawFrame(t, d, record)) })
}

func readScreen(t *testing.T, d *draw.Device) *image.RGBA {
	img, err := d.Read(d.Screen())
	gputest.Must(t, err)
	return img
}

// form has one widget of each kind. Its rows are 32 units apart, starting at y = 55.
type form struct {
	clicks, choice, item int
	on                   bool
	value                float32
	text                 string
	color                draw.Color
}

var items = strings.Fields("ash beech cedar elm fir hazel larch maple oak pine rowan yew")

func (f *form) show(p ui.Panel) {
	if p.Button("Go") {
		f.clicks++
	}
	p.Checkbox("On", &f.on)
	p.Slider("", &f.value, 0, 200)
	p.TextField("", &f.text)
	p.Choice("", &f.choice, "one", "two")
	p.List(&f.item, items, 2)
	p.Color("Tint", &f.color)
	p.Row(2)
	p.Label("A label that is too long for one line")
	p.Plot("Plot", []float32{1, 3, f.value})
}

// panelRect is a panel whose widgets span x = 12 to 212.
var panelRect = draw.Rect{W: 224}

func TestPanelsTakeOneCallAndAllocateNothing(t *testing.T) {
	d, err := draw.Open(draw.Options{Headless: true, Width: 300, Height: 450, Samples: 1})
	gputest.Must(t, err)
	defer d.Close()
	var gui ui.UI
	f := form{text: strings.Repeat("overflowing ", 9)}
	user := newUser(t, d, func(frame *draw.Frame) {
		f.value += 1.37
		gui.Panel(frame, "Whole", panelRect, f.show)
		gui.Panel(frame, "Scrolling", draw.Rect{X: -1, Y: 170, W: 120, H: 150}, func(p ui.Panel) { f.show(p) })
	})
	user.RunFrames(1)
	user.Click(100, 151) // the field
	user.Move(250, 220)
	user.Scroll(-1.3)
	if calls := d.Report().DrawCalls(); calls != 1 {
		t.Errorf("%d draw calls:\n%v", calls, d.Report())
	}
	if count := gputest.MeasureSteadyAllocations(50, func() { user.RunFrames(1) }); count != 0 {
		t.Errorf("a steady frame allocates %v times", count)
	}
}

func TestScalesMultiplyForPixelsAndInput(t *testing.T) {
	var images []*image.RGBA
	for _, c := range []struct{ display, own float32 }{{1.5, 1}, {1, 1.5}, {0.75, 2}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			d := openDevice(t, draw.Options{Headless: true, Width: int(360 / c.display), Height: int(630 / c.display), Scale: c.display})
			gui, f := ui.UI{Scale: c.own}, form{color: draw.RGB(250, 10, 20)}
			user := newUser(t, d, func(frame *draw.Frame) { gui.Panel(frame, "Title", panelRect, f.show) })
			user.RunFrames(1)
			user.Click(62*c.own, 119*c.own)
			if f.value != 50 {
				t.Errorf("a click a quarter of the way along gave %v", f.value)
			}
			img := readScreen(t, d)
			gputest.ExpectPixel(t, img, 150*1.5, 270*1.5, color.RGBA{250, 10, 20, 255}, 0)
			gputest.ExpectPixel(t, img, 230*1.5, 100, color.RGBA{A: 255}, 0)
			images = append(images, img)
			gputest.ExpectSameImage(t, img, images[0], 1)
		})
	}
}

func TestTransparentColorPreservesItsChannels(t *testing.T) {
	d := openDevice(t, draw.Options{Headless: true, Width: 240, Height: 120})
	var gui ui.UI
	c := draw.RGBA(9, 8, 7, 0)
	user := newUser(t, d, func(f *draw.Frame) { gui.Panel(f, "", panelRect, func(p ui.Panel) { p.Color("", &c) }) })
	user.RunFrames(1)
	user.PressKeys(target.KeyTab, target.KeyRight)
	if c != draw.RGBA(10, 8, 7, 0) {
		t.Errorf("got %v", c.NRGBA())
	}
}

func TestTextFieldRestoresTheProgramsTextInput(t *testing.T) {
	for _, programSetting := range []bool{false, true} {
		for _, hidePanel := range []bool{false, true} {
			d, gpu := gputest.OpenFake(t, draw.Options{Width: 240, Height: 120})
			gputest.Must(t, d.SetTextInput(programSetting))
			var gui ui.UI
			window, visible := gpu.FakeWindow(), true
			pressKey := func(key target.Key) {
				window.Events.AddKey(int(key), true, false)
				for range 2 {
					gputest.Must(t, drawFrame(t, d, func(f *draw.Frame) {
						if visible {
							gui.Panel(f, "", panelRect, func(p ui.Panel) { p.TextField("", new(string)) })
						}
					}))
				}
			}
			pressKey(target.KeyW)
			pressKey(target.KeyTab)
			whileFocused := window.TextInputActive
			visible = !hidePanel
			pressKey(target.KeyEscape)
			if !whileFocused || window.TextInputActive != programSetting {
				t.Errorf("program setting %v, panel hidden %v: text input was %v with the focus and is %v after",
					programSetting, hidePanel, whileFocused, window.TextInputActive)
			}
		}
	}
}

func TestUsageErrorsNameTheCall(t *testing.T) {
	d := openDevice(t, draw.Options{Headless: true, Width: 64, Height: 64})
	var gui ui.UI
	inPanel := func(body func(ui.Panel)) func(*draw.Frame) {
		return func(f *draw.Frame) { gui.Panel(f, "Title", panelRect, body) }
	}
	nan := float32(math.NaN())
	for expectedError, record := range map[string]func(*draw.Frame){
		"Panel.Checkbox: the pointer":  inPanel(func(p ui.Panel) { p.Checkbox("", nil) }),
		"Panel.Slider: the pointer":    inPanel(func(p ui.Panel) { p.Slider("", nil, 0, 1) }),
		"Panel.Choice: the pointer":    inPanel(func(p ui.Panel) { p.Choice("", nil, "a") }),
		"Panel.List: the pointer":      inPanel(func(p ui.Panel) { p.List(nil, items, 1) }),
		"Panel.TextField: the pointer": inPanel(func(p ui.Panel) { p.TextField("", nil) }),
		"Panel.Color: the pointer":     inPanel(func(p ui.Panel) { p.Color("", nil) }),
		"Panel.Slider: the range":      inPanel(func(p ui.Panel) { p.Slider("", new(float32), 0, nan) }),
		"Panel.List: rows is 0":        inPanel(func(p ui.Panel) { p.List(new(int), items, 0) }),
		"UI.Panel: the rectangle":      func(f *draw.Frame) { gui.Panel(f, "", draw.Rect{X: nan}, nil) },
		"UI.Panel: UI.Scale is -1":     func(f *draw.Frame) { (&ui.UI{Scale: -1}).Panel(f, "", panelRect, nil) },
		"UI.Panel: a panel cannot be inside": func(f *draw.Frame) {
			gui.Panel(f, "", panelRect, func(ui.Panel) { gui.Panel(f, "", panelRect, nil) })
		},
		"Panel.Button: the panel has been drawn": func(f *draw.Frame) {
			var escaped ui.Panel
			gui.Panel(f, "", panelRect, func(p ui.Panel) { escaped = p })
			escaped.Button("late")
		},
	} {
		gputest.ExpectError(t, drawFrame(t, d, record), strings.SplitN(expectedError, ": ", 2)...)
	}
	gputest.Must(t, drawFrame(t, d, func(f *draw.Frame) {
		new(form).show(ui.Panel{})
		(*ui.UI)(nil).Panel(f, "", panelRect, nil)
		gui.Panel(nil, "", panelRect, nil)
		gui.Panel(f, "", draw.Rect{W: 1e-9}, new(form).show)
		gui.Panel(f, "", panelRect, func(p ui.Panel) {
			p.Row(-1)
			p.Choice("", new(int))
			p.List(new(int), nil, 3)
			p.Slider("", new(float32), 2, 2)
			p.Plot("", nil)
		})
	}))
}
