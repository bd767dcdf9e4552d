package draw_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// glyphContour holds x and y in turn, in 2048ths of an em.
type glyphContour []int16

func makeBoxContour(left, bottom, right, top int16) glyphContour {
	return glyphContour{left, bottom, left, top, right, top, right, bottom}
}

// buildFontWithX is Go Regular with other outlines written over those of its x.
func buildFontWithX(t *testing.T, outlines ...glyphContour) *draw.Font {
	file, order := bytes.Clone(goregular.TTF), binary.BigEndian
	table := func(tag string) []byte { return file[order.Uint32(file[bytes.Index(file, []byte(tag))+8:]):] }
	index := int(parseReferenceFont(t, goregular.TTF).getGlyphIndex('x'))
	start := 2 * int(order.Uint16(table("loca")[2*index:]))
	header, points := []int16{int16(len(outlines)), 0, 0, 2048, 2048}, 0
	var steps [2][]int16
	var position [2]int16
	for _, o := range outlines {
		for i, v := range o {
			steps[i%2] = append(steps[i%2], v-position[i%2])
			position[i%2] = v
		}
		points += len(o) / 2
		header = append(header, int16(points-1))
	}
	const onCurve = 0x0101 // for two points
	_, err := binary.Encode(table("glyf")[start:], order, slices.Concat(header, []int16{0}, slices.Repeat([]int16{onCurve}, points/2), steps[0], steps[1]))
	gputest.Must(t, err)
	order.PutUint16(table("hmtx")[4*index+2:], 0) // the side bearing
	return loadFontData(t, file)
}

func renderText(t *testing.T, s string, style draw.TextStyle) *image.RGBA {
	return render(t, 100, 64, 1, func(c draw.Canvas) { c.Text(s, 0, 0, style) })
}

func TestSoftHyphenShowsAtABreak(t *testing.T) {
	style := draw.TextStyle{Size: 24, Width: 90}
	gputest.ExpectSameImage(t, renderText(t, "moon\u00adlight", style), renderText(t, "moon-\nlight", style), 0)
}

func TestOverlappingContoursFillOnce(t *testing.T) {
	actual := renderText(t, "x", draw.TextStyle{Font: buildFontWithX(t, makeBoxContour(64, 0, 384, 1280), makeBoxContour(64, 0, 1024, 256))})
	cut := buildFontWithX(t, glyphContour{64, 0, 64, 1280, 384, 1280, 384, 256, 1024, 256, 1024, 0})
	gputest.ExpectSameImage(t, actual, renderText(t, "x", draw.TextStyle{Font: cut}), 0)
	gputest.ExpectPixel(t, actual, 0, getCoverageBounds(actual, 1).Max.Y-1, premultipliedWhite(128), 0)
}

func TestRunLengthBMPLoads(t *testing.T) {
	header, err := binary.Append([]byte("BM"), binary.LittleEndian, []uint32{70, 0, 62, 40, 4, 2, 8<<16 | 1, 1, 8, 0, 0, 2, 0, 0xff0000, 0x0000ff})
	gputest.Must(t, err)
	img, err := draw.LoadImage(fstest.MapFS{"flag": {Data: append(header, 4, 1, 0, 0, 4, 0, 0, 1)}}, "flag")
	gputest.Must(t, err)
	defer img.Release()
	actual := render(t, 4, 2, 1, func(c draw.Canvas) { c.Image(img, c.Bounds()) })
	gputest.ExpectPixel(t, actual, 3, 0, gputest.Red, 0)
	gputest.ExpectPixel(t, actual, 0, 1, gputest.Blue, 0)
}

func TestTextOnAPlaneDoesNotDependOnLaterGlyphs(t *testing.T) {
	sign := func(s string) *image.RGBA {
		return render(t, 256, 128, 1, func(c draw.Canvas) {
			c = c.Viewed(geom.Camera{Eye: xyz{0, 0, 3}})
			c.OnPlane(xyz{-2, 0.5, 0}, xyz{0.02, 0, -0.02}, xyz{0, -0.02, 0}).Text(s, 0, 0, draw.TextStyle{Size: 40})
		})
	}
	alone := sign("Hello")
	word := getCoverageBounds(alone, 1)
	if word.Dx() < 30 {
		t.Fatalf("the word covers only %v", word)
	}
	followed := sign("Hello   " + strings.Repeat("world ", 50))
	gputest.ExpectImage(t, alone, 0, func(x, y int) color.RGBA { return filledBox(word, followed.RGBAAt(x, y))(x, y) })
}
