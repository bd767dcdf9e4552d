package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"iter"

	"golang.org/x/image/webp"
)

type riffChunk struct {
	name      string
	body      []byte
	truncated bool // the file ends inside body
}

// iterateWebPChunks ignores the file's declared length. The chunks inside an ANMF
// chunk follow it, and its own body is only the frame header.
func iterateWebPChunks(data []byte) iter.Seq[riffChunk] {
	return func(yield func(riffChunk) bool) {
		const frameHeaderBytes = 16
		in := cursor{rest: data}
		in.readBytes(len("RIFF....WEBP"))
		for len(in.rest) >= 8 {
			c := riffChunk{name: string(in.readBytes(4))}
			length := in.readLittle(4)
			if c.name == "ANMF" {
				length = frameHeaderBytes
			}
			c.body = in.readBytes(length)
			c.truncated = len(c.body) < length
			in.readBytes(length & 1)
			if !yield(c) {
				return
			}
		}
	}
}

// A webpFrame is a still image or a frame of an animation, before decoding.
type webpFrame struct {
	canvas    image.Point // zero if the file declares none
	origin    image.Point
	size      image.Point
	alpha     []byte // the body of an ALPH chunk
	coding    string // the name of the bitstream chunk
	pixels    []byte
	truncated bool // the file ends inside that chunk

	seconds  float32
	disposal disposal
	blend    bool
}

// readWebPFrames returns from 1 to limit frames, and the play count. It relies on the
// chunks that are present, not on the flags that announce them.
func readWebPFrames(data []byte, limit int) (frames []webpFrame, plays int, _ error) {
	const animationFlag, disposeFlag, noBlendFlag = 2, 1, 2
	var f webpFrame
	isAnimated, isFramePending := false, true
	plays = 1
	for c := range iterateWebPChunks(data) {
		body := cursor{rest: c.body}
		f.truncated = c.truncated
		switch {
		case c.name == "VP8X" && frames == nil:
			isAnimated = body.readLittle(4)&animationFlag != 0
			f.canvas = readWebPPoint(&body).Add(image.Pt(1, 1))
		case c.name == "ANIM":
			body.readBytes(4) // background colour
			plays = body.readLittle(2)
		case c.name == "ANMF":
			f = webpFrame{canvas: f.canvas, origin: readWebPPoint(&body).Mul(2)}
			body.readBytes(6) // the size, which the bitstream repeats
			f.seconds = float32(body.readLittle(3)) / 1000
			flags := body.readByte()
			f.blend = flags&noBlendFlag == 0
			if flags&disposeFlag != 0 {
				f.disposal = disposeBackground
			}
			isFramePending = true
		case c.name == "ALPH":
			f.alpha = c.body
		case (c.name == "VP8 " || c.name == "VP8L") && isFramePending:
			f.coding, f.pixels = c.name, c.body
			if err := f.readSize(); err != nil {
				return nil, 0, err
			}
			frames, isFramePending = append(frames, f), false
			if len(frames) == limit {
				return frames, plays, nil
			}
		}
	}
	switch {
	case frames == nil && isAnimated && !f.truncated:
		return nil, 0, errors.New("it is animated, but has no frames")
	case isFramePending:
		return nil, 0, io.ErrUnexpectedEOF
	}
	return frames, plays, nil
}

func readWebPPoint(in *cursor) image.Point {
	x := in.readLittle(3)
	return image.Pt(x, in.readLittle(3))
}

func (f *webpFrame) readSize() error {
	const headerBytes = 10
	header := f.pixels[:min(len(f.pixels), headerBytes)]
	config, err := webp.DecodeConfig(wrapWebP(appendRIFF(nil, f.coding, header)))
	if err != nil {
		return err
	}
	f.size = image.Pt(config.Width, config.Height)
	if f.canvas == (image.Point{}) {
		f.canvas = f.size
	}
	if end := f.origin.Add(f.size); end.X > f.canvas.X || end.Y > f.canvas.Y {
		return fmt.Errorf("its frame extends to %v on a canvas of %v", end, f.canvas)
	}
	return CheckSize(f.size.X, f.size.Y)
}

