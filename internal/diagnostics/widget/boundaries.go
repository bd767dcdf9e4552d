package widget

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/segmenter"
)

// boundaries lists the byte offsets at which a caret may be in a text: the start of each
// grapheme cluster, and the end of the text.
type boundaries []int

func findBoundaries(text string) boundaries {
	var runeOffsets []int
	for offset := range text {
		runeOffsets = append(runeOffsets, offset)
	}
	var segments segmenter.Segmenter
	segments.Init([]rune(text))
	var offsets boundaries
	for graphemes := segments.GraphemeIterator(); graphemes.Next(); {
		offsets = append(offsets, runeOffsets[graphemes.Grapheme().Offset])
	}
	return append(offsets, len(text))
}

// findPrevious returns the last boundary before offset, or 0.
func (b boundaries) findPrevious(offset int) int {
	index, _ := slices.BinarySearch(b, offset)
	return b[max(index-1, 0)]
}

// findNext returns the first boundary after offset, or the end of the text.
func (b boundaries) findNext(offset int) int {
	index, _ := slices.BinarySearch(b, offset+1)
	return b[min(index, len(b)-1)]
}

// findWordBoundary skips separators and then one word, starting at offset. step is
// boundaries.findPrevious or boundaries.findNext.
func findWordBoundary(text string, offset int, step func(int) int) int {
	inWord := false
	for next := step(offset); next != offset; next = step(offset) {
		r, _ := utf8.DecodeRuneInString(text[min(offset, next):])
		isWordCharacter := unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_'
		if inWord && !isWordCharacter {
			break
		}
		inWord, offset = isWordCharacter, next
	}
	return offset
}
