// Marble is a small 3D game: roll over floating platforms and gather every orb
// before time runs out. A fall costs five seconds. With -demo it plays itself.
//
//	roll      WASD or arrows   left stick
//	look      mouse            right stick
//	jump      Space            south button
//	start     Enter            south button
//	pause     Escape           Start
//	restart   R                north button
//	quit      Q, in a menu     Back
package main

import (
	"flag"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
)

// demoStartTime is the seconds that -demo plays before its first frame.
const demoStartTime = 4.75

func main() {
	var g game
	flag.BoolVar(&g.demo, "demo", false, "skip the title and let the autopilot play")
	ex.Parse(0)
	g.start(title)
	if g.demo {
		g.start(playing)
		g.update(inputState{}, demoStartTime)
	}
	r, hadFocus := newRenderer(ex.Samples()), false

	// The screen gets only the finished scene and 2D, which need no MSAA.
	ex.Run(draw.Options{Title: "marble", Width: width, Height: height, Samples: 1}, func(f *draw.Frame) error {
		in := readInput(f.Input(), f.Delta())
		if in.quit && g.state != playing {
			return draw.Quit
		}
		in.pause = in.pause || g.state == playing && hadFocus && !f.Input().Focused()
		hadFocus = f.Input().Focused()
		g.update(in, f.Delta())
		if err := f.Device().SetRelativeMouse(g.state == playing && !g.demo); err != nil {
			return err
		}
		r.draw(f, &g)
		if g.state == paused {
			f.Device().Idle(0)
		}
		return nil
	})
}
