package gputest

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Colours that tests expect.
var (
	Transparent = color.RGBA{}
	Black       = color.RGBA{0, 0, 0, 255}
	White       = color.RGBA{255, 255, 255, 255}
	Red         = color.RGBA{255, 0, 0, 255}
	Green       = color.RGBA{0, 255, 0, 255}
	Blue        = color.RGBA{0, 0, 255, 255}
)

// GetColorDistance returns the largest difference in any channel.
func GetColorDistance(a, b color.RGBA) int {
	getDifference := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(getDifference(a.R, b.R), getDifference(a.G, b.G), getDifference(a.B, b.B), getDifference(a.A, b.A))
}

// ExpectPixel compares the pixel at x, y with expected.
func ExpectPixel(t testing.TB, img *image.RGBA, x, y int, expected color.RGBA, tolerance int) {
	t.Helper()
	if actual := img.RGBAAt(x, y); !image.Pt(x, y).In(img.Rect) || GetColorDistance(actual, expected) > tolerance {
		t.Errorf("pixel %d,%d is %v, expected %v; see %s", x, y, actual, expected, SaveImage(t, "actual", img))
	}
}

// ExpectImage compares every pixel with expected, a function of its position.
func ExpectImage(t testing.TB, img *image.RGBA, tolerance int, expected func(x, y int) color.RGBA) {
	t.Helper()
	mismatchCount, first := 0, ""
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if actual, expected := img.RGBAAt(x, y), expected(x, y); GetColorDistance(actual, expected) > tolerance {
				if mismatchCount++; mismatchCount == 1 {
					first = fmt.Sprintf("%d,%d is %v, expected %v", x, y, actual, expected)
				}
			}
		}
	}
	if mismatchCount > 0 {
		t.Errorf("%d pixels are wrong; %s; see %s", mismatchCount, first, SaveImage(t, "actual", img))
	}
}

// ExpectSameImage compares two images.
func ExpectSameImage(t testing.TB, actual, expected *image.RGBA, tolerance int) {
	t.Helper()
	if actual.Rect != expected.Rect {
		t.Fatalf("the image's bounds are %v, expected %v", actual.Rect, expected.Rect)
	}
	ExpectImage(t, actual, tolerance, expected.RGBAAt)
}

// GenerateImage returns an image whose pixels are a function of their position.
func GenerateImage(width, height int, at func(x, y int) color.RGBA) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			img.SetRGBA(x, y, at(x, y))
		}
	}
	return img
}

// MakeUniform returns the pixel function of an image of one colour.
func MakeUniform(c color.RGBA) func(x, y int) color.RGBA {
	return func(int, int) color.RGBA { return c }
}

// SaveImage writes img as a PNG file that outlasts the test, and returns the path.
func SaveImage(t testing.TB, name string, img image.Image) string {
	t.Helper()
	dir := filepath.Join(os.TempDir(), "onepass-images")
	Must(t, os.MkdirAll(dir, 0o755))
	file, err := os.Create(filepath.Join(dir, strings.ReplaceAll(t.Name(), "/", "_")+"-"+name+".png"))
	Must(t, err)
	defer file.Close()
	Must(t, png.Encode(file, img))
	return file.Name()
}
