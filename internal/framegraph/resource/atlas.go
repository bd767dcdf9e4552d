package resource

import (
	"image"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/resource/atlas"
	"github.com/onepass/onepass/internal/gpu"
)

// PageSize is the width and height of an atlas page.
const PageSize = 2048

// Atlas packs small images and glyphs into shared textures, so that one draw call with
// one sampler can draw them all.
type Atlas struct{ pages []*page }

type page struct {
	atlas   *Atlas
	packer  *atlas.Packer
	texture *Texture
}

// Cell is an allocation on a page, including a one-pixel border. The zero Cell is none.
type Cell struct {
	Rect image.Rectangle
	page *page
}

// NewCell allocates a cell for width by height pixels, on a new page if necessary.
func (d *Device) NewCell(width, height int) Cell {
	a := &d.Atlas
	for i := 0; ; i++ {
		if i == len(a.pages) {
			texture := d.NewTexture(gpu.RGBA8, PageSize, PageSize, false)
			a.pages = append(a.pages, &page{a, atlas.New(PageSize, PageSize), texture})
		}
		if rect, ok := a.pages[i].packer.Alloc(width+2, height+2); ok {
			return Cell{rect, a.pages[i]}
		}
	}
}

// Region returns the cell without its border.
func (c *Cell) Region() Region {
	inner := c.Rect.Inset(1)
	return Region{
		Binding: Binding{Texture: c.page.texture}, InAtlas: true, TexelU: 1.0 / PageSize, TexelV: 1.0 / PageSize,
		X: float32(inner.Min.X), Y: float32(inner.Min.Y), Width: float32(inner.Dx()), Height: float32(inner.Dy()),
	}
}

// Evict frees the cell, and its page if that is then empty.
func (c *Cell) Evict(g *Garbage) {
	p := c.page
	p.packer.Free(c.Rect)
	if p.packer.Empty() {
		p.texture.Evict(g)
		p.atlas.pages = slices.DeleteFunc(p.atlas.pages, func(other *page) bool { return other == p })
	}
}
