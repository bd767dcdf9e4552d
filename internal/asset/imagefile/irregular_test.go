package imagefile

import (
	"image"
	"slices"
	"strings"
	"testing"
)

// An irregularFile is valid but unusual, or has an error outside its pixel data.
type irregularFile struct {
	name      string
	file      []byte
	expected  *image.NRGBA
	tolerance int
}

func irregularFiles() []irregularFile {
	return slices.Concat(irregularBMPs(), irregularIcons(), irregularPNGs(), irregularGIFs(), irregularJPEGs(), irregularWebPs())
}

var letterColors = map[rune][4]byte{
	'R': {255, 0, 0, 255}, 'G': {0, 255, 0, 255}, 'B': {0, 0, 255, 255},
	'W': {255, 255, 255, 255}, 'K': {0, 0, 0, 255}, 'r': {255, 0, 0, 85}, '.': {},
	'P': {234, 51, 35, 255}, 'p': {200, 100, 50, 255}, // for Display P3
}

// parsePixels builds an image from one letter per pixel, with spaces between rows.
func parsePixels(letters string) *image.NRGBA {
	rows := strings.Fields(letters)
	img := image.NewNRGBA(image.Rect(0, 0, len(rows[0]), len(rows)))
	for i, letter := range strings.Join(rows, "") {
		*(*[4]byte)(img.Pix[4*i:]) = letterColors[letter]
	}
	return img
}

func newExactCase(name, letters string, file []byte) irregularFile {
	return irregularFile{name: name, file: file, expected: parsePixels(letters)}
}

func (c irregularFile) check(t *testing.T) {
	t.Helper()
	img, err := Decode(c.file)
	if err != nil {
		t.Errorf("%s: %v", c.name, err)
		return
	}
	got, expected := Premultiplied(img), Premultiplied(c.expected)
	if pixels := must(CountPixels(c.file)); got.Rect != expected.Rect || 4*pixels != len(expected.Pix) {
		t.Errorf("%s is %v and declares %d pixels, expected %v", c.name, got.Rect, pixels, expected.Rect)
	} else if d := maxDifference(t, got.Pix, expected.Pix); d > c.tolerance {
		t.Errorf("%s differs by %d: it starts %v", c.name, d, got.Pix[:min(len(got.Pix), 32)])
	}
}

func TestIrregularFilesOpen(t *testing.T) {
	for _, c := range irregularFiles() {
		c.check(t)
	}
}

// A truncated file is rejected, unless all its pixel data is present.
func TestTruncatedFileNeverDecodesDifferently(t *testing.T) {
	for _, c := range irregularFiles() {
		if strings.HasPrefix(c.name, "ICO") {
			continue // an icon's mask is optional
		}
		for length := range c.file {
			cut := c
			cut.file = c.file[:length]
			if _, err := Decode(cut.file); err == nil {
				cut.check(t)
			}
		}
	}
}

func TestUnsupportedFileErrorsNameTheCause(t *testing.T) {
	damagedPixels := encodePNG(indexedHeader, redAndBlue, encodeIDAT(twoByTwo))
	damagedPixels[len(damagedPixels)-1]++
	baseline := blockJPEG{sampling: []image.Point{{1, 1}}}
	for cause, file := range map[string][]byte{
		"compression 3 with 1 bits":         testBitmap{width: 1, height: 1, depth: 1, compression: 3}.encode(),
		"header of 200 bytes":               testBitmap{header: 200, width: 1, height: 1, depth: 24}.encode(),
		"16385x1 exceeds the limit":         testBitmap{width: MaxDimension + 1, height: 1, depth: 8, compression: 1, pixels: "\x00\x01"}.encode(),
		"IDAT chunk has the wrong checksum": damagedPixels,
		"transfer in text mode":             []byte("\x89PNG\n\x1a\n\x00\x00\x00\x0dIHDR"),
		"CgBI":                              encodePNG(encodeChunk("CgBI", "1234"), indexedHeader),
		"no frames":                         encodeGIF(1, 1, ";"),
		"65536x1 exceeds the limit":         encodeGIF(1, 1, encodeGIFFrame(image.Rect(65535, 0, 65536, 1), 0, 0)),
		"not yet defined":                   encodeGIF(1, 1, ",\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x01\x3c\x00;"),
		"arithmetic-coded":                  mustReplace(baseline.encode(), "\xff\xc1", "\xff\xc9"),
		"12 bits":                           mustReplace(baseline.encode(), "\xff\xc1\x00\x0b\x08", "\xff\xc1\x00\x0b\x0c"),
		"scans exceed the limit":            mustReplace(baseline.encode(), "\xff\xd9", strings.Repeat(encodeSegment(startOfScan, "\x01\x01\x00\x00\x3f\x00"), maxScans)),
		"on a canvas of":                    encodeWebP(encodeVP8X(2, 1, 1), encodeANMF(2, 0, 1, 1, encodeSolidLossless(1, 1, 'R'))),
	} {
		if _, err := Decode(file); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected an error with %q", err, cause)
		}
	}
}

func mustReplace(file []byte, old, new string) []byte {
	if !strings.Contains(string(file), old) {
		panic("nothing to replace")
	}
	return []byte(strings.Replace(string(file), old, new, 1))
}

// encodeLittle encodes little-endian integers of length bytes.
func encodeLittle(length int, numbers ...int) string {
	var out []byte
	for _, n := range numbers {
		for i := range length {
			out = append(out, byte(n>>(8*i)))
		}
	}
	return string(out)
}

// encodeBig encodes big-endian integers of length bytes.
func encodeBig(length int, numbers ...int) (out string) {
	for _, n := range numbers {
		spelling := []byte(encodeLittle(length, n))
		slices.Reverse(spelling)
		out += string(spelling)
	}
	return out
}
