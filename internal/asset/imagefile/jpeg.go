package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"iter"
)

// JPEG markers. Each follows a 0xff byte.
const (
	baselineFrame    = 0xc0
	extendedFrame    = 0xc1
	progressiveFrame = 0xc2
	huffmanTables    = 0xc4
	firstRestart     = 0xd0
	lastRestart      = 0xd7
	startOfImage     = 0xd8
	endOfImage       = 0xd9
	startOfScan      = 0xda
	quantizers       = 0xdb
	restartInterval  = 0xdd
	jfifSegment      = 0xe0
	exifSegment      = 0xe1
	iccSegment       = 0xe2
	adobeSegment     = 0xee
)

// maxScans limits the decoding time, since a scan of a few bytes can visit every block. Encoders
// write about 10.
const maxScans = 256

type jpegSegment struct {
	marker uint8
	body   []byte
	coded  []byte // the entropy-coded data after a scan header, including restart markers
	isLast bool   // the file ends with this segment, which may therefore be truncated
}

// iterateJPEGSegments skips junk between segments, and stops after the EOI marker.
func iterateJPEGSegments(data []byte) iter.Seq[jpegSegment] {
	return func(yield func(jpegSegment) bool) {
		in := cursor{rest: data}
		for {
			in.readBytes(findNextMarker(in.rest) + 1)
			s := jpegSegment{marker: in.readByte()}
			if in.truncated {
				return
			}
			if s.marker == endOfImage {
				yield(s)
				return
			}
			if s.marker == startOfImage {
				continue
			}
			s.body = in.readBytes(max(in.readBig(2)-2, 0))
			if in.truncated {
				return
			}
			if s.marker == startOfScan {
				s.coded = in.readBytes(findNextMarker(in.rest))
			}
			s.isLast = len(in.rest) == 0
			if !yield(s) {
				return
			}
		}
	}
}

func isRestart(marker uint8) bool { return marker >= firstRestart && marker <= lastRestart }

// findNextMarker returns the offset of the next marker other than RSTn, or len(data).
func findNextMarker(data []byte) int {
	for offset := 0; ; offset++ {
		skipped := bytes.IndexByte(data[offset:], 0xff)
		offset += skipped
		if skipped < 0 || offset+1 == len(data) {
			return len(data)
		}
		if marker := data[offset+1]; marker >= baselineFrame && marker != 0xff && !isRestart(marker) {
			return offset
		}
	}
}

func isFrame(marker uint8) bool {
	const reserved, arithmeticTables = 0xc8, 0xcc
	return marker&0xf0 == baselineFrame && marker != huffmanTables && marker != reserved && marker != arithmeticTables
}

func readJPEGSize(data []byte) (size image.Point, err error) {
	frames, scans := 0, 0
	for s := range iterateJPEGSegments(data) {
		switch {
		case s.marker == startOfScan:
			scans++
		case !isFrame(s.marker):
		case s.marker > progressiveFrame:
			return size, errors.New("it is lossless, hierarchical or arithmetic-coded: save it as baseline or progressive")
		case frames == 0:
			frames++
			header := cursor{rest: s.body}
			if depth := header.readByte(); depth != 8 {
				return size, fmt.Errorf("its samples have %d bits, not 8", depth)
			}
			size.Y = header.readBig(2)
			size.X = header.readBig(2)
		}
	}
	if frames == 0 {
		return size, io.ErrUnexpectedEOF
	}
	if scans > maxScans {
		return size, fmt.Errorf("its %d scans exceed the limit of %d", scans, maxScans)
	}
	return size, nil
}

// decodeJPEG prefers image/jpeg, which is faster and needs less memory than the fallback decoder.
func decodeJPEG(data []byte) (image.Image, error) {
	if isMissingScans(data) {
		return nil, io.ErrUnexpectedEOF
	}
	img, err := jpeg.Decode(stripJPEGMetadata(data))
	if err != nil {
		return decodeIrregularJPEG(data)
	}
	return img, nil
}

// isMissingScans distinguishes a file truncated between scans from one that only lacks EOI: the
// latter contains the lowest bit of every coefficient.
func isMissingScans(data []byte) bool {
	missing, progressive := 0, false
	for s := range iterateJPEGSegments(data) {
		in := cursor{rest: s.body}
		switch {
		case s.marker == endOfImage:
			return false
		case isFrame(s.marker):
			progressive = s.marker == progressiveFrame
			in.readBytes(5) // precision, height and width
			missing = blockArea * int(in.readByte())
		case s.marker == startOfScan:
			components := int(in.readByte())
			in.readBytes(2 * components)
			first := int(in.readByte())
			last := int(in.readByte())
			if _, shift := splitNibbles(in.readByte()); !progressive {
				missing -= components * blockArea
			} else if shift == 0 {
				missing -= components * (last - first + 1)
			}
		}
	}
	return missing > 0
}

// stripJPEGMetadata removes metadata and junk, so that image/jpeg sees only the frame and the
// scans that readJPEGSize has validated.
func stripJPEGMetadata(data []byte) io.Reader {
	file := make([]byte, 0, len(data)+4)
	file = append(file, 0xff, startOfImage)
	for s := range iterateJPEGSegments(data) {
		if s.marker == endOfImage || s.marker > jfifSegment && s.marker != adobeSegment {
			continue
		}
		file = append(file, 0xff, s.marker)
		file = bigEndian.AppendUint16(file, uint16(len(s.body)+2))
		file = append(file, s.body...)
		file = append(file, s.coded...)
	}
	return bytes.NewReader(append(file, 0xff, endOfImage))
}
