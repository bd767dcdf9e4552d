package meshopt

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
)

const (
	groupSize      = 16
	maxBlockSize   = 256
	channelBytes   = 4
	version0Header = 0xa0
	version1Header = 0xa1
)

// Channel modes: how a 4-byte channel is predicted from the previous element.
const (
	byteDeltas = iota
	shortDeltas
	rotatedXOR
)

type attributeDecoder struct {
	reader
	hasControls bool
	previous    []byte // the previous element
	modes       []byte // per channel
}

func decodeAttributes(out []byte, stride int, data []byte) error {
	if data[0] != version0Header && data[0] != version1Header {
		return newHeaderError(data[0])
	}
	d := attributeDecoder{hasControls: data[0] == version1Header, modes: make([]byte, stride/channelBytes)}
	tail := stride
	paddedTail := max(tail, 32)
	if d.hasControls {
		tail += len(d.modes)
		paddedTail = max(tail, 24)
	}
	if len(data) <= paddedTail {
		return errTruncated
	}
	d.rest = data[1 : len(data)-paddedTail]
	d.previous = slices.Clone(data[len(data)-tail:][:stride])
	copy(d.modes, data[len(data)-tail+stride:])
	for _, mode := range d.modes {
		if mode > shortDeltas && mode&15 != rotatedXOR {
			return fmt.Errorf("unknown channel mode %#02x", mode)
		}
	}
	blockSize := min(8192/stride&^(groupSize-1), maxBlockSize)
	for block := range slices.Chunk(out, blockSize*stride) {
		d.decodeBlock(block, stride)
	}
	return d.finish()
}

func (d *attributeDecoder) decodeBlock(block []byte, stride int) {
	count := len(block) / stride
	var controls [256 / channelBytes]byte
	if d.hasControls {
		d.readInto(controls[:len(d.modes)])
	}
	for channel, mode := range d.modes {
		var deltas [channelBytes][maxBlockSize]byte
		for i := range deltas {
			d.readDeltas(&deltas[i], count, controls[channel]>>(2*i)&3)
		}
		value := (*[channelBytes]byte)(d.previous[channel*channelBytes:])
		for e := range count {
			applyDelta(value, [channelBytes]byte{deltas[0][e], deltas[1][e], deltas[2][e], deltas[3][e]}, mode)
			copy(block[e*stride+channel*channelBytes:], value[:])
		}
	}
}

// readDeltas reads one byte of each of count elements into out, which must be zeroed.
func (d *attributeDecoder) readDeltas(out *[maxBlockSize]byte, count int, control byte) {
	const narrow, wide, allZero, literal = 0, 1, 2, 3
	widths := [4]int{0, 2, 4, 8}
	if d.hasControls {
		switch control {
		case narrow:
			widths = [4]int{0, 1, 2, 4}
		case wide:
			widths = [4]int{1, 2, 4, 8}
		case allZero:
			return
		case literal:
			d.readInto(out[:count])
			return
		}
	}
	groups := (count + groupSize - 1) / groupSize
	var header [maxBlockSize / groupSize / 4]byte
	d.readInto(header[:(groups+3)/4])
	for group := range groups {
		choice := header[group/4] >> (group % 4 * 2) & 3
		d.readGroup(out[group*groupSize:][:groupSize], widths[choice])
	}
}

// readGroup reads deltas of width bits. A delta of all ones is an escape for a full byte.
func (d *attributeDecoder) readGroup(out []byte, width int) {
	switch width {
	case 0:
		return
	case 8:
		d.readInto(out)
		return
	}
	var packed [groupSize / 2]byte
	d.readInto(packed[:groupSize*width/8])
	ones := byte(1<<width - 1)
	for i := range out {
		shift := i * width % 8
		if width > 1 { // only 1-bit deltas are packed least significant bit first
			shift = 8 - width - shift
		}
		out[i] = packed[i*width/8] >> shift & ones
		if out[i] == ones {
			out[i] = d.readByte()
		}
	}
}

func applyDelta(value *[channelBytes]byte, delta [channelBytes]byte, mode byte) {
	le := binary.LittleEndian
	switch mode {
	case byteDeltas:
		for i := range value {
			value[i] += unzigzag(delta[i])
		}
	case shortDeltas:
		for i := 0; i < channelBytes; i += 2 {
			le.PutUint16(value[i:], le.Uint16(value[i:])+unzigzag(le.Uint16(delta[i:])))
		}
	default:
		change := bits.RotateLeft32(le.Uint32(delta[:]), -int(mode>>4))
		le.PutUint32(value[:], le.Uint32(value[:])^change)
	}
}
