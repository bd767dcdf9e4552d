package fonttest

import "slices"

// BuildLayoutFont returns a font whose GSUB or GPOS table applies the first lookup to all text.
func BuildLayoutFont(tag string, lookups ...[]byte) []byte {
	scripts := slices.Concat(Uint16s(1), []byte("DFLT"), Uint16s(8, 4, 0, 0, 0xffff, 1, 0))
	features := slices.Concat(Uint16s(1), []byte("ccmp"), Uint16s(8, 0, 1, 0))
	list := Uint16s(len(lookups))
	for i := range lookups {
		list = append(list, Uint16s(2+2*len(lookups)+len(slices.Concat(lookups[:i]...)))...)
	}
	header := Uint16s(1, 0, 10, 10+len(scripts), 10+len(scripts)+len(features))
	return EditGoRegular(func(ft Tables, _ int) {
		ft[tag] = slices.Concat(header, scripts, features, list, slices.Concat(lookups...))
	})
}

// SharedOffsets returns head, a count, and count offsets to the one item that follows them.
func SharedOffsets(head []byte, count int, item []byte) []byte {
	return slices.Concat(head, Uint16s(count), slices.Repeat(Uint16s(len(head)+2+2*count), count), item)
}

// Lookup returns a lookup of a type, with one subtable.
func Lookup(kind int, subtable []byte) []byte { return SharedOffsets(Uint16s(kind, 0), 1, subtable) }

// NestedLookupSubtable applies another lookup to each x, callCount times.
func NestedLookupSubtable(lookup, callCount int) []byte {
	return slices.Concat(Uint16s(3, 1, callCount, 8+4*callCount), slices.Repeat(Uint16s(0, lookup), callCount), Uint16s(1, 1, GlyphIndex('x')))
}

// MultipleSubstitution replaces each x by count copies.
func MultipleSubstitution(count int) []byte {
	return slices.Concat(Uint16s(1, 8, 1, 14), Uint16s(1, 1, GlyphIndex('x')), Uint16s(count), slices.Repeat(Uint16s(GlyphIndex('x')), count))
}
