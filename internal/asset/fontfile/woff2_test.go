package fontfile

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
	brotli "github.com/molecule-man/go-brrr"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

// A tripletCode is a row of the WOFF2 triplet encoding table.
type tripletCode struct{ xBits, yBits, xBase, yBase, xSign, ySign int }

// buildTripletCodes builds that table in the order of the specification.
func buildTripletCodes() (codes []tripletCode) {
	for base := 0; base <= 1024; base += 256 {
		codes = append(codes, tripletCode{0, 8, 0, base, 1, -1}, tripletCode{0, 8, 0, base, 1, 1})
	}
	for base := 0; base <= 1024; base += 256 {
		codes = append(codes, tripletCode{8, 0, base, 0, -1, 1}, tripletCode{8, 0, base, 0, 1, 1})
	}
	for _, group := range []struct {
		bits  int
		bases []int
	}{{4, []int{1, 17, 33, 49}}, {8, []int{1, 257, 513}}, {12, []int{0}}, {16, []int{0}}} {
		for _, x := range group.bases {
			for _, y := range group.bases {
				for _, signs := range [][2]int{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
					codes = append(codes, tripletCode{group.bits, group.bits, x, y, signs[0], signs[1]})
				}
			}
		}
	}
	return codes
}

func append255Uint16(b []byte, n int) []byte {
	switch {
	case n < 253:
		return append(b, byte(n))
	case n < 506:
		return append(b, 255, byte(n-253))
	case n < 762:
		return append(b, 254, byte(n-506))
	}
	return append(append(b, 253), fonttest.Uint16s(n)...)
}

// transformGlyphs encodes a transformed glyf table, and records the triplet codes that it uses.
func transformGlyphs(ft fonttest.Tables, used map[int]bool) []byte {
	count, codes := ft.GlyphCount(), buildTripletCodes()
	offsets, _ := tables.ParseLoca(ft["loca"], count, ft["head"][51] == 1)
	var contours, points, flags, steps, components, boxes []byte
	hasBox := make([]byte, 4*((count+31)/32))
	for i := range count {
		raw := table(ft["glyf"][offsets[i]:offsets[i+1]])
		contours = append(contours, fonttest.Uint16s(raw.uint16(0))...)
		parsed, _, _ := tables.ParseGlyph(raw)
		switch glyph := parsed.Data.(type) {
		case tables.CompositeGlyph:
			hasBox[i/8] |= 0x80 >> (i % 8)
			boxes, components = append(boxes, raw[2:10]...), append(components, raw[10:len(raw)-2]...) // without the instruction length
			steps = append255Uint16(steps, 7)
		case tables.SimpleGlyph:
			last, x, y := -1, 0, 0
			for _, end := range glyph.EndPtsOfContours {
				points, last = append255Uint16(points, int(end)-last), int(end)
			}
			for _, p := range glyph.Points {
				for n, c := range codes {
					dx, dy := (int(p.X)-x)*c.xSign-c.xBase, (int(p.Y)-y)*c.ySign-c.yBase
					if dx >= 0 && dy >= 0 && dx < 1<<c.xBits && dy < 1<<c.yBits {
						flags, used[n] = append(flags, byte(n)|^p.Flag<<7), true
						steps = append(steps, fonttest.AppendUint32s(nil, dx<<c.yBits|dy)[4-(c.xBits+c.yBits)/8:]...)
						break
					}
				}
				x, y = int(p.X), int(p.Y)
			}
			if len(glyph.Points) > 0 {
				steps = append255Uint16(steps, i*3) // the instruction length; instructions are not read
			}
		}
	}
	streams := [][]byte{contours, points, flags, steps, components, append(hasBox, boxes...), nil}
	header := fonttest.Uint16s(0, 0, count, 0)
	for _, s := range streams {
		header = fonttest.AppendUint32s(header, len(s))
	}
	return slices.Concat(header, slices.Concat(streams...))
}

