package draw_test

import (
	"fmt"
	"log"
	"os"

	"github.com/onepass/onepass/draw"
)

func ExampleCanvas_StrokePath() {
	var wave draw.Path
	wave.MoveTo(40, 240)
	wave.CubicTo(240, 0, 400, 480, 600, 240)
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		stroke := draw.Stroke{Width: 8, Cap: draw.RoundCap, Dashes: []float32{24, 16}}
		f.Screen().StrokePath(&wave, stroke, draw.White)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_WithLinearGradient() {
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		c := f.Screen()
		sky := c.WithLinearGradient(0, 0, 0, c.Bounds().H,
			draw.Stop{Offset: 0, Color: draw.RGB(20, 30, 90)}, draw.Stop{Offset: 1, Color: draw.RGB(255, 140, 60)})
		sky.FillRect(c.Bounds(), draw.White)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_Viewed2D() {
	err := draw.Run(draw.Options{}, func(f *draw.Frame) error {
		world := f.Screen().Viewed2D(draw.Camera2D{X: 100, Y: 50, Zoom: 4})
		x, y := world.FromScreen(f.Input().Mouse())
		world.FillCircle(x, y, 3, draw.White)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleCanvas_Image() {
	sheet, err := draw.LoadImage(os.DirFS("art"), "hero.png")
	if err != nil {
		log.Fatal(err)
	}
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		step := int(f.Time()*8) % 4
		pose := draw.Part{Of: sheet, Rect: draw.Rect{X: float32(16 * step), W: 16, H: 16}, FlipX: true}
		f.Screen().PixelArt(320, 180).Image(pose, draw.Rect{X: 152, Y: 82, W: 16, H: 16})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleFont_WithFallbacks() {
	emoji, err := draw.LoadFont(os.DirFS("fonts"), "NotoColorEmoji.ttf", 0)
	if err != nil {
		log.Fatal(err)
	}
	var builtIn *draw.Font
	style := draw.TextStyle{Font: builtIn.WithFallbacks(emoji), Size: 32, Align: draw.AlignCenter}
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		f.Screen().Text("You win 🎉", 320, 200, style)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

func ExampleMeasureText() {
	_, line := draw.MeasureText("one", draw.TextStyle{})
	_, height := draw.MeasureText("one two three", draw.TextStyle{Width: 50})
	fmt.Printf("%.0f lines\n", height/line)
	// Output: 3 lines
}
