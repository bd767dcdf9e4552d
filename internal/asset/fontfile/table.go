package fontfile

import (
	"encoding/binary"
	"sort"

	"github.com/go-text/typesetting/font"
)

// A table is a byte range of a font file. Reads past its end return zero.
type table []byte

// readUint reads a big-endian unsigned integer of length bytes.
func (t table) readUint(offset, length int) (n int) {
	if offset < 0 || offset > len(t)-length {
		return 0
	}
	for _, b := range t[offset : offset+length] {
		n = n<<8 | int(b)
	}
	return n
}

func (t table) uint16(offset int) int { return t.readUint(offset, 2) }

func (t table) int16(offset int) int { return int(int16(t.uint16(offset))) }

// f2dot14 reads a signed 2.14 fixed-point number.
func (t table) f2dot14(offset int) float64 { return float64(t.int16(offset)) / (1 << 14) }

// fixed reads a signed 16.16 fixed-point number.
func (t table) fixed(offset int) float64 { return float64(int32(t.readUint(offset, 4))) / (1 << 16) }

func (t table) skip(start int) table {
	if start < 0 || start > len(t) {
		return nil
	}
	return t[start:]
}

// followOffset16 returns the subtable that a 16-bit offset points to, or nil for a null offset.
func (t table) followOffset16(offset int) table {
	if t.uint16(offset) == 0 {
		return nil
	}
	return t.skip(t.uint16(offset))
}

// followOffset32 is followOffset16 for a 32-bit offset.
func (t table) followOffset32(offset int) table {
	if t.readUint(offset, 4) == 0 {
		return nil
	}
	return t.skip(t.readUint(offset, 4))
}

func appendUint16s(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

// limitRecords truncates t to at most count complete records.
func (t table) limitRecords(count, recordBytes int) table {
	return t[:max(min(count, len(t)/recordBytes), 0)*recordBytes]
}

// searchRecords returns the first record whose glyph ID, at fieldOffset, is at least glyph. The
// records are sorted.
func (t table) searchRecords(recordBytes, fieldOffset int, glyph font.GID) table {
	return t.skip(recordBytes * sort.Search(len(t)/recordBytes, func(i int) bool { return t.uint16(i*recordBytes+fieldOffset) >= int(glyph) }))
}

// followOffset24 returns the child paint or colour line that a 24-bit offset points to, or nil.
func (t table) followOffset24(at int) table {
	if t.readUint(at, 3) == 0 {
		return nil
	}
	return t.skip(t.readUint(at, 3))
}

// readCount reads an array length. It returns 0 if the array cannot fit in t, since the library skips it.
func (t table) readCount(offset int) int {
	if n := t.uint16(offset); 2*n <= len(t) {
		return n
	}
	return 0
}
