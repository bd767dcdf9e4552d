package resource

import (
	"image"
	"sync/atomic"

	"github.com/onepass/onepass/internal/gpu"
)

// Variant is one representation of an image on the GPU. Each is created by the
// first draw that needs it, and updated only by draws that use it.
type Variant uint8

// The variants. Those for materials' maps all have mipmaps.
const (
	VariantAtlas     Variant = iota // premultiplied, on an atlas page
	VariantPlain                    // premultiplied
	VariantMipmapped                // premultiplied, with mipmaps
	VariantColor                    // sRGB, straight alpha, so that an opaque material can ignore alpha
	VariantBlended                  // sRGB, premultiplied in linear light, so that transparent texels leave no fringe
	VariantData                     // straight alpha, no color conversion
	variantCount
)

// maxAtlasImageSize is the largest width or height of an image in the atlas.
const maxAtlasImageSize = 512

// Placement locates one variant of an image on the GPU, at one point in a frame.
type Placement struct {
	Region
	// Inset is that of the UV clamp of a quad that shows the full image.
	Inset [2]float32
	// Margin is the result of MeasureMargin for the full image.
	Margin float32
}

// imageCopy is an image on one device.
type imageCopy struct {
	variants [variantCount]*variantCopy
	// standalone replaces VariantAtlas with VariantPlain.
	standalone bool
	// margins caches the results of MeasureMargin.
	margins marginCache
	// marginsStale is guarded by the image's lock.
	marginsStale bool
}

// variantCopy is one variant of an image on one device.
type variantCopy struct {
	Placement
	lastUsedFrame uint64
	// stale is true if dirty is not empty. Draws read it without the lock.
	stale   atomic.Bool
	variant Variant
	cell    Cell // if InAtlas
	// rows is the source of the one pending write that refers to the image's pixels.
	rows imageRows

	// These are guarded by the image's lock.
	dirty   dirtyRegion
	working *workingCopy
}

// Evict implements Copy.
func (c *imageCopy) Evict(g *Garbage) {
	for _, v := range c.variants {
		if v != nil {
			v.Evict(g)
		}
	}
}

// Evict implements Copy.
func (v *variantCopy) Evict(g *Garbage) {
	if v.InAtlas {
		v.cell.Evict(g)
	} else {
		v.Texture.Evict(g)
	}
}

func (c *imageCopy) resolveVariant(variant Variant) Variant {
	if variant == VariantAtlas && c.standalone {
		return VariantPlain
	}
	return variant
}

// invalidate records that area has changed. The caller has the image's lock.
func (c *imageCopy) invalidate(area, bounds image.Rectangle) {
	c.marginsStale = true
	for _, v := range c.variants {
		if v == nil {
			continue
		}
		v.dirty.add(area, bounds)
		if v.working != nil {
			v.working.dirty.add(area, bounds)
		}
		v.stale.Store(true)
	}
}

// GetPlacement returns the image's placement for a draw of the current frame, or
// nil if UpdatePlacement is needed. It takes no lock.
func (img *Image) GetPlacement(d *Device, variant Variant) *Placement {
	c, ok := img.copies.Get(d)
	if !ok {
		return nil
	}
	v := c.variants[c.resolveVariant(variant)]
	if v == nil || v.stale.Load() {
		return nil
	}
	v.lastUsedFrame = d.Frame
	return &v.Placement
}

// UpdatePlacement creates or updates a variant, and returns its placement. If it
// also returns an ImageEdit, the caller must record that and set the placement's Binding.
func (img *Image) UpdatePlacement(d *Device, variant Variant, edits *ImageEditArena) (*Placement, *ImageEdit, error) {
	img.mu.Lock()
	defer img.mu.Unlock()
	if img.pixels == nil {
		return nil, nil, errImageReleased
	}
	c := img.getOrCreateCopy(d)
	v := c.variants[c.resolveVariant(variant)]
	// The frame's earlier draws need the texture's current contents.
	if v != nil && v.lastUsedFrame == d.Frame && !v.dirty.isEmpty() {
		patch := v.prefersPatching(d, img.bounds())
		if patch && !v.InAtlas {
			placement, edit := v.patchWorkingCopy(d, img.pixels, edits)
			return placement, edit, nil
		}
		d.Retire(v)
		c.variants[v.variant] = nil
		c.standalone = c.standalone || patch
	}
	variant = c.resolveVariant(variant)
	if c.variants[variant] == nil {
		c.variants[variant] = newVariantCopy(d, variant, img.Width, img.Height)
	}
	v = c.variants[variant]
	v.writeChanges(d, img.pixels)
	v.lastUsedFrame = d.Frame
	return &v.Placement, nil, nil
}

