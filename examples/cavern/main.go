// Cavern is a small platformer: gather gems, stamp on slimes, keep out of the
// lava and find the way out. Torches are checkpoints.
//
//	run         arrows, A and D     left stick or directional pad
//	jump        Space, Up or W      south button
//	pause       Esc or P            Start
//	fullscreen  F or F11
//
// Menus take the arrows and Enter, the mouse or a gamepad. With -demo an
// autopilot plays.
package main

import (
	"cmp"
	"flag"
	"log"
	"time"

	"github.com/onepass/onepass/draw"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/target"
)

func main() {
	demo := flag.Bool("demo", false, "skip the title and let the autopilot play")
	minimap := ex.Must(target.New(int(mapRect.W)*minimapScale, int(mapRect.H)*minimapScale,
		target.Options{Name: "minimap", Samples: cmp.Or(ex.Samples(), 4), Keep: target.KeepNothing}))
	g := &game{world: newWorld(), demo: *demo}
	if g.demo {
		g.setState(playing)
	}
	var input controls
	// Pixel art gains nothing from MSAA, so only the minimap has it.
	opts := draw.Options{
		Title: "Cavern", Icon: newIcon(), Width: 3 * viewWidth, Height: 3 * viewHeight, Samples: 1,
		DesignWidth: viewWidth, DesignHeight: viewHeight, PixelArt: true,
	}
	ex.Run(opts, func(f *draw.Frame) error {
		view, d, hearts := f.Screen(), f.Device(), g.world.hearts
		input = input.read(f.Input())
		chosen := g.update(input, f.Delta())
		if input.fullscreen || chosen == itemFullscreen {
			if err := d.SetFullscreen(!d.Fullscreen()); err != nil {
				log.Print(err) // the game goes on in its window
			}
		}
		if g.state != title && g.world.hearts < hearts {
			for _, pad := range f.Input().Gamepads() {
				_ = pad.Rumble(0.8, 0.3, time.Second/4) // not every gamepad can
			}
		}
		if g.state == paused {
			d.Idle(0)
		}

		drawScene(view, g.world, g.clock.Alpha())
		if g.state != title {
			// Switching targets in mid-frame does not split the screen's pass.
			drawMinimap(f.On(minimap), g.world)
			drawHUD(view, g.world, minimap)
		}
		if g.state != playing {
			g.drawMenu(view, d.KeyName(target.KeyF))
		}
		if chosen == itemQuit {
			return draw.Quit
		}
		return nil
	})
}
