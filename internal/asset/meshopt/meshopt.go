// Package meshopt decodes the buffer views of glTF's EXT_meshopt_compression and
// KHR_meshopt_compression.
package meshopt

import (
	"errors"
	"fmt"
)

// A Stream describes compressed data, with the fields of the glTF extension.
type Stream struct {
	Mode, Filter  string
	Count, Stride int
}

// maxExpansion exceeds the highest compression ratio, at which one control byte represents four
// bytes of each of 256 elements.
const maxExpansion = 1024

var errTruncated = errors.New("the compressed data is truncated")

// Decode returns Count elements of Stride bytes. The caller limits their size.
func (s Stream) Decode(data []byte) ([]byte, error) {
	decode, err := s.selectDecoder()
	if err != nil {
		return nil, err
	}
	filter, err := s.selectFilter()
	if err != nil {
		return nil, err
	}
	if len(data) == 0 || s.Count < 0 || int64(s.Count)*int64(s.Stride) > maxExpansion*int64(len(data)) {
		return nil, errTruncated
	}
	out := make([]byte, s.Count*s.Stride)
	if err := decode(out, s.Stride, data); err != nil {
		return nil, err
	}
	filter(out, s.Stride)
	return out, nil
}

func (s Stream) selectDecoder() (func(out []byte, stride int, data []byte) error, error) {
	switch {
	case s.Mode == "ATTRIBUTES":
		if s.Stride <= 0 || s.Stride > 256 || s.Stride%4 != 0 {
			return nil, fmt.Errorf("attributes need a byteStride of 4 to 256 in steps of 4, not %d", s.Stride)
		}
		return decodeAttributes, nil
	case s.Mode != "TRIANGLES" && s.Mode != "INDICES":
		return nil, fmt.Errorf("unknown mode %.20q", s.Mode)
	case s.Stride != 2 && s.Stride != 4:
		return nil, fmt.Errorf("indices need a byteStride of 2 or 4, not %d", s.Stride)
	case s.Mode == "INDICES":
		return decodeIndices, nil
	case s.Count%3 != 0:
		return nil, fmt.Errorf("%d indices are not a multiple of 3", s.Count)
	}
	return decodeTriangles, nil
}

// A reader returns zeros past its end and sets truncated, so that one check covers many reads.
type reader struct {
	rest      []byte
	truncated bool
}

func (r *reader) readByte() byte {
	if len(r.rest) == 0 {
		r.truncated = true
		return 0
	}
	b := r.rest[0]
	r.rest = r.rest[1:]
	return b
}

func (r *reader) readInto(out []byte) {
	n := copy(out, r.rest)
	r.rest = r.rest[n:]
	r.truncated = r.truncated || n < len(out)
}

func (r *reader) readVarint() (value uint32) {
	for shift := 0; shift < 35; shift += 7 {
		b := r.readByte()
		value |= uint32(b&0x7f) << shift
		if b < 0x80 {
			break
		}
	}
	return value
}

// finish returns an error unless the data was consumed exactly.
func (r *reader) finish() error {
	switch {
	case r.truncated:
		return errTruncated
	case len(r.rest) > 0:
		return fmt.Errorf("%d bytes of the compressed data are unused", len(r.rest))
	}
	return nil
}

func unzigzag[T uint8 | uint16 | uint32](v T) T { return v>>1 ^ -(v & 1) }

func newHeaderError(header byte) error {
	return fmt.Errorf("the compressed data starts with %#02x, which is another mode or an unknown version", header)
}
