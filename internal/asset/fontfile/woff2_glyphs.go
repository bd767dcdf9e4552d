package fontfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

// woff2Glyphs reconstructs the glyf and loca tables from the streams of a transformed glyf table.
type woff2Glyphs struct {
	contours, points, flags, deltas, components, boxes stream

	glyf, loca table
	xMins      []int
}

func rebuildGlyphs(packed table) (*woff2Glyphs, error) {
	const headerBytes = 36
	in, w := &stream{rest: packed}, new(woff2Glyphs)
	header := in.readBytes(headerBytes)
	streams := []*stream{&w.contours, &w.points, &w.flags, &w.deltas, &w.components, &w.boxes} // the instruction stream follows, and is not read
	for i, s := range streams {
		s.rest = in.readBytes(header.readUint(8+4*i, 4))
	}
	if in.failed {
		return nil, errors.New("its glyf table is truncated")
	}
	count := header.uint16(4)
	hasBox := w.boxes.readBytes(4 * ((count + 31) / 32))
	w.loca = make(table, 4)
	for glyph := range count {
		var box table
		if hasBox.readUint(glyph/8, 1)&(0x80>>(glyph%8)) != 0 {
			box = w.boxes.readBytes(8)
		}
		start, valid := len(w.glyf), true
		switch contours := w.contours.readBytes(2).int16(0); {
		case contours > 0:
			valid = w.addSimple(contours, box)
		case contours < 0:
			valid = box != nil
			w.addComposite(box)
		}
		if !valid || slices.ContainsFunc(streams, func(s *stream) bool { return s.failed }) {
			return nil, fmt.Errorf("glyph %d is corrupt", glyph)
		}
		w.xMins = append(w.xMins, w.glyf.skip(start).int16(2))
		w.loca = binary.BigEndian.AppendUint32(w.loca, uint32(len(w.glyf)))
	}
	return w, nil
}

func (w *woff2Glyphs) addComposite(box table) {
	const (
		wideArguments, oneScale, more  = 0x1, 0x8, 0x20
		twoScales, matrix, hintsFollow = 0x40, 0x80, 0x100
	)
	w.glyf = append(appendUint16s(w.glyf, -1), box...)
	hinted := false
	for flags := more; flags&more != 0; {
		flags = w.components.readUint(2)
		hinted = hinted || flags&hintsFollow != 0
		length := 4
		if flags&wideArguments != 0 {
			length += 2
		}
		switch {
		case flags&oneScale != 0:
			length += 2
		case flags&twoScales != 0:
			length += 4
		case flags&matrix != 0:
			length += 8
		}
		w.glyf = append(appendUint16s(w.glyf, flags&^hintsFollow), w.components.readBytes(length)...)
	}
	if hinted {
		w.deltas.read255Uint16() // instruction length
	}
}

// addSimple appends a simple glyph. It reports whether the point count is valid.
func (w *woff2Glyphs) addSimple(contours int, box table) bool {
	var ends []byte
	count := 0
	for range contours {
		count += w.points.read255Uint16()
		ends = appendUint16s(ends, count-1)
	}
	if count == 0 || count > 1<<16 {
		return false
	}
	var onCurve, stepsX, stepsY []byte
	x, y := 0, 0
	left, bottom, right, top := math.MaxInt, math.MaxInt, math.MinInt, math.MinInt
	for _, flag := range w.flags.readBytes(count) {
		dx, dy := w.readTriplet(int(flag & 0x7f))
		x, y = x+dx, y+dy
		left, bottom, right, top = min(left, x), min(bottom, y), max(right, x), max(top, y)
		onCurve = append(onCurve, 1-flag>>7)
		stepsX, stepsY = appendUint16s(stepsX, dx), appendUint16s(stepsY, dy)
	}
	w.deltas.read255Uint16() // instruction length
	if box == nil {
		box = appendUint16s(nil, left, bottom, right, top)
	}
	const noHints = "\x00\x00"
	w.glyf = append(appendUint16s(w.glyf, contours), slices.Concat(box, ends, []byte(noHints), onCurve, stepsX, stepsY)...)
	return true
}

// readTriplet reads the coordinate delta to the next point. code selects its signs, high bits and byte count.
func (w *woff2Glyphs) readTriplet(code int) (dx, dy int) {
	signed := func(positive, length int) int {
		if positive&1 == 0 {
			return -length
		}
		return length
	}
	in := &w.deltas
	switch {
	case code < 10:
		return 0, signed(code, code>>1<<8+in.readUint(1))
	case code < 20:
		return signed(code, (code-10)>>1<<8+in.readUint(1)), 0
	case code < 84:
		high, low := code-20, in.readUint(1)
		dx, dy = 1+high&0x30+low>>4, 1+high&0x0c<<2+low&0x0f
	case code < 120:
		high, low := code-84, in.readUint(2)
		dx, dy = 1+high/12<<8+low>>8, 1+high%12>>2<<8+low&0xff
	case code < 124:
		both := in.readUint(3)
		dx, dy = both>>12, both&0xfff
	default:
		dx, dy = in.readUint(2), in.readUint(2)
	}
	return signed(code, dx), signed(code>>1, dy)
}
