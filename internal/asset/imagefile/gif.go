package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
)

// GIF block introducers, and the labels of the extensions that are read.
const (
	gifExtension      = 0x21
	gifImage          = 0x2c
	gifTrailer        = 0x3b
	gifGraphicControl = 0xf9
	gifApplication    = 0xff
)

// gifProfileID identifies the application extension that contains an ICC profile.
const gifProfileID = "ICCRGBG1012"

// A gifReader iterates over a file's frames.
type gifReader struct {
	in         cursor
	canvas     image.Point // enlarged to contain the first frame, as in browsers
	palette    []byte
	profile    []byte // an embedded ICC profile, or nil
	frameCount int    // the number read so far
	plays      int    // 0 means infinite
}

// A gifFrame is a frame that has not been decoded yet.
type gifFrame struct {
	bounds      image.Rectangle
	palette     []byte
	transparent int // a palette index, or -1
	disposal    int
	hundredths  int // the delay, in hundredths of a second
	interlaced  bool
	pixels      cursor
}

var errNoFrames = errors.New("it has no frames")

func newGIFReader(data []byte) *gifReader {
	r := &gifReader{in: cursor{rest: data}, plays: 1}
	r.in.readBytes(len("GIF89a"))
	r.canvas = readGIFPoint(&r.in)
	flags := r.in.readByte()
	r.in.readBytes(2) // background colour index and pixel aspect ratio
	r.palette = readGIFPalette(&r.in, flags, nil)
	return r
}

// readFrame returns errNoFrames after the last frame. After the first frame, the trailer is optional.
func (r *gifReader) readFrame() (gifFrame, error) {
	in, f := &r.in, gifFrame{transparent: -1}
	for !in.truncated {
		switch in.readByte() { // any other byte is padding
		case gifTrailer:
			return f, errNoFrames
		case gifExtension:
			label := in.readByte()
			r.applyExtension(&f, label, readGIFSubBlocks(in))
		case gifImage:
			return f, r.readImage(&f)
		}
	}
	if r.frameCount > 0 {
		return f, errNoFrames
	}
	return f, io.ErrUnexpectedEOF
}

func (r *gifReader) applyExtension(f *gifFrame, label byte, body []byte) {
	switch {
	case label == gifGraphicControl && len(body) >= 4:
		f.disposal = int(body[0] >> 2 & 7)
		f.hundredths = int(littleEndian.Uint16(body[1:]))
		f.transparent = -1
		if body[0]&1 != 0 {
			f.transparent = int(body[3])
		}
	case label == gifApplication && bytes.HasPrefix(body, []byte(gifProfileID)):
		r.profile = body[len(gifProfileID):]
	case label == gifApplication && len(body) >= 14:
		if name := string(body[:12]); name == "NETSCAPE2.0\x01" || name == "ANIMEXTS1.0\x01" {
			r.plays = 0
			if repeats := int(littleEndian.Uint16(body[12:])); repeats > 0 {
				r.plays = 1 + repeats
			}
		}
	}
}

func (r *gifReader) readImage(f *gifFrame) error {
	in := &r.in
	f.bounds.Min = readGIFPoint(in)
	f.bounds.Max = f.bounds.Min.Add(readGIFPoint(in))
	flags := in.readByte()
	f.interlaced = flags&0x40 != 0
	f.palette = readGIFPalette(in, flags, r.palette)
	if r.frameCount == 0 {
		r.canvas = image.Pt(max(r.canvas.X, f.bounds.Max.X), max(r.canvas.Y, f.bounds.Max.Y))
	}
	r.frameCount++
	if in.truncated {
		return io.ErrUnexpectedEOF
	}
	f.pixels = *in
	in.readByte() // LZW minimum code size
	for length := in.readByte(); length != 0; length = in.readByte() {
		in.readBytes(int(length))
	}
	return nil
}

func readGIFPoint(in *cursor) image.Point {
	x := in.readLittle(2)
	return image.Pt(x, in.readLittle(2))
}

func readGIFPalette(in *cursor, flags uint8, otherwise []byte) []byte {
	if flags&0x80 == 0 {
		return otherwise
	}
	return in.readBytes(3 * (2 << (flags & 7)))
}

// readGIFSubBlocks concatenates a sequence of length-prefixed sub-blocks.
func readGIFSubBlocks(in *cursor) (joined []byte) {
	for length := in.readByte(); length != 0; length = in.readByte() {
		joined = append(joined, in.readBytes(int(length))...)
	}
	return joined
}

func readGIFSize(data []byte) (image.Point, error) {
	r := newGIFReader(data)
	_, err := r.readFrame()
	if max(r.canvas.X, r.canvas.Y) > MaxDimension {
		return r.canvas, nil // the size limit is the clearer error
	}
	return r.canvas, err
}

func decodeGIF(data []byte) (image.Image, error) {
	r := newGIFReader(data)
	f, err := r.readFrame()
	if err != nil {
		return nil, err
	}
	img := image.NewNRGBA(image.Rectangle{Max: r.canvas})
	return img, f.drawOn(img)
}

func readGIFAnimation(data []byte) (a animation, _ error) {
	r := newGIFReader(data)
	for len(a.frames) <= maxFrames {
		f, err := r.readFrame()
		if err == errNoFrames {
			break
		}
		if err != nil {
			return a, fmt.Errorf("frame %d: %w", r.frameCount, err)
		}
		a.frames = append(a.frames, frame{f.bounds, float32(f.hundredths) / 100, f.getDisposal(), f.drawOn})
	}
	a.canvas, a.plays = r.canvas, r.plays
	return a, nil
}

func (f *gifFrame) getDisposal() disposal {
	switch f.disposal {
	case 2:
		return disposeBackground
	case 3, 4: // browsers accept 4, which some old encoders wrote
		return disposePrevious
	}
	return disposeNone
}

// drawOn decodes the frame onto img. Transparent pixels, and those missing from a short but
// terminated frame, are unchanged.
func (f *gifFrame) drawOn(img *image.NRGBA) error {
	width, height := f.bounds.Dx(), f.bounds.Dy()
	literalBits := int(f.pixels.readByte())
	indices, err := decodeLZW(readGIFSubBlocks(&f.pixels), literalBits, width*height)
	if len(indices) < width*height && f.pixels.truncated {
		return io.ErrUnexpectedEOF
	}
	if err != nil {
		return err
	}
	type pass struct{ first, step int }
	passes := []pass{{0, 1}}
	if f.interlaced {
		passes = []pass{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	}
	colors := f.expandPalette()
	visible := f.bounds.Intersect(img.Rect)
	rows := cursor{rest: indices}
	for _, p := range passes {
		for y := p.first; y < height && len(rows.rest) > 0; y += p.step {
			row := rows.readBytes(width)
			if y >= visible.Dy() {
				continue
			}
			start := img.PixOffset(visible.Min.X, visible.Min.Y+y)
			for x, index := range row[:min(len(row), visible.Dx())] {
				if int(index) != f.transparent {
					*(*[4]byte)(img.Pix[start+4*x:]) = colors[index]
				}
			}
		}
	}
	return nil
}

// expandPalette returns the palette as RGBA, with black for indices out of range.
func (f *gifFrame) expandPalette() (colors [256][4]byte) {
	stored := cursor{rest: f.palette}
	for i := range colors {
		copy(colors[i][:], stored.readBytes(3))
		colors[i][3] = 255
	}
	return colors
}
