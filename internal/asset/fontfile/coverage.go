package fontfile

import (
	"io"
	"slices"
	"strings"
)

// A RuneRange is an inclusive range of code points.
type RuneRange struct{ First, Last rune }

// ReadCoverage returns the sorted characters of the first font in an sfnt file, and
// whether it has colour glyphs. It reads only the table directory and the cmap.
func ReadCoverage(file io.ReaderAt) (ranges []RuneRange, color bool) {
	read := func(at, length int) table {
		const longest = 4 << 20
		data := make([]byte, min(max(length, 0), longest))
		n, _ := file.ReadAt(data, int64(at)) // a short read gives a shorter table
		return data[:n]
	}
	start := 0
	if header := read(0, 16); strings.HasPrefix(string(header), "ttcf") {
		start = header.readUint(12, 4)
	}
	const entryBytes = 16
	var cmap table
	for entry := range slices.Chunk(read(start+12, entryBytes*read(start+4, 2).uint16(0)), entryBytes) {
		switch string(entry[:min(len(entry), 4)]) {
		case "cmap":
			if cmap == nil {
				cmap = read(entry.readUint(8, 4), entry.readUint(12, 4))
			}
		case "CBDT", "sbix", "COLR":
			color = true
		}
	}
	return readMappedRanges(cmap), color
}

// readMappedRanges returns the ranges of the most complete Unicode subtable. They may include a
// few unmapped characters.
func readMappedRanges(cmap table) (ranges []RuneRange) {
	var basic, full table
	for i := range cmap.uint16(2) {
		platform, encoding, subtable := cmap.uint16(4+8*i), cmap.uint16(6+8*i), cmap.followOffset32(8+8*i)
		switch isUnicode := platform == 0 || platform == 3 && encoding != 0; {
		case isUnicode && subtable.uint16(0) == 4:
			basic = subtable
		case isUnicode && subtable.uint16(0) == 12:
			full = subtable
		}
	}
	for i := range min(full.readUint(12, 4), len(full)/12) {
		ranges = append(ranges, RuneRange{rune(full.readUint(16+12*i, 4)), rune(full.readUint(20+12*i, 4))})
	}
	if ranges == nil {
		count := basic.readCount(6) / 2
		for i := range count {
			ranges = append(ranges, RuneRange{rune(basic.uint16(16 + 2*count + 2*i)), rune(basic.uint16(14 + 2*i))})
		}
	}
	return ranges
}
