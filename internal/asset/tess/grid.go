package tess

import (
	"image"
	"math"
)

const (
	// GridCellSize is the width and height of a Grid's cells.
	GridCellSize = 4
	// gridMargin is how far outside its cell a cell's segments are valid. It is half of the largest pixel.
	gridMargin = 1
	// maxGridSize and maxGridSegments bound the memory and time for one Grid.
	maxGridSize     = 512
	maxGridSegments = 1 << 13
)

// A Grid holds a shape so that a fragment shader can compute its coverage at any position
// and at any scale from 1/2 up, without further work on the CPU.
type Grid struct {
	// Texels starts with one header for each cell, row by row, in which X0 is the index of the
	// cell's first segment, Y0 the number of its segments, and X1 its winding number.
	// The segments are relative to Bounds.Min.
	Texels []Segment
	// Bounds is the shape's bounding box in path units.
	Bounds                image.Rectangle
	ColumnCount, RowCount int
}

// BuildGrid returns the grid of p's non-zero fill, dilated by a radius that may be 0. For a
// positive radius, p must be clockwise. Curves are flattened for scales up to maxScale, which
// is a power of two. It returns false if p is too large or complex.
func (t *Tessellator) BuildGrid(p *Path, radius float32, maxScale int) (Grid, bool) {
	limits := image.Rect(-maxGridSize, -maxGridSize, maxGridSize, maxGridSize)
	m := Matrix{0: float64(maxScale), 4: float64(maxScale), 8: 1}
	if _, ok := t.begin(p, &m, image.Rectangle{limits.Min.Mul(maxScale), limits.Max.Mul(maxScale)}); !ok {
		return Grid{}, p.IsEmpty()
	}
	s := &t.stroker
	s.addFill(p)
	if s.setStyle(&Stroke{Width: 2 * radius, Join: RoundJoin, Cap: RoundCap}) {
		s.addStroke(p)
	}
	transformSegments(s.segments, 1/float32(maxScale), image.Point{})
	grid := Grid{Bounds: getSegmentBounds(s.segments)}
	if len(s.segments) > maxGridSegments || !grid.Bounds.In(limits.Inset(1)) || max(grid.Bounds.Dx(), grid.Bounds.Dy()) > maxGridSize {
		return Grid{}, false
	}
	transformSegments(s.segments, 1, grid.Bounds.Min)
	grid.ColumnCount, grid.RowCount = (grid.Bounds.Dx()+GridCellSize-1)/GridCellSize, (grid.Bounds.Dy()+GridCellSize-1)/GridCellSize
	grid.Texels = make([]Segment, grid.ColumnCount*grid.RowCount, 4*grid.ColumnCount*grid.RowCount)
	resolver, splitter := &t.fillBinner.resolver, &t.fillBinner.splitter
	resolver.budget = 256 * (len(s.segments) + grid.RowCount)
	for row := range grid.RowCount {
		top, bottom := float32(row*GridCellSize-gridMargin), float32((row+1)*GridCellSize+gridMargin)
		if !resolver.resolve(s.segments, top, bottom, 0, NonZero.getMask()) {
			return Grid{}, false
		}
		splitter.reset(resolver.boundary, top, bottom, 0)
		for column := range grid.ColumnCount {
			first, left := len(grid.Texels), float32(column*GridCellSize-gridMargin)
			var winding int32
			grid.Texels, winding = splitter.appendColumn(grid.Texels, left, left+GridCellSize+2*gridMargin)
			if len(grid.Texels)-first > maxCellCount {
				return Grid{}, false
			}
			grid.Texels[row*grid.ColumnCount+column] = Segment{X0: float32(first), Y0: float32(len(grid.Texels) - first), X1: float32(winding)}
		}
	}
	return grid, true
}

// transformSegments scales segments, and then makes them relative to origin.
func transformSegments(segments []Segment, scale float32, origin image.Point) {
	x, y := float32(origin.X), float32(origin.Y)
	for i, s := range segments {
		segments[i] = Segment{s.X0*scale - x, s.Y0*scale - y, s.X1*scale - x, s.Y1*scale - y}
	}
}

// getSegmentBounds returns the bounding box of closed loops.
func getSegmentBounds(segments []Segment) image.Rectangle {
	if len(segments) == 0 {
		return image.Rectangle{}
	}
	left, top := segments[0].X0, segments[0].Y0
	right, bottom := left, top
	for _, s := range segments {
		left, right = extendRange(left, right, s.X1)
		top, bottom = extendRange(top, bottom, s.Y1)
	}
	return image.Rect(int(floorToInt(left)), int(floorToInt(top)), int(math.Ceil(float64(right))), int(math.Ceil(float64(bottom))))
}
