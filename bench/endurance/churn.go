//go:build !js

package main

import (
	"fmt"
	"image"
	"runtime"
	"strings"

	"github.com/onepass/onepass/draw"
)

const (
	shaderInterval = 49 // odd, so that shaders too are released and dropped in turn
	verifyInterval = 25
)

// Under load, the object count depends on when the garbage collector last ran, so its
// limit is loose. When idle, the count is exact except for atlas pages.
var (
	churnLimits = limits{heap: 2 * mib, resident: 24 * mib, objects: 64}
	idleLimits  = limits{objects: 1}
)

func checkChurn(t *trial) error { return checkChurnWith(t, func(*assets) {}) }

// checkChurnWith passes each frame's assets to onDrawn, which a test uses to leak them.
func checkChurnWith(t *trial, onDrawn func(*assets)) error {
	return t.withDevice(false, func(d *draw.Device) error {
		step := func(i int) error {
			a, err := loadAssets(i, i%shaderInterval == 0)
			if err != nil {
				return err
			}
			return runFrame(d, func(f *draw.Frame) error {
				a.draw(f)
				f.ReadLater(a.target, image.Rectangle{}, func(*image.RGBA) {})
				onDrawn(a)
				if i%2 == 0 {
					a.release()
				}
				if i%verifyInterval == 0 {
					return a.verify(d)
				}
				return nil
			})
		}
		if err := fillTextCache(d); err != nil {
			return err
		}
		const longImage = 31                             // an index whose image samples its smallest mip levels
		for _, i := range []int{0, 1, 2, 3, longImage} { // creates every built-in pipeline that the steps use
			if err := step(i); err != nil {
				return err
			}
		}
		before, err := measureIdleUsage(d)
		if err != nil {
			return err
		}
		if err := t.repeat(churnLimits, step); err != nil {
			return err
		}
		after, err := measureIdleUsage(d)
		t.compare(" when idle", before, after, idleLimits)
		return err
	})
}

// fillTextCache fills the layout cache to its budget. Otherwise it would grow
// for most of a run and be reported as a leak.
func fillTextCache(d *draw.Device) error {
	return runFrame(d, func(f *draw.Frame) error {
		for i := range 1000 {
			f.Screen().Text(fmt.Sprint(i, strings.Repeat(" filler", 30)), 0, 2*screenSize, draw.TextStyle{})
		}
		return nil
	})
}

// measureIdleUsage draws small frames until pools and arenas have shrunk and
// cleanups have run, and then measures.
func measureIdleUsage(d *draw.Device) (usage, error) {
	const frames, collectEvery = 128, 16
	for i := range frames {
		if i < frames/2 && i%collectEvery == 0 {
			runtime.GC()
		}
		err := runFrame(d, func(f *draw.Frame) error {
			f.Screen().FillRect(cellRect(0), draw.White)
			return nil
		})
		if err != nil {
			return usage{}, err
		}
	}
	err := d.Wait()
	return measureUsage(), err
}
