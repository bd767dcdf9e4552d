package draw_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

type testSphere struct {
	center xyz
	radius float32
}

// getRayDistance returns a ray segment's minimum distance to the sphere's center, in radii.
func (b testSphere) getRayDistance(from, direction xyz, distance float32) float32 {
	along := min(max(b.center.Sub(from).Dot(direction), 0), distance)
	return from.Add(direction.Mul(along)).Sub(b.center).Len() / b.radius
}

// tracedScene is spheres above a clay floor at y = 0, simple enough for a reference ray tracer.
type tracedScene struct {
	camera  geom.Camera
	lights  []draw.Light
	spheres []testSphere
}

const tracedSize = 96

var fromAbove = geom.Camera{Eye: xyz{0, 10, 0}, Up: xyz{0, 0, -1}, Height: 8, Near: 1, Far: 20}

// record draws the yard, with its camera and lights, under a rigid transform.
func (y tracedScene) record(c draw.Canvas, transform geom.Mat4) {
	camera, lights := y.camera, slices.Clone(y.lights)
	camera.Eye, camera.Target, camera.Up = transform.Point(camera.Eye), transform.Point(camera.Target), transform.Direction(camera.Up)
	for i := range lights {
		lights[i].Position, lights[i].Direction = transform.Point(lights[i].Position), transform.Direction(lights[i].Direction)
	}
	c = c.Viewed(camera).Transformed(transform).Lit(append(lights, noAmbient)...)
	// The floor is tiled, since SwiftShader interpolates inaccurately in a triangle that is
	// far larger than the view, or has a vertex in the plane of the eye or the light.
	for i := range 32 * 32 {
		c.Plane(xyz{float32(4*(i%32)) - 62.75, 0, float32(4*(i/32)) - 62.75}, [2]float32{4, 4}, clayColor)
	}
	for _, b := range y.spheres {
		c.Sphere(b.center, b.radius, red)
	}
}

func (y tracedScene) render(t *testing.T) *image.RGBA {
	return render(t, tracedSize, tracedSize, 1, func(c draw.Canvas) { y.record(c, geom.Identity()) })
}

// trace returns the floor's radiance along a ray, and the spheres that shadow that point.
// The result is not reliable for a ray that hits a sphere or a penumbra.
func (y tracedScene) trace(ray geom.Ray) (total [3]float64, shadedBy []int, isReliable bool) {
	eye, ahead := xyz(ray.Origin), xyz(ray.Direction)
	distance := -eye[1] / ahead[1]
	if distance < 0 || distance > 55 || slices.ContainsFunc(y.spheres, func(b testSphere) bool { return b.getRayDistance(eye, ahead, distance) < 1.05 }) {
		return total, nil, false
	}
	point := eye.Add(ahead.Mul(distance))
	for _, light := range y.lights {
		toLight, away, brightness := xyz(light.Direction).Mul(-1).Normalize(), float32(1000), float64(light.Intensity)
		if light.Kind != draw.Directional {
			axis, to := toLight, xyz(light.Position).Sub(point)
			toLight, away = to.Normalize(), to.Len()
			brightness /= float64(away * away)
			if outer := math.Cos(float64(light.Angle)); light.Kind == draw.Spot {
				cone := (float64(toLight.Dot(axis)) - outer) / (math.Cos(0.75*float64(light.Angle)) - outer)
				brightness *= math.Pow(min(max(cone, 0), 1), 2)
			}
		}
		for i, b := range y.spheres {
			switch radii := b.getRayDistance(point, toLight, away); {
			case !light.Shadows || brightness == 0 || radii > 1.3:
			case radii > 0.7:
				return total, nil, false
			default:
				brightness, shadedBy = 0, append(shadedBy, i)
			}
		}
		for i, v := range claySurface.evaluate(xyz{0, 1, 0}, ahead.Mul(-1), toLight, brightness) {
			total[i] += v
		}
	}
	return total, shadedBy, true
}

