package draw_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// Mesa 22's lavapipe leaks about a megabyte for each draw whose shader is large
// and loops up to a uniform.
func TestShadowedDrawsLeaveMemoryFlat(t *testing.T) {
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 16, Height: 16}))
	gputest.AdoptDevice(t, d, err)
	varnished := newClearcoatSquare(t)
	megabytesAfter := func(frames int) int {
		for range frames {
			f, err := d.Begin()
			gputest.Must(t, err)
			c := f.Screen().Viewed(geom.Camera{}).Lit(draw.Light{Shadows: true, ShadowSize: 16})
			for i := range 5 {
				c.WithMaterial(draw.Material{Metallic: float32(i) / 5}).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, draw.White)
			}
			c = c.Lit(draw.Light{Shadows: true, Cascades: 2, ShadowSize: 16}, draw.Light{Kind: draw.Spot, Shadows: true, ShadowSize: 16})
			for i := range 3 {
				c.WithMaterial(draw.Material{Metallic: float32(i) / 5}).Cube(geom.Vec3{}, geom.Vec3{1, 1, 1}, draw.White)
				c.WithLook(draw.Look{Exposure: float32(i)}).Model(varnished, geom.Identity())
			}
			gputest.Must(t, f.End())
		}
		_, err := d.Read(d.Screen())
		gputest.Must(t, err)
		statm, err := os.ReadFile("/proc/self/statm")
		gputest.Must(t, err)
		var size, resident int
		_, err = fmt.Sscan(string(statm), &size, &resident)
		gputest.Must(t, err)
		return resident * os.Getpagesize() >> 20
	}
	if before, after := megabytesAfter(10), megabytesAfter(40); after-before > 60 {
		t.Errorf("the process grew from %d to %d MB in 40 frames", before, after)
	}
}
