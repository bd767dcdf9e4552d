package ply

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
)

var errTruncated = errors.New("the file is truncated")

// rowValues contains the values of each property of one vertex, face or other element.
type rowValues [][]float64

func (r rowValues) getFloat(property int) float32 { return float32(r[property][0]) }

// A bodyReader reads text or binary rows. It never allocates from a declared count.
type bodyReader struct {
	lines             textscan.LineReader
	isText, bigEndian bool
	line              string // the unread part of the row's line
}

// forEachRow reads the rows of the next element, and calls visit for each.
func (b *bodyReader) forEachRow(e *elementHeader, visit func(rowValues) error) error {
	if len(e.properties) == 0 {
		return nil
	}
	row := make(rowValues, len(e.properties))
	for i := range e.count {
		err := b.readRow(e, row)
		if err == nil {
			err = visit(row)
		}
		if err == nil {
			continue
		}
		err = fmt.Errorf("%.20s %d of %d: %w", modelfile.ReplaceControls(e.name), i+1, e.count, err)
		if b.isText {
			return fmt.Errorf("line %d: %w", b.lines.LineNumber, err)
		}
		return err
	}
	return nil
}

func (b *bodyReader) readRow(e *elementHeader, row rowValues) error {
	if b.isText && !b.readDataLine() {
		return errTruncated
	}
	for i, property := range e.properties {
		length := 1.0
		var err error
		if property.length.size > 0 {
			if length, err = b.readNumber(property.length); err != nil {
				return err
			}
		}
		if !isNonNegativeInt(length) {
			return fmt.Errorf("a list cannot have %v items", length)
		}
		row[i] = row[i][:0]
		for range int(length) {
			value, err := b.readNumber(property.value)
			if err != nil {
				return err
			}
			row[i] = append(row[i], value)
		}
	}
	if b.line != "" {
		return fmt.Errorf("%.40q is more than the header declares", b.line)
	}
	return nil
}

func isNonNegativeInt(v float64) bool { return v >= 0 && v <= math.MaxInt32 && v == math.Trunc(v) }

// readDataLine advances to a line that is not blank or a comment.
func (b *bodyReader) readDataLine() bool {
	for b.line == "" && b.lines.Rest != "" {
		b.line = textscan.StripComment(b.lines.ReadLine())
		if textscan.StartsWithWord(b.line, "comment") {
			b.line = ""
		}
	}
	return b.line != ""
}

func (b *bodyReader) readNumber(t scalarType) (float64, error) {
	if b.isText {
		return b.readTextNumber()
	}
	if len(b.lines.Rest) < t.size {
		return 0, errTruncated
	}
	var bits uint64
	for i := range t.size {
		if b.bigEndian {
			bits = bits<<8 | uint64(b.lines.Rest[i])
		} else {
			bits |= uint64(b.lines.Rest[i]) << (8 * i)
		}
	}
	b.lines.Rest = b.lines.Rest[t.size:]
	switch {
	case t.float && t.size == 4:
		return float64(math.Float32frombits(uint32(bits))), nil
	case t.float:
		return math.Float64frombits(bits), nil
	case t.signed:
		unused := 64 - 8*t.size
		return float64(int64(bits<<unused) >> unused), nil
	}
	return float64(bits), nil
}

func (b *bodyReader) readTextNumber() (float64, error) {
	if b.line == "" {
		return 0, errors.New("the line has fewer numbers than the header declares")
	}
	var field string
	field, b.line = textscan.CutField(b.line)
	value, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
	switch {
	case err == nil:
		return value, nil
	case textscan.IsWindowsNaN(field):
		return math.NaN(), nil
	}
	return 0, fmt.Errorf("%.40q is not a number", field)
}
