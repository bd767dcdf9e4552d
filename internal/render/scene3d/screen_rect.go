package scene3d

import (
	"image"
	"math"
)

// screenGridSize is the number of cells across the target in each direction.
const screenGridSize = 64

// screenRect is a conservative bound on the screen, as inclusive cell indices.
type screenRect struct{ low, high [2]uint8 }

func (r screenRect) overlaps(other screenRect) bool {
	return r.low[0] <= other.high[0] && other.low[0] <= r.high[0] && r.low[1] <= other.high[1] && other.low[1] <= r.high[1]
}

// toPixels returns a rectangle that contains r, on a target of the given size.
func (r screenRect) toPixels(size image.Point) image.Rectangle {
	left, right := int(r.low[0]), int(r.high[0])+1
	top, bottom := screenGridSize-1-int(r.high[1]), screenGridSize-int(r.low[1])
	return image.Rectangle{Min: image.Pt(left*size.X, top*size.Y).Div(screenGridSize), Max: image.Pt(right*size.X, bottom*size.Y).Div(screenGridSize)}.Inset(-1)
}

// getScreenRect returns the cells that b may cover.
func (v *View) getScreenRect(b *aabb) screenRect {
	rect := screenRect{high: [2]uint8{screenGridSize - 1, screenGridSize - 1}}
	w, wRadius := b.projectOnto(&v.clipRows[3])
	if !(w > wRadius) {
		return rect
	}
	near, far := 1/(w-wRadius), 1/(w+wRadius)
	toCell := func(ndc float32) uint8 { return uint8(min(max((ndc+1)*(screenGridSize/2), 0), screenGridSize-1)) }
	for axis := range 2 {
		center, radius := b.projectOnto(&v.clipRows[axis])
		rect.low[axis] = toCell(min((center-radius)*near, (center-radius)*far))
		rect.high[axis] = toCell(max((center+radius)*near, (center+radius)*far))
	}
	return rect
}

// screenMask has a bit for each cell of the screen.
type screenMask [screenGridSize]uint64

// tryAdd sets the cells of r, and reports whether all were clear before.
func (m *screenMask) tryAdd(r screenRect) bool {
	columns := math.MaxUint64 >> (screenGridSize - 1 - r.high[0]) &^ (uint64(1)<<r.low[0] - 1)
	var overlap uint64
	for row := r.low[1]; row <= r.high[1] && row < screenGridSize; row++ {
		overlap |= m[row] & columns
		m[row] |= columns
	}
	return overlap == 0
}