// check compares an image with traced rays, some of which must find each sphere's shadow.
func (y tracedScene) check(t *testing.T, img *image.RGBA) {
	t.Helper()
	var rays [tracedSize][tracedSize]geom.Ray
	render(t, tracedSize, tracedSize, 1, func(c draw.Canvas) {
		c = c.Viewed(y.camera)
		for i := range tracedSize * tracedSize {
			rays[i/tracedSize][i%tracedSize] = c.Ray(float32(i%tracedSize)+0.5, float32(i/tracedSize)+0.5)
		}
	})
	shaded := make([]int, len(y.spheres))
	gputest.ExpectImage(t, img, 2, func(column, row int) color.RGBA {
		light, shadedBy, isReliable := y.trace(rays[row][column])
		if !isReliable {
			return img.RGBAAt(column, row)
		}
		for _, i := range shadedBy {
			shaded[i]++
		}
		return encodeRadiance(light)
	})
	if slices.Contains(shaded, 0) {
		t.Errorf("the spheres' shadows have %v pixels, so one is not checked", shaded)
	}
}

// pointLightScene has a shadow in five faces of a point light's cube, and across an edge.
var pointLightScene = tracedScene{
	camera: fromAbove,
	lights: []draw.Light{{Kind: draw.Point, Position: xyz{0, 1.5, 0}, Intensity: 6, Shadows: true}},
	spheres: []testSphere{
		{xyz{0.25, 0.75, 0.1}, 0.15}, {xyz{1.1, 0.9, -0.2}, 0.18}, {xyz{-1.2, 0.9, 0.4}, 0.18},
		{xyz{0.3, 0.9, 1.2}, 0.18}, {xyz{0.2, 0.9, -1.1}, 0.18}, {xyz{-0.75, 0.75, -0.75}, 0.2},
	},
}

func TestAPointLightCastsShadowsAllAround(t *testing.T) {
	pointLightScene.check(t, pointLightScene.render(t))
	for _, transform := range []geom.Mat4{geom.Rotate(math.Pi, xyz{1, 0, 0}), geom.Translate(4096, 0, -8192)} {
		pointLightScene.check(t, render(t, tracedSize, tracedSize, 1, func(c draw.Canvas) { pointLightScene.record(c, transform) }))
	}
}

func TestASpotCastsShadowsAtAnyAngle(t *testing.T) {
	for _, angle := range []float32{0.6, 1.04, 2} {
		y := tracedScene{
			camera:  fromAbove,
			lights:  []draw.Light{{Kind: draw.Spot, Position: xyz{-3, 4, 1}, Direction: xyz{3, -4, -1}, Angle: angle, Intensity: 25, Shadows: true}},
			spheres: []testSphere{{xyz{-1, 1.5, -0.3}, 0.3}, {xyz{-1.5, 2, 1.2}, 0.2}},
		}
		y.check(t, y.render(t))
	}
}

// cascadeScene has a sphere in each of four cascades.
var cascadeScene = tracedScene{
	camera:  geom.Camera{Eye: xyz{0, 2, 0}, Target: xyz{0, 0, -3}, Up: xyz{0, 1, 0}, FOV: 1.2},
	lights:  []draw.Light{{Direction: xyz{1, -1, 0.1}, Intensity: 1, Shadows: true, Cascades: 4}},
	spheres: []testSphere{{xyz{-0.5, 0.5, -1.6}, 0.12}, {xyz{-2.5, 1.5, -7}, 0.6}, {xyz{0, 4, -18}, 2.5}, {xyz{-20, 14, -42}, 11}},
}

func TestCascadesResolveNearShadowsAndCoverFarOnes(t *testing.T) {
	cascadeScene.check(t, cascadeScene.render(t))
	cascadeScene.check(t, render(t, tracedSize, tracedSize, 1, func(c draw.Canvas) { cascadeScene.record(c, geom.Translate(4096, 0, -8192)) }))

	distant := cascadeScene
	distant.camera = geom.Camera{Eye: xyz{0, 50, 0}, Up: xyz{0, 0, -1}, Height: 8}
	distant.lights = []draw.Light{{Direction: xyz{1, -1, 0.1}, Intensity: 1, Shadows: true, Cascades: 2, Range: 10, ShadowSize: 512}}
	distant.spheres = []testSphere{{xyz{-2, 2, 0}, 0.6}}
	distant.check(t, distant.render(t))
}

