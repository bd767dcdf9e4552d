//go:build js

// Form is the program that scripts/web/widgets drives. It publishes its state in the
// page's global variable "state".
package main

import (
	"log"
	"strings"
	"syscall/js"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/ui"
	"github.com/onepass/onepass/target"
)

func main() {
	img, err := target.New(40, 30, target.Options{Name: "a picture", Keep: target.KeepNothing})
	if err != nil {
		log.Fatal(err)
	}
	var gui ui.UI
	var frames, gameClicks, clicks, item int
	var value float32
	var text string
	items := strings.Fields("ash beech cedar elm fir hazel larch maple oak pine rowan yew")
	err = draw.Run(draw.Options{}, func(f *draw.Frame) error {
		d := f.Device()
		frames++
		if f.Input().Pressed(target.MouseLeft) && !gui.TookPointer(f) {
			gameClicks++
		}
		f.On(img).Clear(draw.RGB(0, 200, 0))
		f.Screen().Clear(draw.RGB(200, 0, 0))
		gui.Panel(f, "Form", draw.Rect{W: 224}, func(p ui.Panel) {
			if p.Button("Go") {
				clicks++
			}
			p.Slider("", &value, 0, 200)
			p.TextField("", &text)
			p.List(&item, items, 4)
		})
		js.Global().Set("state", map[string]any{
			"frames": frames, "gameClicks": gameClicks, "clicks": clicks, "value": value, "text": text, "item": item,
			"typing": gui.TookKeyboard(f), "policy": d.Report().Policy.String(), "samples": d.Samples(d.Screen()),
		})
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}
