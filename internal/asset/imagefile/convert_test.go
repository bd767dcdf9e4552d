package imagefile

import (
	"bytes"
	"image"
	"image/color"
	"image/color/palette"
	"math"
	"math/rand/v2"
	"testing"
)

func TestEveryChannelAndAlphaRoundsToNearest(t *testing.T) {
	straight := image.NewNRGBA(image.Rect(0, 0, 256, 256))
	premultiplied := image.NewRGBA(straight.Rect)
	for a := range 256 {
		for v := range 256 {
			straight.SetNRGBA(v, a, color.NRGBA{G: uint8(v), A: uint8(a)})
			premultiplied.SetRGBA(v, a, color.RGBA{G: uint8(v), A: uint8(a)})
		}
	}
	multiplied, divided := Premultiplied(straight), Straight(premultiplied)
	for a := 1; a < 256; a++ {
		for v := range 256 {
			if got, expected := multiplied.RGBAAt(v, a).G, math.Round(float64(v*a)/255); float64(got) != expected {
				t.Fatalf("%d times alpha %d = %d, expected %v", v, a, got, expected)
			}
			if got, expected := divided.NRGBAAt(v, a).G, min(math.Round(float64(v*255)/float64(a)), 255); float64(got) != expected {
				t.Fatalf("%d over alpha %d = %d, expected %v", v, a, got, expected)
			}
		}
	}
}

// unknownType hides an image's type, which forces the general path.
type unknownType struct{ image.Image }

func TestFastPathsAgreeWithTheGeneralPathOnSubImages(t *testing.T) {
	random := rand.NewChaCha8([32]byte{1})
	r, part := image.Rect(2, 4, 22, 18), image.Rect(5, 7, 16, 14)
	rgba, nrgba, gray, cmyk := image.NewRGBA(r), image.NewNRGBA(r), image.NewGray(r), image.NewCMYK(r)
	paletted, ycbcr := image.NewPaletted(r, palette.Plan9), image.NewYCbCr(r, image.YCbCrSubsampleRatio420)
	for _, pix := range [][]byte{rgba.Pix, nrgba.Pix, gray.Pix, cmyk.Pix, paletted.Pix, ycbcr.Y, ycbcr.Cb, ycbcr.Cr} {
		random.Read(pix)
	}
	for _, src := range []image.Image{
		rgba.SubImage(part), nrgba.SubImage(part), gray.SubImage(part), cmyk.SubImage(part), paletted.SubImage(part), ycbcr.SubImage(part),
	} {
		got := Premultiplied(src)
		if got.Rect != image.Rect(0, 0, 11, 7) || got.Stride != 44 {
			t.Fatalf("%T: bounds %v, stride %d", src, got.Rect, got.Stride)
		}
		if d := maxDifference(t, got.Pix, Premultiplied(unknownType{src}).Pix); d > 1 {
			t.Errorf("%T: Premultiplied differs by %d", src, d)
		}
		if d := maxDifference(t, Straight(src).Pix, Straight(unknownType{src}).Pix); d > 1 {
			t.Errorf("%T: Straight differs by %d", src, d)
		}
	}
}

func TestStraightKeepsTheColourOfTransparentPixels(t *testing.T) {
	r, hidden := image.Rect(0, 0, 1, 1), color.NRGBA{10, 20, 30, 0}
	for _, src := range []image.Image{
		&image.NRGBA{Pix: []byte{10, 20, 30, 0}, Stride: 4, Rect: r},
		&image.NRGBA64{Pix: []byte{10, 10, 20, 20, 30, 30, 0, 0}, Stride: 8, Rect: r},
		image.NewPaletted(r, color.Palette{hidden}),
	} {
		if got := Straight(src).NRGBAAt(0, 0); got != hidden {
			t.Errorf("%T: got %v", src, got)
		}
	}
}

func TestConversionsCopy(t *testing.T) {
	r := image.Rect(0, 0, 1, 1)
	rgba, nrgba := image.NewRGBA(r), image.NewNRGBA(r)
	Premultiplied(rgba).Pix[0], Straight(nrgba).Pix[0] = 1, 1
	if rgba.Pix[0] != 0 || nrgba.Pix[0] != 0 {
		t.Error("the result shares the source's pixels")
	}
}

func TestMalformedImagesConvert(t *testing.T) {
	pastPalette := &image.Paletted{Pix: []byte{7}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}
	if got := Premultiplied(pastPalette).Pix; !bytes.Equal(got, []byte{0, 0, 0, 0}) {
		t.Errorf("an index out of range gave %v", got)
	}
	if got := Straight(&image.RGBA{Rect: image.Rectangle{Min: image.Pt(3, 3)}}); len(got.Pix) != 0 {
		t.Errorf("inverted bounds gave %v", got.Rect)
	}
}
