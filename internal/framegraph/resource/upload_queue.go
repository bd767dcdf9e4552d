package resource

import (
	"image"
	"image/draw"
	"slices"
)

const (
	// uploadOverheadBytes estimates the memory of an Upload besides its pixels.
	uploadOverheadBytes = 128
	// minCompactedBytes is the size below which a queue is not compacted while it grows.
	minCompactedBytes = 64 << 10
	// minCompactedCount is the length from which a queue is compacted before it is recorded.
	minCompactedCount = 16
)

// uploadQueue is a target's pending uploads, oldest first. It compacts itself
// whenever it has doubled, so its size is at most about twice the target's.
type uploadQueue struct {
	uploads               []Upload
	bytes, compactedBytes int
}

func (u *Upload) estimateBytes() int { return 4*countPixels(u.Pixels.Rect) + uploadOverheadBytes }

func (u *Upload) isInSameSlice(other *Upload) bool {
	return u.Level == other.Level && u.Layer == other.Layer
}

func (q *uploadQueue) add(added Upload) {
	// Checking only the latest few keeps the time for many small uploads linear.
	const searchCount = 64
	first := max(len(q.uploads)-searchCount, 0)
	visible := slices.DeleteFunc(q.uploads[first:], func(u Upload) bool {
		hidden := u.isInSameSlice(&added) && u.Pixels.Rect.In(added.Pixels.Rect)
		if hidden {
			q.bytes -= u.estimateBytes()
		}
		return hidden
	})
	q.uploads = append(q.uploads[:first+len(visible)], added)
	q.bytes += added.estimateBytes()
	if q.bytes > 2*max(q.compactedBytes, minCompactedBytes) {
		q.compact()
	}
}

// prepend queues uploads before all the others.
func (q *uploadQueue) prepend(uploads []Upload) {
	for i := range uploads {
		q.bytes += uploads[i].estimateBytes()
	}
	q.uploads = append(uploads, q.uploads...)
}

// take empties the queue, and returns uploads with the same effect.
func (q *uploadQueue) take() []Upload {
	if len(q.uploads) >= minCompactedCount {
		q.compact()
	}
	uploads := q.uploads
	*q = uploadQueue{}
	return uploads
}

// compact flattens the uploads of each slice that are larger than their bounding box.
func (q *uploadQueue) compact() {
	bySlice := map[[2]int][]Upload{}
	var order [][2]int
	for _, u := range q.uploads {
		key := [2]int{u.Level, u.Layer}
		if bySlice[key] == nil {
			order = append(order, key)
		}
		bySlice[key] = append(bySlice[key], u)
	}
	*q = uploadQueue{}
	for _, key := range order {
		uploads := bySlice[key]
		bounds, bytes := image.Rectangle{}, 0
		for i := range uploads {
			bounds, bytes = bounds.Union(uploads[i].Pixels.Rect), bytes+uploads[i].estimateBytes()
		}
		if len(uploads) > 1 && bytes > 4*countPixels(bounds) {
			uploads = flattenUploads(uploads, bounds)
			bytes = 4*countPixels(bounds) + len(uploads)*uploadOverheadBytes
		}
		q.uploads, q.bytes = append(q.uploads, uploads...), q.bytes+bytes
	}
	q.compactedBytes = q.bytes
}

// flattenUploads returns disjoint uploads, which share one buffer, that write
// exactly the pixels that the given ones do.
func flattenUploads(uploads []Upload, bounds image.Rectangle) (flattened []Upload) {
	pixels, written := image.NewRGBA(bounds), image.NewAlpha(bounds)
	for i := range uploads {
		src := &uploads[i].Pixels
		draw.Draw(pixels, src.Rect, src, src.Rect.Min, draw.Src)
		for y := src.Rect.Min.Y; y < src.Rect.Max.Y; y++ {
			row := written.Pix[written.PixOffset(src.Rect.Min.X, y):][:src.Rect.Dx()]
			for x := range row {
				row[x] = 1
			}
		}
	}
	for _, area := range decomposeMask(written) {
		u := uploads[0]
		u.Pixels = *pixels.SubImage(area).(*image.RGBA)
		flattened = append(flattened, u)
	}
	return flattened
}

// decomposeMask returns disjoint rectangles that cover the nonzero pixels of mask.
func decomposeMask(mask *image.Alpha) (rects []image.Rectangle) {
	latest := map[[2]int]int{} // the index in rects of the last one with that range of x
	for y := range mask.Rect.Dy() {
		row := mask.Pix[y*mask.Stride:][:mask.Rect.Dx()]
		for x := 0; x < len(row); x++ {
			start := x
			for x < len(row) && row[x] != 0 {
				x++
			}
			if x == start {
				continue
			}
			span := image.Rect(start, y, x, y+1).Add(mask.Rect.Min)
			if i, ok := latest[[2]int{start, x}]; ok && rects[i].Max.Y == span.Min.Y {
				rects[i].Max.Y++
			} else {
				latest[[2]int{start, x}] = len(rects)
				rects = append(rects, span)
			}
		}
	}
	return rects
}
