package abi

import "unsafe"

// Only built-in shaders use the declarations in this file.

// PathSampler names the RGBA32F texture that holds the segments of KindPath quads.
const PathSampler = "onepassPaths"

// PathTextureWidth is the width of that texture. Texels are indexed row by row.
const PathTextureWidth = 512

// PathMode selects how the fragment shader computes the coverage of a KindPath quad.
type PathMode uint32

// The modes, with the meaning of a PathCell's Params.
const (
	PathNonZero  PathMode = 1 + iota // 1, and the winding number to add
	PathEvenOdd                      // likewise
	PathGrid                         // the grid's scale
	PathPolyline                     // the radius, and the minimum cosine of a miter
)

// PathCell is the layout of a KindPath quad, which is an axis-aligned rectangle of pixels.
type PathCell struct {
	Vertices [8]float32
	// Origin is the position on the target of the point (0, 0) in the segments' coordinates.
	Origin     [2]float32
	Params     [2]float32
	Color      Color
	FirstTexel uint32
	Range      PathRange
	Kind       QuadKind
}

// PathRange packs a PathMode with the number of texels, or with a grid's size.
type PathRange uint32

// MakePathRange packs two counts below 4096. rowCount is 0 unless mode is PathGrid, where count is the number of columns.
func MakePathRange(mode PathMode, count, rowCount int) PathRange {
	return PathRange(rowCount)<<19 | PathRange(mode)<<16 | PathRange(count)
}

// AsPathCell returns the quad with the layout of KindPath.
func (q *Quad) AsPathCell() *PathCell { return (*PathCell)(unsafe.Pointer(q)) }
