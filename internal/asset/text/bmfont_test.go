package text

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/asset/fontfile"
	"github.com/onepass/onepass/internal/asset/fontfile/fonttest"
	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

// newWhiteSheet returns a white image with an extra transparent column on its right.
func newWhiteSheet(width, height int) *image.NRGBA {
	sheet := image.NewNRGBA(image.Rect(0, 0, width+1, height))
	for y := range height {
		copy(sheet.Pix[y*sheet.Stride:], bytes.Repeat([]byte{255}, 4*width))
	}
	return sheet
}

// parseSheet builds an image from rows of characters separated by spaces.
func parseSheet(rows string, colors map[rune]color.NRGBA) *image.NRGBA {
	lines := strings.Fields(rows)
	sheet := image.NewNRGBA(image.Rect(0, 0, len(lines[0]), len(lines)))
	for y, line := range lines {
		for x, r := range line {
			sheet.SetNRGBA(x, y, colors[r])
		}
	}
	return sheet
}

var white = color.NRGBA{255, 255, 255, 255}

// renderASCII draws s and returns its pixels in parseSheet's notation, with ? for partial coverage.
func renderASCII(s string, f *Font, size float32) string {
	var e Engine
	l := e.Layout(s, Style{Font: f, Size: size})
	rows := make([][]byte, int(l.Height+0.5))
	for y := range rows {
		rows[y] = bytes.Repeat([]byte{'.'}, int(l.Width+0.5))
	}
	for _, g := range l.Glyphs {
		b := e.Rasterize(l, g.ID, size, 0)
		for y, row := range rows {
			for x := range row {
				if alpha := getAlpha(b, x-int(g.X+0.5), y-int(g.Y+0.5)); alpha == 255 {
					row[x] = '#'
				} else if alpha > 0 {
					row[x] = '?'
				}
			}
		}
	}
	return string(bytes.Join(rows, []byte{' '}))
}

func loadSamplePage(name string) (image.Image, error) {
	rows, ok := map[string]string{"first page.png": "#... ##.#", "second.png": "..## ...."}[name]
	if !ok {
		return nil, errors.New(name + " is absent")
	}
	return parseSheet(rows, map[rune]color.NRGBA{'#': white}), nil
}

func parseBMFont(t *testing.T, file []byte, load pageLoader) (*Font, error) {
	t.Helper()
	description, err := fontfile.ParseBMFont(file, 0)
	if err != nil {
		t.Fatal(err)
	}
	return newBMFont(description, load)
}

func TestBMFontLayout(t *testing.T) {
	f, err := parseBMFont(t, []byte(fonttest.SampleBMFont), loadSamplePage)
	if err != nil {
		t.Fatal(err)
	}
	// The pair is kerned, the space is synthesized, and the last character has the placeholder.
	if got, expected := renderASCII("A€ A\U0010FFFD", f, f.PixelSize()), "#.....#... ##....##.# ..##......"; got != expected {
		t.Errorf("got %q, expected %q", got, expected)
	}
}

func TestBMFontPageErrorsNameTheCause(t *testing.T) {
	for cause, file := range map[string][]byte{
		"page 1: third.png is absent": fonttest.EditBMFont("second.png", "third.png"),
		"outside second.png":          fonttest.EditBMFont("x=2", "x=3"),
	} {
		if _, err := parseBMFont(t, file, loadSamplePage); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected an error with %q", err, cause)
		}
	}
	if _, err := Parse([]byte(fonttest.SampleBMFont), 0); err == nil || !strings.Contains(err.Error(), "LoadFont") {
		t.Errorf("Parse gave %v, expected an error that suggests LoadFont", err)
	}
}

