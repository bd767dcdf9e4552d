package tess

import (
	"encoding/binary"
	"image"
)

// The size of a Tile in pixels.
const TileWidth, TileHeight = 8, 4

// A Tile is a block of partially covered pixels. X and Y are multiples of its size.
type Tile struct {
	X, Y  int32
	Alpha [TileWidth * TileHeight]uint8 // row-major; zero outside the clip
}

// A Span is a rectangle of fully covered pixels inside the clip.
type Span struct{ X, Y, W, H int32 }

// A Cell is a rectangle of pixels inside the clip whose coverage is computed from a
// range of the Coverage's Segments or Vertices.
type Cell struct {
	Span
	First, Count int32
	// Winding is the winding number that the segments' signed areas are added to.
	Winding int32
}

// Coverage is a shape as spans, and either tiles or cells. No two of them overlap.
type Coverage struct {
	Spans []Span
	Tiles []Tile // none is all zero
	Cells []Cell
	// Cells refer to Vertices if there are any, and otherwise to Segments.
	Segments []Segment
	Rule     Rule
	Vertices []Vertex
	Polyline PolylineStyle
	// Bounds contains all spans, tiles and cells, and is inside the clip.
	Bounds image.Rectangle
}

func (c *Coverage) reset() {
	c.Spans, c.Tiles, c.Cells, c.Segments, c.Vertices = c.Spans[:0], c.Tiles[:0], c.Cells[:0], c.Segments[:0], c.Vertices[:0]
	c.Bounds = image.Rectangle{}
}

// copyFrom makes c a deep copy of source, reusing c's memory.
func (c *Coverage) copyFrom(source *Coverage) {
	*c = Coverage{
		Spans: append(c.Spans[:0], source.Spans...), Tiles: append(c.Tiles[:0], source.Tiles...), Cells: append(c.Cells[:0], source.Cells...),
		Segments: append(c.Segments[:0], source.Segments...), Rule: source.Rule,
		Vertices: append(c.Vertices[:0], source.Vertices...), Polyline: source.Polyline, Bounds: source.Bounds,
	}
}

func (t *Tile) rect() image.Rectangle { return Span{t.X, t.Y, TileWidth, TileHeight}.rect() }

func (s Span) rect() image.Rectangle {
	return image.Rect(int(s.X), int(s.Y), int(s.X+s.W), int(s.Y+s.H))
}

// Draw writes the tiles and spans into dst, within dst.Rect. The caller zeroes dst.
func (c *Coverage) Draw(dst *image.Alpha) {
	for i := range c.Tiles {
		t := &c.Tiles[i]
		r := t.rect().Intersect(dst.Rect)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			copy(dst.Pix[dst.PixOffset(r.Min.X, y):][:r.Dx()], t.Alpha[(y-int(t.Y))*TileWidth+r.Min.X-int(t.X):])
		}
	}
	for _, s := range c.Spans {
		r := s.rect().Intersect(dst.Rect)
		if r.Empty() {
			continue
		}
		first := dst.Pix[dst.PixOffset(r.Min.X, r.Min.Y):][:r.Dx()]
		for x := range first {
			first[x] = 255
		}
		for y := r.Min.Y + 1; y < r.Max.Y; y++ {
			copy(dst.Pix[dst.PixOffset(r.Min.X, y):], first)
		}
	}
}

// A coverageBuilder appends to a Coverage one row of tiles at a time, from left to right.
type coverageBuilder struct {
	out                     *Coverage
	y                       int
	visible                 image.Rectangle   // the part of the row inside the clip
	solid                   [TileHeight]uint8 // 255 for each visible row of pixels
	pending                 Span              // may still be extended to the right
	previousRow, currentRow []int32           // indices of the spans that touch the previous and the current row
	previousRowIndex        int               // the number of previousRow's spans left of pending
}

func (b *coverageBuilder) reset(out *Coverage) {
	b.out, b.previousRow, b.currentRow = out, b.previousRow[:0], b.currentRow[:0]
}

