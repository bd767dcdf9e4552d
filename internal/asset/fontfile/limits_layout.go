package fontfile

import (
	"fmt"
	"iter"
)

// MaxExpansion limits the glyphs that a substitution produces from one glyph.
const MaxExpansion = 64

// A lookupKind is the subtable layout of a GSUB or GPOS lookup type.
type lookupKind uint8

const (
	unknownLookup lookupKind = iota
	singleSubstLookup
	singlePosLookup
	multipleSubstLookup
	alternateLookup
	ligatureLookup
	contextLookup
	chainedLookup
	reverseLookup
	extensionLookup
	pairLookup
	cursiveLookup
	markLookup
	ligatureMarkLookup
)

var lookupKinds = map[string]map[int]lookupKind{
	"GSUB": {1: singleSubstLookup, 2: multipleSubstLookup, 3: alternateLookup, 4: ligatureLookup, 5: contextLookup, 6: chainedLookup, 7: extensionLookup, 8: reverseLookup},
	"GPOS": {1: singlePosLookup, 2: pairLookup, 3: cursiveLookup, 4: markLookup, 5: ligatureMarkLookup, 6: markLookup, 7: contextLookup, 8: chainedLookup, 9: extensionLookup},
}

// A layoutWalker counts the records of a GSUB or GPOS table once per offset that references
// them, because the library parses them that often.
type layoutWalker struct {
	kinds     map[int]lookupKind
	work      workBudget
	expansion int
}

func checkLayout(layout table, tag string) error {
	w := layoutWalker{kinds: lookupKinds[tag], work: newBudget(layout, 16)}
	for script := range w.iterateTagged(layout.followOffset16(4), 0) {
		for language := range w.iterateTagged(script, 2) {
			w.work.consume(language.uint16(4))
		}
		w.work.consume(script.followOffset16(0).uint16(4))
	}
	for feature := range w.iterateTagged(layout.followOffset16(6), 0) {
		w.work.consume(feature.uint16(2))
	}
	for lookup := range w.iterateOffsets(layout.followOffset16(8), 0) {
		for subtable := range w.iterateOffsets(lookup, 4) {
			w.countSubtable(subtable, w.kinds[lookup.uint16(0)])
		}
	}
	if hasVariations := layout.uint16(2) > 0; hasVariations {
		w.countFeatureVariations(layout.followOffset32(10))
	}
	switch {
	case w.work < 0:
		return newReuseError(tag)
	case w.expansion > MaxExpansion:
		return fmt.Errorf("font too complex: it replaces one glyph by %d; the limit is %d", w.expansion, MaxExpansion)
	}
	return nil
}

// checkGDEF limits the work of parsing a GDEF table.
func checkGDEF(definitions table) error {
	w := layoutWalker{work: newBudget(definitions, 16)}
	for _, lists := range []table{definitions.followOffset16(6), definitions.followOffset16(8)} { // attachment points, carets
		for list := range w.iterateOffsets(lists, 2) {
			w.work.consume(list.readCount(0))
		}
	}
	if hasMarkSets := definitions.uint16(2) >= 2; hasMarkSets {
		sets := definitions.followOffset16(12)
		for i := range sets.readCount(2) {
			w.countGlyphSet(sets.followOffset32(4+4*i), false)
		}
	}
	if hasVariations := definitions.uint16(2) >= 3; hasVariations {
		countDeltas(definitions.followOffset32(14), &w.work)
	}
	if w.work < 0 {
		return newReuseError("GDEF")
	}
	return nil
}

// countFeatureVariations counts the feature substitutions of a variable font.
func (w *layoutWalker) countFeatureVariations(t table) {
	for i := range min(t.readUint(4, 4), len(t)/8) {
		conditions, features := t.followOffset32(8+8*i), t.followOffset32(12+8*i)
		w.work.consume(conditions.readCount(0))
		for j := 0; j < features.readCount(4) && w.work.consume(1); j++ {
			w.work.consume(features.followOffset32(8 + 6*j).readCount(2))
		}
	}
}

// iterateRecords yields the subtables of a counted array of records, each of which ends with a 16-bit offset.
func (w *layoutWalker) iterateRecords(t table, countAt, recordBytes int) iter.Seq[table] {
	return func(yield func(table) bool) {
		const partWork = 4 // each subtable costs an allocation
		for i := range t.readCount(countAt) {
			if !w.work.consume(partWork) || !yield(t.followOffset16(countAt+(i+1)*recordBytes)) {
				return
			}
		}
	}
}

