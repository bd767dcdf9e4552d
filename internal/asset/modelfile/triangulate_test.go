package modelfile

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/asset/vecmath"
)

// checkTriangulation relies on this property: ear clipping tiles the outline exactly if no
// triangle has the opposite winding and their areas sum to the outline's.
func checkTriangulation(t *testing.T, name string, outline []vec3, area float64, facing vec3) {
	t.Helper()
	b := DefaultBudget
	triangles, err := (&Triangulator{Budget: &b}).Triangulate(outline)
	if err != nil || len(triangles) != len(outline)-2 {
		t.Fatalf("%s: %d triangles for %d vertices, %v", name, len(triangles), len(outline), err)
	}
	sum := 0.0
	for _, c := range triangles {
		signed := float64(vecmath.Dot(vecmath.Cross(vecmath.Sub(outline[c[1]], outline[c[0]]), vecmath.Sub(outline[c[2]], outline[c[0]])), facing)) / 2
		if signed < -1e-6 {
			t.Fatalf("%s: triangle %v is wound backwards", name, c)
		}
		sum += signed
	}
	if math.Abs(sum-area) > 1e-4*area {
		t.Fatalf("%s: area %v, expected %v", name, sum, area)
	}
}

func TestConcaveFacesFromEveryStartVertexAndAxis(t *testing.T) {
	for name, c := range map[string]struct {
		outline []vec3
		area    float64
	}{
		"dart":                       {[]vec3{{0, 0}, {2, 1}, {4, 0}, {2, 3}}, 4},
		"L, with collinear vertices": {[]vec3{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 1}}, 3},
		"repeated vertex":            {[]vec3{{0, 0}, {2, 0}, {2, 0}, {2, 2}, {1, 1}, {1, 1}, {0, 2}}, 3},
		"keyhole":                    {[]vec3{{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}}, 8},
		"straight line":              {[]vec3{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}}, 0},
	} {
		for start := range c.outline {
			outline, facing := slices.Concat(c.outline[start:], c.outline[:start]), vec3{0, 0, 1}
			for range 6 {
				checkTriangulation(t, name, outline, c.area, facing)
				slices.Reverse(outline)
				for i, v := range outline {
					outline[i] = vec3{v[2], v[0], v[1]}
				}
				facing = vec3{-facing[2], -facing[0], -facing[1]}
			}
		}
	}
}

// generateSkyline returns columns of integer heights, so many of its vertices are collinear.
func generateSkyline(random *rand.Rand, columns int) (outline []vec3, area float64) {
	outline = []vec3{{0, 0}, {float32(columns), 0}}
	for x := columns; x > 0; x-- {
		height := float32(1 + random.IntN(4))
		outline, area = append(outline, vec3{float32(x), height}, vec3{float32(x - 1), height}), area+float64(height)
	}
	return outline, area
}

func generateStar(random *rand.Rand, vertexCount int, amplitude float64) (outline []vec3, area float64) {
	step := 2 * math.Pi / float64(vertexCount)
	radii := make([]float64, vertexCount)
	for i := range radii {
		radii[i] = 1 + amplitude*random.Float64()
	}
	for i, r := range radii {
		outline = append(outline, vec3{float32(r * math.Cos(float64(i)*step)), float32(r * math.Sin(float64(i)*step))})
		area += r * radii[(i+1)%vertexCount] * math.Sin(step) / 2
	}
	return outline, area
}

func TestRandomConcaveFaces(t *testing.T) {
	random, up := rand.New(rand.NewPCG(3, 4)), vec3{0, 0, 1}
	for range 2000 {
		outline, area := generateSkyline(random, 1+random.IntN(12))
		checkTriangulation(t, "skyline", outline, area, up)
		outline, area = generateStar(random, 4+random.IntN(30), 5)
		checkTriangulation(t, "star", outline, area, up)
	}
}

func TestHugeConcaveFacesFitTheBudget(t *testing.T) {
	random, up := rand.New(rand.NewPCG(5, 6)), vec3{0, 0, 1}
	outline, area := generateSkyline(random, 25_000)
	checkTriangulation(t, "skyline", outline, area, up)
	outline, area = generateStar(random, 50_000, 0.01)
	checkTriangulation(t, "coast", outline, area, up)
}
