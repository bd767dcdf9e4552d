package draw_test

import (
	"fmt"
	"log"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/target"
)

func ExampleRun() {
	err := draw.Run(draw.Options{Title: "hello"}, func(f *draw.Frame) error {
		c := f.Screen()
		c.Clear(draw.RGB(24, 24, 40))
		c.FillCircle(320, 240, 100, draw.RGB(255, 140, 0))
		c.Text("hello", 20, 20, draw.TextStyle{Size: 32})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

// A test draws one frame with no window, and reads the screen back.
func ExampleOpen() {
	d, err := draw.Open(draw.Options{Width: 64, Height: 64, Headless: true})
	if err != nil {
		log.Fatal(err)
	}
	defer d.Close()

	f, err := d.Begin()
	if err != nil {
		log.Fatal(err)
	}
	f.Screen().FillCircle(32, 32, 20, draw.RGB(255, 140, 0))
	if err := f.End(); err != nil {
		log.Fatal(err)
	}

	screenshot, err := d.Read(d.Screen())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(screenshot.At(32, 32), screenshot.At(0, 0))
	// Output: {255 140 0 255} {0 0 0 255}
}

// Draws to two targets alternate, and each target still gets one pass.
func ExampleFrame_On() {
	minimap, err := target.New(80, 60, target.Options{Name: "minimap"})
	if err != nil {
		log.Fatal(err)
	}
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		screen, small := f.Screen(), f.On(minimap)
		small.Clear(draw.RGB(24, 24, 40))
		for x := float32(40); x < 640; x += 80 {
			screen.FillCircle(x, 240, 24, draw.White)
			small.FillCircle(x/8, 30, 3, draw.White)
		}
		screen.Image(minimap, draw.Rect{X: 8, Y: 8, W: 80, H: 60})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleFrame_Input() {
	var x, y float32 = 320, 240
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		in := f.Input()
		if in.Pressed(target.KeyEscape) {
			return draw.Quit
		}
		if in.Held(target.KeyA, target.KeyLeft, target.ButtonLeft) {
			x -= 200 * f.Delta()
		}
		if in.Held(target.KeyD, target.KeyRight, target.ButtonRight) {
			x += 200 * f.Delta()
		}
		if in.Pressed(target.MouseLeft) {
			x, y = in.Mouse()
		}
		f.Screen().FillCircle(x, y, 16, draw.White)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}