func (img *Image) getOrCreateCopy(d *Device) *imageCopy {
	c, ok := img.copies.Get(d)
	if !ok {
		c = &imageCopy{standalone: max(img.Width, img.Height) > maxAtlasImageSize}
		img.copies.Add(d, c)
	}
	if c.marginsStale {
		c.margins.reset()
		c.marginsStale = false
	}
	return c
}

func newVariantCopy(d *Device, variant Variant, width, height int) *variantCopy {
	v := &variantCopy{variant: variant, dirty: dirtyRegion{full: true}}
	if variant == VariantAtlas {
		v.cell = d.NewCell(width, height)
		v.Region = v.cell.Region()
	} else {
		format := gpu.RGBA8
		if variant == VariantColor || variant == VariantBlended {
			format = gpu.RGBA8SRGB
		}
		texture := d.NewTexture(format, width, height, variant != VariantPlain)
		v.Region = FullRegion(Binding{Texture: texture}, format, width, height)
	}
	v.Inset[0], v.Inset[1] = v.FullInset()
	return v
}

func (p *Placement) analyzeAlpha(pixels *pixelBuffer) {
	p.Opaque = pixels.opaque
	p.Margin = float32(measureMargin(&pixels.NRGBA, pixels.Rect))
}

// writeChanges queues the dirty region for upload to the variant's texture.
func (v *variantCopy) writeChanges(d *Device, pixels *pixelBuffer) {
	v.stale.Store(false)
	if v.dirty.isEmpty() {
		return
	}
	v.analyzeAlpha(pixels)
	v.dropIdleWorkingCopy(d)
	// A full write replaces the writes that failed, so they cannot accumulate.
	v.dirty.full = v.dirty.full || v.Texture.Failed && !v.InAtlas
	d.dirtyRects = v.dirty.take(d.dirtyRects, pixels.Rect)
	for _, area := range d.dirtyRects {
		switch {
		case !v.InAtlas:
			v.writeRows(area, imageRows{pixels, v.variant, area})
		case area == pixels.Rect:
			v.writeRows(v.cell.Rect, imageRows{pixels, v.variant, area})
		default:
			v.patchCell(pixels, area)
		}
	}
}

// writeRows has a large area read straight from the image at submit time, which
// saves a copy. A small one is copied now: a reference would make the next Upload
// of the frame duplicate the full image.
func (v *variantCopy) writeRows(dst image.Rectangle, rows imageRows) {
	v.Texture.dropWritesCoveredBy(dst)
	if v.rows.pixels == nil && isLargePart(countPixels(rows.area), rows.pixels.Rect) {
		rows.pixels.readers.Add(1)
		v.rows = rows
		v.Texture.WriteFrom(dst, &v.rows)
	} else {
		rows.copyTo(v.Texture.Write(dst), dst.Dy())
	}
	v.Texture.Writes[len(v.Texture.Writes)-1].FromImage = true
}

func isLargePart(pixelCount int, bounds image.Rectangle) bool {
	return 4*pixelCount >= countPixels(bounds)
}

// patchCell writes part of an image in the atlas, and the border that repeats it.
func (v *variantCopy) patchCell(pixels *pixelBuffer, area image.Rectangle) {
	bounds, origin := pixels.Rect, v.cell.Rect.Inset(1).Min
	for i := range 9 {
		direction := image.Pt(i%3-1, i/3-1)
		// edge is the part of area that borders the image in that direction.
		edge := bounds.Add(image.Pt(direction.X*(bounds.Dx()-1), direction.Y*(bounds.Dy()-1))).Intersect(area)
		if !edge.Empty() {
			v.writeRows(edge.Add(origin).Add(direction), imageRows{pixels, VariantPlain, edge})
		}
	}
}
