package imagefile

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"io/fs"
	"math/bits"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func encodeSegment(marker int, body string) string {
	return encodeLittle(1, 0xff, marker) + encodeBig(2, len(body)+2) + body
}

// A blockJPEG is a 48x48 image in which each block has a constant level.
type blockJPEG struct {
	sampling []image.Point
	interval int    // MCUs between restart markers
	padding  string // inserted before each restart marker
}

const blockJPEGSize = 48

func (f blockJPEG) getMaxSampling() (unit image.Point) {
	for _, s := range f.sampling {
		unit = image.Pt(max(unit.X, s.X), max(unit.Y, s.Y))
	}
	return unit
}

func blockLevel(component, column, row int) int { return 30 + (70*component+53*column+31*row)%200 }

// encode writes grey, RGB or inverted CMYK. A DC difference of n bits has the 4-bit code n, and
// the 1-bit code 0 ends a block.
func (f blockJPEG) encode() []byte {
	frame, scan := "\x08"+encodeBig(2, blockJPEGSize, blockJPEGSize)+encodeLittle(1, len(f.sampling)), encodeLittle(1, len(f.sampling))
	for i, s := range f.sampling {
		id := int("RGBK"[i])
		frame += encodeLittle(1, id, s.X<<4|s.Y, 0)
		scan += encodeLittle(1, id, 0)
	}
	file := "\xff\xd8" + encodeSegment(quantizers, "\x00"+strings.Repeat("\x08", 64)) + encodeSegment(extendedFrame, frame) +
		encodeSegment(huffmanTables, "\x00"+encodeLittle(16, 9<<24)+encodeLittle(1, 0, 1, 2, 3, 4, 5, 6, 7, 8)+"\x10"+encodeLittle(16, 1)+"\x00") +
		encodeSegment(restartInterval, encodeBig(2, f.interval)) + encodeSegment(startOfScan, scan+"\x00\x3f\x00")
	var digits string
	var previous [4]int
	columns, rows := divideUp(blockJPEGSize, 8*f.getMaxSampling().X), divideUp(blockJPEGSize, 8*f.getMaxSampling().Y)
	for n := range columns * rows {
		if f.interval > 0 && n > 0 && n%f.interval == 0 {
			file += packBits(digits) + f.padding + encodeLittle(1, 0xff, firstRestart+(n/f.interval-1)%8)
			digits, previous = "", [4]int{}
		}
		for i, s := range f.sampling {
			for block := range s.X * s.Y {
				level := blockLevel(i, n%columns*s.X+block%s.X, n/columns*s.Y+block/s.X) - 128
				digits += encodeDifference(level-previous[i]) + "0"
				previous[i] = level
			}
		}
	}
	return []byte(file + packBits(digits) + "\xff\xd9")
}

func encodeDifference(d int) string {
	length := bits.Len(uint(max(d, -d)))
	if d < 0 {
		d += 1<<length - 1
	}
	return fmt.Sprintf("%0*b", 4+length, length<<length|d)
}

func packBits(digits string) (coded string) {
	for digits += "1111111"; len(digits) >= 8; digits = digits[8:] {
		coded += encodeLittle(1, int(must(strconv.ParseUint(digits[:8], 2, 8))))
	}
	return strings.ReplaceAll(coded, "\xff", "\xff\x00")
}

func (f blockJPEG) newCase(name string) irregularFile {
	expected := image.NewNRGBA(image.Rect(0, 0, blockJPEGSize, blockJPEGSize))
	for i := range expected.Pix {
		x, y, channel := i/4%blockJPEGSize, i/4/blockJPEGSize, i%4
		level := func(c int) int {
			return blockLevel(c, x*f.sampling[c].X/f.getMaxSampling().X/8, y*f.sampling[c].Y/f.getMaxSampling().Y/8)
		}
		switch {
		case channel == 3:
			expected.Pix[i] = 255
		case len(f.sampling) == 4:
			expected.Pix[i] = uint8(level(channel) * level(3) / 255)
		default:
			expected.Pix[i] = uint8(level(channel % len(f.sampling)))
		}
	}
	return irregularFile{name: "JPEG " + name, file: f.encode(), expected: expected, tolerance: 1}
}