func appendRIFF(file []byte, name string, body []byte) []byte {
	file = append(file, name...)
	file = littleEndian.AppendUint32(file, uint32(len(body)))
	file = append(file, body...)
	return append(file, make([]byte, len(body)&1)...)
}

func wrapWebP(chunks []byte) io.Reader {
	return bytes.NewReader(appendRIFF(nil, "RIFF", append([]byte("WEBP"), chunks...)))
}

// encodeStill returns the frame as a minimal WebP file.
func (f *webpFrame) encodeStill() io.Reader {
	var chunks []byte
	if len(f.alpha) > 0 && f.coding == "VP8 " {
		const alphaFlag = 0x10
		header := []byte{alphaFlag, 0, 0, 0}
		for _, dimension := range []int{f.size.X - 1, f.size.Y - 1} {
			header = append(header, byte(dimension), byte(dimension>>8), byte(dimension>>16))
		}
		chunks = appendRIFF(chunks, "VP8X", header)
		chunks = appendRIFF(chunks, "ALPH", f.alpha)
	}
	return wrapWebP(appendRIFF(chunks, f.coding, f.pixels))
}

func readWebPSize(data []byte) (image.Point, error) {
	frames, _, err := readWebPFrames(data, 1)
	if err != nil {
		return image.Point{}, err
	}
	return frames[0].canvas, nil
}

func decodeWebP(data []byte) (image.Image, error) {
	frames, _, err := readWebPFrames(data, 1)
	if err != nil {
		return nil, err
	}
	f := frames[0]
	img, err := f.decode()
	if err != nil || f.size == f.canvas {
		return img, err
	}
	canvas := image.NewNRGBA(image.Rectangle{Max: f.canvas})
	PutStraight(canvas, f.origin, img)
	return canvas, nil
}

func readWebPAnimation(data []byte) (animation, error) {
	frames, plays, err := readWebPFrames(data, maxFrames+1)
	if err != nil {
		return animation{}, err
	}
	a := animation{canvas: frames[0].canvas, plays: plays}
	for _, f := range frames {
		drawOn := func(canvas *image.NRGBA) error {
			img, err := f.decode()
			if err == nil {
				drawFrame(canvas, f.origin, img, f.blend)
			}
			return err
		}
		a.frames = append(a.frames, frame{image.Rectangle{Min: f.origin, Max: f.origin.Add(f.size)}, f.seconds, f.disposal, drawOn})
	}
	return a, nil
}

func (f *webpFrame) decode() (image.Image, error) {
	img, err := webp.Decode(f.encodeStill())
	if err != nil && f.truncated {
		return nil, io.ErrUnexpectedEOF
	}
	if err != nil {
		return nil, err
	}
	switch m := img.(type) {
	case *image.YCbCr:
		img = convertVideoRange(m)
	case *image.NYCbCrA:
		out := convertVideoRange(&m.YCbCr)
		for y := range out.Rect.Dy() {
			for x := range out.Rect.Dx() {
				out.Pix[y*out.Stride+4*x+3] = m.A[m.AOffset(x, y)]
			}
		}
		img = out
	}
	return img, nil
}

// convertVideoRange converts lossy WebP's limited-range BT.601 samples (black 16,
// white 235). image.YCbCr assumes JPEG's full range, which would reduce contrast.
func convertVideoRange(m *image.YCbCr) *image.NRGBA {
	out := image.NewNRGBA(m.Rect)
	round := func(fixed int) uint8 { return uint8(min(max((fixed+1<<15)>>16, 0), 255)) }
	for y := range m.Rect.Dy() {
		for x := range m.Rect.Dx() {
			luma := 76309 * (int(m.Y[m.YOffset(x, y)]) - 16)
			chromaOffset := m.COffset(x, y)
			cb, cr := int(m.Cb[chromaOffset])-128, int(m.Cr[chromaOffset])-128
			setPixel(out.Pix[y*out.Stride+4*x:], round(luma+104597*cr), round(luma-25675*cb-53279*cr), round(luma+132201*cb), 255)
		}
	}
	return out
}
