package imagefile

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"sync"
)

const maxCodeLength = 16

// A huffmanCode is a canonical Huffman code: the codes of each length are consecutive, and
// follow the shorter ones.
type huffmanCode struct {
	counts  [maxCodeLength]uint8 // the number of codes of length index+1
	symbols []byte
}

// huffmanCodes contains the DC tables and the AC tables, by destination ID.
type huffmanCodes [2][16]*huffmanCode

func (codes *huffmanCodes) read(body []byte) error {
	for in := (cursor{rest: body}); len(in.rest) > maxCodeLength; {
		class, slot := splitNibbles(in.readByte())
		code := &huffmanCode{counts: [maxCodeLength]uint8(in.readBytes(maxCodeLength))}
		total := 0
		for _, count := range code.counts {
			total += int(count)
		}
		code.symbols = in.readBytes(total)
		if in.truncated || class >= len(codes) {
			return errors.New("a Huffman table is malformed")
		}
		codes[class][slot] = code
	}
	return nil
}

// standardCodes returns the example tables of the JPEG standard, which Motion JPEG frames use
// without a DHT segment. They are read from the output of image/jpeg's encoder.
var standardCodes = sync.OnceValue(func() (codes huffmanCodes) {
	var file bytes.Buffer
	err := jpeg.Encode(&file, image.NewRGBA(image.Rect(0, 0, 1, 1)), nil)
	for s := range iterateJPEGSegments(file.Bytes()) {
		if err == nil && s.marker == huffmanTables {
			err = codes.read(s.body)
		}
	}
	return codes
})

// A jpegBitReader reads entropy-coded data. At a marker or the end of the data, it returns zero bits.
type jpegBitReader struct {
	rest      []byte
	current   uint8
	left      uint8 // unread bits of current
	exhausted bool  // it has read past the data
}

func (b *jpegBitReader) readBit() int {
	if b.left == 0 {
		b.current = b.nextByte()
		b.left = 8
	}
	b.left--
	return int(b.current >> b.left & 1)
}

func (b *jpegBitReader) nextByte() uint8 {
	if len(b.rest) > 0 && b.rest[0] != 0xff {
		next := b.rest[0]
		b.rest = b.rest[1:]
		return next
	}
	for len(b.rest) > 1 && b.rest[1] == 0xff {
		b.rest = b.rest[1:] // fill bytes
	}
	if len(b.rest) > 1 && b.rest[1] == 0 {
		b.rest = b.rest[2:]
		return 0xff
	}
	b.exhausted = true
	return 0
}

func (b *jpegBitReader) readUnsigned(length int) (value int) {
	for range length {
		value = value<<1 | b.readBit()
	}
	return value
}

// readSigned reads a value whose magnitude has length bits.
func (b *jpegBitReader) readSigned(length int) int {
	value := b.readUnsigned(length)
	if 2*value < 1<<length {
		value -= 1<<length - 1
	}
	return value
}

// readSymbol decodes one symbol. For an invalid code it returns 0, which ends the block.
func (b *jpegBitReader) readSymbol(code *huffmanCode) uint8 {
	rank, passed := 0, 0 // the index among codes of this length, and the count of shorter codes
	for _, count := range &code.counts {
		rank = rank<<1 | b.readBit()
		if rank < int(count) {
			return code.symbols[passed+rank]
		}
		rank -= int(count)
		passed += int(count)
	}
	return 0
}

// restart skips the marker that ends restart interval n. If one of the next two markers comes
// first, this one was lost, and the next interval is empty.
func (b *jpegBitReader) restart(n int) {
	for len(b.rest) > 1 && !(b.rest[0] == 0xff && isRestart(b.rest[1])) {
		b.rest = b.rest[1:]
	}
	*b = jpegBitReader{rest: b.rest, exhausted: true}
	if len(b.rest) < 2 {
		return
	}
	if ahead := (int(b.rest[1]) - n) & 7; ahead != 1 && ahead != 2 {
		*b = jpegBitReader{rest: b.rest[2:]}
	}
}
