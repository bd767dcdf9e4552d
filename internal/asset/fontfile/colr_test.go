package fontfile

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

const opaque = 1 << 14

func newColorFace(t testing.TB, colr []byte) *Face {
	ft := fonttest.ColorTables()
	ft["COLR"] = colr
	return mustParse(t, ft.Encode())
}

// buildCOLR returns a version 1 table in which x has a root paint and, if clipBox is not nil, a clip box.
func buildCOLR(paint []byte, clipBox []int, layers ...[]byte) []byte {
	baseGlyphList := slices.Concat(fonttest.Uint16s(0, 1, fonttest.GlyphIndex('x'), 0, 10), paint)
	list := fonttest.AppendUint32s(nil, len(layers))
	for i := range layers {
		list = fonttest.AppendUint32s(list, 4+4*len(layers)+len(slices.Concat(layers[:i]...)))
	}
	list = append(list, slices.Concat(layers...)...)
	clips := slices.Concat([]byte{1}, fonttest.Uint16s(0, len(clipBox)/4, fonttest.GlyphIndex('x'), fonttest.GlyphIndex('x')), []byte{0, 0, 12, 1}, fonttest.Uint16s(clipBox...))
	return slices.Concat(fonttest.AppendUint32s(fonttest.Uint16s(1, 0, 0, 0, 0, 0, 0), 34, 34+len(baseGlyphList), 34+len(baseGlyphList)+len(list), 0, 0), baseGlyphList, list, clips)
}

// wrapPaint returns a paint with the given fields and an offset to child, which follows them.
func wrapPaint(child []byte, format byte, numbers ...int) []byte {
	return slices.Concat([]byte{format, 0, 0, byte(4 + 2*len(numbers))}, fonttest.Uint16s(numbers...), child)
}

func buildSolid(paletteIndex, opacity int) []byte {
	return append([]byte{paintSolid}, fonttest.Uint16s(paletteIndex, opacity)...)
}

func clipToGlyph(glyph int, paint []byte) []byte { return wrapPaint(paint, paintGlyph, glyph) }

func buildLayerRange(first, count int) []byte {
	return fonttest.AppendUint32s([]byte{paintLayers, byte(count)}, first)
}

func buildComposite(mode blendMode, source, backdrop []byte) []byte {
	return slices.Concat([]byte{paintComposite, 0, 0, 8, byte(mode), 0}, fonttest.Uint16s(8+len(source)), source, backdrop)
}

// buildGradient fills the em with a gradient from red to blue.
func buildGradient(format, extend byte, numbers ...int) []byte {
	stops := fonttest.Uint16s(2, opaque, fonttest.Blue, opaque, 0, fonttest.Red, opaque)
	if format%2 == 1 {
		stops = fonttest.Uint16s(2, opaque, fonttest.Blue, opaque, -1, -1, 0, fonttest.Red, opaque, -1, -1)
	}
	return clipToGlyph(fonttest.FullEmGlyph, wrapPaint(append([]byte{extend}, stops...), format, numbers...))
}

// fillPolygons is a FillFunc for outlines of straight lines.
func fillPolygons(outline []font.Segment, toPixels Affine, mask *image.Alpha) {
	rasterizer := vector.NewRasterizer(mask.Rect.Dx(), mask.Rect.Dy())
	for _, segment := range outline {
		x, y := toPixels.Apply(float64(segment.Args[0].X), float64(segment.Args[0].Y))
		x, y = x-float64(mask.Rect.Min.X), y-float64(mask.Rect.Min.Y)
		if segment.Op == opentype.SegmentOpMoveTo {
			rasterizer.ClosePath()
			rasterizer.MoveTo(float32(x), float32(y))
		} else {
			rasterizer.LineTo(float32(x), float32(y))
		}
	}
	rasterizer.ClosePath()
	rasterizer.Draw(mask, mask.Rect, image.Opaque, image.Point{})
}

func paintX(f *Face, size float64) (painted *image.RGBA, isColored bool) {
	return f.PaintColorGlyph(font.GID(fonttest.GlyphIndex('x')), size, 0, fillPolygons)
}

// A colorField returns the expected colour at a position in ems, y up.
type colorField func(x, y float64) rgba

func clipField(left, bottom, right, top float64, inside colorField) colorField {
	return func(x, y float64) rgba {
		if x < left || x > right || y < bottom || y > top {
			return rgba{}
		}
		return inside(x, y)
	}
}

func newSolidField(c rgba) colorField { return func(float64, float64) rgba { return c } }

func newSplitField(left, right rgba) colorField {
	return clipField(0, 0, 1, 1, func(x, _ float64) rgba { return []rgba{left, right}[int(2*x)] })
}

func newGradientField(offset func(x, y float64) float64) colorField {
	return clipField(0, 0, 1, 1, func(x, y float64) rgba {
		part := float32(min(max(offset(x, y), 0), 1))
		return rgba{1 - part, 0, part, 1}
	})
}

