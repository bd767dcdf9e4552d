package draw_test

import (
	"flag"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"io/fs"
	"os"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/shaders"
)

//go:generate go run ../shaders/gen testdata/effects

// The corpus has effects in many common styles. Each must draw the same on every back end.
const (
	corpusDirectory      = "testdata/effects"
	referenceImagePath   = "testdata/effects/reference.png"
	corpusSize           = 64
	referenceColumnCount = 6

	// The tolerance at every pixel, for an effect that has a formula.
	formulaTolerance = 2

	// The tolerance against the reference image, for the other effects. One pixel in a hundred
	// may exceed it, since rounding decides at a silhouette or a threshold.
	referenceTolerance   = 4
	maxReferenceOutliers = corpusSize * corpusSize / 100
)

var updateReference = flag.Bool("update-effects", false, "regenerate "+referenceImagePath+"; inspect it before committing")

// referenceEffects have no formula. They are in the order of the reference image's cells.
var referenceEffects = []string{
	"blur_radial", "blur_bokeh", "crt", "halftone", "swirl", "kaleidoscope",
	"dissolve", "noise_clouds", "noise_cells", "julia", "march_shapes", "march_terrain",
	"march_fog", "trace_mirrors", "god_rays", "golf",
}

// The values of the uniforms in common.glsl.
const (
	corpusTime  = 1.25
	corpusCount = 4
)

type mirrorBall struct {
	Radius       float32
	Centre, Tint [3]float32
}

var (
	blurWeights   = [3]float32{0.375, 0.25, 0.0625}
	corpusPalette = [4][3]float32{{0.1, 0.1, 0.3}, {0.9, 0.2, 0.1}, {0.3, 0.7, 0.4}, {1, 0.9, 0.7}}
)

func getCorpusUniforms(name string) any {
	switch name {
	case "blur_weights":
		return struct {
			Weights   [3]float32
			Direction [2]float32
		}{blurWeights, [2]float32{2, 1}}
	case "palette_nearest":
		return struct {
			Count   int32
			Palette [4][3]float32
		}{corpusCount, corpusPalette}
	case "hue_shift":
		return struct {
			Time float32
			Spin [4]float32
		}{corpusTime, [4]float32{0, 1, -1, 0}}
	case "trace_mirrors":
		return struct {
			Count int32
			Balls [2]mirrorBall
		}{corpusCount, [2]mirrorBall{
			{0.7, [3]float32{-0.6, 0.2, 0}, [3]float32{1, 0.6, 0.4}},
			{0.55, [3]float32{0.7, -0.3, 0}, [3]float32{0.4, 0.9, 1}},
		}}
	}
	return struct {
		Time  float32
		Count int32
	}{corpusTime, corpusCount}
}

// getCorpusPixel describes a red disc and a pale square over two gradients and a
// checkerboard.
func getCorpusPixel(x, y int) color.RGBA {
	switch {
	case (x-20)*(x-20)+(y-22)*(y-22) < 120:
		return color.RGBA{255, 40, 30, 255}
	case x >= 38 && x < 56 && y >= 36 && y < 52:
		return color.RGBA{230, 240, 200, 255}
	}
	return color.RGBA{uint8(3 * x), uint8(10 + 3*y), uint8(70 + 120*((x/8+y/8)%2)), 255}
}

func drawCorpusEffect(t *testing.T, effect *shaders.Shader, name string) *image.RGBA {
	img := newImage(t, gputest.GenerateImage(corpusSize, corpusSize, getCorpusPixel))
	return render(t, corpusSize, corpusSize, 1, func(c draw.Canvas) {
		c.Shaded(effect, getCorpusUniforms(name)).Image(img, rect(0, 0, corpusSize, corpusSize))
	})
}

func TestEffectCorpus(t *testing.T) {
	bundles, err := fs.Glob(os.DirFS(corpusDirectory), "*.shader")
	gputest.Must(t, err)
	if expected := len(effectFormulas) + len(referenceEffects); len(bundles) != expected {
		t.Errorf("there are %d effects, and %d are checked", len(bundles), expected)
	}
	drawn := func(t *testing.T, name string) *image.RGBA {
		effect, err := shaders.Load(os.DirFS(corpusDirectory), name+".shader")
		gputest.Must(t, err)
		defer effect.Release()
		return drawCorpusEffect(t, effect, name)
	}
	for name, formula := range effectFormulas {
		t.Run(name, func(t *testing.T) { gputest.ExpectImage(t, drawn(t, name), formulaTolerance, formula) })
	}
	if *updateReference {
		writeReferenceImage(t, drawn)
	}
	reference := readReferenceImage(t)
	for _, name := range referenceEffects {
		t.Run(name, func(t *testing.T) { compareWithReference(t, drawn(t, name), reference, name) })
	}
}

func getReferenceCell(name string) image.Rectangle {
	i := slices.Index(referenceEffects, name)
	return image.Rect(0, 0, corpusSize, corpusSize).Add(image.Pt(i%referenceColumnCount, i/referenceColumnCount).Mul(corpusSize))
}

func compareWithReference(t *testing.T, actual *image.RGBA, reference image.Image, name string) {
	origin := getReferenceCell(name).Min
	outliers := 0
	for y := range corpusSize {
		for x := range corpusSize {
			expected := color.RGBAModel.Convert(reference.At(origin.X+x, origin.Y+y)).(color.RGBA)
			if gputest.GetColorDistance(actual.RGBAAt(x, y), expected) > referenceTolerance {
				outliers++
			}
		}
	}
	if outliers > maxReferenceOutliers {
		t.Errorf("%d pixels differ from %s; see %s", outliers, referenceImagePath, gputest.SaveImage(t, name, actual))
	}
}

func readReferenceImage(t *testing.T) image.Image {
	file, err := os.Open(referenceImagePath)
	gputest.Must(t, err)
	defer file.Close()
	reference, err := png.Decode(file)
	gputest.Must(t, err)
	return reference
}

func writeReferenceImage(t *testing.T, drawn func(*testing.T, string) *image.RGBA) {
	rows := (len(referenceEffects) + referenceColumnCount - 1) / referenceColumnCount
	reference := image.NewRGBA(image.Rect(0, 0, referenceColumnCount*corpusSize, rows*corpusSize))
	for _, name := range referenceEffects {
		imagedraw.Draw(reference, getReferenceCell(name), drawn(t, name), image.Point{}, imagedraw.Src)
	}
	file, err := os.Create(referenceImagePath)
	gputest.Must(t, err)
	gputest.Must(t, png.Encode(file, reference))
	gputest.Must(t, file.Close())
}
