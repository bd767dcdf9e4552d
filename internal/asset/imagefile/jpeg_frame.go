package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
)

const (
	blockSize = 8
	blockArea = blockSize * blockSize
)

// A jpegBlock contains DCT coefficients in zigzag order.
type jpegBlock [blockArea]int16

type jpegComponent struct {
	id, quantizerSlot uint8
	sampling          image.Point // its blocks per MCU (minimum coded unit) of an interleaved scan
	size              image.Point // in samples
	blocksPerRow      int
	blocks            []jpegBlock
	quantizer         *[blockArea]uint16 // nil until its first scan
}

// A jpegFrame is the fallback decoder, for files that browsers accept and image/jpeg does not:
// any sampling factors, missing Huffman tables, CMYK without an Adobe segment, padded or lost
// restart markers, and scans that end early.
type jpegFrame struct {
	size        image.Point
	maxSampling image.Point // the maximum sampling factors
	mcuCount    image.Point // the size of the image in MCUs
	progressive bool
	components  []jpegComponent

	quantizers      [16]*[blockArea]uint16
	codes           huffmanCodes
	restartInterval int
	isJFIF          bool
	adobeTransform  int // -1 without an Adobe segment
}

func decodeIrregularJPEG(data []byte) (image.Image, error) {
	f := jpegFrame{codes: standardCodes(), adobeTransform: -1}
	for s := range iterateJPEGSegments(data) {
		if isFrame(s.marker) && f.components != nil {
			break // another image follows
		}
		if err := f.read(s); err != nil {
			return nil, err
		}
	}
	unscanned := func(c jpegComponent) bool { return c.quantizer == nil }
	if f.components == nil || slices.ContainsFunc(f.components, unscanned) {
		return nil, io.ErrUnexpectedEOF
	}
	return f.toImage(), nil
}

func (f *jpegFrame) read(s jpegSegment) error {
	in := cursor{rest: s.body}
	switch s.marker {
	case baselineFrame, extendedFrame, progressiveFrame:
		f.progressive = s.marker == progressiveFrame
		return f.readHeader(&in)
	case startOfScan:
		return f.readScan(s)
	case huffmanTables:
		return f.codes.read(s.body)
	case quantizers:
		f.readQuantizers(&in)
	case restartInterval:
		f.restartInterval = in.readBig(2)
	case jfifSegment:
		f.isJFIF = f.isJFIF || bytes.HasPrefix(s.body, []byte("JFIF\x00"))
	case adobeSegment:
		if len(s.body) >= 12 && bytes.HasPrefix(s.body, []byte("Adobe")) {
			f.adobeTransform = int(s.body[11])
		}
	}
	return nil
}

func splitNibbles(b uint8) (high, low int) { return int(b >> 4), int(b & 15) }

func (f *jpegFrame) readHeader(in *cursor) error {
	in.readByte() // precision
	f.size.Y = in.readBig(2)
	f.size.X = in.readBig(2)
	count := in.readByte()
	if count != 1 && count != 3 && count != 4 {
		return fmt.Errorf("it has %d components, not 1, 3 or 4", count)
	}
	f.components = make([]jpegComponent, count)
	for i := range f.components {
		c := &f.components[i]
		c.id = in.readByte()
		c.sampling = image.Pt(splitNibbles(in.readByte()))
		c.quantizerSlot = in.readByte() & 15
		if !c.sampling.In(image.Rect(1, 1, 5, 5)) {
			return fmt.Errorf("it has sampling factors of %v, not 1 to 4", c.sampling)
		}
		f.maxSampling = image.Pt(max(f.maxSampling.X, c.sampling.X), max(f.maxSampling.Y, c.sampling.Y))
	}
	if in.truncated {
		return errors.New("its frame header is too short")
	}
	f.mcuCount = image.Pt(divideUp(f.size.X, blockSize*f.maxSampling.X), divideUp(f.size.Y, blockSize*f.maxSampling.Y))
	for i := range f.components {
		c := &f.components[i]
		c.size = image.Pt(divideUp(f.size.X*c.sampling.X, f.maxSampling.X), divideUp(f.size.Y*c.sampling.Y, f.maxSampling.Y))
		c.blocksPerRow = f.mcuCount.X * c.sampling.X
		c.blocks = make([]jpegBlock, c.blocksPerRow*f.mcuCount.Y*c.sampling.Y)
	}
	return nil
}

func (f *jpegFrame) readQuantizers(in *cursor) {
	for len(in.rest) > blockArea {
		wide, slot := splitNibbles(in.readByte())
		steps := new([blockArea]uint16)
		for i := range steps {
			steps[i] = uint16(in.readBig(1 + min(wide, 1)))
		}
		f.quantizers[slot] = steps
	}
}
