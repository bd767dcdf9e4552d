package geom_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw/geom"
)

type vec = geom.Vec3

func near[A ~[3]float32 | ~[4]float32 | ~[16]float32](t *testing.T, what string, got, expected A) {
	t.Helper()
	for i := range len(got) {
		if !(math.Abs(float64(got[i]-expected[i])) < 1e-4) {
			t.Errorf("%s is %v, expected %v", what, got, expected)
			return
		}
	}
}

func TestVectors(t *testing.T) {
	a, b := vec{1, 2, 3}, vec{4, -5, 6}
	near(t, "sum", a.Add(b), vec{5, -3, 9})
	near(t, "difference", a.Sub(b), vec{-3, 7, -3})
	near(t, "multiple", a.Mul(-2), vec{-2, -4, -6})
	near(t, "cross", a.Cross(b), vec{27, 6, -13})
	near(t, "lerp", a.Lerp(b, 0.25), vec{1.75, 0.25, 3.75})
	near(t, "dot and length", vec{a.Dot(b), vec{2, 3, 6}.Len()}, vec{12, 7})
	near(t, "unit zero", vec{}.Normalize(), vec{})
	for _, scale := range []float32{1e-30, 1, 1e30} {
		near(t, "unit", vec{3, 0, -4}.Mul(scale).Normalize(), vec{0.6, 0, -0.8})
	}
}

func TestTransforms(t *testing.T) {
	m := geom.Translate(1, 2, 3).Mul(geom.Scale(2, 3, 4))
	near(t, "layout", m, geom.Mat4{2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1})
	near(t, "point", m.Point(vec{1, 1, 1}), vec{3, 5, 7})
	near(t, "direction", m.Direction(vec{1, 1, 1}), vec{2, 3, 4})
	near(t, "column", m.Apply([4]float32{1, 1, 1, 2}), [4]float32{4, 7, 10, 2})
	near(t, "x about z", geom.Rotate(math.Pi/2, vec{0, 0, 5}).Point(vec{1, 0, 0}), vec{0, 1, 0})
	near(t, "z about y", geom.Rotate(math.Pi/2, vec{0, 1, 0}).Point(vec{0, 0, 1}), vec{1, 0, 0})
	near(t, "a third about the diagonal", geom.Rotate(2*math.Pi/3, vec{1, 1, 1}).Point(vec{1, 2, 3}), vec{3, 1, 2})
	near(t, "no axis", geom.Rotate(1, vec{}), geom.Identity())
	if m.Mirrors() || !geom.Scale(1, -1, 1).Mirrors() || geom.Scale(-1, -1, 1).Mirrors() || !geom.Scale(-1e-20, 1e-20, 1e-20).Mirrors() {
		t.Error("Mirrors must be true for an odd number of flips")
	}
}

func TestInverse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var m geom.Mat4
		for i := range m {
			m[i] = 2*random.Float32() - 1
		}
		for column, row := range random.Perm(4) {
			m[4*column+row] += 5 // far from singular
		}
		inverse, _ := m.Inverse()
		near(t, "m times its inverse", m.Mul(inverse), geom.Identity())
		near(t, "the inverse times m", inverse.Mul(m), geom.Identity())
	}
	for _, m := range []geom.Mat4{{}, geom.Scale(1, 0, 1), geom.Scale(float32(math.NaN()), 1, 1), geom.Translate(float32(math.Inf(1)), 0, 0)} {
		if _, ok := m.Inverse(); ok {
			t.Errorf("%v has an inverse", m)
		}
	}
}

func TestProjectionsAreOpenGLs(t *testing.T) {
	near(t, "gluPerspective(90, 2, 1, 3)", geom.Perspective(math.Pi/2, 2, 1, 3), geom.Mat4{0: 0.5, 5: 1, 10: -2, 11: -1, 14: -3})
	near(t, "glOrtho(1, 5, 2, 4, 1, 11)", geom.Orthographic(1, 5, 2, 4, 1, 11), geom.Mat4{0: 0.5, 5: 1, 10: -0.2, 12: -1.5, 13: -3, 14: -1.2, 15: 1})
	near(t, "gluLookAt along -x", geom.LookAt(vec{5, 1, 2}, vec{0, 1, 2}, vec{0, 3, 0}), geom.Mat4{0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 2, -1, -5, 1})
	near(t, "straight down", geom.LookAt(vec{0, 4, 0}, vec{}, vec{0, 1, 0}).Point(vec{1, 0, -2}), vec{1, 2, -4})
	near(t, "no up", geom.LookAt(vec{0, 0, 4}, vec{}, vec{}).Point(vec{1, 2, 0}), vec{1, 2, -4})
}

