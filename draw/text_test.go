package draw_test

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"os"
	"strconv"
	"testing"
	"testing/fstest"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func readInstalledFont(t *testing.T, name string) []byte {
	data, err := os.ReadFile(testfiles.FindFont(t, name))
	gputest.Must(t, err)
	return data
}

func loadFontData(t *testing.T, data []byte) *draw.Font {
	f, err := draw.LoadFont(fstest.MapFS{"font": {Data: data}}, "font", 0)
	gputest.Must(t, err)
	return f
}

// referenceFont reads a font with x/image, which shares no code with the shaper.
// Lengths are in ems.
type referenceFont struct {
	t    *testing.T
	font *sfnt.Font
}

const referenceEm = fixed.Int26_6(4096)

func parseReferenceFont(t *testing.T, data []byte) referenceFont {
	f, err := sfnt.Parse(data)
	gputest.Must(t, err)
	return referenceFont{t, f}
}

func (f referenceFont) toEms(v fixed.Int26_6, err error) float64 {
	gputest.Must(f.t, err)
	return float64(v) / float64(referenceEm)
}

func (f referenceFont) getGlyphIndex(r rune) sfnt.GlyphIndex {
	i, err := f.font.GlyphIndex(nil, r)
	gputest.Must(f.t, err)
	return i
}

func (f referenceFont) getAdvance(r rune) float64 {
	return f.toEms(f.font.GlyphAdvance(nil, f.getGlyphIndex(r), referenceEm, font.HintingNone))
}

func (f referenceFont) getMetrics() (ascent, lineHeight float64) {
	m, err := f.font.Metrics(nil, referenceEm, font.HintingNone)
	return f.toEms(m.Ascent, err), f.toEms(m.Height, err)
}

// getContours returns a TrueType glyph whose origin is at x, y.
func (f referenceFont) getContours(r rune, size, x, y float64) (all []contour) {
	segments, err := f.font.LoadGlyph(nil, f.getGlyphIndex(r), referenceEm, nil)
	point := func(p fixed.Point26_6) [2]float64 {
		return [2]float64{x + size*f.toEms(p.X, err), y + size*f.toEms(p.Y, err)}
	}
	for _, s := range segments {
		if s.Op == sfnt.SegmentOpMoveTo {
			all = append(all, nil)
		}
		c := &all[len(all)-1]
		if s.Op != sfnt.SegmentOpQuadTo {
			*c = append(*c, point(s.Args[0]))
			continue
		}
		p0, p1, p2 := (*c)[len(*c)-1], point(s.Args[0]), point(s.Args[1])
		for i := range 64 {
			u, v := float64(63-i)/64, float64(i+1)/64
			*c = append(*c, [2]float64{u*u*p0[0] + 2*u*v*p1[0] + v*v*p2[0], u*u*p0[1] + 2*u*v*p1[1] + v*v*p2[1]})
		}
	}
	return all
}

func TestGlyphsMatchTheirOutlines(t *testing.T) {
	face := parseReferenceFont(t, goregular.TTF)
	ascent, _ := face.getMetrics()
	for name, s := range map[string]struct {
		transform testTransform
		size      float64
		tolerance int
	}{
		"small":          {testTransform{10, 40, 1, 1, 0}, 14, 20},
		"between pixels": {testTransform{10.25, 40, 1, 1, 0}, 32, 20},
		"enlarged":       {testTransform{4, 48, 20, 20, 0}, 3, 20},
		"shrunk":         {testTransform{4, 48, 0.02, 0.02, 0}, 1000, 20},
		"rotated":        {testTransform{14, 30, 1, 1, 0.5}, 44, 70},
		"mirrored":       {testTransform{50, 44, -1, 1, 0}, 44, 70},
		"stretched":      {testTransform{4, 44, 2, 1, 0}, 30, 70},
		// The reference rounds some points to a font unit, which shows at this size.
		"huge":             {testTransform{-40, 40, 1, 1, 0}, 600, 48},
		"huge and rotated": {testTransform{-30, -10, 30, 30, 0.8}, 10, 48},
	} {
		t.Run(name, func(t *testing.T) {
			expected := s.transform.rasterize(64, face.getContours('g', s.size, 0, 0)...)
			atBothCounts(t, func(t *testing.T, samples int) {
				expectCoverage(t, render(t, 64, 64, samples, func(c draw.Canvas) {
					s.transform.apply(c).Filtered(draw.Nearest).Text("g", 0, float32(-ascent*s.size), draw.TextStyle{Size: float32(s.size)})
				}), expected, s.tolerance, 0.03)
			})
		})
	}
	if actual := (*draw.Font)(nil).Ascent(50); math.Abs(float64(actual)-50*ascent) > 0.02 {
		t.Errorf("the ascent is %v, expected %v", actual, 50*ascent)
	}
}

