package draw_test

import (
	"log"
	"os"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/shaders"
)

func ExampleCanvas_Shaded() {
	// The generator compiled colorize.shader from:
	//
	//	uniform vec4 gain;
	//	vec4 effect(vec4 color, vec2 uv) { return source(uv) * color * gain; }
	colorize, err := shaders.Load(os.DirFS("testdata"), "colorize.shader")
	if err != nil {
		log.Fatal(err)
	}
	var uniforms struct{ Gain [4]float32 }
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		uniforms.Gain = [4]float32{1, min(float32(f.Time()), 1), 0, 1}
		f.Screen().Shaded(colorize, &uniforms).Text("warming up", 20, 20, draw.TextStyle{Size: 48})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}
