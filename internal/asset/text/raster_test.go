package text

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

// measureCoverage returns the covered area and its centroid, relative to the glyph's origin.
func measureCoverage(b Bitmap) (area, x, y float64) {
	for i := range b.W * b.H {
		a := float64(b.Pix[4*i+3]) / 255
		area, x, y = area+a, x+a*(float64(b.Left+i%b.W)+0.5), y+a*(float64(b.Top+i/b.W)+0.5)
	}
	return area, x / area, y / area
}

// integrateOutline computes the reference outline's area and centroid by Green's theorem, in ems.
func (r reference) integrateOutline(c rune) (area, x, y float64) {
	segments, err := r.LoadGlyph(nil, r.index(c), r.upem*16, nil)
	if err != nil {
		r.t.Fatal(err)
	}
	var current complex128
	for _, s := range segments {
		control := []complex128{current}
		for _, p := range s.Args[:max(s.Op, 1)] {
			control = append(control, complex(float64(p.X), float64(p.Y))/complex(float64(r.upem*16), 0))
		}
		for step := 1.0; step <= 64 && s.Op != sfnt.SegmentOpMoveTo; step++ {
			p := evaluateBezier(control, complex(step/64, 0))
			triangle := (real(current)*imag(p) - real(p)*imag(current)) / 2
			area, x, y = area+triangle, x+triangle*real(current+p)/3, y+triangle*imag(current+p)/3
			current = p
		}
		current = control[len(control)-1]
	}
	return math.Abs(area), x / area, y / area
}

func evaluateBezier(control []complex128, t complex128) complex128 {
	if len(control) == 1 {
		return control[0]
	}
	return (1-t)*evaluateBezier(control[:len(control)-1], t) + t*evaluateBezier(control[1:], t)
}

func TestCoverageMatchesTheOutline(t *testing.T) {
	check := func(t *testing.T, data []byte, chars string) {
		f, ref := mustParse(t, data), newReference(t, data)
		var e Engine
		for _, c := range chars {
			area, x, y := ref.integrateOutline(c)
			l := e.Layout(string(c), Style{Font: f, Size: 1})
			for _, at := range [][2]float64{{12, 0}, {12, 0.5}, {33.3, 0.25}, {900, 0.75}} {
				size, offset := at[0], at[1]
				b := e.Rasterize(l, l.Glyphs[0].ID, float32(size), float32(offset))
				gotArea, gotX, gotY := measureCoverage(b)
				if !(math.Abs(gotArea/(area*size*size)-1) < 0.02 && math.Hypot(gotX-x*size-offset, gotY-y*size) < 0.1+size/1000) {
					t.Errorf("%c at %v: area %v around %v, %v; expected %v around %v, %v", c, at, gotArea, gotX, gotY, area*size*size, x*size+offset, y*size)
				}
				if b.Color || len(b.Pix) != 4*b.W*b.H || !bytes.Equal(b.Pix[:4*b.W], getWhiteRow(b)) {
					t.Errorf("%c at %v is not tight premultiplied white", c, at)
				}
			}
		}
	}
	t.Run("quadratic", func(t *testing.T) { check(t, goregular.TTF, "HOgé") })
	t.Run("cubic", func(t *testing.T) { check(t, readFontData(t, cjk), "O凸あ") })
}

func getWhiteRow(b Bitmap) (row []byte) {
	for x := range b.W {
		row = append(row, bytes.Repeat(b.Pix[4*x+3:][:1], 4)...)
	}
	return row
}

func TestOutlineIsClosedAndInEms(t *testing.T) {
	ref := newReference(t, goregular.TTF)
	var e Engine
	l := e.Layout("B", Style{Size: 50})
	segments, ok := e.Outline(l, l.Glyphs[0].ID)
	var start, current [2]float32
	var contours int
	var right, top float32
	for _, s := range append(segments[:len(segments):len(segments)], Segment{Op: MoveTo}) {
		if s.Op == MoveTo {
			contours++
			if current != start {
				t.Errorf("a contour starts at %v and ends at %v", start, current)
			}
			start = s.Points[0]
		}
		for _, current = range s.getPoints() {
			right, top = max(right, current[0]), min(top, current[1])
		}
	}
	if !ok || contours != 3+1 {
		t.Errorf("ok is %v with %d contours, expected 3", ok, contours-1)
	}
	bounds, _, err := ref.GlyphBounds(nil, ref.index('B'), ref.upem, font.HintingNone)
	checkNear(t, "right", right, ref.ems(bounds.Max.X, err))
	checkNear(t, "top", top, ref.ems(bounds.Min.Y, err))
}

