package text

import (
	"bytes"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func TestWOFF(t *testing.T) {
	data := fonttest.EncodeWOFF(fonttest.SplitTables(goregular.TTF))
	f := mustParse(t, data)
	clear(data) // the font must not retain data
	l := layOut("Woff", Style{Font: f, Size: 10})
	checkNear(t, "width", l.Width, 10*newReference(t, goregular.TTF).width("Woff"))
	if id := l.Glyphs[0].ID; !isFrom(l.Glyphs[0], f) || isFrom(l.Glyphs[0], Default()) || id >= 1<<44 {
		t.Errorf("glyph id %#x is not the font's own, in 44 bits", id)
	}
}

func TestCollection(t *testing.T) {
	data := readFontData(t, cjk)
	if _, err := Parse(data, 99); err == nil || !strings.Contains(err.Error(), "contains 10") {
		t.Errorf("got %v, expected an error that counts 10 fonts", err)
	}
	chinese, err := Parse(data, 2)
	if err != nil {
		t.Fatal(err)
	}
	// This character has a different glyph in the Japanese font, which is at index 0.
	if getGlyphIndex(layOut("直", Style{Font: chinese, Size: 10}).Glyphs[0]) == newReference(t, data).index('直') {
		t.Error("index 2 gave the first font")
	}
}

const everyScript = "AVfi é x\u0323\u0301 بِسْمِ الله 12 क्षत्रिय कि あ直 😀👍🏽"

func TestCorruptFontsNeverPanic(t *testing.T) {
	for name, rounds := range map[string]int{notoSans: 60, dejaVu: 40, arabic: 200, devanagari: 200, emoji: 15, cjk: 8} {
		t.Run(name, func(t *testing.T) {
			original := fonttest.SplitTables(readFontData(t, name)).Encode()
			random := rand.New(rand.NewPCG(7, uint64(len(name))))
			var e Engine
			drawn := 0
			for range rounds {
				if f, err := Parse(corruptTables(original, random), 0); err == nil {
					drawn += drawAll(t, &e, f)
				}
			}
			if drawn == 0 {
				t.Error("no corrupt font drew a glyph")
			}
		})
	}
}

// corruptTables modifies a few tables, mostly near their starts, where the counts and offsets are.
func corruptTables(original []byte, random *rand.Rand) []byte {
	data := bytes.Clone(original)
	for range 1 + random.IntN(3) {
		entry := 12 + 16*random.Int64N(int64(data[5]))
		table := data[fonttest.ReadUint32(data, entry+8):][:fonttest.ReadUint32(data, entry+12)]
		for range 1 + random.IntN(30) {
			at := int(math.Pow(float64(len(table)), random.Float64())) - 1
			table[at] = []byte{0, 0xFF, byte(random.Uint32())}[random.IntN(3)]
		}
	}
	return data
}

func drawAll(t *testing.T, e *Engine, f *Font) (drawn int) {
	l := e.Layout(everyScript, Style{Font: f, Size: 16, Width: 100})
	for _, g := range l.Glyphs {
		b := e.Rasterize(l, g.ID, 16, 0.5)
		if sum := float64(g.X + g.Y + l.Width + l.Height); math.IsNaN(sum) || math.IsInf(sum, 0) || len(b.Pix) != 4*b.W*b.H {
			t.Fatalf("glyph %v of %v×%v has %d bytes for %d×%d", g, l.Width, l.Height, len(b.Pix), b.W, b.H)
		}
		if b.W > 0 && isFrom(g, f) {
			drawn++
		}
	}
	return drawn
}