func TestKerningScalesOnScreen(t *testing.T) {
	// Renaming a table hides it, and these names keep the tables in order.
	for file, rename := range map[string][2]string{"DejaVuSans.ttf": {"GPOS", "GPOZ"}, "NotoSans-Regular.ttf": {"GPOS", "GPOS"}} {
		t.Run(file, func(t *testing.T) {
			data := bytes.Replace(readInstalledFont(t, file), []byte(rename[0]), []byte(rename[1]), 1)
			face, loaded := parseReferenceFont(t, data), loadFontData(t, data)
			kern := face.toEms(face.font.Kern(nil, face.getGlyphIndex('A'), face.getGlyphIndex('V'), referenceEm, font.HintingNone))
			if kern > -0.02 {
				t.Fatalf("the pair's kern is only %v em", kern)
			}
			atBothCounts(t, func(t *testing.T, samples int) {
				for _, size := range []float64{12, 48, 96} {
					style := draw.TextStyle{Font: loaded, Size: float32(size)}
					right := func(s string) int {
						return getCoverageBounds(render(t, 140, 120, samples, func(c draw.Canvas) { c.Text(s, 4, 0, style) }), 32).Max.X
					}
					pair, _ := draw.MeasureText("AV", style)
					alone, _ := draw.MeasureText("V", style)
					moved, expected := right("AV")-right("V"), (face.getAdvance('A')+kern)*size
					if math.Abs(float64(moved)-expected) > 1 || math.Abs(float64(pair-alone)-expected) > 0.05 {
						t.Errorf("at %v the V moves by %d and the width by %v, expected %v", size, moved, pair-alone, expected)
					}
				}
			})
		})
	}
}

func TestFallbacksShareTheBaselineOnScreen(t *testing.T) {
	// Hebrew's bet stands flat on the baseline. This font has 1000 units to the em, and Go Regular 2048.
	fallback := loadFontData(t, readInstalledFont(t, "NotoSansHebrew-Regular.ttf"))
	both, face := (*draw.Font)(nil).WithFallbacks(fallback), parseReferenceFont(t, goregular.TTF)
	ascent, _ := face.getMetrics()
	atBothCounts(t, func(t *testing.T, samples int) {
		show := func(s string, f *draw.Font) *image.RGBA {
			return render(t, 96, 96, samples, func(c draw.Canvas) { c.Text(s, 8, 8, draw.TextStyle{Font: f, Size: 48}) })
		}
		latin, fallbackBounds, alone := getCoverageBounds(show("H", both), 128), getCoverageBounds(show("ב", both), 128), getCoverageBounds(show("ב", fallback), 128)
		if d := latin.Max.Y - fallbackBounds.Max.Y; d < -1 || d > 1 || fallbackBounds.Size() != alone.Size() || alone.Empty() || alone == fallbackBounds {
			t.Errorf("H is at %v and the fallback at %v, or %v alone", latin, fallbackBounds, alone)
		}
		box := identityTransform.rasterize(96, face.getContours('\U0010FFFD', 48, 8, math.Round(8+48*ascent))...)
		expectCoverage(t, show("\U0010FFFD", both), box, 20, 0.03)
	})
}