func TestRasterizeRejectsInvalidSizes(t *testing.T) {
	var e Engine
	l := e.Layout("H", Style{Size: 10})
	id, nan := l.Glyphs[0].ID, float32(math.NaN())
	for i, b := range []Bitmap{
		e.Rasterize(l, id, 1e6, 0), e.Rasterize(l, id, math.MaxFloat32, 0), e.Rasterize(l, id, nan, 0), e.Rasterize(l, id, -5, 0),
		e.Rasterize(l, id, 10, nan), e.Rasterize(nil, id, 10, 0), e.Rasterize(l, id|0xFFFF, 10, 0), e.Rasterize(l, 0, 10, 0),
	} {
		if b.W != 0 {
			t.Errorf("call %d drew %d×%d", i, b.W, b.H)
		}
	}
}

func TestColorEmoji(t *testing.T) {
	var e Engine
	l := e.Layout("🟥", Style{Font: loadInstalledFont(t, emoji), Size: 1})
	id := l.Glyphs[0].ID
	if _, ok := e.Outline(l, id); ok {
		t.Error("a bitmap glyph has an outline")
	}
	for _, size := range []float32{12, 109, 400} {
		b := e.Rasterize(l, id, size, 0)
		area, x, y := measureCoverage(b)
		side, em := math.Sqrt(area), float64(size)
		if !b.Color || side < em || side > 1.25*em || math.Abs(x/em-float64(l.Width)/2) > 0.02 || y/em < -0.45 || y/em > -0.25 {
			t.Errorf("at %v: colour %v, a square of %v around %v, %v", size, b.Color, side, x, y)
		}
		if p := b.Pix[4*(b.H/2*b.W+b.W/2):][:4]; p[0] < 200 || p[1] > 100 || p[2] > 100 || p[3] != 255 {
			t.Errorf("at %v the center is %v, expected red", size, p)
		}
	}
}

func TestSbixIsAveragedWhenShrunk(t *testing.T) {
	// Opaque red columns alternate with transparent green ones.
	img := image.NewNRGBA(image.Rect(0, 0, 64, 32))
	for x := range 64 {
		draw.Draw(img, image.Rect(x, 0, x+1, 32), image.NewUniform([]color.NRGBA{{255, 0, 0, 255}, {0, 255, 0, 0}}[x%2]), image.Point{}, draw.Src)
	}
	record := bytes.NewBufferString("\x00\x08\x00\x10png ") // 8 right of the origin and 16 above the baseline
	if err := png.Encode(record, img); err != nil {
		t.Fatal(err)
	}
	ref := newReference(t, goregular.TTF)
	sbix := fonttest.AppendUint32s(nil, 1<<16|1, 1, 12, 64<<16|72) // one strike of 64 pixels per em
	for i := range ref.NumGlyphs() + 1 {
		offset := 4 + 4*(ref.NumGlyphs()+1)
		if i > int(ref.index('x')) {
			offset += record.Len()
		}
		sbix = fonttest.AppendUint32s(sbix, offset)
	}
	tables := fonttest.SplitTables(goregular.TTF)
	tables["sbix"] = append(sbix, record.Bytes()...)

	var e Engine
	l := e.Layout("x", Style{Font: mustParse(t, tables.Encode()), Size: 8})
	b := e.Rasterize(l, l.Glyphs[0].ID, 8, 0)
	if !b.Color || b.Left != 1 || b.Top != -6 || b.W != 8 || !bytes.Equal(b.Pix, bytes.Repeat([]byte{128, 0, 0, 128}, 8*4)) {
		t.Errorf("got %+v, expected 8×4 pixels of half-transparent red at 1, -6", b)
	}
}
