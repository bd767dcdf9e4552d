package resource

import (
	"image"
	"maps"
	"slices"
)

// dirtyTileSize is the width and height of a dirtyRegion's tiles. A row of one is
// 256 bytes, the largest row alignment of any back end.
const dirtyTileSize = 64

// dirtyRegion is a superset of the changed pixels of an image. It has one bounding
// box for each changed tile, so its size is bounded and distant changes stay apart.
type dirtyRegion struct {
	full  bool
	boxes map[int32]image.Rectangle // by tile, in row-major order
	keys  []int32
}

func (r *dirtyRegion) isEmpty() bool { return !r.full && len(r.boxes) == 0 }

// add marks area, in an image with the given bounds.
func (r *dirtyRegion) add(area, bounds image.Rectangle) {
	if r.full = r.full || area == bounds; r.full {
		return
	}
	if r.boxes == nil {
		r.boxes = map[int32]image.Rectangle{}
	}
	for y := area.Min.Y / dirtyTileSize; y*dirtyTileSize < area.Max.Y; y++ {
		for x := area.Min.X / dirtyTileSize; x*dirtyTileSize < area.Max.X; x++ {
			tile := image.Rect(x*dirtyTileSize, y*dirtyTileSize, (x+1)*dirtyTileSize, (y+1)*dirtyTileSize)
			key := int32(y<<16 | x)
			r.boxes[key] = r.boxes[key].Union(area.Intersect(tile))
		}
	}
}

// countPixels returns the area of the region.
func (r *dirtyRegion) countPixels(bounds image.Rectangle) (count int) {
	if r.full {
		return countPixels(bounds)
	}
	for _, box := range r.boxes {
		count += countPixels(box)
	}
	return count
}

func countPixels(r image.Rectangle) int { return r.Dx() * r.Dy() }

// take empties the region, and returns it as disjoint rectangles in the memory of rects.
func (r *dirtyRegion) take(rects []image.Rectangle, bounds image.Rectangle) []image.Rectangle {
	defer r.reset()
	rects = rects[:0]
	if r.full {
		return append(rects, bounds)
	}
	r.keys = slices.AppendSeq(r.keys[:0], maps.Keys(r.boxes))
	slices.Sort(r.keys)
	for _, key := range r.keys {
		rects = appendMerged(rects, r.boxes[key])
	}
	return rects
}

func (r *dirtyRegion) reset() {
	r.full = false
	clear(r.boxes)
}

// appendMerged appends a rectangle that overlaps none in rects, and merges it with
// the last ones for as long as their union is a rectangle.
func appendMerged(rects []image.Rectangle, added image.Rectangle) []image.Rectangle {
	for len(rects) > 0 {
		last := rects[len(rects)-1]
		union := last.Union(added)
		if countPixels(union) != countPixels(last)+countPixels(added) {
			break
		}
		rects, added = rects[:len(rects)-1], union
	}
	return append(rects, added)
}

func (r *dirtyRegion) copyFrom(other *dirtyRegion) {
	if r.boxes == nil {
		r.boxes = map[int32]image.Rectangle{}
	}
	r.reset()
	r.full = other.full
	maps.Copy(r.boxes, other.boxes)
}
