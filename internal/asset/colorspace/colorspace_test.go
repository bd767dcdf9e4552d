package colorspace

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/asset/colorspace/icctest"
)

func mustParseICC(t testing.TB, profile []byte, channelCount int) *Transform {
	t.Helper()
	transform, err := ParseICC(profile, channelCount)
	if err != nil {
		t.Fatal(err)
	}
	return transform
}

func checkPixel(t *testing.T, name string, actual []byte, expected [4]byte) {
	t.Helper()
	for i, v := range expected {
		if math.Abs(float64(actual[i])-float64(v)) > 1 {
			t.Fatalf("%s: got %v, expected %v within 1", name, actual, expected)
		}
	}
}

// encodeP3LUTs returns Display P3 as a lut16Type tag, and as lutAToBType tags with a grid and with a matrix.
func encodeP3LUTs() (lut16, withGrid, withMatrix string) {
	const xyzScale = 32768.0 / 65535
	p3 := icctest.DisplayP3
	// The grid cannot store red's negative Z, so it has a bias that the output curves subtract.
	const bias = 65535 / 255
	var inputTable, outputTable, grid, matrix string
	for v := range 256 {
		outputTable += icctest.EncodeUints(2, max(v-1, 0)*bias)
		inputTable += icctest.EncodeUints(2, int(65535*decodeSRGB(float64(v)/255)+0.5))
	}
	for vertex := range 8 {
		for axis := range 3 {
			v := float64(vertex>>2)*p3[0][axis] + float64(vertex>>1&1)*p3[1][axis] + float64(vertex&1)*p3[2][axis]
			grid += icctest.EncodeUints(2, int(32768*v+bias+0.5))
		}
	}
	for axis := range 3 {
		matrix += icctest.EncodeFixed(xyzScale*p3[0][axis], xyzScale*p3[1][axis], xyzScale*p3[2][axis])
	}
	lut16 = "mft2\x00\x00\x00\x00\x03\x03\x02\x00" + icctest.EncodeFixed(1, 0, 0, 0, 1, 0, 0, 0, 1) + icctest.EncodeUints(2, 256, 256) +
		strings.Repeat(inputTable, 3) + grid + strings.Repeat(outputTable, 3)

	const header = "mAB \x00\x00\x00\x00\x03\x03\x00\x00"
	curves := strings.Repeat(icctest.EncodeCurve(), 3) + strings.Repeat(icctest.SRGBCurve, 3) + strings.Repeat(icctest.EncodeParametric(1, 1, 1, -1.0/255), 3)
	const linearOffset, srgbOffset, biasOffset = 32, 32 + 3*12, 32 + 3*12 + 3*32
	end := linearOffset + len(curves)
	withGrid = header + icctest.EncodeUints(4, biasOffset, 0, 0, end, srgbOffset) + curves + icctest.EncodeUints(4, 0x02020200, 0, 0, 0, 2<<24) + grid
	withMatrix = header + icctest.EncodeUints(4, linearOffset, end, srgbOffset, 0, 0) + curves + matrix + icctest.EncodeFixed(0, 0, 0)
	return lut16, withGrid, withMatrix
}

func buildP3Profiles() map[string][]byte {
	lut16, withGrid, withMatrix := encodeP3LUTs()
	return map[string][]byte{
		"matrix":                icctest.EncodeRGB(icctest.DisplayP3, icctest.SRGBCurve),
		"lut16":                 icctest.EncodeProfile("RGB ", "XYZ ", map[string]string{"A2B0": lut16}),
		"lutAToB with a grid":   icctest.EncodeProfile("RGB ", "XYZ ", map[string]string{"A2B0": withGrid}),
		"lutAToB with a matrix": icctest.EncodeProfile("RGB ", "XYZ ", map[string]string{"A2B1": withMatrix}),
	}
}

// convertSRGBToP3 is the reference, with the linear matrix of CSS Color 4.
func convertSRGBToP3(srgb [4]byte) (p3 [3]float64) {
	toP3 := Matrix{{0.822462, 0.177538, 0}, {0.033194, 0.966806, 0}, {0.017083, 0.072397, 0.910520}}
	for i, v := range toP3.Apply([3]float64{decodeSRGB(float64(srgb[0]) / 255), decodeSRGB(float64(srgb[1]) / 255), decodeSRGB(float64(srgb[2]) / 255)}) {
		p3[i] = 12.92 * v
		if v > 0.0031308 {
			p3[i] = 1.055*math.Pow(v, 1/2.4) - 0.055
		}
	}
	return p3
}

