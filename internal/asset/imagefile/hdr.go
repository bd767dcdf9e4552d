package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
)

// An HDR is a linear-light image, whose values may exceed 1.
type HDR struct {
	Width, Height int
	Pix           [][3]float32 // RGB, top row first; finite and non-negative
}

// IsHDR reports whether data starts with the Radiance signature.
func IsHDR(data []byte) bool { return bytes.HasPrefix(data, []byte("#?")) }

// LoadHDR reads and decodes a Radiance file. Its errors name the file.
func LoadHDR(fsys fs.FS, name string) (*HDR, error) { return loadFile(fsys, name, DecodeHDR) }

// DecodeHDR reads a Radiance image (.hdr) in any orientation, uncompressed or with either
// run-length encoding. It divides by EXPOSURE and COLORCORR, and converts XYZ or the stated
// PRIMARIES to those of sRGB. The size limits are those of Decode.
func DecodeHDR(data []byte) (img *HDR, err error) {
	if !IsHDR(data) {
		return nil, fmt.Errorf("not a Radiance .hdr image (it starts with %q)", data[:min(len(data), 12)])
	}
	err = format{name: "Radiance"}.runDecoder(func() (err error) {
		img, err = decodeHDR(&cursor{rest: data})
		return err
	})
	return img, err
}

func decodeHDR(c *cursor) (*HDR, error) {
	h, err := readHDRHeader(c)
	if err != nil {
		return nil, err
	}
	line := make([]rgbe, h.minor.count)
	// A first pass detects truncation before the declared size is allocated.
	trial := *c
	for i := range h.major.count {
		if err := readScanline(&trial, line); err != nil {
			return nil, fmt.Errorf("scanline %d: %w", i, err)
		}
	}
	img := &HDR{Width: h.width, Height: h.height, Pix: make([][3]float32, h.width*h.height)}
	for i := range h.major.count {
		if err := readScanline(c, line); err != nil {
			return nil, err
		}
		for j, pixel := range line {
			img.Pix[h.major.getOffset(i, h.width)+h.minor.getOffset(j, h.width)] = h.decodePixel(pixel)
		}
	}
	return img, nil
}

// An rgbe is three mantissas and a shared exponent.
type rgbe [4]byte

// decodePixel does not add 0.5 to the mantissas as Radiance does: current encoders assume that,
// and a zero channel stays zero.
func (h *hdrHeader) decodePixel(pixel rgbe) (out [3]float32) {
	if pixel[3] == 0 {
		return out
	}
	unit := math.Ldexp(1, int(pixel[3])-136)
	var v [3]float64
	for i := range v {
		v[i] = float64(pixel[i]) * unit / h.exposure[i]
	}
	if h.xyz {
		v = [3]float64{
			3.2406*v[0] - 1.5372*v[1] - 0.4986*v[2],
			-0.9689*v[0] + 1.8758*v[1] + 0.0415*v[2],
			0.0557*v[0] - 0.2040*v[1] + 1.0570*v[2],
		}
	} else if h.toSRGB != nil {
		v = h.toSRGB.Apply(v)
	}
	for i := range out {
		out[i] = float32(min(max(v[i], 0), math.MaxFloat32))
	}
	return out
}

var errLongRun = errors.New("a run exceeds the end of the line")

func readScanline(c *cursor, line []rgbe) error {
	const shortestWithChannelRuns = 8
	start := c.rest
	if len(line) < shortestWithChannelRuns || len(start) < 4 || start[0] != 2 || start[1] != 2 || start[2] >= 128 {
		return readPixelRuns(c, line)
	}
	c.readBytes(2)
	if length := c.readBig(2); length != len(line) {
		return fmt.Errorf("it has %d pixels, not %d", length, len(line))
	}
	for channel := range 4 {
		if err := readChannelRuns(c, line, channel); err != nil {
			return err
		}
	}
	return nil
}

// readChannelRuns reads the new run-length encoding, which encodes each channel separately.
func readChannelRuns(c *cursor, line []rgbe, channel int) error {
	for len(line) > 0 {
		count := int(c.readByte())
		stored := count
		if count > 128 {
			count -= 128
			stored = 1
		}
		values := c.readBytes(stored)
		switch {
		case c.truncated:
			return io.ErrUnexpectedEOF
		case count > len(line):
			return errLongRun
		}
		for i := range count {
			line[i][channel] = values[min(i, stored-1)]
		}
		line = line[count:]
	}
	return nil
}

// readPixelRuns reads uncompressed pixels and the old run-length encoding: the mantissas 1, 1, 1
// repeat the previous pixel, and each consecutive marker is the next higher byte of the count.
func readPixelRuns(c *cursor, line []rgbe) error {
	shift := 0
	for index := 0; index < len(line); {
		stored := c.readBytes(4)
		if c.truncated {
			return io.ErrUnexpectedEOF
		}
		if index == 0 || [3]byte(stored) != [3]byte{1, 1, 1} {
			line[index] = rgbe(stored)
			index++
			shift = 0
			continue
		}
		count := int(stored[3]) << shift
		if count > len(line)-index {
			return errLongRun
		}
		for range count {
			line[index] = line[index-1]
			index++
		}
		shift = min(shift+8, 16)
	}
	return nil
}
