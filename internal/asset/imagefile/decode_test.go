package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/bmp"

	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func maxDifference(t *testing.T, a, b []byte) (worst int) {
	t.Helper()
	if len(a) != len(b) {
		t.Fatalf("%d bytes against %d", len(a), len(b))
	}
	for i := range a {
		worst = max(worst, int(a[i])-int(b[i]), int(b[i])-int(a[i]))
	}
	return worst
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// openGoTestdata opens a subdirectory of the path that the go command prints for args.
func openGoTestdata(t *testing.T, directory string, args ...string) fs.FS {
	out, err := exec.Command("go", args...).Output()
	dir := filepath.Join(strings.TrimSpace(string(out)), directory)
	if _, statErr := os.Stat(dir); err != nil || statErr != nil {
		t.Skipf("Go's test images are absent: %v", errors.Join(err, statErr))
	}
	return os.DirFS(dir)
}

func TestPngSuite(t *testing.T) {
	files := os.DirFS(testfiles.FindDirectory(t, "png"))
	names := must(fs.Glob(files, "*.png"))
	if len(names) == 0 {
		t.Fatal("no PNG files")
	}
	for _, name := range names {
		expected := must(fs.ReadFile(files, strings.TrimSuffix(name, "png")+"rgba"))
		for i := range expected {
			if i%4 != 3 {
				expected[i] = uint8(int(expected[i]) * int(expected[i|3]) / 255)
			}
		}
		if d := maxDifference(t, Premultiplied(must(Load(files, name))).Pix, expected); d > 2 {
			t.Errorf("%s differs by %d", name, d)
		}
	}
}

func TestJPEGColourSpaces(t *testing.T) {
	files := openGoTestdata(t, "src/image/testdata", "env", "GOROOT")
	for name, reference := range map[string]string{
		"video-001.cmyk": "video-001.cmyk", "video-001.rgb": "video-001.rgb", "video-005.gray": "video-005.gray",
		"video-001.221212": "video-001.221212", "video-001.progressive": "video-001", "video-001": "video-001",
	} {
		got, expected := must(Load(files, name+".jpeg")), must(Load(files, reference+".png"))
		if d := maxDifference(t, Premultiplied(got).Pix, Premultiplied(expected).Pix); d > 8 {
			t.Errorf("%s differs by %d", name, d)
		}
	}
}

func TestWebPAndBMP(t *testing.T) {
	files := openGoTestdata(t, "testdata", "list", "-m", "-f", "{{.Dir}}", "golang.org/x/image")
	for _, c := range []struct {
		name, reference string
		meanError       float64
	}{
		{"tux.lossless.webp", "tux.png", 0},
		{"bmp_4bpp.bmp", "bmp_4bpp.png", 0},
		{"video-001.lossy.webp", "video-001.png", 4},
		{"yellow_rose.lossy-with-alpha.webp", "yellow_rose.png", 2},
	} {
		got, expected := Premultiplied(must(Load(files, c.name))).Pix, Premultiplied(must(Load(files, c.reference))).Pix
		sum := 0
		for i := range expected {
			sum += maxDifference(t, got[i:i+1], expected[i:i+1])
		}
		if mean := float64(sum) / float64(len(expected)); mean > c.meanError {
			t.Errorf("%s is off by %.2f on average", c.name, mean)
		}
	}
}

func TestVideoRangeReachesBlackAndWhite(t *testing.T) {
	m := image.NewYCbCr(image.Rect(0, 0, 3, 1), image.YCbCrSubsampleRatio444)
	m.Y, m.Cb, m.Cr = []byte{16, 235, 81}, []byte{128, 128, 90}, []byte{128, 128, 240}
	if got := convertVideoRange(m).Pix; maxDifference(t, got, []byte{0, 0, 0, 255, 255, 255, 255, 255, 255, 0, 0, 255}) > 1 {
		t.Errorf("black, white and red were converted to %v", got)
	}
}

var cornerColors = map[byte]color.RGBA{'R': {255, 0, 0, 255}, 'G': {0, 255, 0, 255}, 'B': {0, 0, 255, 255}, 'W': {255, 255, 255, 255}}

// newQuadrants returns an image with the colours of the top left, top right, bottom left and bottom right.
func newQuadrants(w, h int, corners string) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, w, h))
	for y := range h {
		for x := range w {
			img.SetRGBA(x, y, cornerColors[corners[2*(2*y/h)+2*x/w]])
		}
	}
	return img
}

func encodeExifJPEG(img image.Image, order binary.AppendByteOrder, mark string, orientation uint16) []byte {
	tiff := order.AppendUint32(order.AppendUint16([]byte("Exif\x00\x00"+mark), 42), 8)
	tiff = order.AppendUint16(tiff, 2)
	for _, entry := range [][2]uint16{{0x0100, 7}, {0x0112, orientation}} {
		tiff = order.AppendUint32(order.AppendUint16(order.AppendUint16(tiff, entry[0]), 3), 1)
		tiff = append(order.AppendUint16(tiff, entry[1]), 0, 0)
	}
	var file bytes.Buffer
	must(0, jpeg.Encode(&file, img, &jpeg.Options{Quality: 100}))
	otherApp1 := []byte("\xff\xe1\x00\x05xmp\xff")
	return slices.Concat(file.Bytes()[:2], otherApp1, []byte{0xff, 0xe1, 0, byte(len(tiff) + 2)}, tiff, file.Bytes()[2:])
}

