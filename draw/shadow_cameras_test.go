package draw_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestShadowsPersistWhileDrawsAlternateBetweenCameras(t *testing.T) {
	square := newTestMesh(t, newSquareData())
	img := render(t, 128, 64, 1, func(c draw.Canvas) {
		var sides [2]draw.Canvas
		for i := range sides {
			sides[i] = c.Region(rect(64*float32(i), 0, 64, 64)).Viewed(frontCamera).Lit(noAmbient, obliqueLight)
			sides[i].Mesh(square, geom.Scale(2, 2, 2), clayColor)
		}
		for i, side := range sides {
			side.Mesh(square, geom.Translate(-7, float32(i)-0.5, 7), red)
		}
	})
	expectShadow(t, gputest.GenerateImage(64, 64, img.RGBAAt), image.Rect(16, 24, 48, 56))
	expectShadow(t, gputest.GenerateImage(64, 64, func(x, y int) color.RGBA { return img.RGBAAt(64+x, y) }), image.Rect(16, 8, 48, 40))
	if r := device(t).Report(); len(r.Passes) != 3 {
		t.Errorf("expected two shadow maps and one pass for the target:\n%v", r)
	}
}
