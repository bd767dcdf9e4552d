package mathx

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSincosIsAsExactAsAFloat32(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	angles := []float32{0, math.Pi / 2, math.Pi, -math.Pi / 2, 1e-20, 65535, 65536, -1e30}
	for range 20000 {
		angles = append(angles, float32(random.NormFloat64()*math.Pow(10, 6*random.Float64()-2)))
	}
	isNear := func(actual float32, expected float64) bool {
		return math.Abs(float64(actual)-expected) <= math.Abs(expected)/(1<<23)+1e-10
	}
	for _, angle := range angles {
		sin, cos := Sincos(angle)
		if expectedSin, expectedCos := math.Sincos(float64(angle)); !isNear(sin, expectedSin) || !isNear(cos, expectedCos) {
			t.Fatalf("%v gives %v, %v; expected %v, %v", angle, sin, cos, expectedSin, expectedCos)
		}
	}
	if sin, cos := Sincos(0); sin != 0 || cos != 1 {
		t.Errorf("0 gives %v, %v", sin, cos)
	}
	if sin, _ := Sincos(float32(math.NaN())); !math.IsNaN(float64(sin)) {
		t.Errorf("NaN gives %v", sin)
	}
}
