package imagefile

import (
	"bytes"
	"image"
	"image/jpeg"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/asset/colorspace"
	"github.com/onepass/onepass/internal/asset/colorspace/icctest"
)

// p3Red is sRGB's red in Display P3.
const p3Red = "\xea\x33\x23"

var p3Profile = string(icctest.EncodeRGB(icctest.DisplayP3, icctest.SRGBCurve))

func encodeICCP(profile string) string { return encodeChunk("iCCP", "name\x00\x00"+compress(profile)) }

func encodePixelPNG(depth, colorType int, pixel string, chunks ...string) []byte {
	return encodePNG(encodeIHDR(1, 1, depth, colorType), strings.Join(chunks, ""), encodeIDAT("\x00"+pixel), endChunk)
}

func encodePixelJPEG(rgb string, segments ...string) []byte {
	var file bytes.Buffer
	img := &image.NRGBA{Pix: []byte(rgb + "\xff"), Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
	must(0, jpeg.Encode(&file, img, &jpeg.Options{Quality: 100}))
	return insertSegments(file.Bytes(), segments...)
}

func insertSegments(file []byte, segments ...string) []byte {
	return mustReplace(file, "\xff\xd8", "\xff\xd8"+strings.Join(segments, ""))
}

func encodeICCSegment(number, count int, chunk string) string {
	return encodeSegment(iccSegment, "ICC_PROFILE\x00"+encodeBig(1, number, count)+chunk)
}

// encodeExif returns a big-endian TIFF structure with an orientation and an interoperability index.
func encodeExif(orientation int, index string) string {
	return "MM\x00\x2a" + encodeBig(4, 8) +
		encodeBig(2, 2, 0x0112, 3, 0, 1, orientation, 0, 0x8769, 4, 0, 1, 0, 34) +
		encodeBig(2, 1, 0xa005, 4, 0, 1, 0, 48) +
		encodeBig(2, 1, 1, 2, 0, 4) + index + "\x00"
}

func encodeGIFProfile(profile string) string {
	out := "!\xff\x0b" + gifProfileID
	for ; len(profile) > 0; profile = profile[min(len(profile), 255):] {
		out += encodeBig(1, min(len(profile), 255)) + profile[:min(len(profile), 255)]
	}
	return out + "\x00"
}

// encodeV5Bitmap returns one pixel of p3Red. fields are the header's from the colour space type on.
func encodeV5Bitmap(profile string, fields ...int) []byte {
	return testBitmap{header: 124, width: 1, height: 1, depth: 24, masks: append(make([]int, 4), fields...), gap: profile, pixels: "\x23\x33\xea\x00"}.encode()
}

type colorSpaceCase struct {
	file     []byte
	expected string // the first pixel, as straight RGBA
}

func buildColorSpaceCases() map[string]colorSpaceCase {
	const red, unchanged = "\xff\x00\x00\xff", p3Red + "\xff"
	const grey, linearGrey = "\x33\x33\x33\xff", "\x7c\x7c\x7c\xff" // sRGB encodes 0.2 as 0x7c
	iccp, srgb := encodeICCP(p3Profile), encodeChunk("sRGB", "\x00")
	linear := encodeICCP(string(icctest.EncodeGrey(icctest.EncodeCurve())))
	gamma := func(value int) string { return encodeChunk("gAMA", encodeBig(4, value)) }
	p3Primaries := encodeChunk("cHRM", encodeBig(4, 31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000))
	srgbPrimaries := encodeChunk("cHRM", encodeBig(4, 31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000))
	rgbPNG := func(chunks ...string) []byte { return encodePixelPNG(8, pngRGB, p3Red, chunks...) }
	greyPNG := func(chunks ...string) []byte { return encodePixelPNG(8, pngGrey, "\x33", chunks...) }
	first, second := encodeICCSegment(1, 2, p3Profile[:150]), encodeICCSegment(2, 2, p3Profile[150:])
	single := image.Pt(1, 1)
	gif := "GIF89a" + encodeLittle(2, 1, 1) + "\x80\x00\x00" + p3Red + p3Red + encodeGIFProfile(p3Profile) + encodeGIFFrame(image.Rect(0, 0, 1, 1), 0, 0) + ";"
	const one = 1 << 16
	return map[string]colorSpaceCase{
		"PNG iCCP":                  {rgbPNG(iccp), red},
		"PNG alpha":                 {encodePixelPNG(8, pngRGBA, p3Red+"\x02", iccp), "\xff\x00\x00\x02"},
		"PNG palette":               {encodePixelPNG(8, pngIndexed, "\x00", iccp, encodeChunk("PLTE", p3Red), encodeChunk("tRNS", "\x40")), "\xff\x00\x00\x40"},
		"PNG 16 bits":               {encodePixelPNG(16, pngRGB, "\xea\xea\x33\x33\x23\x23", iccp), red},
		"PNG 16 bits and alpha":     {encodePixelPNG(16, pngRGBA, "\xea\xea\x33\x33\x23\x23\x40\x40", iccp), "\xff\x00\x00\x40"},
		"PNG grey":                  {greyPNG(linear), linearGrey},
		"PNG dark 16-bit grey":      {encodePixelPNG(16, pngGrey, "\x00\x64", linear), "\x05\x05\x05\xff"},
		"PNG cICP before iCCP":      {rgbPNG(encodeICCP(string(icctest.EncodeRGB(icctest.SRGB, icctest.SRGBCurve))), encodeChunk("cICP", "\x0c\x0d\x00\x01")), red},
		"PNG unknown cICP":          {rgbPNG(encodeChunk("cICP", "\x02\x02\x00\x01"), iccp), red},
		"PNG iCCP before sRGB":      {rgbPNG(srgb, iccp), red},
		"PNG sRGB before cHRM":      {rgbPNG(p3Primaries, gamma(50000), srgb), unchanged},
		"PNG cHRM":                  {rgbPNG(p3Primaries), red},
		"PNG gAMA":                  {greyPNG(gamma(50000)), "\x38\x38\x38\xff"},
		"PNG gAMA of sRGB":          {encodePixelPNG(8, pngGrey, "\x0a", gamma(45455), srgbPrimaries), "\x0a\x0a\x0a\xff"},
		"PNG gAMA 1 alone":          {greyPNG(gamma(100000)), grey},
		"PNG gAMA 1 with cHRM":      {greyPNG(gamma(100000), srgbPrimaries), linearGrey},
		"PNG degenerate cHRM":       {rgbPNG(encodeChunk("cHRM", encodeBig(32, 0))), unchanged},
		"PNG corrupt iCCP":          {rgbPNG(corruptChecksum(iccp)), unchanged},
		"PNG grey profile, RGB":     {rgbPNG(linear), unchanged},
		"ICO":                       {encodeIcon([]int{1}, string(rgbPNG(iccp))), red},
		"JPEG":                      {encodePixelJPEG(p3Red, encodeICCSegment(1, 1, p3Profile)), red},
		"JPEG segments reordered":   {encodePixelJPEG(p3Red, second, first), red},
		"JPEG segments repeated":    {encodePixelJPEG(p3Red, first, second, first, second), red},
		"JPEG segment missing":      {encodePixelJPEG(p3Red, first), unchanged},
		"JPEG Exif Adobe RGB":       {encodePixelJPEG("\xbc\x81\x45", encodeSegment(exifSegment, exifPrefix+encodeExif(1, "R03"))), "\xcf\x82\x3d\xff"},
		"JPEG Exif sRGB":            {encodePixelJPEG(p3Red, encodeSegment(exifSegment, exifPrefix+encodeExif(1, "R98"))), unchanged},
		"JPEG CMYK":                 {insertSegments(blockJPEG{sampling: []image.Point{single, single, single, single}}.encode(), encodeICCSegment(1, 1, string(icctest.EncodeCMYK()))), "\x18\x18\x18\xff"},
		"WebP":                      {encodeWebP(encodeVP8X(0x20, 1, 1), encodeRIFFChunk("ICCP", p3Profile), encodeSolidLossless(1, 1, 'P')), red},
		"GIF":                       {[]byte(gif), red},
		"BMP embedded profile":      {encodeV5Bitmap(p3Profile, 0x4d424544, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 124, len(p3Profile)), red},
		"BMP calibrated":            {encodeV5Bitmap("", 0, 64, 33, 3, 30, 60, 10, 15, 6, 79, 2*one, 2*one, 2*one), "\xec\x38\x25\xff"},
		"BMP with zero calibration": {encodeV5Bitmap(""), unchanged},
	}
}

func TestColorSpacesAreConvertedToSRGB(t *testing.T) {
	for name, c := range buildColorSpaceCases() {
		tolerance := 1
		if strings.HasPrefix(name, "JPEG") {
			tolerance = 4 // the conversion amplifies the rounding of YCbCr
		}
		check := func(img image.Image, _ float32) error {
			if actual := Straight(img).Pix[:4]; maxDifference(t, actual, []byte(c.expected)) > tolerance {
				t.Errorf("%s: got %v, expected %v", name, actual, []byte(c.expected))
			}
			return nil
		}
		must(0, check(must(Decode(c.file)), 0))
		must(DecodeFrames(c.file, check))
	}
}

func TestDecodeDataIgnoresColorSpace(t *testing.T) {
	file := encodePixelPNG(8, pngRGB, p3Red, encodeICCP(p3Profile))
	if actual := Straight(must(DecodeData(file))).Pix; string(actual) != p3Red+"\xff" {
		t.Errorf("got %v, expected the stored values", actual)
	}
}

func TestOversizedPNGProfileIsNotDecompressed(t *testing.T) {
	body := "name\x00\x00" + compress(p3Profile+strings.Repeat("\x00", colorspace.MaxProfileBytes))
	if length := len(decompressPNGProfile([]byte(body))); length != colorspace.MaxProfileBytes+1 {
		t.Errorf("decompressed %d bytes, expected to stop after the limit", length)
	}
}

func TestExifOrientationOfPNGAndWebP(t *testing.T) {
	exif := encodeExif(6, "R98")
	for name, file := range map[string][]byte{
		"PNG":  encodePNG(encodeIHDR(2, 1, 8, pngRGBA), encodeChunk("eXIf", exif), encodeIDAT("\x00\xff\x00\x00\x55\x00\x00\x00\x00"), endChunk),
		"WebP": encodeWebP(encodeVP8X(0x18, 2, 1), encodeSolidLossless(1, 1, 'r'), encodeRIFFChunk("EXIF", exifPrefix+exif)),
	} {
		newExactCase(name, "r .", file).check(t)
	}
}
