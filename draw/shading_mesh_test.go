package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

var (
	liftShader             = loadShaderOnce("mesh_lift")
	surfaceShader          = loadShaderOnce("mesh_probe")
	instancePositionShader = loadShaderOnce("mesh_both")
	skyShader              = loadShaderOnce("mesh_sky")
	eightSamplerShader     = loadShaderOnce("mesh_eight_samplers")
)

type liftUniforms struct {
	Heights draw.Source
	Reach   float32
}

type skyUniforms struct {
	Sky       draw.Source
	Direction geom.Vec3
}

// The outputs that mesh_probe.glsl can select.
var probeShade, probePosition, probeNormal, probeMaterial, probeRightHalf = probeUniforms{0}, probeUniforms{1}, probeUniforms{2}, probeUniforms{3}, probeUniforms{4}

// orthoCamera8 shows x and y from -4 to 4.
var orthoCamera8 = geom.Camera{Eye: geom.Vec3{0, 0, 10}, Height: 8}

func TestMeshShaderMovesVerticesByATexture(t *testing.T) {
	d, to, heights := device(t), gputest.NewTarget(t, 8, 8, target.Options{}), gputest.NewTarget(t, 2, 2, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		c := f.On(to).Viewed(orthoCamera8).WithMaterial(draw.Material{Unlit: true}).Shaded(liftShader(), liftUniforms{heights, 5})
		// Both cubes start outside the frustum. The displacement is in model space, so the scale
		// doubles it.
		f.On(heights).Clear(red)
		c.Cube(geom.Vec3{-8, 0, 0}, geom.Vec3{2, 2, 2}, red)
		f.On(heights).Clear(green)
		c.Cube(geom.Vec3{-2, -8, 0}, geom.Vec3{2, 2, 2}, green)
	})
	gputest.ExpectImage(t, read(t, d, to), 0, func(x, y int) color.RGBA {
		if at := image.Pt(x, y); at.In(image.Rect(5, 3, 7, 5)) {
			return gputest.Red
		} else if at.In(image.Rect(1, 1, 3, 3)) {
			return gputest.Green
		}
		return gputest.Transparent
	})
}

func TestMeshShaderIsGivenTheSurface(t *testing.T) {
	for show, expected := range map[probeUniforms]func(u, v float64) color.RGBA{
		probePosition: func(u, v float64) color.RGBA { return makeOpaqueColor(u, 1-v, 0.625) },
		probeNormal:   func(_, _ float64) color.RGBA { return makeOpaqueColor(0.5, 0.5, 1) },
		probeMaterial: func(u, v float64) color.RGBA { return makeOpaqueColor(u, v, 0.2) },
		probeRightHalf: func(u, _ float64) color.RGBA {
			return []color.RGBA{gputest.Transparent, {200, 100, 50, 255}}[int(2*u)]
		},
	} {
		actual := render(t, 8, 8, 4, func(c draw.Canvas) {
			c.Viewed(orthoCamera8).WithMaterial(draw.Material{Roughness: 0.2}).Shaded(surfaceShader(), show).Cube(geom.Vec3{}, geom.Vec3{8, 8, 2}, draw.RGB(200, 100, 50))
		})
		gputest.ExpectImage(t, actual, 1, func(x, y int) color.RGBA { return expected((float64(x)+0.5)/8, (float64(y)+0.5)/8) })
	}
}

func TestMeshShaderPassesCustomValuesForEachInstance(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 4, 4, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		for i := range 16 {
			c := f.On(to).Viewed(orthoCamera8).Shaded(instancePositionShader(), struct{ OpTint float32 }{float32(i%2) / 5})
			c.Cube(geom.Vec3{float32(i%4*2 - 3), float32(3 - i/4*2), 0}, geom.Vec3{2, 2, 2}, red)
		}
	})
	if r := d.Report(); r.DrawCalls() != 2 {
		t.Errorf("expected one call for each of the two values:\n%v", r)
	}
	gputest.ExpectImage(t, read(t, d, to), 1, func(x, y int) color.RGBA {
		return makeOpaqueColor((float64(x)+0.5)/4, 1-(float64(y)+0.5)/4, float64(x%2)/5)
	})
}

func TestMeshShaderSamplesACubeMap(t *testing.T) {
	d, sky := device(t), gputest.NewTarget(t, 8, 8, target.Options{Shape: target.Cube})
	var directions []geom.Vec3 // four on each face, off its centre
	for i := range 24 {
		var v geom.Vec3
		axis := i / 8
		v[axis], v[(axis+1)%3], v[(axis+2)%3] = float32(i&4/2-1), float32(i&1)-0.5, float32(i&2/2)-0.5
		directions = append(directions, v)
	}
	to := gputest.NewTarget(t, len(directions), 1, target.Options{})
	frame(t, d, func(f *draw.Frame) {
		for face := range 6 {
			c := f.On(sky.Slice(0, face)).Projected(geom.CubeView(geom.Vec3{}, face), geom.Perspective(math.Pi/2, 1, 0.1, 10))
			for i, v := range directions {
				c.WithMaterial(draw.Material{Unlit: true}).Sphere(v, 0.4, draw.RGB(uint8(10*i), 255, 0))
			}
		}
		for i, v := range directions {
			c := f.On(to).Region(rect(float32(i), 0, 1, 1)).Viewed(orthoCamera8)
			c.Shaded(skyShader(), skyUniforms{sky, v}).Cube(geom.Vec3{}, geom.Vec3{9, 9, 1}, red)
		}
	})
	gputest.ExpectImage(t, read(t, d, to), 1, func(x, _ int) color.RGBA { return color.RGBA{uint8(10 * x), 255, 0, 255} })
}

