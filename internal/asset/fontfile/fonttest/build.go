package fonttest

import (
	"encoding/binary"
	"slices"
	"sync"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
)

// Uint16s encodes big-endian 16-bit values.
func Uint16s(values ...int) (b []byte) {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

// EditGoRegular returns Go Regular, which has 2048 units per em, with its tables modified by edit.
func EditGoRegular(edit func(ft Tables, glyphs int)) []byte {
	ft := SplitTables(goregular.TTF)
	edit(ft, ft.GlyphCount())
	return ft.Encode()
}

var goRegular = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err)
	}
	return f
})

// GlyphIndex returns the glyph index of an ASCII character in Go Regular.
func GlyphIndex(r rune) int {
	index, _ := goRegular().GlyphIndex(nil, r)
	return int(index)
}

// BuildTrueType returns a font with the given glyphs and no side bearings, so each is drawn at
// its coordinates.
func BuildTrueType(glyph func(index int) []byte) []byte {
	return EditGoRegular(func(ft Tables, glyphs int) {
		ft["glyf"], ft["loca"], ft["head"][51] = nil, AppendUint32s(nil, 0), 1
		ft["hmtx"] = slices.Repeat(Uint16s(2048, 0), glyphs)
		for index := range glyphs {
			ft["glyf"] = append(ft["glyf"], glyph(index)...)
			ft["loca"] = AppendUint32s(ft["loca"], len(ft["glyf"]))
		}
	})
}

// A Polygon contains alternating x and y coordinates, in font units.
type Polygon []int

// Rectangle returns a clockwise contour.
func Rectangle(left, bottom, right, top int) Polygon {
	return Polygon{left, bottom, left, top, right, top, right, bottom}
}

// EncodeGlyph returns a simple TrueType glyph.
func EncodeGlyph(contours ...Polygon) []byte {
	glyph := Uint16s(len(contours), 0, 0, 2048, 2048)
	var flags []byte
	var steps [2][]byte
	var pen [2]int
	for _, contour := range contours {
		for i, v := range contour {
			steps[i%2] = append(steps[i%2], Uint16s(v-pen[i%2])...)
			pen[i%2] = v
		}
		flags = append(flags, slices.Repeat([]byte{1}, len(contour)/2)...)
		glyph = append(glyph, Uint16s(len(flags)-1)...)
	}
	return slices.Concat(glyph, Uint16s(0), flags, steps[0], steps[1])
}

// BuildWithX returns a TrueType font in which every glyph but that of x is blank.
func BuildWithX(glyph []byte) []byte {
	x := GlyphIndex('x')
	return BuildTrueType(func(index int) []byte {
		if index != x {
			return nil
		}
		return glyph
	})
}
