package fontfile

import (
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func TestCostlyFontsAreRejected(t *testing.T) {
	calling := func(call string) map[int][]byte {
		return map[int][]byte{40: fonttest.Charstring(fonttest.FirstSubroutine, call, fonttest.OpEnd)}
	}
	// 65,536 points in 526 bytes.
	dense := slices.Concat(fonttest.Uint16s(1, 0, 0, 9, 9, 0xffff, 0), slices.Repeat([]byte{0x39, 255}, 256))
	ligatures := fonttest.SharedOffsets(fonttest.Uint16s(1, 0), 9000, fonttest.SharedOffsets(nil, 9000, fonttest.Uint16s(1, 1)))
	for _, c := range []struct {
		file  []byte
		cause string
	}{
		{fonttest.CFF{Glyphs: calling(fonttest.CallGlobal), Global: fonttest.CallTree(fonttest.CallGlobal, 9, 30)}.Encode(), "glyph 40 takes more than"},
		{fonttest.CFF{Glyphs: calling(fonttest.CallLocal), Local: fonttest.CallTree(fonttest.CallLocal, 9, 30)}.Encode(), "glyph 40 takes more than"},
		{fonttest.CFF{Default: fonttest.Charstring(fonttest.FirstSubroutine, fonttest.CallLocal, fonttest.OpEnd), Local: fonttest.CallTree(fonttest.CallLocal, 3, 35)}.Encode(), "too many steps to draw for its file size"},
		{fonttest.BuildTrueType(func(int) []byte { return dense }), "too many points"},
		{fonttest.BuildLayoutFont("GSUB", fonttest.Lookup(4, ligatures)), "GSUB table references the same data"},
		{fonttest.BuildLayoutFont("GPOS", fonttest.SharedOffsets(fonttest.Uint16s(7, 0), 9000, fonttest.NestedLookupSubtable(0, 9000))), "GPOS table references the same data"},
		{fonttest.BuildLayoutFont("GSUB", fonttest.Lookup(2, fonttest.MultipleSubstitution(20000))), "one glyph by 20000"},
		{fonttest.EditGoRegular(func(ft fonttest.Tables, _ int) {
			ft["GDEF"] = slices.Concat(fonttest.Uint16s(1, 0, 0, 0, 12, 0), fonttest.SharedOffsets(fonttest.Uint16s(0), 30000, fonttest.SharedOffsets(nil, 30000, fonttest.Uint16s(1, 0))))
		}), "GDEF table references the same data"},
		{fonttest.EditGoRegular(func(ft fonttest.Tables, glyphs int) {
			const strikes = 200000
			ft["sbix"] = slices.Concat(fonttest.AppendUint32s(nil, 1<<16, strikes), slices.Repeat(fonttest.AppendUint32s(nil, 8+4*strikes), strikes), make([]byte, 8+4*glyphs))
		}), "sbix table references the same data"},
		{fonttest.EditGoRegular(func(ft fonttest.Tables, _ int) {
			const count = 30000
			ft["cmap"] = slices.Concat(fonttest.Uint16s(0, count), slices.Repeat(fonttest.AppendUint32s(fonttest.Uint16s(3, 10), 4+8*count), count),
				fonttest.AppendUint32s(fonttest.Uint16s(12, 0), 16+12*count, 0, count), make([]byte, 12*count))
		}), "cmap table references the same data"},
	} {
		fonttest.RunWithTimeout(t, c.cause, func() {
			if _, err := Parse(c.file, 0); err == nil || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("got %v, expected an error with %q", err, c.cause)
			}
		})
	}
}

func TestUnusedTablesAreNotRead(t *testing.T) {
	// Each composite paint uses the next as both its source and its backdrop.
	layers := slices.Concat(slices.Repeat([]byte{32, 0, 0, 8, 3, 0, 0, 8}, 50), []byte{2, 0, 0, 0, 0})
	header := fonttest.AppendUint32s(fonttest.Uint16s(1, 0, 0, 0, 0, 0, 0), 34, 0, 0, 0, 0)
	file := fonttest.EditGoRegular(func(ft fonttest.Tables, _ int) {
		ft["COLR"] = slices.Concat(header, fonttest.Uint16s(0, 1, fonttest.GlyphIndex('x'), 0, 10), layers)
	})
	fonttest.RunWithTimeout(t, "a tree of colour layers", func() {
		if _, err := Parse(file, 0); err != nil {
			t.Error(err)
		}
	})
}

// FuzzCFF calls the parsers directly, so that Parse's recovery hides no panic.
func FuzzCFF(f *testing.F) {
	for _, sample := range fonttest.BuildCFFSamples() {
		tables := fonttest.SplitTables(sample.Encode())
		f.Add(slices.Concat(tables["CFF "], tables["CFF2"]), sample.IsCFF2)
	}
	f.Fuzz(func(t *testing.T, data []byte, isCFF2 bool) {
		if font, err := readCFF(data, isCFF2); err == nil {
			_, _ = font.checkSteps(1 << 20)
			font.findStandardGlyph('A')
		}
		_ = checkLayout(data, "GSUB")
		_ = checkLayout(data, "GPOS")
		_ = checkGDEF(data)
	})
}
