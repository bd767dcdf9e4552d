package environment

import (
	"math"
	"testing"
)

// getFaceDirection is OpenGL's table of cube faces, with s and t from -1 to 1.
func getFaceDirection(face int, s, t float64) [3]float64 {
	d := [6][3]float64{{1, -t, -s}, {-1, -t, s}, {s, 1, t}, {s, -1, -t}, {s, -t, 1}, {-s, -t, -1}}[face]
	length := math.Sqrt(1 + s*s + t*t)
	return [3]float64{d[0] / length, d[1] / length, d[2] / length}
}

func TestACubeUnfoldsIntoAPanorama(t *testing.T) {
	const side = 64
	cube := Cube{Size: side}
	for face := range cube.Faces {
		for i := range side * side {
			d := getFaceDirection(face, (float64(i%side)+0.5)*2/side-1, (float64(i/side)+0.5)*2/side-1)
			cube.Faces[face] = append(cube.Faces[face], [4]float32{float32(1 + d[0]), float32(1 + d[1]), float32(1 + d[2])})
		}
	}
	e, err := FromCube(&cube)
	if err != nil {
		t.Fatal(err)
	}
	p := e.radiance
	for i, got := range p.pix {
		out, up := p.getPolarAngle(i / p.width)
		sin, cos := math.Sincos(2 * math.Pi * ((float64(i%p.width)+0.5)/float64(p.width) - 0.5))
		for axis, expected := range [3]float64{out * cos, up, out * sin} {
			if !(math.Abs(float64(got[axis])-1-expected) < 0.02) {
				t.Fatalf("pixel %d,%d is %v; expected %.3f in channel %d", i%p.width, i/p.width, got, 1+expected, axis)
			}
		}
	}
}

func TestACubesBadValuesBecomeDarkOrBrightest(t *testing.T) {
	texel := [][4]float32{{-1, float32(math.NaN()), float32(math.Inf(1))}}
	e, err := FromCube(&Cube{1, [6][][4]float32{texel, texel, texel, texel, texel, texel}})
	if err != nil {
		t.Fatal(err)
	}
	if got := e.radiance.pix[0]; got != [3]float32{2: maxHalfFloat} {
		t.Errorf("the light is %v", got)
	}
}
