package resource

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
)

func newTestDevice() *Device { return NewDevice(new(gpu.Caps)) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAlphaConversionsAreExactForEveryValue(t *testing.T) {
	for alpha := range 256 {
		for value := range 256 {
			straight := []byte{byte(value), byte(255 - value), byte(value / 2), byte(alpha)}
			actual, expected := make([]byte, 4), bytes.Clone(straight)
			for i := range 3 {
				expected[i] = byte((int(straight[i])*alpha + 127) / 255)
			}
			premultiplyRow(actual, straight)
			if !bytes.Equal(actual, expected) {
				t.Fatalf("%v premultiplies to %v, expected %v", straight, actual, expected)
			}
			getUnpremultiplyTable().convertRow(actual, actual)
			premultiplyRow(actual, actual)
			if !bytes.Equal(actual, expected) {
				t.Fatalf("%v round-trips to %v", expected, actual)
			}
		}
	}
}

func TestRowScansExamineEveryByte(t *testing.T) {
	for _, pixelCount := range []int{1, 2, 16, 35, 36} {
		for i := range 4 * pixelCount {
			row := bytes.Repeat([]byte{255}, 4*pixelCount)
			row[i] = 254
			if expected := i%4 != 3; isOpaque(row) != expected {
				t.Fatalf("%d pixels with byte %d lowered: isOpaque should be %v", pixelCount, i, expected)
			}
			row = bytes.Repeat([]byte{100}, 4*pixelCount)
			row[i] = 101
			if clampRow(row); (row[i] == 101) != (i%4 == 3) {
				t.Fatalf("%d pixels with byte %d raised: clampRow gave %d", pixelCount, i, row[i])
			}
		}
	}
}

func newRandomRect(random *rand.Rand, bounds image.Rectangle, maxSize int) image.Rectangle {
	origin := image.Pt(random.IntN(bounds.Dx()), random.IntN(bounds.Dy()))
	return image.Rectangle{origin, origin.Add(image.Pt(1+random.IntN(maxSize), 1+random.IntN(maxSize)))}.Intersect(bounds)
}

func countCoverage(bounds image.Rectangle, rects []image.Rectangle) *image.Alpha {
	counts := image.NewAlpha(bounds)
	for _, r := range rects {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				counts.Pix[counts.PixOffset(x, y)]++
			}
		}
	}
	return counts
}

func TestDirtyRegionCoversEachChangeOnce(t *testing.T) {
	bounds, random := image.Rect(0, 0, 300, 200), rand.New(rand.NewPCG(1, 2))
	var region dirtyRegion
	for range 100 {
		var added []image.Rectangle
		for range 1 + random.IntN(6) {
			added = append(added, newRandomRect(random, bounds, 150))
			region.add(added[len(added)-1], bounds)
		}
		rects := region.take(nil, bounds)
		if len(added) == 1 && (len(rects) != 1 || rects[0] != added[0]) {
			t.Fatalf("%v became %v", added, rects)
		}
		changed, covered := countCoverage(bounds, added), countCoverage(bounds, rects)
		for i, count := range covered.Pix {
			if count > 1 || count == 0 && changed.Pix[i] > 0 {
				t.Fatalf("%v became %v, which covers pixel %d %d times", added, rects, i, count)
			}
		}
	}
}

func readFirstPixel(w *Write) [4]byte {
	row := make([]byte, 4*w.Rect.Dx())
	w.Row(0, row)
	return [4]byte(row)
}

func newSolidImage(size int, c color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, size, size))
	copy(img.Pix, bytes.Repeat([]byte{c.R, c.G, c.B, c.A}, size*size))
	return img
}

func TestAPendingWriteKeepsItsPixelsAcrossUploads(t *testing.T) {
	for _, patchSize := range []int{1, 8} {
		img, err := NewImage(newSolidImage(8, color.NRGBA{200, 0, 0, 255}))
		must(t, err)
		placement, _, err := img.UpdatePlacement(newTestDevice(), VariantPlain, nil)
		must(t, err)
		for range 3 {
			must(t, img.Upload(newSolidImage(patchSize, color.NRGBA{0, 200, 0, 255}), image.Point{}))
		}
		if actual := readFirstPixel(&placement.Texture.Writes[0]); actual != [4]byte{200, 0, 0, 255} {
			t.Errorf("patch size %d: the write has %v", patchSize, actual)
		}
	}
}

func TestAStraightPatchKeepsTheColorOfTransparentPixels(t *testing.T) {
	img, err := NewImage(image.NewRGBA(image.Rect(0, 0, 8, 8)))
	must(t, err)
	must(t, img.Upload(newSolidImage(1, color.NRGBA{10, 20, 30, 0}), image.Point{}))
	for variant, expected := range map[Variant][4]byte{VariantData: {10, 20, 30, 0}, VariantPlain: {}} {
		placement, _, err := img.UpdatePlacement(newTestDevice(), variant, nil)
		must(t, err)
		if actual := readFirstPixel(&placement.Texture.Writes[0]); actual != expected {
			t.Errorf("variant %d has %v, expected %v", variant, actual, expected)
		}
	}
}

func TestFailedWritesDoNotAccumulate(t *testing.T) {
	d := newTestDevice()
	img, err := NewImage(image.NewRGBA(image.Rect(0, 0, 64, 64)))
	must(t, err)
	for i := range 20 {
		must(t, img.Upload(newSolidImage(1, color.NRGBA{A: 255}), image.Pt(i, i)))
		placement, _, err := img.UpdatePlacement(d, VariantPlain, nil)
		must(t, err)
		if count := len(placement.Texture.Writes); count != 1 {
			t.Fatalf("frame %d: %d writes are pending, expected 1", i, count)
		}
		placement.Texture.MarkFailed()
		d.Uploads.Commit()
		d.Uploads.Reset()
		d.Frame++
	}
}

func BenchmarkFullScreenUpload(b *testing.B) {
	src := (*image.RGBA)(newSolidImage(1440, color.NRGBA{1, 2, 3, 255})) // the area of 1920x1080
	img, _ := NewImage(src)
	d, staging := newTestDevice(), make([]byte, len(src.Pix))
	b.SetBytes(int64(len(staging)))
	for b.Loop() {
		_ = img.Upload(src, image.Point{})
		placement, _, _ := img.UpdatePlacement(d, VariantPlain, nil)
		for y := range src.Rect.Dy() {
			placement.Texture.Writes[0].Row(y, staging[y*src.Stride:][:src.Stride])
		}
		d.Uploads.Commit()
		d.Uploads.Reset()
		d.Frame++
	}
}
