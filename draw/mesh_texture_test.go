package draw_test

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// newOneCellSheet is red, with one green cell.
func newOneCellSheet(t *testing.T, cell image.Rectangle) *draw.Image {
	return newImage(t, gputest.GenerateImage(64, 64, func(x, y int) color.RGBA {
		if image.Pt(x, y).In(cell) {
			return gputest.Green
		}
		return gputest.Red
	}))
}

func TestSamplesShowNoNeighbourInAnAtlas(t *testing.T) {
	material := unlitMaterial
	material.BaseMap = newOneCellSheet(t, image.Rect(16, 16, 20, 20))
	const low, high = 16.05 / 64, 19.95 / 64
	data := newSquareData()
	data.UVs = [][2]float32{{low, low}, {high, low}, {low, high}, {high, high}}
	tile := newTestMesh(t, data)
	img := render(t, 128, 128, 4, func(c draw.Canvas) {
		c = c.Viewed(geom.Camera{Eye: xyz{3, -5, 14}}).WithMaterial(material)
		for i := range 64 {
			c.Mesh(tile, geom.Translate(float32(i%8*2-7), float32(i/8*2-7), 0), draw.White)
		}
	})
	gputest.ExpectPixel(t, img, 64, 64, gputest.Green, 0)
	if got := countPixels(img, hasRed); got > 0 {
		t.Errorf("%d pixels have red; see %s", got, gputest.SaveImage(t, "got", img))
	}
}

func TestAPartAsAMapShowsNoNeighbourAtAnyDistance(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		random := rand.New(rand.NewPCG(26, 1))
		for range 6 {
			cell := image.Rect(0, 0, 1+random.IntN(30), 1+random.IntN(30)).Add(image.Pt(random.IntN(30), random.IntN(30)))
			part := draw.Part{Of: newOneCellSheet(t, cell), Rect: rect(float32(cell.Min.X), float32(cell.Min.Y), float32(cell.Dx()), float32(cell.Dy()))}
			img := render(t, 64, 64, samples, func(c draw.Canvas) {
				c = c.Viewed(geom.Camera{Eye: xyz{0.3, 1, 2}, Target: xyz{0, 0, -2}}).WithMaterial(draw.Material{Unlit: true, BaseMap: part})
				for i := range 30 {
					c.Plane(xyz{0, 0, float32(-i)}, [2]float32{2, 1}, draw.White)
				}
			})
			gputest.ExpectPixel(t, img, 32, 50, gputest.Green, 1)
			if got := countPixels(img, hasRed); got > 0 {
				t.Errorf("cell %v: %d pixels have red", cell, got)
			}
		}
	})
}

func TestACutOutKeepsItsCoverageAndColour(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, blades := range []struct {
			period, solid, lean int
			cutoff              float32
		}{{8, 3, 0, 0}, {16, 6, 1, 0}, {8, 6, 0, 0}, {32, 4, 2, 0.45}} {
			leaves := newImage(t, gputest.GenerateImage(256, 256, func(x, y int) color.RGBA {
				if (x+y*blades.lean/4)%blades.period < blades.solid {
					return gputest.Green
				}
				return color.RGBA{}
			}))
			material := draw.Material{Unlit: true, BaseMap: leaves, Alpha: draw.AlphaMask, AlphaCutoff: blades.cutoff}
			for _, side := range []int{16, 32, 50, 128} {
				img := render(t, side, side, samples, func(c draw.Canvas) {
					c.Viewed(frontCamera).WithMaterial(material).Mesh(newTestMesh(t, newSquareData()), geom.Scale(2, 2, 2), draw.White)
				})
				drawn := 0.0
				for i := 3; i < len(img.Pix); i += 4 {
					drawn += float64(img.Pix[i]) / 255
				}
				got, expected := drawn/float64(side*side), float64(blades.solid)/float64(blades.period)
				if math.Abs(got-expected) > 0.04 {
					t.Errorf("%+v, %d wide: it covers %.3f, expected %.3f", blades, side, got, expected)
				}
				if dark := countPixels(img, func(c color.RGBA) bool { return int(c.G) < int(c.A)-5 }); dark > 0 {
					t.Errorf("%+v, %d wide: %d pixels have taken the clear texels' black", blades, side, dark)
				}
			}
		}
	})
}

func TestATextureKeepsItsResolutionAtAnObliqueAngle(t *testing.T) {
	stripes := newImage(t, gputest.GenerateImage(64, 64, func(x, _ int) color.RGBA { return [...]color.RGBA{gputest.Black, gputest.White}[x/4%2] }))
	img := render(t, 64, 64, 1, func(c draw.Canvas) {
		slanted := geom.Rotate(float32(math.Acos(1.0/8)), xyz{1, 0, 0}).Mul(geom.Scale(2, 2, 2))
		c.Viewed(frontCamera).WithMaterial(draw.Material{Unlit: true, BaseMap: stripes}).Mesh(newTestMesh(t, newSquareData()), slanted, draw.White)
	})
	gputest.ExpectPixel(t, img, 33, 32, gputest.Black, 8)
	gputest.ExpectPixel(t, img, 37, 32, gputest.White, 8)
}

