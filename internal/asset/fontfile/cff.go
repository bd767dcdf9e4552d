package fontfile

import (
	"errors"
	"slices"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
)

const maxFontDicts = 256

var (
	errCFFStructure = errors.New("corrupt font: its CFF table is malformed")
	errCFFReuse     = newReuseError("CFF")
)

// CFF DICT keys.
var (
	keyCharset     = ps.Operator{Operator: 15}
	keyCharstrings = ps.Operator{Operator: 17}
	keyPrivate     = ps.Operator{Operator: 18}
	keySubroutines = ps.Operator{Operator: 19}
	keyVariation   = ps.Operator{Operator: 22}
	keyVariations  = ps.Operator{Operator: 24}
	keyRegistry    = ps.Operator{Operator: 30, IsEscaped: true}
	keyFontDicts   = ps.Operator{Operator: 36, IsEscaped: true}
	keySelector    = ps.Operator{Operator: 37, IsEscaped: true}
)

// A cffFont contains the charstrings of a CFF or CFF2 table. The library does not export its own
// copy, and executes charstrings without a step limit.
type cffFont struct {
	isCFF2      bool
	glyphs      [][]byte
	subroutines [][]byte
	dicts       []fontDict
	dictIndices []uint8 // FDSelect: the index in dicts of each glyph
	regions     []int   // CFF2: the region count of each item variation data subtable
	variations  table   // CFF2: the item variation store
	charset     table   // nil for a predefined charset
}

// A fontDict contains the private data that a set of glyphs shares.
type fontDict struct {
	subroutines [][]byte
	variation   int
}

// A cffReader records its first error and reads nothing afterwards.
type cffReader struct {
	data    table
	isCFF2  bool
	work    workBudget
	machine ps.Machine
	err     error
}

func readCFF(data table, isCFF2 bool) (*cffFont, error) {
	r := &cffReader{data: data, isCFF2: isCFF2, work: newBudget(data, 1)}
	top, offset := r.readTopDict()
	f := &cffFont{isCFF2: isCFF2}
	f.subroutines, _ = r.readIndex(offset)
	f.glyphs, _ = r.readIndex(r.getOperand(top, keyCharstrings, 1))
	f.dictIndices = make([]uint8, len(f.glyphs))
	if _, hasGroups := top[keyRegistry]; hasGroups || isCFF2 {
		dicts, _ := r.readIndex(r.getOperand(top, keyFontDicts, 1))
		r.require(len(dicts) > 0 && len(dicts) <= maxFontDicts, errCFFStructure)
		for _, d := range dicts {
			f.dicts = append(f.dicts, r.readFontDict(r.readDict(d)))
		}
	} else {
		f.dicts = []fontDict{r.readFontDict(top)}
	}
	if len(f.dicts) > 1 {
		r.readFDSelect(f, data.skip(r.getOperand(top, keySelector, 1)))
	}
	const lastPredefinedCharset = 2
	if offset := r.getOperand(top, keyCharset, 1); offset > lastPredefinedCharset {
		f.charset = data.skip(offset)
	}
	if offset := r.getOperand(top, keyVariations, 1); offset > 0 {
		f.variations = data.skip(offset + 2)
		f.regions = r.countRegions(f.variations)
	}
	return f, r.err
}

func (r *cffReader) require(condition bool, otherwise error) bool {
	if r.err == nil && !condition {
		r.err = otherwise
	}
	return r.err == nil
}

// readRange returns a range of the table and charges the budget for recordCount records.
func (r *cffReader) readRange(start, length, recordCount int) table {
	r.require(start >= 0 && length >= 0 && length <= len(r.data)-start, errCFFStructure)
	if !r.require(r.work.consume(recordCount), errCFFReuse) {
		return nil
	}
	return r.data[start : start+length : start+length]
}

// readTopDict returns the Top DICT and the offset of the global subroutine INDEX.
func (r *cffReader) readTopDict() (_ cffDict, next int) {
	next = r.data.readUint(2, 1)
	if r.isCFF2 {
		length := r.data.uint16(3)
		return r.readDict(r.readRange(next, length, 0)), next + length
	}
	_, next = r.readIndex(next) // names
	tops, next := r.readIndex(next)
	_, next = r.readIndex(next) // strings
	if !r.require(len(tops) == 1, errCFFStructure) {
		return nil, 0
	}
	return r.readDict(tops[0]), next
}