func appendBase128(b []byte, n int) []byte {
	for shift := 28; shift > 0; shift -= 7 {
		if n>>shift > 0 {
			b = append(b, byte(n>>shift)|0x80)
		}
	}
	return append(b, byte(n&0x7f))
}

// encodeWOFF2 writes a collection if there are several fonts. The tables listed in transformed
// are already transformed.
func encodeWOFF2(transformed string, fonts ...fonttest.Tables) []byte {
	var directory, collection []byte
	var packed bytes.Buffer
	w, _ := brotli.NewWriter(&packed, 2)
	count := 0
	for _, ft := range fonts {
		collection = fonttest.AppendUint32s(append255Uint16(collection, len(ft)), 0x10000)
		for _, tag := range ft.Tags() {
			version, isTransformed := map[string]byte{"glyf": 3, "loca": 3}[tag], strings.Contains(transformed, tag)
			if isTransformed {
				version = 1 - version/3
			}
			if known, ok := map[string]byte{"cmap": 0, "hmtx": 3, "glyf": 10, "loca": 11}[tag]; ok {
				directory = append(directory, version<<6|known)
			} else {
				directory = append(append(directory, version<<6|63), tag...)
			}
			if isTransformed {
				directory = appendBase128(directory, 1) // origLength
			}
			directory = appendBase128(directory, len(ft[tag]))
			w.Write(ft[tag])
			collection = append255Uint16(collection, count)
			count++
		}
	}
	w.Close()
	flavor := "\x00\x01\x00\x00"
	if len(fonts) > 1 {
		flavor, directory = "ttcf", slices.Concat(directory, append255Uint16(fonttest.AppendUint32s(nil, 0x10000), len(fonts)), collection)
	}
	header := fonttest.AppendUint32s([]byte("wOF2"+flavor), 0, count<<16, 0, packed.Len(), 0, 0, 0, 0, 0, 0)
	return slices.Concat(header, directory, packed.Bytes())
}

func encodeTransformedWOFF2(file []byte, used map[int]bool) []byte {
	ft := fonttest.SplitTables(file)
	ft["glyf"], ft["loca"] = transformGlyphs(ft, used), nil
	return encodeWOFF2("glyf loca", ft)
}

func checkSameGlyphs(t *testing.T, got, expected *Face) {
	t.Helper()
	a, b := got.Source, expected.Source
	for index := font.GID(0); ; index++ {
		gotOutline, _ := a.GlyphDataOutline(index)
		expectedOutline, ok := b.GlyphDataOutline(index)
		if !ok {
			return
		}
		if !slices.Equal(gotOutline.Segments, expectedOutline.Segments) || a.HorizontalAdvance(index) != b.HorizontalAdvance(index) {
			t.Fatalf("glyph %d differs", index)
		}
	}
}

func TestWOFF2(t *testing.T) {
	checkSameGlyphs(t, mustParse(t, encodeWOFF2("", fonttest.SplitTables(goregular.TTF))), mustParse(t, goregular.TTF))
	checkSameGlyphs(t, mustParse(t, encodeTransformedWOFF2(goregular.TTF, map[int]bool{})), mustParse(t, goregular.TTF))
	second, err := Parse(encodeWOFF2("", fonttest.SplitTables(goregular.TTF), fonttest.SplitTables(gomono.TTF)), 1)
	if err != nil {
		t.Fatal(err)
	}
	checkSameGlyphs(t, second, mustParse(t, gomono.TTF))
}

