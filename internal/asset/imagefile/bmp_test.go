package imagefile

import (
	"cmp"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"
)

type testBitmap struct {
	header, width, height, depth, compression, colors int
	masks                                             []int
	palette, gap, pixels                              string
}

func (b testBitmap) encodeHeader() string {
	length := cmp.Or(b.header, 40)
	if length == 12 {
		return encodeLittle(4, 12) + encodeLittle(2, b.width, b.height, 1, b.depth) + b.palette
	}
	head := encodeLittle(4, length, b.width, b.height) + encodeLittle(2, 1, b.depth) + encodeLittle(4, b.compression, 0, 0, 0, b.colors, 0)
	head = head[:min(length, len(head))] + encodeLittle(4, b.masks...)
	return head + strings.Repeat("\x00", max(length-len(head), 0)) + b.palette + b.gap
}

func (b testBitmap) encode() []byte {
	start := 14 + len(b.encodeHeader())
	return []byte("BM" + encodeLittle(4, start+len(b.pixels), 0, start) + b.encodeHeader() + b.pixels)
}

// bmpPalette contains red, blue and green.
var bmpPalette = encodeLittle(4, 0xff0000, 0xff, 0xff00)

func irregularBMPs() []irregularFile {
	runs := func(depth, compression, width, height int, pixels string) []byte {
		return testBitmap{width: width, height: height, depth: depth, compression: compression, colors: 3, palette: bmpPalette, pixels: pixels}.encode()
	}
	row := func(b testBitmap) []byte {
		b.width, b.height = 2, 1
		return b.encode()
	}
	redBlue := encodeLittle(3, 0xff0000, 0xff) + "\x00\x00"
	noOffset := row(testBitmap{depth: 1, palette: bmpPalette[:8], pixels: "\x40\x00\x00\x00"})
	clear(noOffset[2:14])
	return []irregularFile{
		newExactCase("BMP RLE8", "RRRR BBBB", runs(8, 1, 4, 2, "\x04\x01\x00\x00\x04\x00\x00\x01")),
		newExactCase("BMP RLE8 literals", "RBGRR", runs(8, 1, 5, 1, "\x00\x03\x00\x01\x02\x00\x02\x00\x00\x00\x00\x01")),
		newExactCase("BMP RLE8 skips", "KKK KKG BKK", runs(8, 1, 3, 3, "\x01\x01\x00\x02\x01\x01\x01\x02\x00\x01")),
		newExactCase("BMP RLE8 padded rows", "RRR BBB", runs(8, 1, 3, 2, "\x04\x01\x00\x00\x04\x00\x00\x00\x00\x01")),
		newExactCase("BMP RLE8 with no end", "RR BB", runs(8, 1, 2, 2, "\x02\x01\x00\x00\x02\x00")),
		newExactCase("BMP RLE8 top down", "BB RR", runs(8, 1, 2, -2, "\x02\x01\x00\x00\x02\x00\x00\x01")),
		newExactCase("BMP RLE4", "BGBRBGRBGG", runs(4, 2, 10, 1, "\x03\x12\x00\x05\x01\x20\x10\x00\x02\x22\x00\x01")),
		newExactCase("BMP RLE24", "RRBGB", testBitmap{header: 64, width: 5, height: 1, depth: 24, compression: 4,
			pixels: "\x02" + encodeLittle(3, 0xff0000) + "\x00\x03" + encodeLittle(3, 0xff, 0xff00, 0xff) + "\x00\x00\x01"}.encode()),
		newExactCase("BMP 555", "RG", row(testBitmap{depth: 16, pixels: encodeLittle(2, 0xfc00, 0x3e0)})),
		newExactCase("BMP 565", "GB", row(testBitmap{depth: 16, compression: 3, masks: []int{0xf800, 0x7e0, 0x1f}, pixels: encodeLittle(2, 0x7e0, 0x1f)})),
		newExactCase("BMP 4444", "rB", row(testBitmap{header: 56, depth: 16, compression: 3, masks: []int{0xf00, 0xf0, 0xf, 0xf000}, pixels: encodeLittle(2, 0x5f00, 0xf00f)})),
		newExactCase("BMP 2-10-10-10", "rG", row(testBitmap{header: 124, depth: 32, compression: 3, masks: []int{0x3ff00000, 0xffc00, 0x3ff, -1 << 30}, pixels: encodeLittle(4, 0x7ff00000, -1<<30|0xffc00)})),
		newExactCase("BMP alpha fields", "rB", row(testBitmap{depth: 32, compression: 6, masks: []int{0xff, 0xff00, 0xff0000, -1 << 24}, pixels: encodeLittle(4, 0x550000ff, -1<<16)})),
		newExactCase("BMP V2 fields", "RB", row(testBitmap{header: 52, depth: 32, compression: 3, masks: []int{-1 << 24, 0xff0000, 0xff00}, pixels: encodeLittle(4, -1<<24, 0xff07)})),
		newExactCase("BMP spare byte", "RB", row(testBitmap{depth: 32, pixels: encodeLittle(4, 0x55ff0000, 0xff)})),
		newExactCase("BMP OS/2 1", "BR", row(testBitmap{header: 12, depth: 1, palette: redBlue[:6], pixels: "\x80\x00\x00\x00"})),
		newExactCase("BMP OS/2 2", "RB", row(testBitmap{header: 64, depth: 24, pixels: redBlue})),
		newExactCase("BMP OS/2 2 short", "RB", row(testBitmap{header: 16, depth: 24, pixels: redBlue})),
		newExactCase("BMP gap", "RB", row(testBitmap{depth: 24, gap: "odd", pixels: redBlue})),
		newExactCase("BMP needless palette", "RB", row(testBitmap{depth: 24, colors: 3, palette: bmpPalette, pixels: redBlue})),
		newExactCase("BMP unpadded", "RB", row(testBitmap{depth: 24, pixels: redBlue[:6]})),
		newExactCase("BMP short palette", "GK", row(testBitmap{depth: 8, palette: bmpPalette, pixels: "\x02\x09\x00\x00"})),
		newExactCase("BMP long palette", "RB", row(testBitmap{depth: 1, colors: 3, palette: bmpPalette, pixels: "\x40\x00\x00\x00"})),
		newExactCase("BMP no offset", "RB", noOffset),
		newExactCase("BMP containing a PNG", "RB BR", testBitmap{header: 124, width: 2, height: 2, compression: 5,
			pixels: string(encodePNG(indexedHeader, redAndBlue, encodeIDAT(twoByTwo), endChunk))}.encode()),
	}
}