func TestTextIsLaidOut(t *testing.T) {
	mono, face := loadFontData(t, gomono.TTF), parseReferenceFont(t, gomono.TTF)
	ascent, lineHeight := face.getMetrics()
	column := 16 * face.getAdvance('a')
	type placed struct {
		text         string
		column, line float64
	}
	for name, s := range map[string]struct {
		text          string
		style         draw.TextStyle
		expected      []placed
		width, height float64
	}{
		"lines":    {"ab\nc\td", draw.TextStyle{LineSpacing: 2}, []placed{{"ab", 0, 0}, {"c", 0, 2}, {"d", 4, 2}}, 5, 3},
		"centred":  {"abcd\ne", draw.TextStyle{Align: draw.AlignCenter}, []placed{{"abcd", -2, 0}, {"e", -0.5, 1}}, 4, 2},
		"right":    {"abcd\ne", draw.TextStyle{Align: draw.AlignRight}, []placed{{"abcd", -4, 0}, {"e", -1, 1}}, 4, 2},
		"wrapped":  {"ab c def", draw.TextStyle{Width: float32(5 * column)}, []placed{{"ab", 0, 0}, {"c", 3, 0}, {"def", 0, 1}}, 4, 2},
		"in a box": {"abcd ef", draw.TextStyle{Width: float32(5 * column), Align: draw.AlignRight}, []placed{{"abcd", 1, 0}, {"ef", 3, 1}}, 4, 2},
		"invalid":  {"a\xffb", draw.TextStyle{}, []placed{{"a\ufffdb", 0, 0}}, 3, 1},
	} {
		t.Run(name, func(t *testing.T) {
			var outlines []contour
			for _, p := range s.expected {
				for i, r := range []rune(p.text) {
					outlines = append(outlines, face.getContours(r, 16, 44+(p.column+float64(i))*column, math.Round(3+16*(ascent+p.line*lineHeight)))...)
				}
			}
			s.style.Font = mono
			atBothCounts(t, func(t *testing.T, samples int) {
				// Glyph origins are rounded to a quarter of a pixel.
				expectCoverage(t, render(t, 96, 96, samples, func(c draw.Canvas) { c.Text(s.text, 44, 3, s.style) }), identityTransform.rasterize(96, outlines...), 56, 0.03)
			})
			if w, h := draw.MeasureText(s.text, s.style); math.Hypot(float64(w)-s.width*column, float64(h)-s.height*16*lineHeight) > 0.05 {
				t.Errorf("it measures %v by %v", w, h)
			}
		})
	}
}

func TestEmojiKeepTheirColour(t *testing.T) {
	emoji := (*draw.Font)(nil).WithFallbacks(loadFontData(t, readInstalledFont(t, "NotoColorEmoji.ttf")))
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, size := range []float32{16, 100, 900} {
			for _, angle := range []float32{0, 1} {
				actual := render(t, 4, 4, samples, func(c draw.Canvas) {
					c.Rotated(angle).Text("🟥", 0, -0.6*size, draw.TextStyle{Font: emoji, Size: size, Color: draw.RGBA(0, 0, 255, 128), Align: draw.AlignCenter})
				})
				if p := actual.RGBAAt(0, 0); p.R < 100 || p.B > 50 || p.A != 128 {
					t.Errorf("at size %v and angle %v, a half-transparent red square is %v", size, angle, p)
				}
			}
		}
	})
}

