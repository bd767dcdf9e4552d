package fontfile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func TestParseNamesTheCause(t *testing.T) {
	edited := func(edit func(fonttest.Tables)) []byte {
		tables := fonttest.SplitTables(goregular.TTF)
		edit(tables)
		return tables.Encode()
	}
	// nested makes each of the first 30 glyphs a composite of four copies of the glyph that part returns.
	nested := func(part func(glyph int) int) []byte {
		return edited(func(ft fonttest.Tables) {
			ft["glyf"], ft["loca"], ft["head"][51] = nil, nil, 1
			for glyph := range int(binary.BigEndian.Uint16(ft["maxp"][4:])) + 1 {
				ft["loca"] = fonttest.AppendUint32s(ft["loca"], len(ft["glyf"]))
				if glyph < 30 {
					ft["glyf"] = append(ft["glyf"], 0xFF, 0xFF, 0, 0, 0, 0, 0, 9, 0, 9)
					for _, flags := range []int{0x23, 0x23, 0x23, 0x03} {
						ft["glyf"] = fonttest.AppendUint32s(ft["glyf"], flags<<16|part(glyph), 0)
					}
				}
			}
		})
	}
	bomb := fonttest.EncodeWOFF(fonttest.SplitTables(goregular.TTF))
	copy(bomb[44+12:], "\x7f\xff\xff\xff")
	for _, c := range []struct {
		data     []byte
		index    int
		expected string
	}{
		{nil, 0, "only 0 bytes"},
		{[]byte("<!DOCTYPE html>"), 0, `starts with "<!DO"`},
		{[]byte("wOF2 and so on"), 0, "WOFF2"},
		{[]byte("ttcf\x00\x01\x00\x00\x7f\xff\xff\xff"), 0, "declares 2147483647 fonts"},
		{goregular.TTF[:40], 0, "table directory"},
		{goregular.TTF[:50000], 0, "of 50000"},
		{goregular.TTF, 1, "contains 1"},
		{goregular.TTF, -1, "index -1"},
		{bomb, 0, "declares 2147483647 bytes"},
		{edited(func(ft fonttest.Tables) { delete(ft, "cmap") }), 0, "cmap"},
		{edited(func(ft fonttest.Tables) { delete(ft, "loca") }), 0, "outlines"},
		{nested(func(glyph int) int { return glyph + 1 }), 0, "too many components"},
		{nested(func(glyph int) int { return glyph }), 0, "contains itself"},
	} {
		if f, err := Parse(c.data, c.index); f != nil || err == nil || !strings.Contains(err.Error(), c.expected) {
			t.Errorf("got %v, expected an error with %q", err, c.expected)
		}
	}
}

func mustParse(t testing.TB, data []byte) *Face {
	t.Helper()
	f, err := Parse(data, 0)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func FuzzCoverage(f *testing.F) {
	f.Add(fonttest.Tables{"cmap": fonttest.SplitTables(goregular.TTF)["cmap"]}.Encode())
	f.Add(fonttest.Tables{"cmap": fonttest.SplitTables(fonttest.BuildSingleCharacter('直', nil))["cmap"]}.Encode())
	f.Fuzz(func(t *testing.T, data []byte) {
		if ranges, _ := ReadCoverage(bytes.NewReader(data)); len(ranges) > len(data) {
			t.Errorf("%d ranges from %d bytes", len(ranges), len(data))
		}
	})
}
