package imagefile

import (
	"io/fs"
	"strings"
	"testing"
)

func encodeRIFFChunk(name, body string) string {
	return name + encodeLittle(4, len(body)) + body + "\x00"[:len(body)%2]
}

func encodeWebP(chunks ...string) []byte {
	return []byte(encodeRIFFChunk("RIFF", "WEBP"+strings.Join(chunks, "")))
}

func encodeVP8X(flags, width, height int) string {
	return encodeRIFFChunk("VP8X", encodeLittle(4, flags)+encodeLittle(3, width-1, height-1))
}

func encodeANMF(x, y, width, height int, chunks string) string {
	const minute = 60000
	return encodeRIFFChunk("ANMF", encodeLittle(3, x/2, y/2, width-1, height-1, minute)+"\x00"+chunks)
}

var animationChunk = encodeRIFFChunk("ANIM", "\x00\xff\x00\xff\x00\x00")

// encodeSolidLossless has five prefix codes of one symbol each, so its pixels take no bits.
func encodeSolidLossless(width, height int, letter rune) string {
	c := letterColors[letter]
	codes := uint64(0)
	for i, symbol := range []byte{c[1], c[0], c[2], c[3], 0} {
		codes |= (0b101 | uint64(symbol)<<3) << (3 + 11*i)
	}
	const hasAlpha = 1 << 28
	return encodeRIFFChunk("VP8L", "\x2f"+encodeLittle(4, (width-1)|(height-1)<<14|hasAlpha)+string(littleEndian.AppendUint64(nil, codes)))
}

func irregularWebPs() []irregularFile {
	red := encodeSolidLossless(2, 1, 'r')
	wrongTotal := encodeWebP(red)
	wrongTotal[4] -= 8
	return []irregularFile{
		newExactCase("WebP animated", ".... .... ..rr", encodeWebP(encodeVP8X(0x12, 4, 3), animationChunk,
			encodeANMF(2, 2, 2, 1, red), encodeANMF(0, 0, 4, 3, encodeSolidLossless(4, 3, 'B')))),
		newExactCase("WebP metadata", "rr", encodeWebP(encodeVP8X(0x14, 2, 1), encodeRIFFChunk("JUNK", "odd"), red, encodeRIFFChunk("XMP ", "<x/>"))),
		newExactCase("WebP needless alpha", "rr", encodeWebP(encodeVP8X(0x10, 2, 1), encodeRIFFChunk("ALPH", "\x00\x01\x02"), red)),
		newExactCase("WebP trailing data", "rr", append(encodeWebP(red), "more"...)),
		newExactCase("WebP wrong total", "rr", wrongTotal),
	}
}

func TestLossyWebPInAnyContainer(t *testing.T) {
	files := openGoTestdata(t, "testdata", "list", "-m", "-f", "{{.Dir}}", "golang.org/x/image")
	withAlpha := must(fs.ReadFile(files, "yellow_rose.lossy-with-alpha.webp"))
	opaque := must(fs.ReadFile(files, "yellow_rose.lossy.webp"))
	rose, solid := Straight(must(Decode(withAlpha))), Straight(must(Decode(opaque)))
	w, h := rose.Rect.Dx(), rose.Rect.Dy()
	const riffHeader, canvasEnd = 12, 30
	for _, c := range []irregularFile{
		{name: "alpha with no flag", file: encodeWebP(encodeVP8X(0, w, h), string(withAlpha[canvasEnd:])), expected: rose},
		{name: "a flag with no alpha", file: encodeWebP(encodeVP8X(0x10, w, h), string(opaque[riffHeader:])), expected: solid},
		{name: "a frame", file: encodeWebP(encodeVP8X(0x12, w, h), animationChunk, encodeANMF(0, 0, w, h, string(withAlpha[canvasEnd:]))), expected: rose},
	} {
		c.check(t)
	}
}