func (w *layoutWalker) iterateOffsets(t table, countAt int) iter.Seq[table] {
	return w.iterateRecords(t, countAt, 2)
}

func (w *layoutWalker) iterateTagged(t table, countAt int) iter.Seq[table] {
	return w.iterateRecords(t, countAt, 6)
}

// countGlyphSet counts a coverage table or a class definition table.
func (w *layoutWalker) countGlyphSet(t table, isClasses bool) {
	if isClasses && t.uint16(0) == 1 {
		t = t.skip(2)
	}
	w.work.consume(t.readCount(2))
}

func (w *layoutWalker) countSubtable(t table, kind lookupKind) {
	if kind == extensionLookup {
		kind = w.kinds[t.uint16(2)]
		t = t.followOffset32(4)
	}
	const subtableWork = 32
	w.work.consume(subtableWork)
	if kind == contextLookup || kind == chainedLookup {
		w.countContext(t, kind == chainedLookup)
		return
	}
	w.countGlyphSet(t.followOffset16(2), false)
	switch kind {
	case singleSubstLookup:
		if t.uint16(0) == 2 {
			w.work.consume(t.readCount(4))
		}
	case singlePosLookup:
		if t.uint16(0) == 2 {
			w.work.consume(t.uint16(6))
		}
	case multipleSubstLookup, alternateLookup:
		for glyphs := range w.iterateOffsets(t, 4) {
			w.work.consume(glyphs.readCount(0))
			if kind == multipleSubstLookup {
				w.expansion = max(w.expansion, glyphs.readCount(0))
			}
		}
	case ligatureLookup:
		for set := range w.iterateOffsets(t, 4) {
			for ligature := range w.iterateOffsets(set, 0) {
				w.work.consume(ligature.readCount(2))
			}
		}
	case reverseLookup:
		w.work.consume(t.readCount(w.countCoverages(t, 4, 2)))
	case pairLookup:
		if t.uint16(0) == 1 {
			w.work.consume(t.readCount(8))
		} else {
			w.countGlyphSet(t.followOffset16(8), true)
			w.countGlyphSet(t.followOffset16(10), true)
		}
	case cursiveLookup:
		w.work.consume(2 * t.readCount(4))
	case markLookup, ligatureMarkLookup:
		w.countMarks(t, kind == ligatureMarkLookup)
	}
}

// countCoverages counts consecutive arrays of coverage offsets, and returns the offset after them.
func (w *layoutWalker) countCoverages(t table, offset, lists int) int {
	for range lists {
		for coverage := range w.iterateOffsets(t, offset) {
			w.countGlyphSet(coverage, false)
		}
		offset += 2 + 2*t.readCount(offset)
	}
	return offset
}

func (w *layoutWalker) countContext(t table, chained bool) {
	format := t.uint16(0)
	switch {
	case format == 3 && chained:
		w.work.consume(t.readCount(w.countCoverages(t, 2, 3)))
		return
	case format == 3:
		for i := 0; i < t.readCount(2) && w.work.consume(1); i++ {
			w.countGlyphSet(t.followOffset16(6+2*i), false)
		}
		w.work.consume(t.readCount(4))
		return
	}
	w.countGlyphSet(t.followOffset16(2), false)
	setsAt := 4
	if format == 2 {
		setsAt = 6
		if chained {
			setsAt = 10
		}
	}
	for offset := 4; offset < setsAt; offset += 2 {
		w.countGlyphSet(t.followOffset16(offset), true)
	}
	for set := range w.iterateOffsets(t, setsAt) {
		for rule := range w.iterateOffsets(set, 0) {
			w.work.consume(countRuleRecords(rule, chained))
		}
	}
}

// countRuleRecords returns the number of glyphs that a rule matches plus the lookups that it calls.
func countRuleRecords(rule table, chained bool) int {
	if !chained {
		return rule.readCount(0) + rule.readCount(2)
	}
	before := rule.readCount(0)
	input := rule.readCount(2 + 2*before)
	after := rule.readCount(2 + 2*(before+input))
	return before + input + after + rule.readCount(4+2*(before+input+after))
}

func (w *layoutWalker) countMarks(t table, onLigatures bool) {
	classes := max(t.readCount(6), 1)
	w.countGlyphSet(t.followOffset16(4), false)
	w.work.consume(t.followOffset16(8).readCount(0))
	bases := t.followOffset16(10)
	if !onLigatures {
		w.work.consume(min(classes*bases.readCount(0), len(bases)))
		return
	}
	for components := range w.iterateOffsets(bases, 0) {
		w.work.consume(min(classes*components.readCount(0), len(components)))
	}
}
