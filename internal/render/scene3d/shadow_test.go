package scene3d

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// planShadow returns the tiles for a floor of the given size with a box on it, both centered on the origin.
func planShadow(t *testing.T, camera geom.Camera, floorSize float32) (*View, *directionalShadow) {
	t.Helper()
	v, d := newTestView(t, camera), new(directionalShadow)
	d.init(directionalSettings{direction: geom.Vec3(defaultLightDirection).Normalize(), distance: 60, size: 2048})
	for _, halfSize := range []geom.Vec3{{floorSize / 2, 0.1, floorSize / 2}, {1, 1, 1}} {
		local, rows := aabb{halfSize: halfSize}, toRows(geom.Translate(-v.origin[0], -v.origin[1], -v.origin[2]))
		bounds := aabb{v.origin.Mul(-1), halfSize}
		d.addCaster(v, &bounds, false)
		d.addReceiver(v, &local, &rows, &bounds, true)
	}
	if !d.planCascades(v) {
		t.Fatalf("camera %+v sees no shadow", camera)
	}
	return v, d
}

// getTexelSize returns that of the finest tile that contains the world's origin, or 0.
func getTexelSize(v *View, d *directionalShadow) float32 {
	p := transformPoint(&d.toLight, v.origin.Mul(-1))
	for _, w := range d.windows[:d.cascadeCount] {
		if max(mathx.Abs(p[0]-w.center[0]), mathx.Abs(p[1]-w.center[1])) <= w.size/2 {
			return w.size / float32(d.tileSize)
		}
	}
	return 0
}

func TestTileSizesDoNotDependOnTheCameraPose(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, floorSize := range []float32{10, 1000} {
		for _, height := range []float32{0, 5} {
			_, expected := planShadow(t, geom.Camera{Eye: geom.Vec3{0, 3, 9}, Height: height}, floorSize)
			for range 50 {
				camera := geom.Camera{Eye: getRandomVector(random, 8).Add(geom.Vec3{0, 10, 0}), Target: getRandomVector(random, 1), Height: height}
				_, actual := planShadow(t, camera, floorSize)
				for i := range min(actual.cascadeCount, expected.cascadeCount) {
					if actual.windows[i].size != expected.windows[i].size || actual.tileSize != expected.tileSize {
						t.Fatalf("floor %v, camera %+v: tile %d spans %v, expected %v", floorSize, camera, i, actual.windows[i].size, expected.windows[i].size)
					}
				}
			}
		}
	}
}

func TestTexelsStayNearPixelSizeAtAnyDistanceAndFieldOfView(t *testing.T) {
	for _, distance := range []float32{5, 20, 45, 200, 600} {
		for _, fov := range []float32{0.35, 0.8, 1.4} {
			v, d := planShadow(t, geom.Camera{Eye: geom.Vec3{0, 0.8, 0.6}.Mul(distance), FOV: fov}, 5000)
			pixelSize := 2 * distance * float32(math.Tan(float64(fov)/2)) / 1080
			if texelSize := getTexelSize(v, d); texelSize == 0 || texelSize > 8*pixelSize {
				t.Errorf("at distance %v and FOV %v a texel is %.1f pixels of 1080, expected over 0 and at most 8", distance, fov, texelSize/pixelSize)
			}
		}
	}
}

func TestGridAnchorStaysUntilEveryLandmarkMoves(t *testing.T) {
	var anchors gridAnchors
	for i, c := range []struct{ largest, other, expected float32 }{{1, 5, 1}, {2, 5, 1}, {2, 6, 1}, {12, 16, 12}} {
		var l landmarks
		l.add(&aabb{geom.Vec3{c.other}, geom.Vec3{1, 1, 1}})
		l.add(&aabb{geom.Vec3{c.largest}, geom.Vec3{9, 9, 9}})
		if actual := anchors.update(nil, new(View), &l)[0]; actual != c.expected {
			t.Errorf("frame %d: the anchor is at %v, expected %v", i, actual, c.expected)
		}
		anchors.reset()
	}
}

func TestAtlasTilesFitAndDoNotOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range 50 {
		var atlas shadowAtlas
		for range 1 + random.IntN(12) {
			atlas.lights = append(atlas.lights, lightTiles{tileCount: []int{1, 2, 3, 4, abi.CubeTileCount}[random.IntN(5)], tileSize: 16 + random.IntN(5000)})
		}
		size, err := atlas.pack()
		if err != nil || max(size.X, size.Y) > maxAtlasSize {
			t.Fatalf("the size is %v, with error %v", size, err)
		}
		var tiles []image.Rectangle
		for _, light := range atlas.lights {
			for i := range light.tileCount {
				tile := light.getTileRect(i)
				if !tile.In(image.Rectangle{Max: size}) || slices.ContainsFunc(tiles, tile.Overlaps) {
					t.Fatalf("tile %v is outside %v, or overlaps one of %v", tile, size, tiles)
				}
				tiles = append(tiles, tile)
			}
		}
	}
}