// readIndex reads an INDEX, an array of byte strings.
func (r *cffReader) readIndex(offset int) (items [][]byte, end int) {
	countBytes := 2
	if r.isCFF2 {
		countBytes = 4
	}
	count, width := r.data.readUint(offset, countBytes), r.data.readUint(offset+countBytes, 1)
	offset += countBytes
	if count == 0 || !r.require(count > 0 && count <= len(r.data) && width >= 1 && width <= 4, errCFFStructure) {
		return nil, offset
	}
	offsets := r.readRange(offset+1, (count+1)*width, count)
	origin := offset + len(offsets) // offsets are 1-based
	end = origin + 1
	for i := 1; i <= count && r.err == nil; i++ {
		next := origin + offsets.readUint(i*width, width)
		items = append(items, r.readRange(end, next-end, 0))
		end = next
	}
	return items, end
}

// A cffDict maps each DICT key to its operands.
type cffDict map[ps.Operator][]float64

func (cffDict) Context() ps.Context { return ps.TopDict }

func (d cffDict) Apply(m *ps.Machine, key ps.Operator) error {
	d[key] = slices.Clone(m.ArgStack.Vals[:m.ArgStack.Top])
	m.ArgStack.Clear()
	return nil
}

func (r *cffReader) readDict(data []byte) cffDict {
	d := cffDict{}
	if r.require(r.work.consume(len(data)), errCFFReuse) {
		r.require(r.machine.Run(data, nil, nil, d) == nil, errCFFStructure)
	}
	return d
}

// getOperand returns an operand of key, where fromEnd 1 is the last. It returns 0 if key is absent.
func (r *cffReader) getOperand(d cffDict, key ps.Operator, fromEnd int) int {
	operands, present := d[key]
	if !present || !r.require(len(operands) >= fromEnd, errCFFStructure) {
		return 0
	}
	return int(int32(operands[len(operands)-fromEnd]))
}

func (r *cffReader) readFontDict(d cffDict) fontDict {
	start, length := r.getOperand(d, keyPrivate, 1), r.getOperand(d, keyPrivate, 2)
	if length == 0 {
		return fontDict{}
	}
	private := r.readDict(r.readRange(start, length, 0))
	out := fontDict{variation: r.getOperand(private, keyVariation, 1)}
	if offset := r.getOperand(private, keySubroutines, 1); offset != 0 {
		out.subroutines, _ = r.readIndex(start + offset)
	}
	return out
}

func (r *cffReader) readFDSelect(f *cffFont, selector table) {
	format := selector.readUint(0, 1)
	if format == 0 {
		copy(f.dictIndices, selector.skip(1))
		r.require(len(f.dictIndices) > 0 && int(slices.Max(f.dictIndices)) < len(f.dicts), errCFFStructure)
		return
	}
	glyphBytes, dictBytes := 2, 1
	if format == 4 {
		glyphBytes, dictBytes = 4, 2
	}
	ranges := selector.skip(1 + glyphBytes)
	for range selector.readUint(1, glyphBytes) {
		first, dict := ranges.readUint(0, glyphBytes), ranges.readUint(glyphBytes, dictBytes)
		ranges = ranges.skip(glyphBytes + dictBytes)
		end := ranges.readUint(0, glyphBytes)
		if !r.require(ranges != nil && first >= 0 && first <= end && dict < len(f.dicts), errCFFStructure) {
			return
		}
		for glyph := first; glyph < min(end, len(f.dictIndices)); glyph++ {
			f.dictIndices[glyph] = uint8(dict)
		}
	}
}

func (r *cffReader) countRegions(store table) (regions []int) {
	for i := range store.uint16(6) {
		set := store.skip(store.readUint(8+4*i, 4))
		items, count := set.uint16(0), set.uint16(4)
		r.require(r.work.consume((items+1)*(count+1)), errCFFReuse)
		regions = append(regions, count)
	}
	return regions
}