func (b *coverageBuilder) startTileRow(y int, visible image.Rectangle) {
	b.endSpan()
	b.y, b.visible = y, visible
	b.previousRow, b.currentRow, b.previousRowIndex = append(b.previousRow[:0], b.currentRow...), b.currentRow[:0], 0
	b.solid = [TileHeight]uint8{}
	for row := visible.Min.Y; row < visible.Max.Y; row++ {
		b.solid[row-y] = 255
	}
}

// everyByte replicates a byte across one row of a tile.
const everyByte = 0x0101010101010101

// addTile appends a tile, merges it into a span if it is solid, or drops it if it is empty.
func (b *coverageBuilder) addTile(x int, alpha *tileAlpha) {
	from, to := max(x, b.visible.Min.X), min(x+TileWidth, b.visible.Max.X)
	if from >= to {
		return
	}
	columns := ^uint64(0) >> (8 * (TileWidth - (to - from))) << (8 * (from - x))
	var covered, uncovered uint64
	for row, solid := range b.solid {
		pixels := alpha[row*TileWidth:]
		mask := columns & (uint64(solid) * everyByte)
		values := binary.LittleEndian.Uint64(pixels) & mask
		binary.LittleEndian.PutUint64(pixels, values)
		covered, uncovered = covered|values, uncovered|(values^mask)
	}
	if uncovered == 0 {
		b.addSolid(from, to)
	} else if covered != 0 {
		b.out.Tiles = append(b.out.Tiles, Tile{int32(x), int32(b.y), *alpha})
	}
}

// addRun adds the tiles from x to end, in which each row of pixels is constant.
func (b *coverageBuilder) addRun(x, end int, rows [TileHeight]uint8) {
	end = min(end, b.visible.Max.X)
	if x >= end || rows == [TileHeight]uint8{} {
		return
	}
	if rows == b.solid {
		b.addSolid(x, end)
		return
	}
	var alpha tileAlpha
	for row, a := range rows {
		binary.LittleEndian.PutUint64(alpha[row*TileWidth:], uint64(a)*everyByte)
	}
	for ; x < end; x += TileWidth {
		b.addTile(x, &alpha)
	}
}

func (b *coverageBuilder) addSolid(from, to int) {
	if b.pending.W == 0 || int(b.pending.X+b.pending.W) != from {
		b.endSpan()
		b.pending = Span{X: int32(from), Y: int32(b.visible.Min.Y), H: int32(b.visible.Dy())}
	}
	b.pending.W += int32(to - from)
}

// endSpan appends the pending span, or extends the one above it if they have the same columns.
func (b *coverageBuilder) endSpan() {
	s, spans := b.pending, b.out.Spans
	if s.W == 0 {
		return
	}
	b.pending = Span{}
	for ; b.previousRowIndex < len(b.previousRow) && spans[b.previousRow[b.previousRowIndex]].X <= s.X; b.previousRowIndex++ {
		i := b.previousRow[b.previousRowIndex]
		if up := &spans[i]; up.X == s.X && up.W == s.W && up.Y+up.H == s.Y {
			up.H += s.H
			b.currentRow = append(b.currentRow, i)
			return
		}
	}
	b.currentRow = append(b.currentRow, int32(len(spans)))
	b.out.Spans = append(spans, s)
}

func (b *coverageBuilder) finish(clip image.Rectangle) {
	b.endSpan()
	var bounds image.Rectangle
	if tiles := b.out.Tiles; len(tiles) > 0 {
		left, right := tiles[0].X, tiles[0].X
		for i := range tiles {
			left, right = min(left, tiles[i].X), max(right, tiles[i].X)
		}
		bounds = image.Rect(int(left), int(tiles[0].Y), int(right)+TileWidth, int(tiles[len(tiles)-1].Y)+TileHeight)
	}
	for _, s := range b.out.Spans {
		bounds = bounds.Union(s.rect())
	}
	b.out.Bounds = bounds.Intersect(clip)
}