func encodeIcon(dimensions []int, images ...string) []byte {
	directory, body := encodeLittle(2, 0, 1, len(dimensions)), ""
	for i, dimension := range dimensions {
		directory += encodeLittle(1, dimension, dimension, 0, 0) + encodeLittle(2, 1, 32) + encodeLittle(4, len(images[i]), 6+16*len(dimensions)+len(body))
		body += images[i]
	}
	return []byte(directory + body)
}

func irregularIcons() []irregularFile {
	masked := testBitmap{width: 2, height: 4, depth: 1, palette: bmpPalette[:8]}.encodeHeader() + encodeLittle(4, 0x40, 0x80) + encodeLittle(4, 0, 0x40)
	alpha := testBitmap{width: 1, height: 2, depth: 32}.encodeHeader() + encodeLittle(4, 0x55ff0000, 0)
	png := string(encodePNG(indexedHeader, redAndBlue, encodeIDAT(twoByTwo), endChunk))
	return []irregularFile{
		newExactCase("ICO mask", "B. RB", encodeIcon([]int{2}, masked)),
		newExactCase("ICO alpha", "r", encodeIcon([]int{1}, alpha)),
		newExactCase("ICO largest", "RB BR", encodeIcon([]int{1, 2, 1}, alpha, png, alpha)),
	}
}

func TestRandomRLEBitmaps(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 300 {
		size := image.Pt(1+random.IntN(40), 1+random.IntN(5))
		depth := 4 << random.IntN(2)
		pack := func(indices []int) (packed string) {
			for i := 0; i < len(indices); i += 8 / depth {
				if depth == 8 {
					packed += encodeLittle(1, indices[i])
				} else {
					packed += encodeLittle(1, indices[i]<<4|indices[min(i+1, len(indices)-1)])
				}
			}
			return packed
		}
		var letters, pixels string
		for range size.Y {
			var row string
			for len(row) < size.X {
				count := 1 + random.IntN(size.X-len(row))
				indices := make([]int, count)
				for i := range indices {
					indices[i] = random.IntN(3)
				}
				switch kind := random.IntN(3); {
				case kind == 0:
					pixels += encodeLittle(1, 0, 2, count, 0)
					row += strings.Repeat("K", count)
					continue
				case kind == 1 && count >= 3:
					packed := pack(indices)
					pixels += encodeLittle(1, 0, count) + packed + "\x00"[:len(packed)%2]
				default:
					for i := range indices {
						indices[i] = indices[i%(8/depth)]
					}
					pixels += encodeLittle(1, count) + pack(indices)[:1]
				}
				for _, index := range indices {
					row += "RBG"[index:][:1]
				}
			}
			letters = row + " " + letters
			pixels += "\x00\x00"
		}
		file := testBitmap{width: size.X, height: size.Y, depth: depth, compression: 8 / depth, colors: 3, palette: bmpPalette, pixels: pixels}.encode()
		newExactCase(fmt.Sprint("round ", round), letters, file).check(t)
	}
}
