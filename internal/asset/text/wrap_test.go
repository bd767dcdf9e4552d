package text

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

// areGlyphsEqual compares positions with a tolerance of 0.001.
func areGlyphsEqual(a, b []Glyph) bool {
	return slices.EqualFunc(a, b, func(a, b Glyph) bool { return a.ID == b.ID && max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y) < 1e-3 })
}

// checkLineBreaks checks that text, wrapped to the width of the widest of lines, is laid out as
// lines. In text, ~ is a soft hyphen; in lines, | is a line break.
func checkLineBreaks(t *testing.T, f *Font, text, lines string) {
	t.Helper()
	text = strings.ReplaceAll(text, "~", "\u00ad")
	lines = strings.ReplaceAll(lines, "|", "\u2028")
	for align := range AlignRight + 1 {
		style := Style{Font: f, Size: 24, Align: align}
		style.Width = layOut(lines, style).Width + 0.01
		got, expected := layOut(text, style), layOut(lines, style)
		if !areGlyphsEqual(got.Glyphs, expected.Glyphs) || got.Width != expected.Width || got.Height != expected.Height {
			t.Errorf("%+q is not laid out as %+q", text, lines)
			return
		}
	}
}

func TestSoftHyphens(t *testing.T) {
	mono := mustParse(t, gomono.TTF)
	for text, lines := range map[string]string{
		"moon~light": "moon-|light", "a~b~c": "abc", "ab~cd~ef~gh": "abcd-|efgh", "moon~~light": "moon-|light",
		"a moon~lights": "a|moon-|lights", "moon~ light": "moon|light", "moon ~light": "moon|light", "moon-~light": "moon-|light",
		"moon~\nlight~": "moon|light", "~abcd": "ab|cd", "moon~beam": "moon|beam", "a~b": "a|b", "é~éé": "é-|éé",
	} {
		checkLineBreaks(t, mono, text, lines)
	}
	for _, name := range []string{dejaVu, notoSans} {
		f := loadInstalledFont(t, name)
		checkLineBreaks(t, f, "WAY~TO", "WAY-|TO")
		checkLineBreaks(t, f, "of~fil", "of-|fil")
		checkLineBreaks(t, f, "of~fice A~V", "office AV")
	}
	f := loadInstalledFont(t, dejaVu)
	checkLineBreaks(t, f, "אבג~דהו", "אבג-|דהו")
	checkLineBreaks(t, f, "a אבג~דהוז", "a אבג-\u200f|דהוז")
	checkLineBreaks(t, f, "א abc~defg", "א abc-\u200e|defg")
	checkLineBreaks(t, f, "ببب~ببب", "ببب\u200d-|\u200dببب")

	noHyphen := fonttest.EditGoRegular(func(ft fonttest.Tables, _ int) {
		ft["cmap"] = fonttest.AppendUint32s(fonttest.Uint16s(0, 1, 3, 10), 12, 12<<16, 28, 0, 1, 'a', 'z', fonttest.GlyphIndex('a'))
	})
	checkLineBreaks(t, mustParse(t, noHyphen), "moon~light", "moon-|light")
}

func TestInvisibleCharactersAndJoiners(t *testing.T) {
	mono := mustParse(t, gomono.TTF)
	for text, lines := range map[string]string{
		"ab\u200bcde": "ab|cde", "abc \u200bde": "abc|de", "\u200ba\u200b\u200bb\u200eb": "a|b|b", "a b\u2060-\u2060c": "a|b-c",
		"a b\u2011c": "a|b-c", "a b\u2010cde": "a b-|cde", "a\u3164\ufff9b": "ab", "ab \u200e": "ab",
	} {
		checkLineBreaks(t, mono, text, lines)
	}
}

func TestScriptsWithoutSpaces(t *testing.T) {
	for _, c := range []struct{ font, lines string }{
		{"NotoSansThai-Regular.ttf", "ภาษา|ไทย"},
		{"NotoSansThai-Regular.ttf", "ไป|โรง|เรียน"},
		{"NotoSansThai-Regular.ttf", "ประเทศ|ของเรา"},
		{"NotoSansThai-Regular.ttf", "กิน|ข้าว|หรือ|ยัง"},
		{"NotoSansThai-Regular.ttf", "มา ภาษา|ไทยง่าย|มาก"},
		{"NotoSansThai-Regular.ttf", "ไปทุ่ง|ทุกวัน"},
		{"NotoSansLao-Regular.ttf", "ໄປ|ໂຮງ|ຮຽນ"},
		{"NotoSansKhmer-Regular.ttf", "ខ្ញុំ|ទៅ|ផ្សារ"},
		{"NotoSansMyanmar-Regular.ttf", "မြန်|မာ|နိုင်"},
		{cjk, "今日は|晴れ|だ。雨"},
		{cjk, "あい|「う」|えお"},
		{cjk, "あい|ショー"},
	} {
		checkLineBreaks(t, loadInstalledFont(t, c.font), strings.ReplaceAll(c.lines, "|", ""), c.lines)
	}
}

func TestNarrowLinesDoNotSplitClusters(t *testing.T) {
	for text, expected := range map[string]float32{"เกาะไป": 2, "น้ำ": 1, "ເກົາ": 1, "ស្រី": 1, "မား": 1, "သတ္တု": 2, "क्षत्रि": 2, "e\u0301x\u0323": 2} {
		line := layOut("", Style{Size: 10}).Height
		checkNear(t, text+" lines", layOut(text, Style{Size: 10, Width: 0.1}).Height/line, expected)
	}
}

// The reference implementation breaks greedily, and measures each candidate line separately.
func TestWrappingIsGreedyWithAnySoftHyphens(t *testing.T) {
	f := loadInstalledFont(t, dejaVu)
	syllables := []string{"of", "fi", "AV", "To", "y", "WA", "l", "f"}
	random := rand.New(rand.NewPCG(13, 14))
	var e Engine
	for range 400 {
		style := Style{Font: f, Size: 10, Align: Align(random.IntN(4))}
		width := 25 + 60*random.Float32()
		var fragments []string
		for range 2 + random.IntN(20) {
			fragments = append(fragments, syllables[random.IntN(len(syllables))]+[]string{"\u00ad", "\u00ad", " "}[random.IntN(3)])
		}
		var lines []string
		for rest := fragments; len(rest) > 0; {
			for n := len(rest); ; n-- {
				line := strings.TrimSuffix(strings.Join(rest[:n], ""), " ")
				if n < len(rest) && strings.HasSuffix(line, "\u00ad") {
					line += "-"
				}
				if line = strings.ReplaceAll(line, "\u00ad", ""); e.Layout(line, style).Width <= width {
					lines, rest = append(lines, line), rest[n:]
					break
				}
			}
		}
		style.Width = width
		if text := strings.Join(fragments, ""); !areGlyphsEqual(layOut(text, style).Glyphs, e.Layout(strings.Join(lines, "\n"), style).Glyphs) {
			t.Fatalf("%+q in %v is not laid out as %q", text, width, lines)
		}
	}
}
