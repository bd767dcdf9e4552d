package draw_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"math"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestBitmapFontFiles(t *testing.T) {
	var sheet bytes.Buffer
	gputest.Must(t, png.Encode(&sheet, gputest.GenerateImage(3, 2, parsePixelArt(1, "WR", "G"))))
	files := fstest.MapFS{"fonts/page.png": {Data: sheet.Bytes()}, "art/other.png": {Data: sheet.Bytes()}}
	load := func(page string) (*draw.Font, error) {
		const file = "info size=2\ncommon lineHeight=2 base=2\npage id=0 file=\"%s\"\nchar id=97 x=0 y=0 width=2 height=2 xadvance=3\n"
		files["fonts/a.fnt"] = &fstest.MapFile{Data: fmt.Appendf(nil, file, page)}
		return draw.LoadFont(files, "fonts/a.fnt", 0)
	}
	grid, err := draw.LoadGridFont(files, "fonts/page.png", 3, 2, "a")
	gputest.Must(t, err)
	fonts := []*draw.Font{grid}
	for _, page := range []string{"page.png", `..\art\other.png`, `C:\Fonts\page.png`, "../../page.png", "PAGE.png", `..\ART\Other.PNG`, "/home/me/page.png", "p%61ge.png"} {
		font, err := load(page)
		gputest.Must(t, err)
		fonts = append(fonts, font)
	}
	for _, font := range fonts {
		// The text's colour multiplies the sheet's.
		got := render(t, 8, 2, 1, func(c draw.Canvas) {
			c.Spans(0, 0, draw.TextStyle{Font: font}, draw.Span{Text: "a"}, draw.Span{Text: "a", Color: red})
		})
		gputest.ExpectImage(t, got, 0, parsePixelArt(1, "WR.RR", "G..K"))
	}
	_, err = load("absent.png")
	gputest.ExpectError(t, err, "draw.LoadFont", "fonts/a.fnt", `"absent.png"`, "not exist")
	_, err = load("p\xe4ge.png")
	gputest.ExpectError(t, err, "fonts/a.fnt", "page 0", "not valid UTF-8")
	_, err = draw.LoadGridFont(files, "fonts/page.png", 3, 2, "ab")
	gputest.ExpectError(t, err, "draw.LoadGridFont", "fonts/page.png", "only 1 cells")
	_, err = grid.WithAxis("wght", 700)
	gputest.ExpectError(t, err, "Font.WithAxis", "not variable")
}

func TestAnimatedImage(t *testing.T) {
	palette := color.Palette{gputest.Red, gputest.Green, gputest.Blue}
	patch := func(left, right int, index byte) *image.Paletted {
		p := image.NewPaletted(image.Rect(left, 0, right, 1), palette)
		copy(p.Pix, bytes.Repeat([]byte{index}, right-left))
		return p
	}
	var file bytes.Buffer
	gputest.Must(t, gif.EncodeAll(&file, &gif.GIF{
		Image: []*image.Paletted{patch(0, 3, 0), patch(1, 2, 1), patch(2, 3, 2)}, Delay: []int{25, 50, 25},
		Disposal: []byte{gif.DisposalNone, gif.DisposalBackground, gif.DisposalNone}, LoopCount: 1,
	}))
	files := fstest.MapFS{"a.gif": {Data: file.Bytes()}, "cut.gif": {Data: file.Bytes()[:file.Len()-5]}}
	a, err := draw.LoadAnimatedImage(files, "a.gif")
	gputest.Must(t, err)
	defer a.Release()
	got := render(t, 3, 3, 1, func(c draw.Canvas) {
		for i, frame := range a.Frames {
			c.Image(frame, rect(0, float32(i), 3, 1))
		}
	})
	gputest.ExpectImage(t, got, 0, parsePixelArt(1, "RRR", "RGR", "R.B"))
	var shown []int
	for _, seconds := range []float64{-1, math.NaN(), 0.2, 0.25, 0.8, 1.1, 1.5, 2.1, math.Inf(1)} {
		shown = append(shown, slices.Index(a.Frames, a.At(seconds)))
	}
	if expected := []int{0, 0, 0, 1, 2, 0, 1, 2, 2}; !slices.Equal(shown, expected) {
		t.Errorf("two plays show the frames %v, expected %v", shown, expected)
	}
	a.Plays = 0
	if a.At(100.5) != a.Frames[1] {
		t.Error("Plays = 0 does not loop indefinitely")
	}
	_, err = draw.LoadAnimatedImage(files, "cut.gif")
	gputest.ExpectError(t, err, "draw.LoadAnimatedImage", "cut.gif", "truncated", "frame 3")
}
