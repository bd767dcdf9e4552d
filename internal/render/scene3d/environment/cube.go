package environment

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
)

// Cube is a cube map of linear radiance. Each face is oriented as by geom.CubeView,
// with its top row first.
type Cube struct {
	Size  int
	Faces [6][][4]float32
}

// FromCube resamples a cube map to an equirectangular panorama, and prefilters that.
// Negative and NaN values, which a shader can write to a float target, become 0.
func FromCube(c *Cube) (*Environment, error) {
	var views [6]geom.Mat4
	for face := range views {
		views[face] = geom.CubeView(geom.Vec3{}, face)
	}
	// A corner texel spans about 1/(8·Size) of a revolution. This sample rate hits
	// every texel, so a small bright source keeps its energy.
	width := min(max(8*c.Size, bandWidth), 2*maxWidth)
	samples := newPanorama(width, 2)
	source := newPanorama(width/2, width/4)
	azimuths := make([][2]float32, width)
	for x := range azimuths {
		azimuths[x][0], azimuths[x][1] = mathx.Sincos(2 * math.Pi * ((float32(x)+0.5)/float32(width) - 0.5))
	}
	for y := range source.height {
		for half := range samples.height {
			out, up := mathx.Sincos(math.Pi * (float32(2*y+half) + 0.5) / float32(2*source.height))
			row := samples.row(half)
			for x, azimuth := range azimuths {
				row[x] = c.sample(geom.Vec3{out * azimuth[1], up, out * azimuth[0]}, &views)
			}
		}
		copy(source.row(y), samples.resize(source.width, 1).pix)
	}
	return New(source.width, source.height, source.pix)
}

func (c *Cube) sample(direction geom.Vec3, views *[6]geom.Mat4) (light [3]float32) {
	axis := 0
	for i, v := range direction {
		if mathx.Abs(v) > mathx.Abs(direction[axis]) {
			axis = i
		}
	}
	face := 2 * axis
	if direction[axis] < 0 {
		face++
	}
	seen := views[face].Direction(direction)
	texel := func(coordinate float32) int {
		return min(max(int((0.5+0.5*coordinate/-seen[2])*float32(c.Size)), 0), c.Size-1)
	}
	for i, value := range c.Faces[face][texel(-seen[1])*c.Size+texel(seen[0])][:3] {
		if value > 0 {
			light[i] = min(value, maxHalfFloat)
		}
	}
	return light
}
