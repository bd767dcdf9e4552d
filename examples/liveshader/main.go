// Liveshader fills the window with an effect. Given -watch FILE.glsl it reloads
// that file on every edit, and shows any error over the output of the last valid shader. Start
// from a copy of ripples.glsl. Only -watch needs glslangValidator and spirv-cross.
package main

import (
	"embed"
	"errors"
	"flag"
	"time"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/shaders"
)

//go:generate go run github.com/onepass/onepass/shaders/gen ripples.glsl
//go:embed ripples.shader
var files embed.FS

type uniforms struct {
	Time        float32
	Size, Mouse [2]float32
}

func main() {
	path := flag.String("watch", "", "draw with the effect in `FILE.glsl`, and reload it when it changes")
	ex.Parse(0)
	if ex.InBrowser && *path != "" {
		ex.Check(errors.New("-watch needs a desktop: a browser has neither your files nor the shader tools"))
	}

	effect := ex.Must(shaders.Load(files, "ripples.shader"))
	status := "Run with -watch examples/liveshader/ripples.glsl, then edit that file"
	// Until the file first compiles, the embedded effect stands in for it.
	var startErr error
	var retry time.Time
	needsCompile := *path != ""

	ex.Run(draw.Options{Title: "liveshader", Width: 800, Height: 500}, func(f *draw.Frame) error {
		if needsCompile && time.Now().After(retry) {
			var watched *shaders.Shader
			if watched, startErr = shaders.Watch(*path); startErr == nil {
				effect, needsCompile, status = watched, false, "Watching "+*path
			}
			retry = time.Now().Add(time.Second)
		}

		c := f.Screen()
		u := uniforms{Time: float32(f.Time()), Size: [2]float32{c.Bounds().W, c.Bounds().H}}
		u.Mouse[0], u.Mouse[1] = f.Input().Mouse()
		c.Shaded(effect, u).FillRect(c.Bounds(), draw.White)

		if startErr != nil {
			drawBanner(c, startErr.Error(), ex.Coral)
		} else if err := effect.Err(); err != nil {
			drawBanner(c, err.Error(), ex.Coral)
		} else {
			drawBanner(c, status, ex.Mist)
		}
		return nil
	})
}

func drawBanner(c draw.Canvas, text string, col draw.Color) {
	const margin = 12
	b := c.Bounds()
	style := draw.TextStyle{Color: col, Width: max(b.W-2*margin, 1)}
	_, height := draw.MeasureText(text, style)
	top := float32(int(max(b.H-height-2*margin, 0))) // pixel-aligned, so that the pass needs no MSAA
	c.FillRect(draw.Rect{Y: top, W: b.W, H: b.H - top}, ex.Night.Faded(0.9))
	c.Text(text, margin, top+margin, style)
}