func TestEveryDescriptionOfDisplayP3Agrees(t *testing.T) {
	transforms := map[string]*Transform{}
	for name, profile := range buildP3Profiles() {
		transforms[name] = mustParseICC(t, profile, 3)
	}
	transforms["CICP"], _ = FromCICP(12, 13, true)
	transforms["chromaticities"], _ = FromChromaticities(Chromaticities{[2]float64{0.68, 0.32}, [2]float64{0.265, 0.69}, SRGB.Blue, d65}, [3]float64{})
	for name, transform := range transforms {
		pixels := []byte{234, 51, 35, 9, 234, 51, 35, 9, 255, 255, 255, 255, 0, 255, 0, 0}
		transform.ConvertRGBA(pixels)
		checkPixel(t, name+": red", pixels[4:], [4]byte{255, 0, 0, 9})
		checkPixel(t, name+": white", pixels[8:], [4]byte{255, 255, 255, 255})
		checkPixel(t, name+": outside the gamut", pixels[12:], [4]byte{0, 255, 0, 0})

		random := rand.New(rand.NewPCG(1, 2))
		expected := make([][4]byte, 1000)
		var src []byte
		for i := range expected {
			// Near 0, the rounding of the profile's colorants exceeds a level.
			expected[i] = [4]byte{byte(32 + random.IntN(224)), byte(32 + random.IntN(224)), byte(32 + random.IntN(224)), byte(i)}
			for _, v := range convertSRGBToP3(expected[i]) {
				src = append(src, icctest.EncodeUints(2, int(65535*v+0.5))...)
			}
			src = append(src, byte(i), byte(i))
		}
		dst := make([]byte, len(src)/2)
		transform.ConvertRGBA16(dst, src)
		for i := range expected {
			checkPixel(t, name+": 16 bits", dst[4*i:][:4], expected[i])
		}
	}
}

func TestSRGBNeedsNoTransform(t *testing.T) {
	table := make([]int, 1024)
	for i := range table {
		table[i] = int(65535*decodeSRGB(float64(i)/1023) + 0.5)
	}
	check := func(transform *Transform, err error) {
		t.Helper()
		if transform != nil || err != nil {
			t.Errorf("got a transform or an error (%v), expected neither", err)
		}
	}
	check(ParseICC(icctest.EncodeRGB(icctest.SRGB, icctest.SRGBCurve), 3))
	check(ParseICC(icctest.EncodeRGB(icctest.SRGB, icctest.EncodeCurve(table...)), 1))
	check(ParseICC(icctest.EncodeGrey(icctest.SRGBCurve), 1))
	check(FromCICP(1, 13, true))
	check(FromChromaticities(SRGB, [3]float64{2.2, 2.2, 2.2}))
}

func TestTransferFunctions(t *testing.T) {
	fromCurve := func(curve string) *Transform { return mustParseICC(t, icctest.EncodeGrey(curve), 1) }
	fromCICP := func(transfer uint8, isFullRange bool) *Transform {
		transform, _ := FromCICP(1, transfer, isFullRange)
		return transform
	}
	// sRGB encodes 0.04 as 56, 0.2 as 124, 0.25 as 137 and 0.5 as 188.
	for name, c := range map[string]struct {
		transform       *Transform
		input, expected byte
	}{
		"linear":            {fromCurve(icctest.EncodeCurve()), 51, 124},
		"gamma":             {fromCurve(icctest.EncodeCurve(512)), 51, 56},
		"table":             {fromCurve(icctest.EncodeCurve(0, 16384, 0, 0, 0, 65535)), 51, 137},
		"type 0":            {fromCurve(icctest.EncodeParametric(0, 2)), 51, 56},
		"type 1":            {fromCurve(icctest.EncodeParametric(1, 2, 2, 0.1)), 51, 137},
		"type 2":            {fromCurve(icctest.EncodeParametric(2, 2, 2, 0.1, 0.25)), 51, 188},
		"type 2 below zero": {fromCurve(icctest.EncodeParametric(2, 2, 2, -1, 0.25)), 51, 137},
		"type 4":            {fromCurve(icctest.EncodeParametric(4, 2, 1, 0, 1, 0.1, 0.16, 0)), 51, 124},
		"type 4 below d":    {fromCurve(icctest.EncodeParametric(4, 2, 1, 0, 1, 0.5, 0, 0.3)), 51, 188},
		"Lab grey":          {mustParseICC(t, icctest.EncodeProfile("GRAY", "Lab ", map[string]string{"kTRC": icctest.EncodeCurve()}), 1), 128, 119},
		"limited range":     {fromCICP(13, false), 235, 255},
		"PQ 100 cd/m²":      {fromCICP(16, true), 130, 187},
		"HLG white":         {fromCICP(18, true), 191, 255},
	} {
		pixel := []byte{c.input, c.input, c.input, 255}
		c.transform.ConvertRGBA(pixel)
		checkPixel(t, name, pixel, [4]byte{c.expected, c.expected, c.expected, 255})
	}
}

