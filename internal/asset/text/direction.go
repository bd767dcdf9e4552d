package text

import (
	"reflect"
	"slices"

	"github.com/go-text/typesetting/bidi"
	unicodebidi "golang.org/x/text/unicode/bidi"
)

const (
	firstRightToLeftRune = 0x590

	// The bidi library's time is proportional to the text length times the number of brackets
	// and isolates, so a paragraph with many is resolved in chunks. Where possible, a chunk ends
	// at a position that does not affect the result.
	preferredChunkBrackets = 64
	maxChunkBrackets       = 1024
)

// resolveLevels sets the paragraph's embedding level, from its first strong character, and each
// character's level.
func (p *paragraph) resolveLevels() {
	p.level = 0
	if p.maxRune < firstRightToLeftRune {
		return
	}
	decided, mixed, isolates := false, false, 0
	for _, r := range p.text {
		properties, _ := unicodebidi.LookupRune(r)
		switch properties.Class() {
		case unicodebidi.L:
			decided = decided || isolates == 0
		case unicodebidi.R, unicodebidi.AL:
			mixed = true
			if !decided && isolates == 0 {
				decided, p.level = true, 1
			}
		case unicodebidi.AN, unicodebidi.RLE, unicodebidi.RLO:
			mixed = true
		case unicodebidi.LRI, unicodebidi.RLI, unicodebidi.FSI:
			mixed = true
			isolates++
		case unicodebidi.PDI:
			isolates = max(isolates-1, 0)
		}
	}
	for start, end := 0, 0; mixed && start < len(p.text); start = end {
		end = start + findChunkLength(p.text[start:])
		p.resolveChunk(start, min(end+1, len(p.text))) // neutrals depend on the next character
	}
}

// findChunkLength prefers to end a chunk before a strong character that is outside all brackets and isolates.
func findChunkLength(text []rune) int {
	opened, depth := 0, 0
	for i, r := range text {
		properties, _ := unicodebidi.LookupRune(r)
		switch class := properties.Class(); {
		case opened >= maxChunkBrackets:
			return i
		case class == unicodebidi.L || class == unicodebidi.R || class == unicodebidi.AL:
			if opened >= preferredChunkBrackets && depth == 0 {
				return i
			}
		case class == unicodebidi.PDF || class == unicodebidi.PDI || properties.IsBracket() && !properties.IsOpeningBracket():
			depth = max(depth-1, 0)
		case properties.IsBracket() || class > unicodebidi.Control: // embeddings, overrides and isolates
			opened++
			depth++
		}
	}
	return len(text)
}

func (p *paragraph) resolveChunk(start, end int) {
	direction := bidi.LeftToRight
	if p.level == 1 {
		direction = bidi.RightToLeft
	}
	chars := p.chars[start:end]
	p.bidiRuns = p.bidi.Segment(p.text[start:end], direction)

	// The library merges adjacent runs of one direction even when their levels differ, which
	// misorders a number between right-to-left and left-to-right words. It does not export the
	// levels, so they are read by reflection; the runs are used if a later version removes the
	// field.
	levels := reflect.ValueOf(&p.bidiRuns).Elem().FieldByName("levels")
	exact := levels.IsValid() && levels.Type() == reflect.TypeFor[[]bidi.Level]() && levels.Len() == len(chars)
	for n := range p.bidiRuns.NumRuns() {
		r := p.bidiRuns.Run(n)
		for i := r.Start; i < r.End; i++ {
			chars[i].level = int8(r.Level)
			if exact {
				chars[i].level = int8(levels.Index(i).Int())
			}
		}
	}
}

// reorderRuns puts a line's runs in visual order (UAX #9, rule L2): from the highest level down,
// it reverses each sequence at that level or above.
func reorderRuns(runs []run) {
	var highest int8
	for i := range runs {
		highest = max(highest, runs[i].level)
	}
	for level := highest; level > 0; level-- {
		for start := 0; start < len(runs); start++ {
			end := start
			for end < len(runs) && runs[end].level >= level {
				end++
			}
			slices.Reverse(runs[start:end])
			start = end
		}
	}
}