func TestEXIFOrientation(t *testing.T) {
	expected := newQuadrants(64, 32, "RGBW")
	// The stored image for each orientation; 0 and 9 are invalid.
	for orientation, corners := range []string{"RGBW", "RGBW", "GRWB", "WBGR", "BWRG", "RBGW", "GWRB", "WGBR", "BRWG", "RGBW"} {
		stored := newQuadrants(64, 32, corners)
		if orientation >= 5 && orientation <= 8 {
			stored = newQuadrants(32, 64, corners)
		}
		for mark, order := range map[string]binary.AppendByteOrder{"II": binary.LittleEndian, "MM": binary.BigEndian} {
			got := Premultiplied(must(Decode(encodeExifJPEG(stored, order, mark, uint16(orientation)))))
			if got.Rect != expected.Rect || maxDifference(t, got.Pix, expected.Pix) > 8 {
				t.Errorf("orientation %d (%s) is not applied", orientation, mark)
			}
		}
	}
}

func TestGIFFirstFrameIsOffsetOnItsCanvas(t *testing.T) {
	colors := color.Palette{cornerColors['R'], cornerColors['G']}
	first, second := image.NewPaletted(image.Rect(1, 1, 2, 2), colors), image.NewPaletted(image.Rect(0, 0, 3, 2), colors)
	var file bytes.Buffer
	must(0, gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{first, second}, Delay: []int{0, 0}, Config: image.Config{Width: 3, Height: 2}}))
	expected := image.NewRGBA(second.Rect)
	expected.SetRGBA(1, 1, cornerColors['R'])
	if got := Premultiplied(must(Decode(file.Bytes()))); !bytes.Equal(got.Pix, expected.Pix) {
		t.Errorf("got %v", got.Pix)
	}
}

func TestBMPWithUnusedAlphaIsOpaque(t *testing.T) {
	file := make([]byte, 14+108)
	copy(file, "BM")
	file[10], file[14], file[18], file[22], file[26], file[28] = 14+108, 108, 1, 1, 1, 32
	if got := Straight(must(Decode(append(file, 3, 2, 1, 0)))).Pix; !bytes.Equal(got, []byte{1, 2, 3, 255}) {
		t.Errorf("got %v", got)
	}
}

func buildSampleFiles() [][]byte {
	img := newQuadrants(16, 8, "RGBW")
	var asPNG, asGIF, asBMP bytes.Buffer
	must(0, errors.Join(png.Encode(&asPNG, img), gif.Encode(&asGIF, img, nil), bmp.Encode(&asBMP, img)))
	// One pixel of lossless WebP whose five prefix codes have one symbol each.
	asWebP := []byte("RIFF\x14\x00\x00\x00WEBPVP8L\x08\x00\x00\x00\x2f\x00\x00\x00\x00\x88\x88\x08")
	return [][]byte{asPNG.Bytes(), asGIF.Bytes(), asBMP.Bytes(), encodeExifJPEG(img, binary.BigEndian, "MM", 6), asWebP}
}

func TestErrorsNameTheFileAndTheCause(t *testing.T) {
	declaring := func(w, h uint32) []byte {
		file := buildSampleFiles()[0]
		binary.BigEndian.PutUint32(file[16:], w)
		binary.BigEndian.PutUint32(file[20:], h)
		binary.BigEndian.PutUint32(file[29:], crc32.ChecksumIEEE(file[12:29]))
		return file
	}
	for cause, data := range map[string][]byte{
		"empty":                        nil,
		"not a PNG":                    []byte("<html>"),
		"truncated BMP":                buildSampleFiles()[2][:100],
		"limit of 16384 per dimension": declaring(MaxDimension+1, 1),
		"limit of 67108864 pixels":     declaring(MaxDimension, 4097),
		"animated":                     []byte("RIFF\x16\x00\x00\x00WEBPVP8X\x0a\x00\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00"),
	} {
		_, err := Load(fstest.MapFS{"a.jpg": {Data: data}}, "a.jpg")
		if err == nil || !strings.HasPrefix(err.Error(), "a.jpg: ") || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected the name and %q", err, cause)
		}
	}
	if _, err := Load(fstest.MapFS{}, "a.png"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("an absent file gave %v", err)
	}
}

func checkDecodesOrFails(t *testing.T, data []byte) {
	pixels, _ := CountPixels(data)
	if pixels > 1<<18 {
		return
	}
	img, err := Decode(data)
	if (img == nil) == (err == nil) {
		t.Fatalf("got %T and %v for %q", img, err, data)
	}
	if err != nil && strings.Contains(err.Error(), "runtime error") {
		t.Fatalf("%v for %q", err, data)
	}
	if err == nil && (len(Premultiplied(img).Pix) != 4*pixels || len(Straight(img).Pix) != 4*pixels) {
		t.Fatalf("declared %d pixels but decoded %v from %q", pixels, img.Bounds(), data)
	}
}

func TestCorruptFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, sample := range buildSampleFiles() {
		must(Decode(sample))
		for n := range sample {
			checkDecodesOrFails(t, sample[:n])
			for range 2 {
				corrupted := slices.Clone(sample)
				corrupted[n], corrupted[random.IntN(len(sample))] = byte(random.Uint32()), byte(random.Uint32())
				checkDecodesOrFails(t, corrupted)
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, sample := range buildSampleFiles() {
		f.Add(sample)
	}
	for _, c := range irregularFiles() {
		f.Add(c.file)
	}
	for _, c := range buildColorSpaceCases() {
		f.Add(c.file)
	}
	f.Fuzz(checkDecodesOrFails)
}