func TestWOFF2TripletsComponentsAndBearings(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	step := func() int {
		return (1 - 2*random.IntN(2)) * random.IntN([]int{1, 65, 65, 769, 1280, 4096, 9000}[random.IntN(7)])
	}
	ft := fonttest.SplitTables(fonttest.BuildTrueType(func(index int) []byte {
		if index%50 == 49 { // a translated component, and a scaled one followed by instructions
			return fonttest.Uint16s(-1, -index, 0, 9, 9, 0x23, 1, 300, -200, 0x10a, 2, 0x0102, 1<<13, 0)
		}
		points := fonttest.Polygon{-index, 0} // its xMin
		for range 5 + index%7/6*index/2 {
			points = append(points, -index+max(step(), 0), step())
			points = append(points, points[len(points)-2]+max(step(), 0), points[len(points)-1]+step(), points[len(points)-2], points[len(points)-1])
		}
		glyph := fonttest.EncodeGlyph(points)
		copy(glyph[2:], fonttest.Uint16s(-index))
		return glyph
	}))
	ft["hhea"] = slices.Concat(ft["hhea"][:34], fonttest.Uint16s(2))
	ft["hmtx"] = fonttest.Uint16s(500, 0, 700)
	for index := 1; index < ft.GlyphCount(); index++ {
		ft["hmtx"] = append(ft["hmtx"], fonttest.Uint16s(-index)...)
	}
	expected := fonttest.SplitTables(ft.Encode())
	used := map[int]bool{}
	ft["glyf"], ft["loca"], ft["hmtx"] = transformGlyphs(ft, used), nil, append([]byte{3}, fonttest.Uint16s(500, 700)...)
	checkSameGlyphs(t, mustParse(t, encodeWOFF2("glyf loca hmtx", ft)), mustParse(t, expected.Encode()))
	if len(used) != len(buildTripletCodes()) {
		t.Errorf("only %d codes were tried", len(used))
	}
}

func TestWOFF2ErrorsNameTheCause(t *testing.T) {
	good := encodeTransformedWOFF2(goregular.TTF, map[int]bool{})
	edited := func(transformed string, edit func(fonttest.Tables)) []byte {
		ft := fonttest.SplitTables(goregular.TTF)
		ft["glyf"] = transformGlyphs(ft, map[int]bool{})
		edit(ft)
		return encodeWOFF2(transformed, ft)
	}
	for cause, file := range map[string][]byte{
		"the file ends":           good[:len(good)-1],
		"do not decompress":       slices.Concat(good[:len(good)-30000], bytes.Repeat([]byte{0xff}, 30000)),
		"bytes of tables in":      encodeWOFF2("", fonttest.Tables{"cmap": make([]byte, 8<<20)}),
		"exceed the limit":        appendBase128(slices.Concat(good[:48], []byte{0}), 1<<30),
		"no tables":               encodeWOFF2("", fonttest.Tables{}),
		"unknown transform":       edited("glyf loca cmap", func(fonttest.Tables) {}),
		"head table":              edited("glyf loca", func(ft fonttest.Tables) { delete(ft, "head") }),
		"glyf table is truncated": edited("glyf loca", func(ft fonttest.Tables) { ft["glyf"] = ft["glyf"][:999] }),
		"glyph 0 is corrupt":      edited("glyf loca", func(ft fonttest.Tables) { ft["glyf"][36] = 0x7f }),
		"hmtx table is truncated": edited("glyf loca hmtx", func(ft fonttest.Tables) { ft["hmtx"] = ft["hmtx"][:9] }),
	} {
		if _, err := Parse(file, 0); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected an error with %q", err, cause)
		}
	}
}

// FuzzWOFF2 also calls the table parsers directly, since few mutations survive Brotli decoding.
func FuzzWOFF2(f *testing.F) {
	ft := fonttest.Tables{"head": make([]byte, 54), "maxp": fonttest.Uint16s(0, 0, 1), "glyf": fonttest.EncodeGlyph(fonttest.Rectangle(0, 0, 90, 900))}
	ft["loca"] = fonttest.Uint16s(0, len(ft["glyf"])/2)
	ft["glyf"] = transformGlyphs(ft, map[int]bool{})
	f.Add(ft["glyf"])
	f.Add(encodeWOFF2("glyf loca", ft))
	f.Add(encodeWOFF2("glyf loca", ft, ft))
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _ = decodeWOFF2(data, 0)
		if glyphs, err := rebuildGlyphs(data); err == nil {
			_, _ = rebuildMetrics(data, len(data)%5, glyphs.xMins)
		}
	})
}