func TestCascadesAreStableAsTheCameraMoves(t *testing.T) {
	// The camera circles a point of a shadow's blurred edge, where a texel's shift shows.
	flicker := func(cascades int) int {
		var reds []uint8
		for step := range 12 {
			eye := geom.Rotate(0.4*float32(step), xyz{0, 1, 0}).Point(xyz{0, 3 + 0.02*float32(step), 1})
			img := render(t, 65, 65, 1, func(c draw.Canvas) {
				light := draw.Light{Direction: xyz{1, -1, 0.2}, Shadows: true, Cascades: cascades, Range: 12, ShadowSize: 64}
				c = c.Viewed(geom.Camera{Eye: eye}).Lit(noAmbient, light).WithMaterial(draw.Material{Roughness: 1})
				c.Cube(xyz{0, -2, 0}, xyz{90, 2, 90}, clayColor) // too large for a single map
				c.Plane(xyz{}, [2]float32{1, 1}, clayColor)
				c.Plane(xyz{-9, 9, -0.8}, [2]float32{2, 2}, red)
			})
			reds = append(reds, img.RGBAAt(32, 32).R)
		}
		if slices.Min(reds) > 160 || slices.Max(reds) < 20 {
			t.Errorf("the point is not on the edge: %v", reds)
		}
		return int(slices.Max(reds) - slices.Min(reds))
	}
	for _, cascades := range []int{0, 2} {
		if change := flicker(cascades); change > 1 {
			t.Errorf("with Cascades=%d the point changes by %d of 255, expected at most 1", cascades, change)
		}
	}
}

func newMixedLightScene(cascades int) tracedScene {
	return tracedScene{
		camera: fromAbove,
		lights: []draw.Light{
			{Kind: draw.Point, Position: xyz{2, 3, 2}, Intensity: 2, Shadows: true, ShadowSize: 256},
			{Kind: draw.Point, Position: xyz{0, 3, -2}, Intensity: 1},
			{Direction: xyz{1, -1, 0}, Intensity: 0.3, Shadows: true, Cascades: cascades, Range: 12, ShadowSize: 300},
			{Kind: draw.Spot, Position: xyz{0, 4, 3}, Direction: xyz{0, -1, -1}, Angle: 0.7, Intensity: 6, Shadows: true, ShadowSize: 200},
		},
		spheres: []testSphere{{xyz{0, 1.2, 0}, 0.5}},
	}
}

func TestAllTheShadowsOfASceneTakeOnePass(t *testing.T) {
	for _, cascades := range []int{0, 3} {
		y := newMixedLightScene(cascades)
		img := y.render(t)
		if r := device(t).Report(); len(r.Passes) != 2 || r.Passes[0].Target != "shadow map" {
			t.Errorf("expected one shadow map and one pass, got\n%v", r)
		}
		y.check(t, img)
	}
}

func TestMeshShadersReceiveShadowsFromTheAtlas(t *testing.T) {
	y := newMixedLightScene(3)
	under := func(name string) *image.RGBA {
		return render(t, tracedSize, tracedSize, 1, func(c draw.Canvas) { y.record(c.Shaded(loadShaderOnce(name)(), probeShade), geom.Identity()) })
	}
	y.check(t, under("mesh_probe"))
	y.check(t, under("frozen/format1_aecc418_fragment"))
	y = newMixedLightScene(0)
	oldest := under("frozen/format1_mesh_wgsl")
	y.lights[0].Shadows, y.lights[3].Shadows = false, false // it has no code for punctual shadows
	y.check(t, oldest)
}

func TestAPunctualLightShadesAcrossOtherLightsAnd2D(t *testing.T) {
	punctual := pointLightScene.lights[0]
	pointLightScene.check(t, render(t, tracedSize, tracedSize, 1, func(c draw.Canvas) {
		c = c.Viewed(fromAbove)
		c.Lit(noAmbient, punctual).Plane(xyz{}, [2]float32{9, 9}, clayColor)
		c.FillRect(rect(0, 0, 1, 1), red.Faded(0.001))
		for _, b := range pointLightScene.spheres {
			c.Lit(draw.Light{}, punctual).Sphere(b.center, b.radius, red)
		}
		c.Lit(draw.Light{Kind: draw.Point, Position: xyz{0, 9, 0}, Shadows: true, ShadowSize: 16}).Sphere(xyz{0, 1.5, 0}, 0.01, red)
	}))
}

