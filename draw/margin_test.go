package draw_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

const marginSide = 12

// withMargin is white up to a transparent margin.
func withMargin(margin int) *image.RGBA {
	return gputest.GenerateImage(marginSide, marginSide, filledBox(image.Rect(0, 0, marginSide, marginSide).Inset(margin), gputest.White))
}

// marginSheet has a cell for each margin from 0 to 3, on a white background.
func marginSheet(t *testing.T, width int) *draw.Image {
	sheet := newImage(t, gputest.GenerateImage(width, marginSide+2, gputest.MakeUniform(gputest.White)))
	for margin := range 4 {
		gputest.Must(t, sheet.Upload(withMargin(margin), 1+margin*(marginSide+1), 1))
	}
	return sheet
}

func marginCell(sheet *draw.Image, margin int) draw.Part {
	return draw.Part{Of: sheet, Rect: rect(float32(1+margin*(marginSide+1)), 1, marginSide, marginSide)}
}

// getPassSamples returns the sample count of the pass for some draws, and checks that
// they give the same image in a pass that is forced to use MSAA.
func getPassSamples(t *testing.T, most int, record func(draw.Canvas)) int {
	t.Helper()
	pattern := func(before func(draw.Canvas)) *image.RGBA {
		return render(t, 48, 48, most, func(c draw.Canvas) {
			c.Clear(draw.Black)
			before(c)
			c.FillRect(rect(8, 0, 16, 48), draw.RGB(90, 120, 150))
			record(c)
		})
	}
	expected := pattern(forceMultisampling)
	actual := pattern(func(draw.Canvas) {})
	samples := device(t).Report().Passes[0].Samples
	gputest.ExpectSameImage(t, actual, expected, 1)
	return samples
}

func TestASpriteWithATransparentMarginNeedsNoMSAA(t *testing.T) {
	thin, wide, sheet := newImage(t, withMargin(1)), newImage(t, withMargin(3)), marginSheet(t, 64)
	full, half := rect(-6, -6, marginSide, marginSide), rect(-3, -3, marginSide/2, marginSide/2)
	opaque := draw.ColorMatrix{0: {0: 1}, 3: {4: 1}}
	for name, c := range map[string]struct {
		samples int
		draw    func(rotated draw.Canvas)
	}{
		"rotated":             {1, func(c draw.Canvas) { c.Image(thin, full) }},
		"between pixels":      {1, func(c draw.Canvas) { c.Rotated(-0.5).Image(thin, full) }},
		"a cell":              {1, func(c draw.Canvas) { c.Image(marginCell(sheet, 1), full) }},
		"added":               {1, func(c draw.Canvas) { c.Blended(draw.BlendAdd).Image(thin, full) }},
		"halved, wide margin": {1, func(c draw.Canvas) { c.Image(wide, half) }},
		"halved, Nearest":     {1, func(c draw.Canvas) { c.Filtered(draw.Nearest).Image(thin, half) }},
		"halved, thin margin": {4, func(c draw.Canvas) { c.Image(thin, half) }},
		"squashed":            {4, func(c draw.Canvas) { c.Scaled(2, 0.5).Image(thin, full) }},
		"a cell with none":    {4, func(c draw.Canvas) { c.Image(marginCell(sheet, 0), full) }},
		"mipmapped":           {4, func(c draw.Canvas) { c.Filtered(draw.Mipmapped).Image(wide, full) }},
		"replacing":           {4, func(c draw.Canvas) { c.Blended(draw.BlendReplace).Image(wide, full) }},
		"made opaque":         {4, func(c draw.Canvas) { c.Recolored(opaque).Image(wide, full) }},
		"under an effect":     {4, func(c draw.Canvas) { c.Shaded(loadShaderOnce("colorize")(), gainUniforms{}).Image(wide, full) }},
		"cut inside a texel":  {4, func(c draw.Canvas) { c.Image(draw.Part{Of: thin, Rect: rect(0.75, 0, 11.25, 12)}, full) }},
	} {
		t.Run(name, func(t *testing.T) {
			actual := getPassSamples(t, 4, func(canvas draw.Canvas) { c.draw(canvas.Translated(24.3, 23.6).Rotated(0.5)) })
			if actual != c.samples {
				t.Errorf("the pass has %d samples, expected %d", actual, c.samples)
			}
		})
	}
}

func TestAnUploadCanFillAMargin(t *testing.T) {
	img, sheet := newImage(t, withMargin(2)), marginSheet(t, 64)
	for _, step := range []struct {
		edge    color.RGBA
		samples int
	}{{gputest.Transparent, 1}, {gputest.Red, 4}, {gputest.Transparent, 1}} {
		dot := gputest.GenerateImage(1, 1, gputest.MakeUniform(step.edge))
		cell := marginCell(sheet, 2)
		gputest.Must(t, img.Upload(dot, marginSide-1, 5))
		gputest.Must(t, sheet.Upload(dot, int(cell.Rect.X)+5, marginSide))
		for _, src := range []draw.Source{img, cell} {
			actual := getPassSamples(t, 4, func(c draw.Canvas) { c.Rotated(0.3).Image(src, rect(12, 4, 24, 24)) })
			if actual != step.samples {
				t.Errorf("with %v on its edge, a %T gets %d samples, expected %d", step.edge, src, actual, step.samples)
			}
		}
	}
}

func TestRandomSpritesAreTheSameWithoutMSAA(t *testing.T) {
	var sources []draw.Source
	small, large := marginSheet(t, 64), marginSheet(t, 600)
	for margin := range 4 {
		sources = append(sources, newImage(t, withMargin(margin)), marginCell(small, margin), marginCell(large, margin))
	}
	random, spared, tries := rand.New(rand.NewPCG(15, 4)), 0, int(gputest.GetSeedCount(240))
	between := func(low, high float32) float32 { return low + (high-low)*random.Float32() }
	for range tries {
		src := sources[random.IntN(len(sources))]
		filter, blend := draw.Filter(random.IntN(2)), draw.Blend(random.IntN(int(draw.BlendDarken)+1))
		x, y, skew, angle := between(20, 28), between(20, 28), between(0, 7), between(0, 7)
		scaleX, scaleY, side := between(0.4, 1.5), -between(0.4, 1.5), between(8, 24)
		samples := getPassSamples(t, 4<<random.IntN(2), func(c draw.Canvas) {
			c = c.Filtered(filter).Blended(blend).Translated(x, y).Rotated(skew).Scaled(scaleX, scaleY).Rotated(angle)
			c.Image(src, rect(-side/2, -8, side, 16))
		})
		if samples == 1 {
			spared++
		}
	}
	if spared < tries/5 {
		t.Errorf("only %d of %d passes avoided MSAA, which is too few to test it", spared, tries)
	}
}
