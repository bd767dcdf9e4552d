package text

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
)

func TestSystemFontsLoadLazily(t *testing.T) {
	directory := t.TempDir()
	for name, data := range map[string][]byte{
		"A-Bold.ttf": fonttest.BuildSingleCharacter('直', nil), "B-Sans.ttf": fonttest.BuildSingleCharacter('直', func(ft fonttest.Tables) { delete(ft, "loca") }),
		"C.OTF": fonttest.BuildSingleCharacter('直', nil), "Plain-Sans.ttf": fonttest.BuildSingleCharacter('😀', nil), "Tab.ttf": fonttest.BuildSingleCharacter('\t', nil),
		"Colour.ttf": fonttest.BuildSingleCharacter('😀', func(ft fonttest.Tables) {
			ft["COLR"] = fonttest.EncodeLayers(fonttest.GlyphIndex('x'), fonttest.FullEmGlyph, fonttest.Red)
		}),
		"Junk.ttf": []byte("junk"), "Empty.ttc": nil,
	} {
		if err := os.WriteFile(filepath.Join(directory, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	system := &systemFonts{directories: func() []string { return []string{filepath.Join(directory, "absent"), directory} }}
	f := Default().WithFallbacks(newFont(system, Default().faces...))
	var e Engine
	e.Layout("plain\ttext\u2028é\u2011\u200b", Style{Font: f, Size: 16})
	if system.listed {
		t.Error("the directories were listed for text that lacks nothing")
	}
	l := e.Layout("直😀\U0010FFFD", Style{Font: f, Size: 16})
	var loaded []string
	for _, file := range system.files {
		if file.face != nil {
			loaded = append(loaded, filepath.Base(file.path))
		}
	}
	if expected := []string{"C.OTF", "Colour.ttf"}; !slices.Equal(loaded, expected) {
		t.Errorf("%v were read, expected %v", loaded, expected)
	}
	area, _, _ := measureCoverage(e.Rasterize(l, l.Glyphs[0].ID, 16, 0))
	if area != 128 || !e.Rasterize(l, l.Glyphs[1].ID, 16, 0).Color || !isFrom(l.Glyphs[2], Default()) {
		t.Errorf("expected the monochrome glyph, the coloured one and the main font's box: %x", l.Glyphs)
	}
	if g := e.Layout("直😀\U0010FFFD", Style{Size: 16}).Glyphs; !isFrom(g[0], Default()) {
		t.Error("a font that has no system fallbacks used a system font")
	}
}

func TestInstalledFontsCoverEveryScript(t *testing.T) {
	for _, name := range []string{arabic, devanagari, cjk, emoji} {
		readFontData(t, name)
	}
	for _, g := range layOut(everyScript, Style{Font: Default().WithSystemFallbacks(), Size: 16}).Glyphs {
		if getGlyphIndex(g) == 0 {
			t.Errorf("the glyph at %v is a placeholder", g.X)
		}
	}
}
