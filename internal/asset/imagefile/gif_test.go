package imagefile

import (
	"bytes"
	"compress/lzw"
	"image"
	"math/rand/v2"
	"slices"
	"testing"
)

// encodeGIF returns a file with a global palette of red and blue.
func encodeGIF(width, height int, blocks string) []byte {
	return []byte("GIF89a" + encodeLittle(2, width, height) + "\x80\x00\x00" + encodeBig(3, 0xff0000, 0xff) + blocks)
}

func packLZW(literalBits int, indices []byte) []byte {
	var out bytes.Buffer
	w := lzw.NewWriter(&out, lzw.LSB, literalBits)
	must(w.Write(indices))
	must(0, w.Close())
	return out.Bytes()
}

func encodeGIFFrame(r image.Rectangle, flags int, indices ...byte) string {
	packed := packLZW(2, indices)
	return "," + encodeLittle(2, r.Min.X, r.Min.Y, r.Dx(), r.Dy()) + encodeLittle(1, flags, 2, len(packed)) + string(packed) + "\x00"
}

func irregularGIFs() []irregularFile {
	full := image.Rect(0, 0, 2, 1)
	frame := encodeGIFFrame(full, 0, 0, 1)
	return []irregularFile{
		newExactCase("GIF frame past the canvas", "... .RB", encodeGIF(2, 1, encodeGIFFrame(image.Rect(1, 1, 3, 2), 0, 0, 1)+";")),
		newExactCase("GIF canvas of no size", "RB", encodeGIF(0, 0, frame+";")),
		newExactCase("GIF no trailer", "RB", encodeGIF(2, 1, frame)),
		newExactCase("GIF no last block", "RB", encodeGIF(2, 1, frame[:len(frame)-1])),
		newExactCase("GIF unknown extension", "RB", encodeGIF(2, 1, "!\x42\x02,;\x00"+frame+";")),
		newExactCase("GIF long control", "R.", encodeGIF(2, 1, "!\xf9\x05\x01\x00\x00\x01\x00\x00"+frame+";")),
		newExactCase("GIF padding", "RB", encodeGIF(2, 1, "\x00"+frame+";")),
		newExactCase("GIF index past the palette", "KB", encodeGIF(2, 1, encodeGIFFrame(full, 0, 3, 1)+";")),
		newExactCase("GIF transparent index past the palette", ".B", encodeGIF(2, 1, "!\xf9\x04\x01\x00\x00\x03\x00"+encodeGIFFrame(full, 0, 3, 1)+";")),
		newExactCase("GIF surplus pixels", "RB", encodeGIF(2, 1, encodeGIFFrame(full, 0, 0, 1, 1, 1, 0, 0, 1, 0)+";")),
		newExactCase("GIF too few pixels", "RB ..", encodeGIF(2, 2, encodeGIFFrame(image.Rect(0, 0, 2, 2), 0, 0, 1)+";")),
		newExactCase("GIF interlaced", "R R B R B", encodeGIF(1, 5, encodeGIFFrame(image.Rect(0, 0, 1, 5), 0x40, 0, 1, 1, 0, 0)+";")),
		// The codes are clear and 0 in two bits, then 1 and end in three bits.
		newExactCase("GIF one-bit literals", "RB", encodeGIF(2, 1, frame[:10]+"\x01\x02\x92\x01\x00;")),
	}
}

func TestLZWRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 60 {
		literalBits := 2 + random.IntN(7)
		var indices []byte
		for longest := 1 + random.IntN(20); len(indices) < 30000; {
			indices = append(indices, slices.Repeat([]byte{byte(random.IntN(1 << literalBits))}, 1+random.IntN(longest))...)
		}
		limit := 1 + random.IntN(len(indices))
		if got := must(decodeLZW(packLZW(literalBits, indices), literalBits, limit)); !bytes.Equal(got, indices[:limit]) {
			t.Fatalf("%d indices of %d bits did not round-trip", limit, literalBits)
		}
	}
}