func checkPixels(t *testing.T, name string, b *image.RGBA, expected colorField) {
	t.Helper()
	const size = 16
	for y := -2 * size; y < 2*size; y++ {
		for x := -2 * size; x < 2*size; x++ {
			got := make([]byte, 4)
			if image.Pt(x, y).In(b.Rect) {
				got = b.Pix[b.PixOffset(x, y):][:4]
			}
			color := expected((float64(x)+0.5)/size, -(float64(y)+0.5)/size)
			for channel, v := range color {
				if math.Abs(float64(got[channel])-255*float64(v)) > 1 {
					t.Errorf("%s has %v at %d, %d; expected %v", name, got, x, y, color)
					return
				}
			}
		}
	}
}

var redColor, blueColor = rgba{1, 0, 0, 1}, rgba{0, 0, 1, 1}

func TestCOLRVersion0(t *testing.T) {
	stack := func(bottom, top int) *Face {
		return newColorFace(t, fonttest.Uint16s(0, 1, 0, 14, 0, 20, 2, fonttest.GlyphIndex('x'), 0, 2, fonttest.FullEmGlyph, bottom, fonttest.LeftHalfGlyph, top))
	}
	b, isColored := paintX(stack(fonttest.Red, fonttest.Blue), 16)
	checkPixels(t, "two layers", b, newSplitField(blueColor, redColor))
	if _, isTextColored := paintX(stack(fonttest.TextColor, fonttest.TextColor), 16); !isColored || isTextColored {
		t.Error("only a glyph that is all in the text's colour should be tinted")
	}
}

type paintSample struct {
	colr     []byte
	expected colorField
}

func buildPaintSamples() map[string]paintSample {
	redHalf, red := clipToGlyph(fonttest.LeftHalfGlyph, buildSolid(fonttest.Red, opaque)), newSolidField(redColor)
	grey := clipToGlyph(fonttest.FullEmGlyph, buildSolid(fonttest.Grey, opaque))
	greyColor := rgba{0.4, 0.4, 0.4, 1}
	sample := func(paint []byte, expected colorField) paintSample {
		return paintSample{buildCOLR(paint, nil), expected}
	}
	matrix := fonttest.AppendUint32s(nil, 0, 1<<16, 2<<16, 0, 0, -1024<<16)
	return map[string]paintSample{
		"layers": {
			buildCOLR(buildLayerRange(1, 2), nil, grey, redHalf, clipToGlyph(fonttest.FullEmGlyph, buildSolid(fonttest.Blue, opaque/2))),
			newSplitField(rgba{0.5, 0, 0.5, 1}, rgba{0, 0, 0.5, 0.5}),
		},
		"a box":         {buildCOLR(buildSolid(fonttest.Red, opaque), []int{-512, 0, 1024, 512}), clipField(-0.25, 0, 0.5, 0.25, red)},
		"nested glyphs": sample(clipToGlyph(fonttest.GlyphIndex('x'), redHalf), clipField(0, 0, 0.5, 0.5, red)),
		"translated":    sample(wrapPaint(redHalf, paintTranslate, 512, -1024), clipField(0.25, -0.5, 0.75, 0.5, red)),
		"scaled":        sample(wrapPaint(redHalf, paintScale, -opaque, opaque/2), clipField(-0.5, 0, 0, 0.5, red)),
		"about a point": sample(wrapPaint(redHalf, paintScaleUniform+2, opaque/2, 2048, 0), clipField(0.5, 0, 0.75, 0.5, red)),
		"rotated":       sample(wrapPaint(redHalf, paintRotate, opaque/2), clipField(-1, 0, 0, 0.5, red)),
		"a matrix":      sample(slices.Concat([]byte{paintTransform, 0, 0, 31, 0, 0, 7}, matrix, redHalf), clipField(0, -0.5, 2, 0, red)),
		"skewed": sample(
			clipToGlyph(fonttest.FullEmGlyph, wrapPaint(wrapPaint([]byte{0, 0, 2, 0, 0, 0, fonttest.Red, 0x40, 0, 0x40, 0, 0, fonttest.Blue, 0x40, 0}, paintLinear, 0, 0, 4096, 0, 0, 9), paintSkew, opaque/4, 0)),
			newGradientField(func(x, y float64) float64 { return (x + y) / 2 })),
		"linear":    sample(buildGradient(paintLinear, 0, 512, 0, 1536, 777, 512, 99), newGradientField(func(x, _ float64) float64 { return 2*x - 0.5 })),
		"repeated":  sample(buildGradient(paintLinear+1, extendRepeat, 0, 0, 0, 512, 9, 0, -1, -1), newGradientField(func(_, y float64) float64 { return math.Mod(4*y, 1) })),
		"reflected": sample(buildGradient(paintLinear, extendReflect, 0, 0, 1024, 0, 0, 9), newGradientField(func(x, _ float64) float64 { return min(2*x, 2-2*x) })),
		"radial":    sample(buildGradient(paintRadial, 0, 0, 0, 1024, 0, 0, 2048), newGradientField(func(x, y float64) float64 { return 2*math.Hypot(x, y) - 1 })),
		// Each circle touches the y axis at the origin.
		"a cone": sample(buildGradient(paintRadial, 0, 0, 0, 0, 2048, 0, 2048), newGradientField(func(x, y float64) float64 { return (x*x + y*y) / (2 * x) })),
		"sweep":  sample(buildGradient(paintSweep, 0, 0, 0, -opaque, -opaque/2), newGradientField(func(x, y float64) float64 { return math.Atan2(y, x) / (math.Pi / 2) })),

		"source in":    sample(buildComposite(blendSourceIn, grey, redHalf), newSplitField(greyColor, rgba{})),
		"backdrop out": sample(buildComposite(blendBackdropOut, redHalf, grey), newSplitField(rgba{}, greyColor)),
		"multiply":     sample(buildComposite(blendMultiply, redHalf, grey), newSplitField(rgba{0.4, 0, 0, 1}, greyColor)),
		"overlay":      sample(buildComposite(blendOverlay, redHalf, grey), newSplitField(rgba{0.8, 0, 0, 1}, greyColor)),
		"soft light":   sample(buildComposite(blendSoftLight, redHalf, grey), newSplitField(rgba{0.6325, 0.16, 0.16, 1}, greyColor)),
		"colour":       sample(buildComposite(blendColor, redHalf, grey), newSplitField(rgba{1, 1.0 / 7, 1.0 / 7, 1}, greyColor)),
		"luminosity":   sample(buildComposite(blendLuminosity, redHalf, grey), newSplitField(rgba{0.3, 0.3, 0.3, 1}, greyColor)),
	}
}

