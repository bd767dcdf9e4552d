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
	"github.com/onepass/onepass/target"
)

var castingShader = loadShaderOnce("mesh_casting")

type castingUniforms struct {
	Method int32
	Offset xyz
}

// The methods of mesh_casting.glsl.
const (
	displaceVertex int32 = iota
	displaceClipPosition
	discardLeftHalf
	clearLeftAlpha
)

var (
	// casterTransform puts a square outside the view, where the slanted light casts fullShadow from it.
	casterTransform = geom.Translate(-4, 0, 4)
	fullShadow      = image.Rect(16, 16, 48, 48)
	rightHalfShadow = image.Rect(32, 16, 48, 48)
)

// newRightHalfImage is transparent on the left, and opaque on the right.
func newRightHalfImage(t *testing.T) *draw.Image {
	return newImage(t, &image.NRGBA{Pix: []uint8{0, 0, 0, 0, 0, 0, 0, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
}

func TestShadowsFollowDiscardAndAlpha(t *testing.T) {
	halfBlended := draw.Material{BaseMap: newRightHalfImage(t), Alpha: draw.AlphaBlend, Filter: draw.Nearest}
	fading := newSquareData()
	fading.Positions = [][3]float32{{-1, 1, 0}, {0, 1, 0}, {-1, -1, 0}, {0, -1, 0}, {0, 1, 0}, {1, 1, 0}, {0, -1, 0}, {1, -1, 0}}
	fading.UVs, fading.Indices = nil, []uint32{0, 2, 1, 1, 2, 3, 4, 6, 5, 5, 6, 7}
	fading.Colors = slices.Concat(slices.Repeat([]draw.Color{red.Faded(0.01)}, 4), slices.Repeat([]draw.Color{red}, 4))
	shaded := func(method int32, alpha draw.AlphaMode) func(draw.Canvas, *draw.Mesh) {
		return func(c draw.Canvas, square *draw.Mesh) {
			c.Shaded(castingShader(), castingUniforms{Method: method}).WithMaterial(draw.Material{Alpha: alpha}).Mesh(square, casterTransform, red)
		}
	}
	for name, drawCaster := range map[string]func(c draw.Canvas, square *draw.Mesh){
		"discard":              shaded(discardLeftHalf, draw.AlphaOpaque),
		"masked shader alpha":  shaded(clearLeftAlpha, draw.AlphaMask),
		"blended shader alpha": shaded(clearLeftAlpha, draw.AlphaBlend),
		"blended map":          func(c draw.Canvas, square *draw.Mesh) { c.WithMaterial(halfBlended).Mesh(square, casterTransform, red) },
		"vertex alpha": func(c draw.Canvas, _ *draw.Mesh) {
			c.WithMaterial(draw.Material{Alpha: draw.AlphaBlend}).Mesh(newTestMesh(t, fading), casterTransform, red)
		},
		"billboard": func(c draw.Canvas, _ *draw.Mesh) {
			c.Filtered(draw.Nearest).Billboard(halfBlended.BaseMap, xyz{-4, 0, 4}, [2]float32{2, 2})
			c.WithMaterial(draw.Material{NoShadow: true}).Billboard(halfBlended.BaseMap, xyz{-5, 0, 4}, [2]float32{2, 2})
		},
		"format 1 discard": func(c draw.Canvas, square *draw.Mesh) {
			// It discards where x < 0, which is all of this square.
			c.Shaded(loadShaderOnce("frozen/format1_mesh_wgsl")(), probeRightHalf).Mesh(square, geom.Translate(-4, 0, 4), red)
			c.Mesh(square, geom.Translate(-3.5, 0, 4).Mul(geom.Scale(0.5, 1, 1)), red)
		},
	} {
		t.Run(name, func(t *testing.T) { expectShadow(t, renderOnWall(t, obliqueLight, drawCaster), rightHalfShadow) })
	}
}

func TestShadowsFollowAVertexFunction(t *testing.T) {
	for _, method := range []int32{displaceVertex, displaceClipPosition} {
		// The caster moves a little, and then from far outside the other casters' bounds.
		for _, offset := range []xyz{{0.25, 0.5, 0}, {-30, 20, 9}} {
			expectShadow(t, renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
				c.Shaded(castingShader(), castingUniforms{method, offset}).Mesh(square, translation(offset.Mul(-1)).Mul(casterTransform), red)
			}), fullShadow)
		}
	}
}

func TestADisplacedFaceDoesNotShadowItself(t *testing.T) {
	point := draw.Light{Kind: draw.Point, Position: xyz{1, 4, 0}, Intensity: 12, Shadows: true, ShadowSize: 128}
	for _, light := range []draw.Light{{Shadows: true, ShadowSize: 256}, point} {
		for _, method := range []int32{displaceVertex, displaceClipPosition} {
			for _, height := range []float32{-0.2, 0.2} {
				renderCube := func(center, offset xyz) *image.RGBA {
					return render(t, 48, 48, 1, func(c draw.Canvas) {
						c.Viewed(geom.Camera{}).Lit(light).Shaded(castingShader(), castingUniforms{method, offset}).Cube(center, xyz{1, 1, 1}, clayColor)
					})
				}
				expectNearlySame(t, renderCube(xyz{}, xyz{0, height, 0}), renderCube(xyz{0, height, 0}, xyz{}), 2)
			}
		}
	}
}

func TestATranslucentCasterBlocksItsAlphaOfTheLight(t *testing.T) {
	for _, ninths := range []float64{2, 5, 8.9} {
		img := renderOnWall(t, obliqueLight, func(c draw.Canvas, square *draw.Mesh) {
			c.Mesh(square, casterTransform, red.Faded(float32(ninths/9)))
		})
		expected := encodeRadiance(claySurface.evaluate(towardsEye, towardsEye, xyz{-1, 0, 1}, 1-math.Round(ninths)/9))
		gputest.ExpectImage(t, gputest.GenerateImage(24, 24, func(x, y int) color.RGBA { return img.RGBAAt(x+20, y+20) }), 1, gputest.MakeUniform(expected))
	}
}

func TestAWireframeCastsItsEdges(t *testing.T) {
	posed := newTestModel(t, newAnimatedSquare())
	for _, drawCaster := range []func(c draw.Canvas, square *draw.Mesh){
		func(c draw.Canvas, square *draw.Mesh) { c.Wireframe(8).Mesh(square, casterTransform, red) },
		func(c draw.Canvas, _ *draw.Mesh) { c.Wireframe(8).Posed(0, 0.01).Model(posed, casterTransform) },
	} {
		img := renderOnWall(t, obliqueLight, drawCaster)
		for _, onEdge := range []image.Point{{32, 16}, {16, 32}, {32, 32}, {32, 47}} {
			gputest.ExpectPixel(t, img, onEdge.X, onEdge.Y, gputest.Black, 0)
		}
		for _, between := range []image.Point{{24, 23}, {39, 40}, {32, 8}} {
			gputest.ExpectPixel(t, img, between.X, between.Y, img.RGBAAt(2, 2), 1)
		}
	}
}

func TestADepthTargetFollowsWhatIsDrawn(t *testing.T) {
	d, to := device(t), gputest.NewTarget(t, 4, 4, target.Options{Format: target.DepthOnly, Keep: target.KeepDepth, Samples: 1})
	square, half, fill := newTestMesh(t, newSquareData()), newRightHalfImage(t), geom.Scale(2, 2, 1)
	var rightHalf draw.Path
	for _, p := range [][2]float32{{2, 0}, {4, 0}, {5, 2}, {4, 4}, {2, 4}} {
		rightHalf.LineTo(p[0], p[1])
	}
	for name, record := range map[string]func(c draw.Canvas){
		"discard": func(c draw.Canvas) {
			c.Shaded(castingShader(), castingUniforms{Method: discardLeftHalf}).Mesh(square, fill, red)
		},
		"displacement": func(c draw.Canvas) {
			c.Shaded(castingShader(), castingUniforms{Offset: xyz{1, 0, 3}}).Mesh(square, geom.Translate(0, 0, -3).Mul(fill), red)
		},
		"AlphaBlend": func(c draw.Canvas) {
			c.WithMaterial(draw.Material{BaseMap: half, Alpha: draw.AlphaBlend, Filter: draw.Nearest}).Mesh(square, fill, red.Faded(0.99))
		},
		"billboard": func(c draw.Canvas) { c.Filtered(draw.Nearest).Billboard(half, xyz{}, [2]float32{4, 4}) },
		"path clip": func(c draw.Canvas) { c.ClippedPath(&rightHalf).Mesh(square, fill, red) },
	} {
		frame(t, d, func(f *draw.Frame) {
			f.On(to).Clear(draw.Color{})
			record(f.On(to).Viewed(frontCamera))
		})
		values, err := d.ReadValues(to)
		gputest.Must(t, err)
		if left, right := values[4][0], values[7][0]; left != 1 || math.Abs(float64(right)-9.0/19) > 1e-4 {
			t.Errorf("%s: the depths are %v and %v, expected 1 and 9/19", name, left, right)
		}
	}
}
