package draw

import (
	"fmt"
	"image"
	"io/fs"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/asset/text"
)

// NewGridFont creates a monospaced bitmap font from a copy of a sprite sheet of equal
// cells. characters lists the cells in row-major order; newlines in it are ignored.
// The font's native size is cellHeight.
//
// The text's colour multiplies the sheet's, so the glyphs should be white. In a sheet
// with no transparency, the majority colour becomes transparent.
//
// It fails if there are more characters than cells.
func NewGridFont(sheet image.Image, cellWidth, cellHeight int, characters string) (*Font, error) {
	font, err := text.Grid(sheet, cellWidth, cellHeight, characters)
	if err != nil {
		return nil, fmt.Errorf("draw.NewGridFont: %w", err)
	}
	return &Font{font}, nil
}

// LoadGridFont is [NewGridFont] for any file that [LoadImage] reads.
func LoadGridFont(fsys fs.FS, name string, cellWidth, cellHeight int, characters string) (*Font, error) {
	sheet, err := imagefile.Load(fsys, name)
	if err != nil {
		return nil, fmt.Errorf("draw.LoadGridFont: %w", err)
	}
	font, err := text.Grid(sheet, cellWidth, cellHeight, characters)
	if err != nil {
		return nil, fmt.Errorf("draw.LoadGridFont: %s: %w", name, err)
	}
	return &Font{font}, nil
}

// Pixelated returns f as a bitmap font: each glyph is rasterized without antialiasing at
// size pixels per em, and is then scaled with hard pixel edges. Pass the size that a
// pixel font was designed for; it is clamped to [1, 256] and becomes the native size.
// Bitmap and colour fonts are unchanged. Create it once, not in each frame.
func (f *Font) Pixelated(size int) *Font { return &Font{f.inner().Pixelated(size)} }
