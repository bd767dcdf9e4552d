//go:build js

package main

import (
	"errors"
	"time"

	"github.com/onepass/onepass/bench/peers/internal/scene"
	"github.com/onepass/onepass/draw"
)

// onepass draws the sprites on a canvas of its own.
type onepass struct {
	scene  *scene.Scene
	device *draw.Device
	sprite *draw.Image

	plannedMS, endedMS []float64 // for each frame
}

func openOnepass(s *scene.Scene) (*onepass, error) {
	sprite, err := draw.NewImage(s.Images[0])
	if err != nil {
		return nil, err
	}
	d, err := draw.Open(draw.Options{Width: scene.Width, Height: scene.Height, Scale: 1, Samples: 1, FixedSize: true})
	if err != nil {
		return nil, err
	}
	return &onepass{scene: s, device: d, sprite: sprite}, nil
}

// timeFrame returns once the GPU has finished the frame.
func (o *onepass) timeFrame() error {
	f, err := o.device.Begin()
	if err != nil {
		return err
	}
	start := time.Now()
	o.drawScene(f)
	if err := f.End(); err != nil {
		return err
	}
	o.endedMS = append(o.endedMS, toMilliseconds(time.Since(start)))
	o.plannedMS = append(o.plannedMS, toMilliseconds(o.device.Report().CPUTime))
	return o.device.Wait()
}

func (o *onepass) drawScene(f *draw.Frame) {
	background, size := o.scene.Background, o.scene.Size
	c := f.Screen().Filtered(draw.Nearest)
	c.Clear(draw.RGB(background.R, background.G, background.B))
	for _, it := range o.scene.Items {
		c.Image(o.sprite, draw.Rect{X: it.X, Y: it.Y, W: size, H: size})
	}
}

func (o *onepass) readPixels() ([]byte, error) {
	f, err := o.device.Begin()
	if err != nil {
		return nil, err
	}
	o.drawScene(f)
	img, err := o.device.Read(o.device.Screen())
	if err = errors.Join(err, f.End()); err != nil {
		return nil, err
	}
	return img.Pix, nil
}