func TestNormalMapsMirrorWithTheirMesh(t *testing.T) {
	tilted := newImage(t, newTexelImage(200, 160, 220, 255))
	renderImage := func(side float32) *image.RGBA {
		return render(t, 64, 64, 1, func(c draw.Canvas) {
			c = c.Viewed(frontCamera).Lit(draw.Light{Direction: xyz{-side, -0.5, -0.5}}).WithMaterial(draw.Material{NormalMap: tilted})
			c.Mesh(newTestMesh(t, newSquareData()), geom.Scale(side, 1, 1), draw.White)
		})
	}
	gputest.ExpectSameImage(t, renderImage(-1), renderImage(1), 1)
}

// newStackedTriangles is one blended primitive of triangles, each behind the one before.
func newStackedTriangles(colors ...[4]float32) *model.Model {
	var p model.Primitive
	for i, c := range colors {
		z, first := -float32(i), uint32(3*i)
		p.Positions = append(p.Positions, [3]float32{-1, -1, z}, [3]float32{1, -1, z}, [3]float32{0, 1, z})
		p.Colors = append(p.Colors, c, c, c)
		p.Indices = append(p.Indices, first, first+1, first+2)
	}
	return &model.Model{
		Meshes:    []model.Mesh{{Primitives: []model.Primitive{p}}},
		Materials: []model.Material{{BaseColor: [4]float32{1, 1, 1, 1}, Alpha: model.AlphaBlend, Unlit: true}},
		Nodes:     []model.Node{{Skin: -1, Rotation: [4]float32{3: 1}, Scale: [3]float32{1, 1, 1}}},
		Scenes:    []model.Scene{{Nodes: []int{0}}},
	}
}

func renderModelData(t *testing.T, data *model.Model, camera geom.Camera, samples int) *image.RGBA {
	m, err := draw.NewModel(data)
	gputest.Must(t, err)
	defer m.Release()
	return render(t, 64, 64, samples, func(c draw.Canvas) { c.Viewed(camera).Model(m, geom.Identity()) })
}

func TestOpaquePartsOfABlendedMaterialHideWhatIsBehind(t *testing.T) {
	solidGreen, solidRed, glass := [4]float32{0, 1, 0, 1}, [4]float32{1, 0, 0, 1}, [4]float32{0, 0, 1, 0.5}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, camera := range []geom.Camera{frontCamera, wideCamera} {
			gputest.ExpectPixel(t, renderModelData(t, newStackedTriangles(solidGreen, solidRed), camera, samples), 32, 32, gputest.Green, 0)
			gputest.ExpectPixel(t, renderModelData(t, newStackedTriangles(solidGreen, glass), camera, samples), 32, 32, gputest.Green, 0)
			gputest.ExpectPixel(t, renderModelData(t, newStackedTriangles(glass, solidGreen, solidRed), camera, samples), 32, 32, color.RGBA{0, 128, 128, 255}, 1)
		}
	})
}

func TestBlendedLayersInOnePlaneKeepTheirOrder(t *testing.T) {
	img := render(t, 64, 64, 4, func(c draw.Canvas) {
		c = c.Viewed(geom.Camera{}).WithMaterial(draw.Material{Unlit: true, Alpha: draw.AlphaBlend})
		for size := float32(3); size > 1; size -= 0.3 {
			c.Plane(xyz{}, [2]float32{size, size}, red)
		}
		c.Plane(xyz{}, [2]float32{3.7, 3.3}, green)
	})
	if got := countPixels(img, hasRed); got > 0 {
		t.Errorf("the earlier cards show in %d pixels", got)
	}
}

func TestAMirroredRigShowsItsFront(t *testing.T) {
	for _, scale := range []xyz{{1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}} {
		data := newStackedTriangles([4]float32{0, 1, 0, 1})
		data.Materials[0].Alpha = model.AlphaOpaque
		p := &data.Meshes[0].Primitives[0]
		p.Joints, p.Weights = [][][4]uint16{{{}, {}, {}}}, [][][4]float32{{{1}, {1}, {1}}}
		root, joint := data.Nodes[0], data.Nodes[0]
		root.Mesh, root.Scale, root.Children = -1, scale, []int{0, 2}
		joint.Mesh = -1
		data.Nodes = append(data.Nodes, root, joint)
		data.Nodes[0].Skin, data.Skins, data.Scenes[0].Nodes = 0, []model.Skin{{Joints: []int{2}}}, []int{1}
		gputest.ExpectPixel(t, renderModelData(t, data, frontCamera, 1), 32, 32, gputest.Green, 0)
	}
}