func TestCOLRVersion1(t *testing.T) {
	for name, sample := range buildPaintSamples() {
		painted, _ := paintX(newColorFace(t, sample.colr), 16)
		checkPixels(t, name, painted, sample.expected)
	}
}

func TestCostlyColorGlyphsAreNotPainted(t *testing.T) {
	// many applies paint 65,025 times.
	many := func(paint []byte) []byte {
		return buildCOLR(buildLayerRange(0, 255), nil, slices.Concat(slices.Repeat([][]byte{buildLayerRange(255, 255)}, 255), slices.Repeat([][]byte{paint}, 255))...)
	}
	red := buildSolid(fonttest.Red, opaque)
	// Each composite paint uses the next as both its source and its backdrop.
	doubling := func(depth int) []byte {
		return buildCOLR(clipToGlyph(fonttest.FullEmGlyph, append(slices.Repeat([]byte{paintComposite, 0, 0, 8, 23, 0, 0, 8}, depth), red...)), nil)
	}
	for name, colr := range map[string][]byte{
		"a glyph in itself":     buildCOLR(append([]byte{paintColorGlyph}, fonttest.Uint16s(fonttest.GlyphIndex('x'))...), nil),
		"cyclic layers":         buildCOLR(buildLayerRange(0, 1), nil, buildLayerRange(0, 1)),
		"a tree of blends":      doubling(50),
		"many gradients":        buildCOLR(buildLayerRange(0, 255), nil, slices.Repeat([][]byte{buildGradient(paintSweep, 1, 0, 0, 0, 9)}, 255)...),
		"many outlines":         many(clipToGlyph(fonttest.LeftHalfGlyph, red)),
		"many complex outlines": buildCOLR(buildLayerRange(0, 255), nil, slices.Repeat([][]byte{clipToGlyph(fonttest.ComplexGlyph, red)}, 255)...),
		"a long stack":          slices.Concat(fonttest.Uint16s(0, 1, 0, 14, 0, 20, 65535, fonttest.GlyphIndex('x'), 0, 65535), slices.Repeat(fonttest.Uint16s(fonttest.FullEmGlyph, fonttest.Red), 65535)),
	} {
		f := newColorFace(t, colr)
		fonttest.RunWithTimeout(t, name, func() {
			if painted, _ := paintX(f, 256); painted != nil {
				t.Errorf("%s was painted, expected it to exceed the budget", name)
			}
		})
	}
}

func FuzzCOLR(f *testing.F) {
	for _, sample := range buildPaintSamples() {
		f.Add(sample.colr)
	}
	f.Add(fonttest.EncodeLayers(fonttest.GlyphIndex('x'), fonttest.FullEmGlyph, fonttest.Red))
	ft := fonttest.ColorTables()
	face := mustParse(f, ft.Encode())
	f.Fuzz(func(t *testing.T, colr []byte) {
		face.colr = newColorTables(colr, ft["CPAL"], nil)
		if !face.IsColorGlyph(font.GID(fonttest.GlyphIndex('x'))) {
			return
		}
		if painted, _ := paintX(face, 8); painted != nil && painted.Rect.Dx() > 2*maxExtentEms*8 {
			t.Errorf("the bounds %v exceed the maximum extent", painted.Rect)
		}
	})
}
