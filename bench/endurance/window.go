//go:build !js

package main

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/onepass/onepass/draw"
)

var (
	// The pool's unused textures fluctuate by up to 64 MiB, so objects are
	// counted when idle, where the count is exact.
	resizeLimits = limits{heap: mib / 2, resident: 64 * mib, descriptors: 0}
	reopenLimits = limits{heap: mib, resident: 24 * mib, objects: 0, goroutines: 0, descriptors: 0}

	red, green = draw.RGB(255, 0, 0), draw.RGB(0, 255, 0)
)

func checkResizes(t *trial) error {
	random := rand.New(rand.NewPCG(1, 2))
	return t.withDevice(false, func(d *draw.Device) error {
		if samples := d.Samples(d.Screen()); samples < 2 {
			return errors.New("the screen has no MSAA")
		}
		step := func(i int) error {
			// SDL allocates textures over 2 MiB from 64 MiB blocks, which on a software
			// driver take a thousand resizes to become fully resident.
			size := image.Pt(64+random.IntN(300), 64+random.IntN(240))
			if err := d.SetSize(size.X, size.Y); err != nil {
				return err
			}
			// A window manager may apply the size several frames later.
			for deadline, arrived := time.Now().Add(10*time.Second), false; !arrived; {
				err := runFrame(d, func(f *draw.Frame) error {
					b := f.Screen().Bounds()
					arrived = image.Pt(int(b.W+0.5), int(b.H+0.5)) == size
					if !arrived && time.Now().After(deadline) {
						return fmt.Errorf("the screen is %vx%v, expected %v", b.W, b.H, size)
					}
					// A readback splits the pass, so most frames skip it.
					return drawDepth(f, i%4 == 0)
				})
				if err != nil {
					return err
				}
			}
			return nil
		}
		const poolFrames = 60 // how long the pool retains unused textures
		for i := range poolFrames {
			if err := step(i); err != nil {
				return err
			}
		}
		before, err := measureIdleUsage(d)
		if err != nil {
			return err
		}
		if err := t.repeat(resizeLimits, step); err != nil {
			return err
		}
		after, err := measureIdleUsage(d)
		t.compare(" when idle", before, after, limits{objects: 0})
		return err
	})
}

// drawDepth draws a small red box, and then a green one that fills the screen
// behind it. Only the depth test keeps the red one visible.
func drawDepth(f *draw.Frame, verify bool) error {
	c := f.Screen().Viewed(frontCamera).WithMaterial(draw.Material{Unlit: true})
	c.Cube([3]float32{0, 0, 1}, [3]float32{0.2, 0.2, 0.2}, red)
	c.Cube([3]float32{0, 0, -1}, [3]float32{100, 100, 1}, green)
	if !verify {
		return nil
	}
	screen, err := f.Device().Read(f.Device().Screen())
	if err != nil {
		return err
	}
	size := screen.Rect.Size()
	return errors.Join(
		checkPixel(screen, size.X/2, size.Y/2, red, "near box"),
		checkPixel(screen, 0, 0, green, "far box"), checkPixel(screen, size.X-1, size.Y-1, green, "far box"),
	)
}

// checkReopening opens and closes a device repeatedly. Each iteration draws shared assets
// and assets of its own, all of which outlive the device and must not retain its memory.
func checkReopening(t *trial) error {
	all := make([]*assets, t.count+1)
	for i := range all {
		var err error
		if all[i], err = loadAssets(i, false); err != nil {
			return err
		}
		all[i].font = all[0].font
	}
	defer runtime.KeepAlive(all)
	return t.repeat(reopenLimits, func(i int) error {
		return t.withDevice(false, func(d *draw.Device) error {
			err := runFrame(d, func(f *draw.Frame) error {
				for range 10_000 { // makes the device allocate about 1 MB
					f.Screen().FillRect(draw.Rect{W: 1, H: 1}, red)
				}
				return nil
			})
			return errors.Join(err, all[0].drawAndVerify(d), all[i+1].drawAndVerify(d))
		})
	})
}

func checkPanicRecovery(t *trial) error {
	a, err := loadAssets(0, false)
	if err != nil {
		return err
	}
	var device *draw.Device
	runOnce := func(last func() error) (recovered any, err error) {
		err = checkNoLeakedObjects(func() error {
			defer func() { recovered = recover() }()
			return draw.Run(t.options(false), func(f *draw.Frame) error {
				device = f.Device()
				a.draw(f)
				if err := a.verify(device); err != nil {
					return err
				}
				a.draw(f)
				return last()
			})
		})
		return recovered, err
	}
	quit := func() error {
		recovered, err := runOnce(func() error { return draw.Quit })
		if recovered != nil {
			panic(recovered)
		}
		return err
	}
	// The first Run starts the goroutines that last for the whole process.
	if err := quit(); err != nil {
		return err
	}
	const message = "the game's own panic"
	before := measureUsage()
	if recovered, err := runOnce(func() error { panic(message) }); err != nil || recovered != message {
		return errors.Join(err, fmt.Errorf("recovered %v from Run, expected %q", recovered, message))
	}
	if window, gpu := device.Handles(); window != nil || gpu != nil {
		return errors.New("the window or its device is still open after the panic")
	}
	// A leaked window would keep its connection to the display open.
	t.compare("", before, measureUsage(), limits{objects: 0, goroutines: 0, descriptors: 0})
	return quit()
}
