package resource

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
)

const (
	// maxMargin is the largest transparent margin that is measured, in pixels.
	maxMargin = 8
	// maxCachedMargins limits the cached results for one image.
	maxCachedMargins = 4096
)

// MeasureMargin returns the width of the transparent border inside area, for a draw
// that has just sampled the image on d.
func (img *Image) MeasureMargin(d *Device, area image.Rectangle) int {
	c, ok := img.copies.Get(d)
	if !ok || !area.In(image.Rect(0, 0, img.Width, img.Height)) {
		return 0
	}
	key := uint64(area.Min.X) | uint64(area.Min.Y)<<15 | uint64(area.Max.X)<<30 | uint64(area.Max.Y)<<45
	if margin, known := c.margins.get(key); known {
		return margin
	}

	img.mu.Lock()
	defer img.mu.Unlock()
	if img.pixels == nil {
		return 0
	}
	margin := measureMargin(&img.pixels.NRGBA, area)
	c.margins.add(key, margin)
	return margin
}

// marginCache is a hash table with linear probing. A tile map makes a lookup for each
// tile, where a Go map would take a third of the time.
type marginCache struct {
	entries []uint64 // a key in the high 60 bits and a margin in the low 4, or 0
	count   int
}

// findSlot returns the index of the entry for key, or of the empty one for it.
func (c *marginCache) findSlot(key uint64) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	mask := len(c.entries) - 1
	index := int(key*goldenRatio>>51) & mask
	for c.entries[index] != 0 && c.entries[index]>>4 != key {
		index = (index + 1) & mask
	}
	return index
}

func (c *marginCache) get(key uint64) (margin int, known bool) {
	if c.count == 0 {
		return 0, false
	}
	entry := c.entries[c.findSlot(key)]
	return int(entry & 15), entry != 0
}

// add empties a table that is half full, and enlarges it up to maxCachedMargins.
func (c *marginCache) add(key uint64, margin int) {
	if 2*c.count >= len(c.entries) {
		c.entries, c.count = arena.Zeroed(c.entries, min(max(4*len(c.entries), 128), 2*maxCachedMargins)), 0
	}
	c.entries[c.findSlot(key)] = key<<4 | uint64(margin)
	c.count++
}

func (c *marginCache) reset() {
	clear(c.entries)
	c.count = 0
}

func measureMargin(pixels *image.NRGBA, area image.Rectangle) (margin int) {
	for margin < maxMargin && hasTransparentEdge(pixels, area.Inset(margin)) {
		margin++
	}
	return margin
}

func hasTransparentEdge(pixels *image.NRGBA, r image.Rectangle) bool {
	if r.Empty() {
		return true
	}
	shows := func(x, y int) bool { return pixels.Pix[pixels.PixOffset(x, y)+3] != 0 }
	for x := r.Min.X; x < r.Max.X; x++ {
		if shows(x, r.Min.Y) || shows(x, r.Max.Y-1) {
			return false
		}
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		if shows(r.Min.X, y) || shows(r.Max.X-1, y) {
			return false
		}
	}
	return true
}