func TestCutoutsAndPosesShapeAPunctualLightsShadow(t *testing.T) {
	half := newImage(t, &image.NRGBA{Pix: []uint8{0, 0, 0, 0, 0, 0, 0, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	punctual := draw.Light{Kind: draw.Spot, Position: xyz{0, 0, 24}, Direction: xyz{0, 0, -1}, Angle: 0.2, Intensity: 500, Shadows: true, ShadowSize: 512}
	// Half way to the punctual light, and behind the camera, a caster's shadow is twice its size.
	halfway := geom.Translate(0, 0, 12).Mul(geom.Scale(0.5, 0.5, 0.5))
	masked := renderOnWall(t, punctual, func(c draw.Canvas, square *draw.Mesh) {
		c.WithMaterial(draw.Material{BaseMap: half, Alpha: draw.AlphaMask, Filter: draw.Nearest}).Mesh(square, halfway, red)
	})
	expectNearlySame(t, masked, renderOnWall(t, punctual, func(c draw.Canvas, square *draw.Mesh) {
		c.Mesh(square, halfway.Mul(geom.Translate(0.5, 0, 0)).Mul(geom.Scale(0.5, 1, 1)), red)
	}), 4)
	gputest.ExpectPixel(t, masked, 40, 32, gputest.Black, 0)

	m := newTestModel(t, newTentacleData(6, 12, 8))
	bent := newCPUSkinnedMesh(t, m)
	posed := renderOnWall(t, punctual, func(c draw.Canvas, _ *draw.Mesh) { c.Posed(0, 1).Model(m, halfway) })
	expectNearlySame(t, posed, renderOnWall(t, punctual, func(c draw.Canvas, _ *draw.Mesh) { c.Mesh(bent, halfway, red) }), 4)
	gputest.ExpectPixel(t, posed, 32, 30, gputest.Black, 0)
}

func TestPunctualLightsLeaveNoAcne(t *testing.T) {
	for _, scale := range []float32{0.01, 100} {
		for _, position := range []xyz{{0, 5, 0}, {4, 4, 4}, {5, -1, 2}} {
			for name, drawPrimitive := range map[string]func(c draw.Canvas){
				"plane": func(c draw.Canvas) {
					c.Plane(xyz{0, -1.5, 0}, [2]float32{20, 20}, clayColor)
					c.Cube(xyz{3000, 0, 0}, xyz{1, 1, 1}, red) // stretches the range of depth
				},
				"sphere": func(c draw.Canvas) { c.Sphere(xyz{}, 2.4, clayColor) },
				"cube":   func(c draw.Canvas) { c.Cube(xyz{}, xyz{3, 3, 3}, clayColor) },
			} {
				renderImage := func(shadows bool) *image.RGBA {
					return render(t, 48, 48, 1, func(c draw.Canvas) {
						c = c.Viewed(geom.Camera{Eye: xyz{3, 3, 5}.Mul(scale), Near: scale / 10, Far: 50 * scale}).Transformed(geom.Scale(scale, scale, scale))
						drawPrimitive(c.Lit(draw.Light{Kind: draw.Point, Position: position.Mul(scale), Intensity: 9 * scale * scale, Shadows: shadows, ShadowSize: 256}))
					})
				}
				gputest.ExpectSameImage(t, renderImage(true), renderImage(false), 3)
				if t.Failed() {
					t.Fatalf("a %s at scale %v shades itself under a light at %v", name, scale, position)
				}
			}
		}
	}
}

func TestTilesTakeOnlyTheirOwnCastersInOneCall(t *testing.T) {
	d, _ := gputest.OpenFake(t, draw.Options{Headless: true, Width: 8, Height: 8})
	punctual := draw.Light{Kind: draw.Point, Range: 5, Shadows: true, ShadowSize: 8192} // too large for the atlas
	unseen := draw.Light{Kind: draw.Point, Position: xyz{20, 0, 1}, Range: 3, Shadows: true}
	frame(t, d, func(f *draw.Frame) {
		c := f.Screen().Viewed(frontCamera).Lit(punctual, unseen)
		for i, center := range []xyz{{1, 0, 0}, {4, 0, 0}, {0, -3, 0}, {20, 0, 0}} {
			c.WithMaterial(draw.Material{Metallic: float32(i) / 4}).Sphere(center, 0.2, red)
		}
	})
	if got := getInstanceCounts(d.Report().Passes[0]); !slices.Equal(got, []int{2, 1}) {
		t.Errorf("the tiles have %v instances, expected 2 towards +x and 1 towards -y", got)
	}
}