func TestBadFontsNameTheFileAndTheCause(t *testing.T) {
	for cause, data := range map[string][]byte{"0 bytes": nil, "not a": []byte("<html>a page, not a font</html>"), "truncated": goregular.TTF[:4000]} {
		_, err := draw.LoadFont(fstest.MapFS{"ui/title.ttf": {Data: data}}, "ui/title.ttf", 0)
		gputest.ExpectError(t, err, "draw.LoadFont", "ui/title.ttf", cause)
	}
	_, err := draw.LoadFont(fstest.MapFS{"a.ttf": {Data: goregular.TTF}}, "a.ttf", 1)
	gputest.ExpectError(t, err, "a.ttf", "index")
	_, err = draw.LoadFont(fstest.MapFS{}, "a.ttf", 0)
	gputest.ExpectError(t, err, "a.ttf", "not exist")
	_, err = draw.LoadFont(nil, "a.ttf", 0)
	gputest.ExpectError(t, err, "nil")
}

func TestChangingTextStaysWithinBounds(t *testing.T) {
	d, n := device(t), 0
	label := func(c draw.Canvas) { c.Text("steady", 2, 2, draw.TextStyle{}) }
	run := func(frames int) (heap int64, objects int) {
		for range frames {
			frame(t, d, func(f *draw.Frame) {
				// Only the label's pixels are drawn, which keeps the test fast.
				hidden := f.Screen().Clipped(rect(0, 63, 1, 1))
				for range 400 {
					n++
					hidden.Text("score "+strconv.Itoa(n), 0, 0, draw.TextStyle{})
				}
				zoom := 1 + float32(n/400*37%500)/64
				hidden.Scaled(zoom, zoom).Text("ZOOMING ABCDEFHJKLPQRSTUVWXY", 0, 0, draw.TextStyle{})
				hidden.Rotated(1).Scaled(zoom*zoom, zoom*zoom).Text("rotating", 0, 0, draw.TextStyle{})
				label(f.Screen())
			})
			if calls := d.Report().DrawCalls(); calls > 2 {
				t.Fatalf("glyphs have spilled to another page: %d calls", calls)
			}
		}
		return gputest.MeasureLiveHeap(), gputest.CountLiveObjects()
	}
	heap, objects := run(60)
	laterHeap, laterObjects := run(160)
	if laterHeap > heap+1<<20 || laterObjects > objects+2 {
		t.Errorf("the heap grew by %d bytes, and GPU objects by %d", laterHeap-heap, laterObjects-objects)
	}
	actual, expected := read(t, d, d.Screen()), render(t, 64, 64, 4, label)
	gputest.ExpectImage(t, actual.SubImage(image.Rect(0, 0, 64, 32)).(*image.RGBA), 1, func(x, y int) color.RGBA {
		p := expected.RGBAAt(x, y)
		return color.RGBA{p.R, p.G, p.B, 255}
	})
}

func TestGlyphsAreEvictedFromTheAtlas(t *testing.T) {
	d := device(t)
	// Without eviction, these glyphs at every size and offset would fill several pages.
	for first := 200; first < 512; first += 8 {
		frame(t, d, func(f *draw.Frame) {
			f.Screen().Text("steady", 0, 0, draw.TextStyle{})
			for i := range 32 {
				f.Screen().Text("W@M", float32(i%4)/4-60, 60, draw.TextStyle{Size: float32(first+i/4) / 4})
			}
		})
		if calls := d.Report().DrawCalls(); calls != 1 {
			t.Fatalf("at size %d, glyphs have spilled to another page: %d calls", first/4, calls)
		}
	}
}

func TestNewFontKeepsItsOwnCopy(t *testing.T) {
	data := bytes.Clone(gomono.TTF)
	mono, err := draw.NewFont(data, 0)
	gputest.Must(t, err)
	clear(data)
	// Every advance in Go Mono is 1229 of 2048 units.
	if width, _ := draw.MeasureText("iiW", draw.TextStyle{Font: mono, Size: 2048}); math.Abs(float64(width)-3*1229) > 1 {
		t.Errorf("three characters are %v wide", width)
	}
	_, err = draw.NewFont(data, 0)
	gputest.ExpectError(t, err, "draw.NewFont")
}