// render3DScene draws every light type and material map, a shadow, a clip mask and a line,
// on the canvas that derive returns.
func render3DScene(t *testing.T, mapSize int, derive func(draw.Canvas) draw.Canvas) *image.RGBA {
	img := newImage(t, gputest.GenerateImage(8, 8, quadrants(8)))
	maps := newImage(t, gputest.GenerateImage(mapSize, mapSize, quadrants(mapSize)))
	// Without MSAA, since specular antialiasing differs in format 1 bundles.
	return render(t, 48, 48, 1, func(c draw.Canvas) {
		c = derive(c.Viewed(geom.Camera{Eye: geom.Vec3{0, 10, 0}, Up: geom.Vec3{0, 0, -1}, Height: 12})).Lit(
			draw.Light{Direction: geom.Vec3{1, -1, 0}, Shadows: true, ShadowSize: 256},
			draw.Light{Kind: draw.Point, Position: geom.Vec3{-4, 2, 4}, Color: red, Range: 4},
			draw.Light{Kind: draw.Spot, Position: geom.Vec3{4, 2, 4}, Direction: geom.Vec3{0, -1, 0}, Color: green, Intensity: 2},
			draw.Light{Kind: draw.Ambient, Color: draw.Black},
		)
		c.WithMaterial(draw.Material{Roughness: 1}).Plane(geom.Vec3{}, [2]float32{12, 12}, draw.White)
		c.Cube(geom.Vec3{-2, 3, 0}, geom.Vec3{2, 0.1, 2}, blue)
		c.WithMaterial(draw.Material{BaseMap: maps, NormalMap: maps, MetallicRoughnessMap: maps, OcclusionMap: maps, EmissiveMap: maps, Glow: 0.2}).Sphere(geom.Vec3{-4, 0, -4}, 1.5, draw.White)
		// Format 1 bundles cannot dither a translucent shadow.
		c.WithMaterial(draw.Material{NoShadow: true}).ClippedPath(newTrianglePath(16, 0, 14)).Sphere(geom.Vec3{0, 0, -4}, 1.5, draw.RGBA(255, 0, 0, 128))
		c.WithMaterial(draw.Material{NoShadow: true}).Billboard(draw.Part{Of: img, Rect: rect(2, 2, 4, 4)}, geom.Vec3{4, 1, -4}, [2]float32{2, 2})
		c.Line3D(geom.Vec3{-6, 1, 2}, geom.Vec3{6, 1, 2}, 2, green)
	})
}

// check3DScene compares the scene under a mesh shader with the built-in shading.
func check3DScene(t *testing.T, mapSize int, derive func(draw.Canvas) draw.Canvas) {
	t.Helper()
	actual := render3DScene(t, mapSize, derive)
	// The slab is at height 3, so its shadow is offset by 3 in x. The unshadowed floor gets
	// cos 45° of the light, which encodes to 219, less the specular share.
	gputest.ExpectPixel(t, actual, 28, 24, gputest.Black, 2)
	gputest.ExpectPixel(t, actual, 42, 24, color.RGBA{217, 217, 217, 255}, 4)
	gputest.ExpectSameImage(t, actual, render3DScene(t, mapSize, func(c draw.Canvas) draw.Canvas { return c }), 2)
}

func TestMeshShaderKeepsLightsAndShadows(t *testing.T) {
	check3DScene(t, 8, func(c draw.Canvas) draw.Canvas { return c.Shaded(surfaceShader(), probeShade) })
	still := liftUniforms{Heights: newSolidImage(t, 1, gputest.Red)}
	check3DScene(t, 8, func(c draw.Canvas) draw.Canvas { return c.Shaded(liftShader(), still) })
}

func TestMeshShaderAndEffectApplyToSeparateDraws(t *testing.T) {
	actual := render(t, 2, 1, 1, func(c draw.Canvas) {
		c = withGain(c.Viewed(orthoCamera8), 0, 1, 0).Shaded(surfaceShader(), probeNormal)
		c.Cube(geom.Vec3{}, geom.Vec3{20, 20, 1}, red)
		c.FillRect(rect(1, 0, 1, 1), draw.White)
	})
	gputest.ExpectImage(t, actual, 1, func(x, _ int) color.RGBA { return []color.RGBA{{128, 128, 255, 255}, gputest.Green}[x] })
}

func TestMeshShaderWithoutEnvironmentSamplersIsAUsageError(t *testing.T) {
	texel := newImage(t, newTexelImage(255, 255, 255, 255))
	uniforms := struct{ A, B, C, D, E, F, G, H *draw.Image }{texel, texel, texel, texel, texel, texel, texel, texel}
	environment := newTestEnvironment(t, func(xyz) [3]float32 { return [3]float32{1, 1, 1} })
	drawCube := func(environment *draw.Environment, material draw.Material) error {
		return frameError(t, device(t), func(f *draw.Frame) {
			c := f.Screen().Viewed(orthoCamera8).Lit(draw.Light{Kind: draw.Ambient, Environment: environment})
			// The cube is outside the frustum, so that no pipeline is compiled.
			c.WithMaterial(material).Shaded(eightSamplerShader(), uniforms).Cube(xyz{100}, xyz{1, 1, 1}, red)
		})
	}
	gputest.ExpectError(t, drawCube(environment, draw.Material{}), "Canvas.Cube", "Environment", "mesh_eight_samplers", "remove 1 ")
	gputest.Must(t, drawCube(nil, draw.Material{}))
	gputest.Must(t, drawCube(environment, draw.Material{Unlit: true}))
}
