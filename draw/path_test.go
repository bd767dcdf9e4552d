package draw_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestPathFills(t *testing.T) {
	var curves, holed, rounded, overlapping, backwards draw.Path
	curves.MoveTo(8, 40)
	curves.QuadTo(24, -10, 56, 30)
	curves.CubicTo(60, 70, 30, 30, 8, 40)
	var sampled contour
	for i := range 200 {
		if s, r := float64(i%100)/100, 1-float64(i%100)/100; i < 100 {
			sampled = append(sampled, [2]float64{r*r*8 + 2*r*s*24 + s*s*56, r*r*40 - 2*r*s*10 + s*s*30})
		} else {
			sampled = append(sampled, [2]float64{r*r*r*56 + 3*r*r*s*60 + 3*r*s*s*30 + s*s*s*8, r*r*r*30 + 3*r*r*s*70 + 3*r*s*s*30 + s*s*s*40})
		}
	}
	holed.RoundedRect(rect(4, 4, 56, 50), 9)
	holed.MoveTo(44, 30)
	holed.Arc(32, 30, 12, 0, -2*math.Pi)
	rounded.MoveTo(8, 8)
	rounded.ArcTo(56, 8, 56, 56, 20)
	rounded.LineTo(56, 56)
	overlapping.Ellipse(32, 32, 28, 20)
	overlapping.Rect(rect(24.5, 24.5, 10, 12))
	backwards.Ellipse(32, 32, -28, 20)
	backwards.Rect(rect(34.5, 24.5, -10, 12))
	ellipse, inner := arcContour(32, 32, 28, 20, 0, 2*math.Pi), boxContour(24.5, 24.5, 34.5, 36.5, 0)

	// A pentagram's edges cross at the corners of a smaller pentagon.
	var star draw.Path
	var outerContour, innerContour contour
	for i := range 10 {
		angle, radius := float64(i)*math.Pi/5, []float64{28, 28 * (3 - math.Sqrt(5)) / 2}[i%2]
		outerContour = append(outerContour, [2]float64{32 + radius*math.Cos(angle), 32 + radius*math.Sin(angle)})
		if i%2 == 1 {
			innerContour = append(innerContour, outerContour[i])
		}
	}
	for i := range 5 {
		star.LineTo(float32(outerContour[i*4%10][0]), float32(outerContour[i*4%10][1]))
	}
	for name, s := range map[string]struct {
		path     *draw.Path
		rule     draw.FillRule
		expected []contour
	}{
		"curves": {&curves, draw.NonZero, []contour{sampled}},
		"hole":   {&holed, draw.NonZero, []contour{boxContour(4, 4, 60, 54, 9), discContour(32, 30, 12).reversed()}},
		"ArcTo":  {&rounded, draw.NonZero, []contour{append(arcContour(36, 28, 20, 20, -math.Pi/2, math.Pi/2), contour{{56, 56}, {8, 8}}...)}},

		"nested, non-zero": {&overlapping, draw.NonZero, []contour{ellipse}},
		"nested, even-odd": {&overlapping, draw.EvenOdd, []contour{ellipse, inner.reversed()}},
		"negative sizes":   {&backwards, draw.NonZero, []contour{ellipse, inner.reversed()}},
		"star, non-zero":   {&star, draw.NonZero, []contour{outerContour}},
		"star, even-odd":   {&star, draw.EvenOdd, []contour{outerContour, innerContour.reversed()}},
	} {
		t.Run(name, func(t *testing.T) {
			atBothCounts(t, func(t *testing.T, samples int) {
				s.path.Rule = s.rule
				actual := render(t, 64, 64, samples, func(c draw.Canvas) { c.FillPath(s.path, draw.White) })
				expectCoverage(t, actual, identityTransform.rasterize(64, s.expected...), 10, 0.005)
			})
		})
	}
}

