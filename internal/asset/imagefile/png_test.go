package imagefile

import (
	"bytes"
	"compress/zlib"
	"hash/crc32"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/testutil/testfiles"
)

func encodeChunk(name, body string) string {
	return encodeBig(4, len(body)) + name + body + encodeBig(4, int(crc32.ChecksumIEEE([]byte(name+body))))
}

// corruptChecksum changes the last byte, which is part of a chunk's or a zlib stream's checksum.
func corruptChecksum(s string) string { return s[:len(s)-1] + encodeLittle(1, int(s[len(s)-1])+1) }

func compress(rows string) string {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	must(w.Write([]byte(rows)))
	must(0, w.Close())
	return out.String()
}

func encodeIDAT(rows string) string { return encodeChunk("IDAT", compress(rows)) }

func encodeIHDR(width, height, depth, colorType int) string {
	return encodeChunk("IHDR", encodeBig(4, width, height)+encodeLittle(1, depth, colorType, 0, 0, 0))
}

func encodePNG(chunks ...string) []byte {
	return []byte("\x89PNG\r\n\x1a\n" + strings.Join(chunks, ""))
}

const twoByTwo = "\x00\x40\x00\x80"

var (
	indexedHeader = encodeIHDR(2, 2, 1, 3)
	redAndBlue    = encodeChunk("PLTE", encodeBig(3, 0xff0000, 0xff))
	endChunk      = encodeChunk("IEND", "")
)

func irregularPNGs() []irregularFile {
	indexed := func(name, letters string, chunks ...string) irregularFile {
		return newExactCase("PNG "+name, letters, encodePNG(indexedHeader, strings.Join(chunks, "")))
	}
	const baseline = "RB BR"
	stream, pixels := compress(twoByTwo), encodeIDAT(twoByTwo)
	textChunk, transparentRed := encodeChunk("tEXt", "a\x00b"), encodeChunk("tRNS", "\x00")
	rgb, rgbPixels := encodeIHDR(1, 1, 8, 2), encodeIDAT("\x00\xff\x00\x00")
	return []irregularFile{
		indexed("text chunk with a bad checksum", baseline, corruptChecksum(textChunk), redAndBlue, pixels, corruptChecksum(textChunk), endChunk),
		indexed("no end", baseline, redAndBlue, pixels),
		indexed("end with a bad checksum", baseline, redAndBlue, pixels, corruptChecksum(endChunk)),
		indexed("end with a body", baseline, redAndBlue, pixels, encodeChunk("IEND", "x")),
		indexed("junk for an end", baseline, redAndBlue, pixels, "\xff\xff\xff\xffjunk and more"),
		indexed("trailing data", baseline, redAndBlue, pixels, endChunk, corruptChecksum(pixels)),
		indexed("surplus rows", baseline, redAndBlue, encodeIDAT(twoByTwo+twoByTwo), endChunk),
		indexed("surplus bytes", baseline, redAndBlue, encodeChunk("IDAT", stream+"more"), endChunk),
		indexed("surplus chunk", baseline, redAndBlue, pixels, textChunk, corruptChecksum(pixels), endChunk),
		indexed("bad zlib checksum", baseline, redAndBlue, encodeChunk("IDAT", corruptChecksum(stream)), endChunk),
		indexed("no zlib checksum", baseline, redAndBlue, encodeChunk("IDAT", stream[:len(stream)-4]), endChunk),
		indexed("text chunk among the pixels", baseline, redAndBlue, encodeChunk("IDAT", stream[:3]), textChunk, encodeChunk("IDAT", stream[3:]), endChunk),
		indexed("short palette", "RK KR", encodeChunk("PLTE", encodeBig(3, 0xff0000)), pixels),
		indexed("long palette", baseline, encodeChunk("PLTE", encodeBig(3, 0xff0000, 0xff, 1, 2)), pixels, endChunk),
		indexed("alpha before the palette", baseline, transparentRed, redAndBlue, pixels, endChunk),
		indexed("alpha after the pixels", baseline, redAndBlue, pixels, transparentRed, endChunk),
		indexed("alpha twice", "rB Br", redAndBlue, encodeChunk("tRNS", "\x55"), transparentRed, pixels, endChunk),
		indexed("alpha with a bad checksum", baseline, redAndBlue, corruptChecksum(transparentRed), pixels, endChunk),
		indexed("animated", baseline, encodeChunk("acTL", encodeBig(4, 2, 0)), redAndBlue,
			encodeChunk("fcTL", encodeBig(4, 0, 2, 2, 0, 0)+encodeBig(2, 600, 1, 0)), pixels,
			encodeChunk("fcTL", encodeBig(4, 1, 2, 2, 0, 0)+encodeBig(2, 600, 1, 0)), encodeChunk("fdAT", encodeBig(4, 2)+compress("\x00\x00\x00\x00")), endChunk),
		newExactCase("PNG key of the wrong length", "R", encodePNG(rgb, encodeChunk("tRNS", "\x00\xff"), rgbPixels, endChunk)),
		newExactCase("PNG key before a palette", ".", encodePNG(rgb, encodeChunk("tRNS", encodeBig(2, 255, 0, 0)), redAndBlue, rgbPixels, endChunk)),
		newExactCase("PNG key beside alpha", "r", encodePNG(encodeIHDR(1, 1, 8, 6), encodeChunk("tRNS", encodeBig(2, 255, 0, 0)), encodeIDAT("\x00\xff\x00\x00\x55"), endChunk)),
		newExactCase("PNG grey with a palette", "W", encodePNG(encodeIHDR(1, 1, 8, 0), redAndBlue, encodeIDAT("\x00\xff"), endChunk)),
	}
}

func TestRepairPreservesEveryPNGFormat(t *testing.T) {
	files := os.DirFS(testfiles.FindDirectory(t, "png"))
	for _, name := range must(fs.Glob(files, "*.png")) {
		file := must(fs.ReadFile(files, name))
		irregularFile{name: name, file: mustReplace(file, endChunk, ""), expected: Straight(must(Decode(file))), tolerance: 1}.check(t)
	}
}
