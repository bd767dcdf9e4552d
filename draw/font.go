package draw

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/onepass/onepass/internal/asset/text"
)

// Font is a typeface at any size, with its fallbacks. It is immutable, is safe for concurrent
// use, and needs no release. A nil *Font is the built-in font, Go Regular, which is also every
// font's fallback.
type Font struct{ font *text.Font }

// NewFont parses a copy of a TTF, OTF, WOFF or WOFF2 font. index selects a font of a collection
// (TTC), and is otherwise 0.
//
// It fails if data is not such a font, has no font at index, or exceeds the complexity limits in docs/text.md.
func NewFont(data []byte, index int) (*Font, error) {
	font, err := text.Parse(data, index)
	if err != nil {
		return nil, fmt.Errorf("draw.NewFont: %w", err)
	}
	return &Font{font}, nil
}

// LoadFont is [NewFont] for a file of up to 256 MiB. It also reads an AngelCode BMFont file, in
// the text, XML or binary format, with its page images.
func LoadFont(fsys fs.FS, name string, index int) (*Font, error) {
	if fsys == nil {
		return nil, errors.New("draw.LoadFont: the file system is nil; use an embed.FS or os.DirFS")
	}
	font, err := text.Load(fsys, name, index)
	if err != nil {
		return nil, fmt.Errorf("draw.LoadFont: %s: %w", name, err)
	}
	return &Font{font}, nil
}

// WithFallbacks returns a font that takes each character that f lacks from the first of others
// that has it. A character that no font has is drawn as f's placeholder (.notdef), usually a
// box. Create it once, not in each frame.
func (f *Font) WithFallbacks(others ...*Font) *Font {
	fonts := make([]*text.Font, len(others))
	for i, other := range others {
		fonts[i] = other.inner()
	}
	return &Font{f.inner().WithFallbacks(fonts...)}
}

// WithSystemFallbacks returns a font that takes the characters that f and its fallbacks lack
// from the installed fonts, so its output depends on the machine. A browser has none. Each
// installed font is loaded when text first needs it, which can delay that frame, and then stays
// in memory.
func (f *Font) WithSystemFallbacks() *Font { return &Font{f.inner().WithSystemFallbacks()} }

// WithAxis returns an instance of a variable font with one axis set, such as "wght" to 700 for
// bold. value is clamped to the axis's range. It also applies to the fallbacks that have the
// axis. Create it once, not in each frame.
//
// It fails if none of those fonts has the axis; the error lists their axes.
func (f *Font) WithAxis(tag string, value float32) (*Font, error) {
	font, err := f.inner().WithAxis(tag, value)
	if err != nil {
		return nil, fmt.Errorf("Font.WithAxis: %w", err)
	}
	return &Font{font}, nil
}

// Ascent returns the distance from the top of text of that size to its first baseline. Use it to
// align the baselines of different sizes or fonts.
func (f *Font) Ascent(size float32) float32 { return f.inner().Ascent() * size }

func (f *Font) inner() *text.Font {
	if f == nil || f.font == nil {
		return text.Default()
	}
	return f.font
}
