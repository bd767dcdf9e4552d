package imagefile

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func encodeHDR(variables, resolution, pixels string) []byte {
	return []byte("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n" + variables + "\n" + resolution + "\n" + pixels)
}

// encodeReds returns uncompressed pixels whose red value is each byte of values.
func encodeReds(values string) (pixels string) {
	for _, v := range []byte(values) {
		pixels += string([]byte{v, 0, 0, 136})
	}
	return pixels
}

func extractReds(img *HDR) (values string) {
	for _, pixel := range img.Pix {
		values += string([]byte{byte(pixel[0])})
	}
	return values
}

func TestHDROrientations(t *testing.T) {
	for resolution, stored := range map[string]string{
		"-Y 2 +X 3": "abcdef", "-Y 2 -X 3": "cbafed", "+Y 2 +X 3": "defabc", "+Y 2 -X 3": "fedcba",
		"+X 3 -Y 2": "adbecf", "+X 3 +Y 2": "daebfc", "-X 3 -Y 2": "cfbead", "-X 3 +Y 2": "fcebda",
	} {
		img := must(DecodeHDR(encodeHDR("", resolution, encodeReds(stored))))
		if got := extractReds(img); got != "abcdef" || img.Width != 3 || img.Height != 2 {
			t.Errorf("%s: got %dx%d %q", resolution, img.Width, img.Height, got)
		}
	}
}

var (
	channelRunsHDR = encodeHDR("", "-Y 1 +X 8", "\x02\x02\x00\x08"+"\x85a\x03bcd"+"\x88\x00"+"\x88\x00"+"\x88\x88")
	pixelRunsHDR   = encodeHDR("", "-Y 1 +X 262", encodeReds("a")+"\x01\x01\x01\x02\x01\x01\x01\x01"+encodeReds("b")+"\x01\x01\x01\x02")
)

func TestHDRRuns(t *testing.T) {
	for expected, file := range map[string][]byte{"aaaaabcd": channelRunsHDR, strings.Repeat("a", 259) + "bbb": pixelRunsHDR} {
		if got := extractReds(must(DecodeHDR(file))); got != expected {
			t.Errorf("got %q, expected %q", got, expected)
		}
		for length := range len(file) {
			if _, err := DecodeHDR(file[:length]); err == nil {
				t.Errorf("%d of %d bytes decoded", length, len(file))
			}
		}
	}
}

func TestHDRValues(t *testing.T) {
	for _, c := range []struct {
		variables, pixel string
		expected         [3]float32
	}{
		{"", "\x80\x40\x00\x83", [3]float32{4, 2, 0}},
		{"EXPOSURE=1e-30\n", "\x80\x40\x20\x00", [3]float32{}},
		{"EXPOSURE= 2\r\n# note\nEXPOSURE=0\nEXPOSURE=4e0\n", "\x80\x40\x00\x83", [3]float32{0.5, 0.25, 0}},
		{"COLORCORR=1 2 4\n", "\x80\x80\x80\x81", [3]float32{1, 0.5, 0.25}},
		{"FORMAT=32-bit_rle_xyze\n", "\xbe\xc8\xda\x80", [3]float32{0.781, 0.781, 0.781}},                                // D65 white
		{"PRIMARIES=0.68 0.32 0.265 0.69 0.15 0.06 0.3127 0.329\n", "\x80\x40\x40\x81", [3]float32{1.112, 0.479, 0.490}}, // Display P3
		{"PRIMARIES=0 0 0 0 0 0 0 0\n", "\x80\x40\x00\x83", [3]float32{4, 2, 0}},
		{"EXPOSURE=1e-9\n", "\xff\x00\x00\xff", [3]float32{math.MaxFloat32, 0, 0}},
	} {
		got := must(DecodeHDR(encodeHDR(c.variables, "-Y 1 +X 1", c.pixel))).Pix[0]
		if !slices.EqualFunc(got[:], c.expected[:], func(a, b float32) bool { return math.Abs(float64(a-b)) < 0.005 }) {
			t.Errorf("%q: got %v, expected %v", c.variables, got, c.expected)
		}
	}
}

func TestHDRErrorsNameTheCause(t *testing.T) {
	for expected, file := range map[string][]byte{
		"not a Radiance":       []byte("v/1\x01"),
		"only 32-bit_rle_rgbe": encodeHDR("FORMAT=ascii\n", "-Y 1 +X 1", ""),
		"positive number":      encodeHDR("EXPOSURE=-1\n", "-Y 1 +X 1", ""),
		"is not a resolution":  encodeHDR("", "-Y 1 +Y 1", ""),
		"exceeds the limit":    encodeHDR("", "-Y 16384 +X 16384", ""),
		"truncated Radiance":   encodeHDR("", "-Y 8192 +X 8192", ""),
		"has 9 pixels, not 8":  mustReplace(channelRunsHDR, "\x00\x08", "\x00\x09"),
		"0: a run exceeds":     mustReplace(channelRunsHDR, "\x85a", "\x89a"),
		"the end of the line":  mustReplace(pixelRunsHDR, "262", "261"),
	} {
		if _, err := DecodeHDR(file); err == nil || !strings.Contains(err.Error(), expected) {
			t.Errorf("got %v, expected an error with %q", err, expected)
		}
	}
}

// The means are those of three.js r187's HDRLoader, which divides by 255, not 256.
func TestPublicPanorama(t *testing.T) {
	img := must(LoadHDR(os.DirFS(testfiles.FindDirectory(t, "environments")), "dresden_square_1k.hdr"))
	expected := [2][3]float64{{2.167003, 2.320868, 3.087196}, {0.2948274, 0.2447926, 0.2390869}}
	for half, pixels := range slices.Collect(slices.Chunk(img.Pix, len(img.Pix)/2)) {
		for channel, mean := range expected[half] {
			var sum float64
			for _, pixel := range pixels {
				sum += float64(pixel[channel])
			}
			if got := sum / float64(len(pixels)) * 256 / 255; math.Abs(got/mean-1) > 1e-5 {
				t.Errorf("half %d, channel %d: the mean is %v, expected %v", half, channel, got, mean)
			}
		}
	}
}

func FuzzHDR(f *testing.F) {
	f.Add(channelRunsHDR)
	f.Add(pixelRunsHDR)
	f.Add(encodeHDR("EXPOSURE=2\nCOLORCORR=1 2 3\nFORMAT=32-bit_rle_xyze\n", "+X 1 +Y 2", encodeReds("ab")))
	f.Fuzz(func(t *testing.T, data []byte) {
		img, err := DecodeHDR(data)
		if err != nil {
			if strings.Contains(err.Error(), "runtime error") {
				t.Fatal(err)
			}
			return
		}
		for _, pixel := range img.Pix {
			if !(slices.Min(pixel[:]) >= 0 && slices.Max(pixel[:]) <= math.MaxFloat32) {
				t.Fatalf("a pixel is %v", pixel)
			}
		}
	})
}
