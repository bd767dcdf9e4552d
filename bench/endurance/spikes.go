//go:build !js

package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/target"
)

// largeFrames each draw n items. The items cover few pixels, because only the
// memory used by recording is of interest.
var largeFrames = []struct {
	name    string
	divisor int // n is the trial's count divided by this
	cached  int // bytes that a cache may retain
	record  func(f *draw.Frame, a *assets, n int) error
}{
	{"sprites", 1, 0, func(f *draw.Frame, a *assets, n int) error {
		c := f.Screen()
		for i := range n {
			c.Image(a.image, draw.Rect{X: float32(i % screenSize), Y: float32(i / screenSize % screenSize), W: 1, H: 1})
		}
		return nil
	}},
	{"cubes", 10, 0, func(f *draw.Frame, _ *assets, n int) error {
		c := f.Screen().Viewed(frontCamera)
		for i := range n {
			c.Cube([3]float32{float32(i%100) / 100, float32(i/100%100) / 100, 0}, [3]float32{0.01, 0.01, 0.01}, red)
		}
		return nil
	}},
	{"polygon vertices", 2, 0, func(f *draw.Frame, _ *assets, n int) error {
		vertices := make([][2]float32, n)
		for i := range vertices {
			vertices[i] = [2]float32{screenSize * float32(i) / float32(n), float32(10 + i%2)}
		}
		f.Screen().FillPolygon(vertices, red)
		return nil
	}},
	{"glyphs", 5, 4 * mib, func(f *draw.Frame, _ *assets, n int) error {
		f.Screen().Text(strings.Repeat("word ", n/5+1), 0, 0, draw.TextStyle{Width: screenSize})
		return nil
	}},
	{"targets", 1000, 0, func(f *draw.Frame, _ *assets, n int) error {
		for i := range n {
			t, err := target.New(8+i%32, 8+i/32%32, target.Options{})
			if err != nil {
				return err
			}
			f.On(t).FillRect(draw.Rect{W: 4, H: 4}, red)
			f.Screen().Image(t, cellRect(0))
		}
		return nil
	}},
}

// checkMemorySpikes checks that memory is released after one large frame.
func checkMemorySpikes(t *trial) error {
	a, err := loadAssets(0, false)
	if err != nil {
		return err
	}
	defer runtime.KeepAlive(a)
	return t.withDevice(true, func(d *draw.Device) error {
		for _, large := range largeFrames {
			n := max(t.count/large.divisor, 1)
			var at [3]usage // before the frame, right after it, and idle again
			// The warm-up compiles the pipelines. A dense polygon has a different one from a triangle.
			err := runFrame(d, func(f *draw.Frame) error { return large.record(f, a, max(n/100, 3)) })
			if err == nil {
				at[0], err = measureIdleUsage(d)
			}
			if err == nil {
				err = runFrame(d, func(f *draw.Frame) error { return large.record(f, a, n) })
			}
			at[1] = measureUsage()
			if err == nil {
				at[2], err = measureIdleUsage(d)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", large.name, err)
			}
			t.compare(", "+large.name, at[0], at[2], limits{heap: mib/2 + large.cached, objects: 0})
			t.addNote("%d %s took %.1f MiB of heap", n, large.name, float64(at[1][heap]-at[0][heap])/mib)
		}
		return a.drawAndVerify(d)
	})
}
