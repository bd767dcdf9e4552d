package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/asset/colorspace"
)

type hdrHeader struct {
	width, height int
	major, minor  hdrAxis            // the axis between scanlines, and the axis within one
	exposure      [3]float64         // the factor that each channel was multiplied by
	toSRGB        *colorspace.Matrix // from the stated PRIMARIES, or nil
	xyz           bool
}

type hdrAxis struct {
	count    int
	vertical bool
	backward bool // right to left, or bottom to top
}

// getOffset returns the contribution of position i on the axis to a pixel's index.
func (a hdrAxis) getOffset(i, width int) int {
	if a.backward {
		i = a.count - 1 - i
	}
	if a.vertical {
		return i * width
	}
	return i
}

func readHDRHeader(c *cursor) (*hdrHeader, error) {
	h := &hdrHeader{exposure: [3]float64{1, 1, 1}}
	for ended := false; ; {
		line := strings.TrimSpace(string(c.readBytes(bytes.IndexByte(c.rest, '\n'))))
		c.readBytes(1)
		switch {
		case c.truncated:
			return nil, io.ErrUnexpectedEOF
		case line == "":
			ended = true
		case ended:
			return h, h.readResolution(line)
		default:
			if err := h.readVariable(line); err != nil {
				return nil, fmt.Errorf("%.60q: %w", line, err)
			}
		}
	}
}

func (h *hdrHeader) readVariable(line string) error {
	name, value, _ := strings.Cut(line, "=")
	value = strings.TrimSpace(value)
	switch name {
	case "FORMAT":
		h.xyz = value == "32-bit_rle_xyze"
		if !h.xyz && value != "32-bit_rle_rgbe" {
			return errors.New("only 32-bit_rle_rgbe and 32-bit_rle_xyze are read")
		}
	case "PRIMARIES":
		h.readPrimaries(value)
	case "EXPOSURE":
		return h.multiplyExposure([]string{value, value, value})
	case "COLORCORR":
		return h.multiplyExposure(strings.Fields(value))
	}
	return nil
}

// readPrimaries ignores an invalid value; some encoders write zeros for unknown.
func (h *hdrHeader) readPrimaries(value string) {
	var c colorspace.Chromaticities
	_, err := fmt.Sscan(value, &c.Red[0], &c.Red[1], &c.Green[0], &c.Green[1], &c.Blue[0], &c.Blue[1], &c.White[0], &c.White[1])
	if err != nil {
		return
	}
	if matrix, err := c.ComputeToSRGB(); err == nil {
		h.toSRGB = &matrix
	}
}

func (h *hdrHeader) multiplyExposure(factors []string) error {
	if len(factors) != len(h.exposure) {
		return errors.New("it needs three numbers")
	}
	for i, text := range factors {
		factor, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if factor == 0 && err == nil {
			continue // some encoders write 0 for unknown
		}
		h.exposure[i] *= factor
		if err != nil || !(h.exposure[i] > 1e-38 && h.exposure[i] < 1e38) {
			return errors.New("it needs a positive number that fits 32 bits")
		}
	}
	return nil
}

// readResolution reads a line such as "-Y 512 +X 1024", in which Y points up.
func (h *hdrHeader) readResolution(line string) error {
	var names [2]string
	_, err := fmt.Sscan(line, &names[0], &h.major.count, &names[1], &h.minor.count)
	if err != nil || !h.major.setDirection(names[0]) || !h.minor.setDirection(names[1]) || h.major.vertical == h.minor.vertical {
		return fmt.Errorf("%.60q is not a resolution such as \"-Y 512 +X 1024\"", line)
	}
	h.width = h.minor.count
	h.height = h.major.count
	if h.minor.vertical {
		h.width, h.height = h.height, h.width
	}
	return CheckSize(h.width, h.height)
}

func (a *hdrAxis) setDirection(name string) (known bool) {
	a.vertical = name == "-Y" || name == "+Y"
	a.backward = name == "-X" || name == "+Y"
	return a.vertical || name == "-X" || name == "+X"
}
