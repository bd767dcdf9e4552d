package fontfile

import (
	"errors"
	"fmt"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

const (
	// MaxBitmapGlyphs limits the characters of a bitmap font. Of the 16-bit glyph
	// indices, one is reserved for the placeholder and one for a space.
	MaxBitmapGlyphs = 1<<16 - 2
	// PlaceholderID is the BMChar.ID of the glyph for characters that the font lacks.
	PlaceholderID = -1

	maxBMFontBytes = 32 << 20
	maxBMFontPages = 256
	maxKernings    = 1 << 20
)

// A BMFont contains an AngelCode BMFont file. Lengths are in pixels.
type BMFont struct {
	Size       int // negative for an em size, positive for a line height
	LineHeight int
	Base       int            // from the top of a line to the baseline
	Packed     bool           // each channel of a page contains separate glyphs
	Pages      map[int]string // file references by page ID
	Chars      []BMChar
	Kernings   []BMKerning
	// DistanceRange is the span of the distances that the pages of a signed distance field
	// (SDF or MSDF) font encode, or 0 if the pages contain coverage.
	DistanceRange int

	hasCommon     bool
	charset       string // "" for Unicode
	declaredChars int
}

// A BMChar is a glyph's rectangle on a page, and its metrics.
type BMChar struct {
	ID                        rune // a code point, or PlaceholderID
	X, Y, Width, Height       int
	XOffset, YOffset, Advance int
	Page                      int
	Channels                  int // bit mask: 1 blue, 2 green, 4 red, 8 alpha
}

// A BMKerning is added to the advance of First when Second follows it.
type BMKerning struct {
	First, Second rune
	Amount        int
}

// ParseBMFont reads and validates a BMFont file in the text, XML or binary format. index must be 0.
func ParseBMFont(data []byte, index int) (*BMFont, error) {
	if err := checkFontIndex(index, 1); err != nil {
		return nil, err
	}
	if len(data) > maxBMFontBytes {
		return nil, fmt.Errorf("the BMFont file has %d bytes; the limit is %d", len(data), maxBMFontBytes)
	}
	f := &BMFont{Pages: map[int]string{}}
	if err := f.read(data); err != nil {
		return nil, fmt.Errorf("corrupt BMFont: %w", err)
	}
	if err := f.validate(); err != nil {
		return nil, fmt.Errorf("corrupt BMFont: %w", err)
	}
	for i := range f.Chars {
		f.Chars[i].ID = f.decodeID(f.Chars[i].ID)
	}
	for i, k := range f.Kernings {
		amount := min(max(k.Amount, -MaxGlyphDimension), MaxGlyphDimension)
		f.Kernings[i] = BMKerning{f.decodeID(k.First), f.decodeID(k.Second), amount}
	}
	return f, nil
}

func (f *BMFont) validate() error {
	switch {
	case !f.hasCommon:
		return errors.New(`it has no "common" record, which contains the line height`)
	case f.LineHeight <= 0 || max(f.LineHeight, f.Size, -f.Size, f.Base, -f.Base) > MaxGlyphDimension:
		return fmt.Errorf("its size is %d, lineHeight %d and base %d; a line must be from 1 to %d pixels", f.Size, f.LineHeight, f.Base, MaxGlyphDimension)
	case len(f.Chars) == 0:
		return errors.New("it has no characters")
	case len(f.Chars) > MaxBitmapGlyphs:
		return fmt.Errorf("it has %d characters; the limit is %d", len(f.Chars), MaxBitmapGlyphs)
	case len(f.Chars) < f.declaredChars-1: // some exporters count one too many
		return fmt.Errorf("it declares %d characters, but has %d; it is truncated, or its count is wrong", f.declaredChars, len(f.Chars))
	case len(f.Kernings) > maxKernings:
		return fmt.Errorf("it has %d kerning pairs; the limit is %d", len(f.Kernings), maxKernings)
	case len(f.Pages) > maxBMFontPages:
		return fmt.Errorf("it has %d pages; the limit is %d", len(f.Pages), maxBMFontPages)
	}
	for _, c := range f.Chars {
		_, hasPage := f.Pages[c.Page]
		maxLength := max(c.Width, c.Height, c.XOffset, -c.XOffset, c.YOffset, -c.YOffset, c.Advance, -c.Advance)
		switch {
		case c.ID < PlaceholderID || c.ID > unicode.MaxRune:
			return fmt.Errorf("id %d is not a code point", c.ID)
		case c.ID > unicode.MaxASCII && f.charset != "" && f.charset != "ANSI":
			return fmt.Errorf("its characters are in the charset %s; export it as Unicode", f.charset)
		case min(c.X, c.Y, c.Width, c.Height) < 0 || maxLength > MaxGlyphDimension:
			return fmt.Errorf("character %d has a negative position or size, or a length over %d pixels", c.ID, MaxGlyphDimension)
		case !hasPage && c.Width > 0 && c.Height > 0:
			return fmt.Errorf("character %d is on page %d, which has no file", c.ID, c.Page)
		}
	}
	return nil
}

// decodeID converts a character ID in the file's declared charset to a code point.
func (f *BMFont) decodeID(id rune) rune {
	if f.charset == "ANSI" && id >= 0 && id <= unicode.MaxLatin1 {
		return charmap.Windows1252.DecodeByte(byte(id))
	}
	return id
}
