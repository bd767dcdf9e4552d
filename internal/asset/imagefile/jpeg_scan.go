package imagefile

import (
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
)

// A jpegScan decodes one scan: a range of bits of a range of coefficients, for some components.
type jpegScan struct {
	bits        jpegBitReader
	components  []scanComponent
	first, last int  // spectral selection: the range of coefficients
	shift       int  // successive approximation: the lowest bit in this scan
	refines     bool // an earlier scan contained the higher bits
	progressive bool
	emptyBlocks int // the EOB run: remaining blocks with no new coefficient
}

// A scanComponent is a component's state within one scan.
type scanComponent struct {
	*jpegComponent
	dc, ac       *huffmanCode
	blocksPerMCU image.Point // blocks per MCU
	previousDC   int
}

func (f *jpegFrame) readScan(segment jpegSegment) error {
	s, err := f.readScanHeader(segment.body)
	if err != nil {
		return err
	}
	s.bits.rest = segment.coded
	units := f.mcuCount
	if len(s.components) == 1 {
		only := &s.components[0]
		only.blocksPerMCU = image.Pt(1, 1)
		units = image.Pt(divideUp(only.size.X, blockSize), divideUp(only.size.Y, blockSize))
	}
	for n := range units.X * units.Y {
		if interval := f.restartInterval; interval > 0 && n > 0 && n%interval == 0 {
			s.restart(n/interval - 1)
		}
		if !s.bits.exhausted {
			s.readMCU(n%units.X, n/units.X)
		}
	}
	if s.bits.exhausted && segment.isLast {
		return io.ErrUnexpectedEOF
	}
	return nil
}

func (f *jpegFrame) readScanHeader(body []byte) (*jpegScan, error) {
	in := cursor{rest: body}
	s := &jpegScan{last: blockArea - 1, progressive: f.progressive}
	for range in.readByte() {
		id := in.readByte()
		dc, ac := splitNibbles(in.readByte())
		c := f.findComponent(id, s.components)
		if c == nil {
			return nil, fmt.Errorf("a scan refers to component %d, which the frame lacks", id)
		}
		if c.quantizer == nil {
			c.quantizer = f.quantizers[c.quantizerSlot]
		}
		s.components = append(s.components, scanComponent{jpegComponent: c, dc: f.codes[0][dc], ac: f.codes[1][ac], blocksPerMCU: c.sampling})
	}
	if f.progressive {
		s.first = int(in.readByte())
		s.last = int(in.readByte())
		earlierShift, shift := splitNibbles(in.readByte())
		s.refines, s.shift = earlierShift != 0, shift
	}
	if in.truncated || len(s.components) == 0 || s.first > s.last || s.last >= blockArea {
		return nil, errors.New("a scan's header is malformed")
	}
	for _, p := range s.components {
		if p.quantizer == nil || p.dc == nil && s.first == 0 && !s.refines || p.ac == nil && s.last > 0 {
			return nil, errors.New("a scan uses a table that is not defined")
		}
	}
	return s, nil
}

// findComponent skips the components in taken, since some encoders give all components one ID.
func (f *jpegFrame) findComponent(id uint8, taken []scanComponent) *jpegComponent {
	for i := range f.components {
		c := &f.components[i]
		if c.id == id && !slices.ContainsFunc(taken, func(p scanComponent) bool { return p.jpegComponent == c }) {
			return c
		}
	}
	return nil
}

func (s *jpegScan) restart(interval int) {
	s.bits.restart(interval)
	s.emptyBlocks = 0
	for i := range s.components {
		s.components[i].previousDC = 0
	}
}

func (s *jpegScan) readMCU(column, row int) {
	for i := range s.components {
		p := &s.components[i]
		for y := range p.blocksPerMCU.Y {
			start := (row*p.blocksPerMCU.Y+y)*p.blocksPerRow + column*p.blocksPerMCU.X
			for x := range p.blocksPerMCU.X {
				s.readBlock(p, &p.blocks[start+x])
			}
		}
	}
}

func (s *jpegScan) readBlock(p *scanComponent, block *jpegBlock) {
	switch {
	case s.first > 0:
	case s.refines:
		block[0] |= int16(s.bits.readBit() << s.shift)
	default:
		p.previousDC += s.bits.readSigned(int(s.bits.readSymbol(p.dc) & 15))
		block[0] = int16(p.previousDC << s.shift)
	}
	k := max(s.first, 1)
	for ; k <= s.last && s.emptyBlocks == 0; k++ {
		zeros, length := splitNibbles(s.bits.readSymbol(p.ac))
		if length == 0 && zeros < 15 {
			s.emptyBlocks = 1
			if s.progressive {
				s.emptyBlocks = 1<<zeros + s.bits.readUnsigned(zeros)
			}
			break
		}
		var value int
		if s.refines {
			value = s.bits.readSigned(min(length, 1))
			k = s.skipZeros(block, k, zeros)
		} else {
			value = s.bits.readSigned(length)
			k += zeros
		}
		if value != 0 && k < blockArea {
			block[k] = int16(value << s.shift)
		}
	}
	if s.emptyBlocks > 0 {
		s.emptyBlocks--
		if s.refines {
			s.skipZeros(block, k, blockArea)
		}
	}
}

// skipZeros advances from k over zeros zero coefficients, and returns the index of the next
// zero. It reads a refinement bit for each non-zero coefficient that it passes.
func (s *jpegScan) skipZeros(block *jpegBlock, k, zeros int) int {
	for ; k <= s.last; k++ {
		switch {
		case block[k] > 0:
			block[k] += int16(s.bits.readBit() << s.shift)
		case block[k] < 0:
			block[k] -= int16(s.bits.readBit() << s.shift)
		case zeros == 0:
			return k
		default:
			zeros--
		}
	}
	return k
}