func TestJoinsCapsAndDashes(t *testing.T) {
	corner, line := linesPath(10, 16, 48, 16, 48, 54), linesPath(10, 30, 54, 30)
	joined := func(tip contour) []contour {
		return []contour{slices.Concat(contour{{10, 10}, {48, 10}}, tip, contour{{54, 16}, {54, 54}, {42, 54}, {42, 22}, {10, 22}})}
	}
	dashes := func(radius float64, ends ...float64) (all []contour) {
		for i := 0; i < len(ends); i += 2 {
			all = append(all, boxContour(ends[i], 27, ends[i+1], 33, radius))
		}
		return all
	}
	for name, s := range map[string]struct {
		path     *draw.Path
		style    draw.Stroke
		expected []contour
	}{
		"miter":           {corner, draw.Stroke{Width: 12}, joined(contour{{54, 10}})},
		"within limit":    {corner, draw.Stroke{Width: 12, MiterLimit: 1.42}, joined(contour{{54, 10}})},
		"past limit":      {corner, draw.Stroke{Width: 12, MiterLimit: 1.41}, joined(nil)},
		"bevel":           {corner, draw.Stroke{Width: 12, Join: draw.BevelJoin}, joined(nil)},
		"round":           {corner, draw.Stroke{Width: 12, Join: draw.RoundJoin}, joined(arcContour(48, 16, 6, 6, -math.Pi/2, math.Pi/2))},
		"default width":   {line, draw.Stroke{}, []contour{boxContour(10, 29.5, 54, 30.5, 0)}},
		"square cap":      {line, draw.Stroke{Width: 6, Cap: draw.SquareCap}, dashes(0, 7, 57)},
		"round cap":       {line, draw.Stroke{Width: 6, Cap: draw.RoundCap}, dashes(3, 7, 57)},
		"dashes":          {line, draw.Stroke{Width: 6, Dashes: []float32{12, 6}}, dashes(0, 10, 22, 28, 40, 46, 54)},
		"offset dashes":   {line, draw.Stroke{Width: 6, Dashes: []float32{12, 6}, DashOffset: 4.5}, dashes(0, 10, 17.5, 23.5, 35.5, 41.5, 53.5)},
		"one dash length": {line, draw.Stroke{Width: 6, Dashes: []float32{15}}, dashes(0, 10, 25, 40, 54)},
		"dots":            {line, draw.Stroke{Width: 6, Cap: draw.RoundCap, Dashes: []float32{0, 20}}, dashes(3, 7, 13, 27, 33, 47, 53)},
	} {
		t.Run(name, func(t *testing.T) {
			atBothCounts(t, func(t *testing.T, samples int) {
				actual := render(t, 64, 64, samples, func(c draw.Canvas) { c.StrokePath(s.path, s.style, draw.White) })
				expectCoverage(t, actual, identityTransform.rasterize(64, s.expected...), 10, 0.015)
			})
		})
	}
}

func TestTranslucentStrokesBlendOnce(t *testing.T) {
	// A right angle, an acute one, a tight curve and a crossing.
	p := linesPath(20, 30, 130, 30, 130, 130, 105, 50)
	p.CubicTo(95, 20, 80, 140, 70, 110)
	p.LineTo(50, 14)
	atBothCounts(t, func(t *testing.T, samples int) {
		for i := range 9 {
			style := draw.Stroke{Width: 20, Join: draw.Join(i % 3), Cap: draw.Cap(i / 3)}
			t.Run(fmt.Sprint(style.Join, style.Cap), func(t *testing.T) {
				actual := render(t, 160, 160, samples, func(c draw.Canvas) {
					c.Clear(draw.White)
					c.StrokePath(p, style, draw.RGBA(255, 0, 0, 128))
				})
				// The pixels of a thinner stroke are all well inside.
				innerContour := render(t, 160, 160, 1, func(c draw.Canvas) { c.StrokePath(p, draw.Stroke{Width: 16, Join: draw.BevelJoin}, red) })
				for y := range 160 {
					for x := range 160 {
						if g := actual.RGBAAt(x, y).G; g < 125 || g > 129 && innerContour.RGBAAt(x, y).A == 255 {
							t.Fatalf("green is %d at %d, %d; see %s", g, x, y, gputest.SaveImage(t, "stroke", actual))
						}
					}
				}
				if area := sumCoverage(innerContour); area < 4000 {
					t.Errorf("only %v pixels were checked", area)
				}
			})
		}
	})
}
