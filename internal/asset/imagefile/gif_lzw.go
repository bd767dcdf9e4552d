package imagefile

import (
	"errors"
	"fmt"
)

const lzwCodes = 1 << 12

// An lzwEntry is the range of the output that a code repeats.
type lzwEntry struct{ start, length int }

// decodeLZW returns up to limit indices, and ignores any further data. Unlike compress/lzw, it
// accepts the 1-bit literals of some two-colour files.
func decodeLZW(packed []byte, literalBits, limit int) ([]byte, error) {
	if literalBits < 1 || literalBits > 8 {
		return nil, fmt.Errorf("its pixels have %d bits", literalBits)
	}
	clearCode := 1 << literalBits
	endCode := clearCode + 1
	out := make([]byte, 0, limit)
	entries := make([]lzwEntry, endCode+1, lzwCodes) // by code
	codeBits := literalBits + 1
	var previous lzwEntry
	var pending, pendingBits int
	for len(out) < limit {
		for ; pendingBits < codeBits; pendingBits += 8 {
			if len(packed) == 0 {
				return out, nil
			}
			pending |= int(packed[0]) << pendingBits
			packed = packed[1:]
		}
		code := pending & (1<<codeBits - 1)
		pending >>= codeBits
		pendingBits -= codeBits
		if code == endCode {
			break
		}
		if code == clearCode {
			entries = entries[:endCode+1]
			codeBits = literalBits + 1
			previous = lzwEntry{}
			continue
		}
		if previous.length > 0 && len(entries) < lzwCodes {
			// The entry's last index is the first one that this code outputs.
			entries = append(entries, lzwEntry{previous.start, previous.length + 1})
		}
		start := len(out)
		switch {
		case code < clearCode:
			out = append(out, byte(code))
		case code < len(entries):
			p := entries[code]
			last := p.start + min(p.length, limit-start) - 1
			out = append(out, out[p.start:last]...)
			out = append(out, out[last])
		default:
			return out, errors.New("its pixels use a code that is not yet defined")
		}
		previous = lzwEntry{start, len(out) - start}
		if len(entries) >= 1<<codeBits && 1<<codeBits < lzwCodes {
			codeBits++
		}
	}
	return out, nil
}
