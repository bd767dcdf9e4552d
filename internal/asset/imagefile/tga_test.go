package imagefile

import (
	"slices"
	"strings"
	"testing"
)

// encodeTGA returns a 2x2 file. Its palette, if any, has 24 bits and starts at index 5.
func encodeTGA(imageType, depth, descriptor int, palette, pixels string) []byte {
	colorMap := encodeLittle(2, 0, 0) + encodeLittle(1, 0)
	if palette != "" {
		colorMap = encodeLittle(2, 5, len(palette)/3) + encodeLittle(1, 24)
	}
	header := encodeLittle(1, 0, min(len(palette), 1), imageType) + colorMap + encodeLittle(2, 0, 0, 2, 2) + encodeLittle(1, depth, descriptor)
	return []byte(header + palette + pixels)
}

func appendAlphaType(file []byte, alphaType int) []byte {
	return []byte(string(file) + encodeLittle(2, 495) + strings.Repeat("\x00", 492) + encodeLittle(1, alphaType) + encodeLittle(4, len(file), 0) + "TRUEVISION-XFILE.\x00")
}

type tgaCase struct {
	name     string
	file     []byte
	expected string // straight RGBA from the top left
}

func tgaCases() []tgaCase {
	const opaque = "cba\xfffed\xffihg\xfflkj\xff"
	four := func(pixel string) string { return strings.Repeat(pixel, 4) }
	translucent := encodeTGA(2, 32, 8, "", four("\x00\x11\x33\x33"))
	return []tgaCase{
		{"from the bottom", encodeTGA(2, 24, 0, "", "ghijklabcdef"), opaque},
		{"from the top", encodeTGA(2, 24, 0x20, "", "abcdefghijkl"), opaque},
		{"from the right", encodeTGA(2, 24, 0x10, "", "jklghidefabc"), opaque},
		{"palette", encodeTGA(1, 8, 0x20, "jklghidefabc", "\x08\x07\x06\x05"), opaque},
		{"runs across rows", encodeTGA(11, 8, 0x20, "", "\x82a\x00b"), "aaa\xffaaa\xffaaa\xffbbb\xff"},
		{"grey and alpha", encodeTGA(3, 16, 8, "", four("ab")), four("aaab")},
		{"16 bits", encodeTGA(2, 16, 0x21, "", encodeLittle(2, 0xfc00, 0x03e0, 0x801f, 0xc210)), "\xff\x00\x00\xff\x00\xff\x00\x00\x00\x00\xff\xff\x84\x84\x84\xff"},
		{"alpha", translucent, four("\x33\x11\x00\x33")},
		{"unused alpha", encodeTGA(10, 32, 8, "", "\x83abc\x00"), four("cba\xff")},
		{"alpha declared undefined", appendAlphaType(translucent, 1), four("\x33\x11\x00\xff")},
		{"premultiplied", appendAlphaType(translucent, 4), four("\xff\x55\x00\x33")},
	}
}

func TestTGA(t *testing.T) {
	for _, c := range tgaCases() {
		img, err := Decode(c.file)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := Straight(img).Pix; !slices.Equal(got, []byte(c.expected)) {
			t.Errorf("%s: got %q, expected %q", c.name, got, c.expected)
		}
	}
}

func TestTGAErrorsNameTheCause(t *testing.T) {
	for _, c := range []tgaCase{
		{file: encodeTGA(2, 24, 0, "", "abcdefghijk"), expected: "truncated TGA"},
		{file: encodeTGA(10, 24, 0, "", "\x82abc"), expected: "truncated TGA"},
		{file: encodeTGA(1, 8, 0, "abc", "\x05\x05\x05\x04"), expected: "colour index 4 is outside"},
		{file: encodeTGA(2, 12, 0, "", "abcdefghijkl"), expected: "not a PNG"},
	} {
		if _, err := Decode(c.file); err == nil || !strings.Contains(err.Error(), c.expected) {
			t.Errorf("got %v, expected an error with %q", err, c.expected)
		}
	}
}

func FuzzTGA(f *testing.F) {
	for _, c := range tgaCases() {
		f.Add(c.file)
	}
	f.Fuzz(checkDecodesOrFails)
}