func TestCubeViewFollowsTheFaceTable(t *testing.T) {
	// OpenGL's table of the right, down and major axes of each face.
	for face, axes := range [6][3]vec{
		{{0, 0, -1}, {0, -1, 0}, {1, 0, 0}}, {{0, 0, 1}, {0, -1, 0}, {-1, 0, 0}},
		{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}, {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
		{{1, 0, 0}, {0, -1, 0}, {0, 0, 1}}, {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
	} {
		eye := vec{7, 8, 9}
		point := eye.Add(axes[0]).Add(axes[1].Mul(2)).Add(axes[2].Mul(3))
		near(t, "the point in view", geom.CubeView(eye, face).Point(point), vec{1, -2, -3})
	}
	near(t, "face 6", geom.CubeView(vec{}, 6), geom.Mat4{})
	near(t, "face -1", geom.CubeView(vec{}, -1), geom.Mat4{})
}

func TestCameraDefaults(t *testing.T) {
	near(t, "the eye", geom.Camera{}.View().Point(vec{3, 3, 5}), vec{})
	near(t, "the origin", geom.Camera{}.View().Point(vec{}), vec{0, 0, -float32(math.Sqrt(43))})
	const cot = 1 + math.Sqrt2 // of π/8
	near(t, "perspective", geom.Camera{}.Projection(2), geom.Mat4{0: cot / 2, 5: cot, 10: -1000.1 / 999.9, 11: -1, 14: -200 / 999.9})
	near(t, "orthographic", geom.Camera{Height: 4, Near: 1, Far: 5}.Projection(2).Point(vec{4, -2, -5}), vec{1, -1, 1})
}

func TestOrbit(t *testing.T) {
	var o geom.Orbit
	near(t, "the first eye", o.Camera().Eye, vec{0, 0, 5})
	o.Turn(math.Pi/2, -math.Pi/6)
	o.Zoom(2)
	near(t, "rotated and zoomed", o.Camera().Eye, vec{-4.05 * 0.8660254, 4.05 / 2, 0})
	o.Pan(1, 2)
	near(t, "panned", o.Target, vec{4.05, 8.1 * 0.8660254, 4.05})
	o.Turn(0, -9)
	if o.Pitch <= -math.Pi/2 || o.Pitch > -1.5 {
		t.Errorf("pitch stopped at %v", o.Pitch)
	}
}

func TestFly(t *testing.T) {
	f := geom.Fly{Position: vec{1, 1, 1}}
	f.Turn(math.Pi/2, math.Pi/6)
	f.Move(1, 3, 2)
	near(t, "position", f.Position, vec{1 + 1.7320508, 5, 2})
	near(t, "ahead", f.Camera().View().Direction(vec{0.8660254, 0.5, 0}), vec{0, 0, -1})
	f.Turn(0, 9)
	if f.Pitch >= math.Pi/2 || f.Pitch < 1.5 {
		t.Errorf("pitch stopped at %v", f.Pitch)
	}
}

func TestRayHits(t *testing.T) {
	const miss = -1
	at := func(distance float32, hit bool) float32 {
		if !hit {
			return miss
		}
		return distance
	}
	r, still := geom.Ray{Origin: vec{0, 0, 10}, Direction: vec{0, 0, -2}}, geom.Ray{Origin: vec{0, 0, 10}}
	near(t, "At", r.At(3), vec{0, 0, 4})
	for name, c := range map[string][2]float32{
		"plane":          {at(r.HitPlane(vec{5, 5, 2}, vec{0, 0, 1})), 4},
		"plane's back":   {at(r.HitPlane(vec{1, 0, 0}, vec{-1, 0, -1})), 4.5},
		"plane behind":   {at(r.HitPlane(vec{0, 0, 11}, vec{0, 0, 1})), miss},
		"plane parallel": {at(r.HitPlane(vec{}, vec{0, 1, 0})), miss},
		"sphere":         {at(r.HitSphere(vec{3, 0, 0}, 5)), 3},
		"sphere around":  {at(r.HitSphere(vec{0, 0, 11}, 2)), 0},
		"sphere behind":  {at(r.HitSphere(vec{0, 0, 13}, 2)), miss},
		"sphere beside":  {at(r.HitSphere(vec{3, 0, 0}, 2.9)), miss},
		"box":            {at(r.HitBox(vec{0.5, 0, 0}, vec{2, 2, 4})), 4},
		"box around":     {at(r.HitBox(vec{0, 0, 10}, vec{1, 1, 1})), 0},
		"box behind":     {at(r.HitBox(vec{0, 0, 12}, vec{1, 1, 1})), miss},
		"box beside":     {at(r.HitBox(vec{2, 0, 0}, vec{2, 2, 2})), miss},
		"no direction":   {at(still.HitSphere(vec{}, 1)), miss},
	} {
		near(t, name, vec{c[0]}, vec{c[1]})
	}
}

// These are declared as mathgl declares its own.
type (
	otherVec3 [3]float32
	otherMat4 [16]float32
)

func TestOtherLibrariesTypesNeedNoConversion(t *testing.T) {
	eye, move := otherVec3{0, 0, 5}, otherMat4{0: 1, 5: 1, 10: 1, 12: 2, 15: 1}
	view := geom.Camera{Eye: eye, Up: otherVec3{0, 1, 0}}.View()
	near(t, "the point", view.Mul(move).Point(otherVec3{1, 1, 1}).Add(eye), vec{3, 1, 1})
}