func TestDistanceFieldBMFont(t *testing.T) {
	file := fonttest.EditBMFont("chars count", "distanceField fieldType=msdf distanceRange=4\nchars count")
	f, err := parseBMFont(t, file, func(string) (image.Image, error) {
		// The medians are 1 pixel inside the edge, on it, and 1 pixel outside.
		return parseSheet("io.. ei..", map[rune]color.NRGBA{'i': {0, 192, 255, 255}, 'e': {255, 0, 128, 255}, 'o': {64, 255, 0, 255}}), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if got, expected := renderASCII("A", f, 4), "#.. ?#. ..."; got != expected {
		t.Errorf("got %q, expected %q", got, expected)
	}
}

func TestPackedBMFont(t *testing.T) {
	file := fonttest.EditBMFont("packed=0", "packed=1", "xadvance=3 page=0 chnl=15", "xadvance=3 page=0 chnl=1")
	f, err := parseBMFont(t, file, func(string) (image.Image, error) {
		return parseSheet("rb.. br..", map[rune]color.NRGBA{'r': {255, 0, 0, 255}, 'b': {0, 0, 255, 0}}), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := renderASCII("A", f, 4); got != ".#. #.. ..." {
		t.Errorf("the blue channel draws %q", got)
	}
}

func TestRealBMFontCopiesItsPage(t *testing.T) {
	directory := testfiles.FindDirectory(t, "fonts")
	file, err := os.ReadFile(filepath.Join(directory, "dejavu.fnt"))
	if err != nil {
		t.Fatal(err)
	}
	var page image.Image
	f, err := parseBMFont(t, file, func(name string) (_ image.Image, err error) {
		page, err = imagefile.Load(os.DirFS(directory), name)
		return page, err
	})
	if err != nil {
		t.Fatal(err)
	}
	// The expected values are from the file's lines for the space and for #.
	var e Engine
	l := e.Layout(" #", Style{Font: f, Size: f.PixelSize()})
	b := e.Rasterize(l, l.Glyphs[0].ID, 16, 0)
	if g := l.Glyphs[0]; g.X != 5 || g.Y != 15 || l.Width != 18 || l.Height != 19 || b.Left != 0 || b.Top != 3-15 || !b.NeedsIntegerOrigin {
		t.Errorf("# is at %v in %v×%v, and its bitmap at %d, %d", g, l.Width, l.Height, b.Left, b.Top)
	}
	expected := imagefile.Premultiplied(page.(*image.NRGBA).SubImage(image.Rect(33, 407, 33+14, 407+13)))
	if !slices.Equal(b.Pix, expected.Pix) {
		t.Error("its bitmap is not the page's")
	}
}

func TestGridFonts(t *testing.T) {
	black := color.NRGBA{A: 255}
	for name, colors := range map[string]map[rune]color.NRGBA{
		"on transparent": {'#': white}, "on black": {'#': white, '.': black}, "on white": {'#': black, '.': white},
		"on magenta": {'#': white, '.': {255, 0, 255, 255}},
	} {
		f, err := Grid(parseSheet("#..#. ##... ..... ..... #.... .#...", colors), 2, 3, "Aé\ny")
		if err != nil {
			t.Fatal(err)
		}
		if got := renderASCII("yA é", f, 3); got != "..#....# #.##.... .#......" || f.Ascent() != 2.0/3 {
			t.Errorf("%s draws %q, with an ascent of %v", name, got, f.Ascent())
		}
		if got := renderASCII("A", f, 6); got != "##.. ##.. #### #### .... ...." {
			t.Errorf("%s, doubled, draws %q", name, got)
		}
	}
	for cause, c := range map[string]struct {
		sheet      image.Image
		width      int
		characters string
	}{
		"is nil": {nil, 1, "a"}, "cell size is 0x1": {newWhiteSheet(3, 1), 0, "a"}, "characters is empty": {newWhiteSheet(3, 1), 1, "\n"},
		"only 2 cells": {newWhiteSheet(3, 1), 2, "abc"}, "UTF-8": {newWhiteSheet(3, 1), 1, "\xff"},
	} {
		if _, err := Grid(c.sheet, c.width, 1, c.characters); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, expected an error with %q", err, cause)
		}
	}
}

func TestPixelatedTextScalesExactly(t *testing.T) {
	f := Default().Pixelated(11)
	const s = "Quick, lazy | fox_1"
	small := renderASCII(s, f, 11)
	var tripled []string
	for row := range strings.FieldsSeq(small) {
		row = strings.NewReplacer(".", "...", "#", "###").Replace(row)
		tripled = append(tripled, row, row, row)
	}
	if large := renderASCII(s, f, 33); strings.Contains(small, "?") || large != strings.Join(tripled, " ") {
		t.Errorf("at 11 it is\n%s\nand at 33\n%s", strings.ReplaceAll(small, " ", "\n"), strings.ReplaceAll(large, " ", "\n"))
	}
	// This stroke is 0.75 pixels wide and is split evenly between two pixels.
	thin := mustParse(t, fonttest.BuildWithX(fonttest.EncodeGlyph(fonttest.Rectangle(320, 0, 704, 1536)))).Pixelated(4)
	if got := renderASCII("x", thin, 4); strings.Count(got, "#") != 3 {
		t.Errorf("a thin stroke draws %q, expected three pixels", got)
	}
}
