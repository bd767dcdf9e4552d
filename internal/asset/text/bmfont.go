package text

import (
	"cmp"
	"fmt"
	"image"
	"io/fs"
	"slices"

	"github.com/onepass/onepass/internal/asset/fontfile"
	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/asset/readfile"
	"github.com/onepass/onepass/internal/mathx"
)

// A pageLoader returns the image that a BMFont's file reference denotes.
type pageLoader func(reference string) (image.Image, error)

// newPageLoader loads pages from fsys, relative to directory. isData is true for
// packed channels and distance fields, whose colour profile is ignored.
func newPageLoader(fsys fs.FS, directory string, isData bool) pageLoader {
	resolver := readfile.NewResolver(fsys)
	return func(reference string) (image.Image, error) {
		name, err := resolver.Resolve(reference, directory)
		if err != nil {
			return nil, fmt.Errorf("%.200q: %w", reference, err)
		}
		if isData {
			return imagefile.LoadData(fsys, name)
		}
		return imagefile.Load(fsys, name)
	}
}

// loadPages loads the pages that contain glyphs.
func loadPages(f *fontfile.BMFont, load pageLoader) (map[int]*image.RGBA, error) {
	pages, pixelCount := map[int]*image.RGBA{}, 0
	for _, c := range f.Chars {
		if c.Width == 0 || c.Height == 0 || pages[c.Page] != nil {
			continue
		}
		src, err := load(f.Pages[c.Page])
		if err != nil {
			return nil, fmt.Errorf("page %d: %w", c.Page, err)
		}
		pixelCount += src.Bounds().Dx() * src.Bounds().Dy()
		if pixelCount > imagefile.MaxPixels {
			return nil, fmt.Errorf("its pages exceed the limit of %d pixels in total", imagefile.MaxPixels)
		}
		switch {
		case f.Packed:
			pages[c.Page] = (*image.RGBA)(imagefile.Straight(src)) // alpha is an independent channel
		case f.DistanceRange > 0:
			pages[c.Page] = decodeDistanceField(src, f.DistanceRange)
		default:
			pages[c.Page] = newPage(src)
		}
	}
	return pages, nil
}

// decodeDistanceField converts an SDF or MSDF page to white with coverage, at its native size.
// The distance is the median of the colour channels, or alpha if every visible pixel is white.
func decodeDistanceField(src image.Image, distanceRange int) *image.RGBA {
	page := imagefile.Straight(src)
	isInAlpha := true
	for p := range slices.Chunk(page.Pix, 4) {
		isInAlpha = isInAlpha && (p[3] == 0 || p[0]&p[1]&p[2] == 255)
	}
	for p := range slices.Chunk(page.Pix, 4) {
		distance := max(min(p[0], p[1]), min(max(p[0], p[1]), p[2]))
		if isInAlpha {
			distance = p[3]
		}
		coverage := mathx.ToUnorm8((float32(distance)/255-0.5)*float32(distanceRange) + 0.5)
		*(*[4]byte)(p) = [4]byte{coverage, coverage, coverage, coverage}
	}
	return (*image.RGBA)(page)
}

// channelByMask maps BMChar.Channels to sheetGlyph.channel.
var channelByMask = map[int]int{4: 1, 2: 2, 1: 3, 8: 4}

// newBMFont creates a Font from a parsed BMFont file and its pages.
func newBMFont(f *fontfile.BMFont, load pageLoader) (*Font, error) {
	pages, err := loadPages(f, load)
	if err != nil {
		return nil, err
	}
	s := newSheet()
	for _, c := range f.Chars {
		g := sheetGlyph{page: pages[c.Page], offset: image.Pt(c.XOffset, c.YOffset-f.Base), advance: c.Advance}
		if c.Width > 0 && c.Height > 0 {
			g.area = image.Rect(c.X, c.Y, c.X+c.Width, c.Y+c.Height)
			if !g.area.In(g.page.Rect) {
				return nil, fmt.Errorf("character %d is at %v, outside %s, which is %dx%d",
					c.ID, g.area, f.Pages[c.Page], g.page.Rect.Dx(), g.page.Rect.Dy())
			}
		}
		if f.Packed {
			g.channel = channelByMask[c.Channels]
		}
		if c.ID == fontfile.PlaceholderID {
			s.glyphs[0] = g
		} else {
			s.add(c.ID, g)
		}
	}
	for _, k := range f.Kernings {
		s.kerning[[2]rune{k.First, k.Second}] = k.Amount
	}
	isPixelArt := true
	for _, page := range pages {
		isPixelArt = isPixelArt && hasBinaryCoverage(page, f.Packed)
	}
	// With either sign, Size is the size that the author chose in the exporter.
	em := cmp.Or(max(f.Size, -f.Size), f.LineHeight)
	return s.newFont(sheetMetrics{em: em, ascent: f.Base, lineHeight: f.LineHeight, space: max(em/4, 1)}, isPixelArt)
}