func irregularJPEGs() []irregularFile {
	img := newQuadrants(32, 32, "RGBW")
	var valid bytes.Buffer
	must(0, jpeg.Encode(&valid, img, &jpeg.Options{Quality: 95}))
	edited := func(name, old, new string) irregularFile {
		return irregularFile{name: "JPEG " + name, file: mustReplace(valid.Bytes(), old, new), expected: Straight(img), tolerance: 8}
	}
	before := func(name, addition string) irregularFile { return edited(name, "\xff\xdb", addition+"\xff\xdb") }
	file := valid.String()
	tables := file[strings.Index(file, "\xff\xc4"):strings.Index(file, "\xff\xda")]
	oneID := edited("one id for all", "\x02\x11\x01\x03\x11\x01", "\x01\x11\x01\x01\x11\x01")
	oneID.file = mustReplace(oneID.file, "\x02\x11\x03\x11\x00\x3f", "\x01\x11\x01\x11\x00\x3f")
	return []irregularFile{
		edited("no end", "\xff\xd9", ""),
		edited("junk for an end", "\xff\xd9", "\x00\x00\xff"),
		edited("truncated comment for an end", "\xff\xd9", "\xff\xfe\x10\x00cut"),
		edited("trailing data", "\xff\xd9", "\xff\xd9\xff\xc0\x00\x02"),
		edited("junk between segments", "\xff\xc0", "junk\xff\x00\xff\x01\xff\xff\xc0"),
		edited("no Huffman tables", tables, ""),
		before("empty segments", "\xff\xe2\x00\x00\xff\xfe\x00\x01"),
		before("short segments", encodeSegment(jfifSegment, "JF")+encodeSegment(adobeSegment, "Adobe")+encodeSegment(exifSegment, "Exif\x00\x00II")),
		before("thumbnail", encodeSegment(exifSegment, string(blockJPEG{sampling: []image.Point{{1, 1}}}.encode()))),
		before("empty Huffman table", encodeSegment(huffmanTables, "\x03"+encodeLittle(16, 0))),
		oneID,
		blockJPEG{sampling: []image.Point{{3, 1}, {1, 1}, {1, 1}}}.newCase("sampled by three"),
		blockJPEG{sampling: []image.Point{{1, 1}, {2, 2}, {1, 2}}}.newCase("first component coarsest"),
		blockJPEG{sampling: []image.Point{{1, 1}, {1, 1}, {1, 1}, {1, 1}}}.newCase("CMYK with no Adobe segment"),
		blockJPEG{sampling: []image.Point{{1, 1}}, interval: 2, padding: "\x12\xff"}.newCase("padded restarts"),
	}
}

func TestAnySamplingAndRestartInterval(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 100 {
		f := blockJPEG{interval: random.IntN(4)}
		for range 3 + random.IntN(2) {
			f.sampling = append(f.sampling, image.Pt(1+random.IntN(4), 1+random.IntN(4)))
		}
		f.newCase(fmt.Sprint(f)).check(t)
	}
}

func TestLostRestartMarkerAffectsOneInterval(t *testing.T) {
	c := blockJPEG{sampling: []image.Point{{1, 1}}, interval: blockJPEGSize / 8}.newCase("with no second row")
	c.file = mustReplace(c.file, "\xff\xd0", "")
	copy(c.expected.Pix[8*c.expected.Stride:], bytes.Repeat([]byte{128, 128, 128, 255}, 8*blockJPEGSize))
	c.check(t)
}

func TestFallbackDecoderMatchesImageJPEG(t *testing.T) {
	const tolerance = 3 // the inverse DCTs differ by 1, which the chroma conversion nearly doubles
	files := openGoTestdata(t, "src/image/testdata", "env", "GOROOT")
	names := must(fs.Glob(files, "*.jpeg"))
	if len(names) < 10 {
		t.Fatalf("only %d files", len(names))
	}
	for _, name := range names {
		file := must(fs.ReadFile(files, name))
		got, expected := must(decodeIrregularJPEG(file)), must(jpeg.Decode(bytes.NewReader(file)))
		if d := maxDifference(t, Premultiplied(got).Pix, Premultiplied(expected).Pix); d > tolerance {
			t.Errorf("%s differs by %d", name, d)
		}
	}
}

func TestProgressiveJPEGNeedsItsScansButNotItsEnd(t *testing.T) {
	file := must(fs.ReadFile(openGoTestdata(t, "src/image/testdata", "env", "GOROOT"), "video-001.progressive.jpeg"))
	irregularFile{name: "no end", file: file[:len(file)-2], expected: Straight(must(Decode(file)))}.check(t)
	lastScan := bytes.LastIndex(file, []byte("\xff\xda"))
	for _, length := range []int{lastScan, len(file) - 40} {
		if _, err := Decode(file[:length]); err == nil || !strings.Contains(err.Error(), "truncated") {
			t.Errorf("%d of %d bytes gave %v", length, len(file), err)
		}
	}
}
