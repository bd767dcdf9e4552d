package paint

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// MaskPool allocates one device's masks, which are valid for a frame. The nth window of
// each frame reuses the same texture while it fits.
type MaskPool struct {
	masks arena.Values[Mask]
	tiles []tess.Tile
	spans []tess.Span
	slots []maskSlot
	// windowCount is the number of slots that this frame has used.
	windowCount int

	// Scratch memory, and the most bytes of it that this frame has used.
	pixels       []byte
	grid         tileGrid
	scratchBytes int
}

// Intersect returns the intersection of a coverage and an outer clip, whose scissor
// already bounds it. The cost does not depend on how deeply the outer clip is nested.
func (p *MaskPool) Intersect(d *resource.Device, coverage *tess.Coverage, outer *Clip) Clip {
	if coverage.Bounds.Empty() {
		return Clip{Clipped: true}
	}
	firstTile, firstSpan := len(p.tiles), len(p.spans)
	if outer.Mask == nil {
		arena.Copy(&p.tiles, coverage.Tiles...)
		arena.Copy(&p.spans, coverage.Spans...)
	} else {
		p.grid.build(&outer.Mask.coverage, coverage.Bounds)
		p.tiles, p.spans = p.grid.appendIntersection(p.tiles, p.spans, coverage)
		p.scratchBytes = max(p.scratchBytes, arena.Bytes(p.grid.cells))
	}
	product := tess.Coverage{Tiles: p.tiles[firstTile:], Spans: p.spans[firstSpan:], Bounds: coverage.Bounds}
	return Clip{Clipped: true, Scissor: coverage.Bounds, Mask: p.masks.Add(Mask{pool: p, device: d, coverage: product})}
}

// getScratchImage returns a zeroed image that is valid until the next call.
func (p *MaskPool) getScratchImage(area image.Rectangle) image.Alpha {
	p.pixels = arena.Zeroed(p.pixels, area.Dx()*area.Dy())
	p.scratchBytes = max(p.scratchBytes, len(p.pixels))
	return image.Alpha{Pix: p.pixels, Stride: area.Dx(), Rect: area}
}

func (p *MaskPool) acquireSlot(d *resource.Device, size image.Point) *maskSlot {
	if p.windowCount == len(p.slots) {
		p.slots = append(p.slots, maskSlot{})
	}
	slot := &p.slots[p.windowCount]
	p.windowCount++
	slot.ensureCapacity(d, size)
	return slot
}

// Reset ends the frame, and returns the bytes that it used.
func (p *MaskPool) Reset(d *resource.Device) (used int) {
	unused := p.slots[p.windowCount:]
	for _, slot := range unused {
		d.Retire(slot.texture)
	}
	clear(unused)
	p.slots = p.slots[:p.windowCount]
	used = p.scratchBytes + arena.Bytes(p.tiles) + arena.Bytes(p.spans) + p.masks.Reset()
	p.tiles, p.spans, p.grid.tiles = p.tiles[:0], p.spans[:0], nil
	p.windowCount, p.scratchBytes = 0, 0
	return used
}

// Shrink frees the arenas. It is called between frames.
func (p *MaskPool) Shrink() { *p = MaskPool{slots: p.slots} }
