package scene3d

import (
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw/geom"
)

// newTestView returns the view of camera on a square target.
func newTestView(t *testing.T, camera geom.Camera) *View {
	t.Helper()
	eye := camera.Eye
	camera.Eye, camera.Target = geom.Vec3{}, geom.Vec3(camera.Target).Sub(eye)
	toTargetDepth := geom.Mat4{0: 1, 5: 1, 10: 0.5, 14: 0.5, 15: 1}
	v, err := NewView(&Camera{View: camera.View(), Projection: camera.Projection(1), Base: eye}, toTargetDepth, 100, 100)
	if err != nil {
		t.Fatal(err)
	}
	return &v
}

func getRandomVector(random *rand.Rand, scale float32) geom.Vec3 {
	return geom.Vec3{2*random.Float32() - 1, 2*random.Float32() - 1, 2*random.Float32() - 1}.Mul(scale)
}

func getCorners(b *aabb) (corners [8]geom.Vec3) {
	for i := range corners {
		for axis := range 3 {
			corners[i][axis] = b.center[axis] + float32(i>>axis&1*2-1)*b.halfSize[axis]
		}
	}
	return corners
}

func toRows(m geom.Mat4) (rows [3][4]float32) {
	setRows(&rows, &m)
	return rows
}
