package text

import (
	"cmp"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"io/fs"
	"path"
	"slices"
	"sync"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/onepass/onepass/internal/asset/fontfile"
	"github.com/onepass/onepass/internal/asset/readfile"
)

// Font is a face and its fallbacks. It is immutable and safe for concurrent use.
type Font struct {
	faces  []*face      // the primary face, then the fallbacks; findFace appends the built-in face
	system *systemFonts // the final fallback, or nil

	// Caches identify a Font by its face IDs, so that they do not keep it reachable.
	cacheKey string
	hash     uint64
}

var hashSeed = maphash.MakeSeed()

func newFont(system *systemFonts, faces ...*face) *Font {
	var name []byte
	if system != nil {
		name = append(name, 's')
	}
	for _, f := range faces {
		name = binary.LittleEndian.AppendUint32(name, f.id)
	}
	return &Font{faces: faces, system: system, cacheKey: string(name), hash: maphash.Bytes(hashSeed, name)}
}

// Parse reads a TTF, OTF, WOFF or WOFF2 file, or font index of a collection. It does not retain
// data. Corruption that is found later affects only the glyphs or features concerned.
func Parse(data []byte, index int) (*Font, error) {
	if fontfile.IsBMFont(data) {
		return nil, errors.New("a BMFont's pages are separate files: read it with LoadFont")
	}
	f, err := loadFace(fontfile.Parse, data, index)
	if err != nil {
		return nil, err
	}
	return newFont(nil, f), nil
}

// Load is [Parse] for a file in fsys. It also reads a BMFont file and its pages.
func Load(fsys fs.FS, name string, index int) (*Font, error) {
	data, err := readfile.Read(fsys, name, fontfile.MaxFileBytes)
	if err != nil {
		return nil, err
	}
	if !fontfile.IsBMFont(data) {
		return Parse(data, index)
	}
	description, err := fontfile.ParseBMFont(data, index)
	if err != nil {
		return nil, err
	}
	return newBMFont(description, newPageLoader(fsys, path.Dir(name), description.Packed || description.DistanceRange > 0))
}

// Default returns the built-in font, Go Regular.
func Default() *Font { return builtIn() }

var builtIn = sync.OnceValue(func() *Font {
	f, err := loadFace(fontfile.ParseSFNT, goregular.TTF, 0) // Parse would link the other formats into every program
	if err != nil {
		panic("text: the built-in font does not parse: " + err.Error())
	}
	return newFont(nil, f)
})

// WithFallbacks returns a Font that takes the characters that f lacks from others, in order, and
// then from the built-in font. Fonts that are not Valid are skipped; if f is not, the built-in
// font is primary.
func (f *Font) WithFallbacks(others ...*Font) *Font {
	if !f.Valid() {
		f = Default()
	}
	faces, system := slices.Clone(f.faces), f.system
	for _, other := range others {
		if !other.Valid() {
			continue
		}
		system = cmp.Or(system, other.system)
		for _, candidate := range other.faces {
			if !slices.Contains(faces, candidate) {
				faces = append(faces, candidate)
			}
		}
	}
	return newFont(system, faces...)
}

// Valid reports whether f was created by this package, and is not nil or the zero Font.
func (f *Font) Valid() bool { return f != nil && len(f.faces) > 0 }

// findFace returns the first face for which accepts is true, trying the built-in face last, or nil.
func (f *Font) findFace(accepts func(*face) bool) *face {
	for _, candidate := range f.faces {
		if accepts(candidate) {
			return candidate
		}
	}
	if last := Default().faces[0]; accepts(last) {
		return last
	}
	return nil
}

// getFace returns the face that a glyph belongs to, or nil if it is not of this font.
func (f *Font) getFace(id GlyphID) *face {
	owns := func(f *face) bool { return GlyphID(f.id) == id>>glyphBits }
	if found := f.findFace(owns); found != nil {
		return found
	}
	return f.system.findLoadedFace(owns)
}

// PixelSize returns the native em size of a bitmap or pixelated font, and 0 for any other. f must be Valid.
func (f *Font) PixelSize() float32 { return float32(f.faces[0].pixelsPerEm) }

// Ascent returns the distance from the top of a line to its baseline, in ems. f must be Valid.
func (f *Font) Ascent() float32 { return float32(f.faces[0].ascent) }