func TestCMYK(t *testing.T) {
	pixels := []byte{0, 0, 0, 0, 200, 9, 90, 127, 0, 0, 0, 255}
	mustParseICC(t, icctest.EncodeCMYK(), 4).ConvertCMYK(pixels)
	for i, level := range []byte{255, 116, 0} { // L* = 50, with the black point at L* = 10
		checkPixel(t, "CMYK", pixels[4*i:][:4], [4]byte{level, level, level, 255})
	}
}

func TestInvalidProfilesNameTheCause(t *testing.T) {
	valid := icctest.EncodeRGB(icctest.DisplayP3, icctest.SRGBCurve)
	hugeGrid := "mft1\x00\x00\x00\x00\x04\x03\xff\x00" + strings.Repeat("\x00", 2000)
	for _, c := range []struct {
		profile      []byte
		channelCount int
		cause        string
	}{
		{nil, 3, "signature"},
		{make([]byte, MaxProfileBytes+1), 3, "the limit is"},
		{valid, 4, "does not match"},
		{icctest.EncodeGrey(icctest.SRGBCurve), 3, "does not match"},
		{valid[:len(valid)-1], 3, "no valid rTRC or rXYZ"},
		{icctest.EncodeRGB(icctest.Colorants{}, icctest.SRGBCurve), 3, "colorants"},
		{icctest.EncodeGrey("curv" + icctest.EncodeUints(4, 0, 1<<31-1)), 1, "kTRC"},
		{icctest.EncodeProfile("CMYK", "Lab ", map[string]string{"A2B0": hugeGrid}), 4, "A2B0"},
	} {
		if _, err := ParseICC(c.profile, c.channelCount); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %v, expected an error with %q", err, c.cause)
		}
	}
}

func FuzzICC(f *testing.F) {
	for _, profile := range buildP3Profiles() {
		f.Add(profile)
	}
	f.Add(icctest.EncodeCMYK())
	f.Add(icctest.EncodeGrey(icctest.EncodeParametric(2, 2, 2, 0.1, 0.25)))
	f.Fuzz(func(t *testing.T, profile []byte) {
		input := []byte{0, 0, 0, 0, 255, 255, 255, 255, 255, 0, 128, 7, 1, 254, 30, 200}
		if transform, _ := ParseICC(profile, 4); transform != nil {
			transform.ConvertCMYK(slices.Clone(input))
		}
		if transform, _ := ParseICC(profile, 1); transform != nil {
			pixels := slices.Clone(input)
			transform.ConvertRGBA(pixels)
			if pixels[11] != input[11] {
				t.Errorf("alpha changed from %d to %d", input[11], pixels[11])
			}
			transform.ConvertRGBA16(pixels, input)
		}
	})
}

// BenchmarkConvert converts one megapixel of noise.
func BenchmarkConvert(b *testing.B) {
	noise := make([]byte, 4<<20)
	rand.NewChaCha8([32]byte{}).Read(noise)
	pixels := make([]byte, len(noise))
	for _, name := range []string{"matrix", "lut16"} {
		transform := mustParseICC(b, buildP3Profiles()[name], 3)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				copy(pixels, noise)
				transform.ConvertRGBA(pixels)
			}
		})
	}
}
