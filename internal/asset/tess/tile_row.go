package tess

import (
	"image"
	"math/bits"
)

type tileAlpha = [TileWidth * TileHeight]uint8

// A tileRow accumulates one row of tiles. Each element holds the difference between its
// pixel's coverage and that of the pixel to its left, so only tiles that an edge
// touches are processed.
type tileRow struct {
	clip        image.Rectangle
	origin      image.Point
	left, right float64 // the clip, relative to origin
	index, row  int     // the row of tiles, or -1, and the row of pixels within it

	deltas  [][TileHeight][TileWidth]float32 // zero between rows of tiles
	touched []uint64                         // one bit per tile
	out     coverageBuilder
}

func (s *tileRow) reset(clip image.Rectangle, out *Coverage) {
	s.clip, s.origin, s.index = clip, getTileOrigin(clip), -1
	s.left, s.right = float64(clip.Min.X-s.origin.X), float64(clip.Max.X-s.origin.X)
	s.deltas = resizeSlice(s.deltas, int(s.right)/TileWidth+2)
	s.touched = resizeSlice(s.touched, len(s.deltas)/64+1)
	s.out.reset(out)
}

func (s *tileRow) startRow(row int) {
	if index := row / TileHeight; index != s.index {
		s.flush()
		s.index = index
	}
	s.row = row % TileHeight
}

func (s *tileRow) finish() {
	s.flush()
	s.out.finish(s.clip)
}

func (s *tileRow) addDelta(x uint, change float64) {
	tile := x / TileWidth
	s.deltas[tile][uint(s.row)%TileHeight][x%TileWidth] += float32(change)
	s.touched[tile/64] |= 1 << (tile % 64)
}

// addSlope increases the row's coverage by height, linearly between x0 and x1.
func (s *tileRow) addSlope(x0, x1, height float64) {
	if x0 > x1 {
		x0, x1 = x1, x0
	}
	x0, x1 = clamp(x0, s.left, s.right), clamp(x1, s.left, s.right)
	x := int(x0)
	carry := 0.0
	if border := float64(x + 1); x1 > border {
		perPixel := height / (x1 - x0)
		for ; x1 > border; border++ {
			part := perPixel * (border - x0)
			own := part * (border - x0) / 2
			s.addDelta(uint(x), carry+own)
			carry, height = part-own, height-part
			x, x0 = x+1, border
		}
	}
	beyond := height * ((x0+x1)/2 - float64(x))
	s.addDelta(uint(x), carry+height-beyond)
	if beyond != 0 {
		s.addDelta(uint(x+1), beyond)
	}
}

func toAlpha(coverage float32) uint8 { return uint8(min(max(int32(coverage*255+0.5), 0), 255)) }

// flush converts the accumulated differences to tiles and spans, and clears them.
func (s *tileRow) flush() {
	if s.index < 0 {
		return
	}
	y := s.origin.Y + s.index*TileHeight
	s.out.startTileRow(y, image.Rect(s.clip.Min.X, y, s.clip.Max.X, y+TileHeight).Intersect(s.clip))
	var sums [TileHeight]float32
	x := s.origin.X
	for i, word := range s.touched {
		for ; word != 0; word &= word - 1 {
			tile := i*64 + bits.TrailingZeros64(word)
			tileX := s.origin.X + tile*TileWidth
			s.addConstantTiles(x, tileX, &sums)
			var alpha tileAlpha
			cells := &s.deltas[tile]
			for row := range cells {
				sum, a := sums[row], toAlpha(sums[row])
				for column, change := range &cells[row] {
					if change != 0 {
						sum += change
						a = toAlpha(sum)
					}
					alpha[row*TileWidth+column] = a
				}
				sums[row] = sum
			}
			*cells = [TileHeight][TileWidth]float32{}
			s.out.addTile(tileX, &alpha)
			x = tileX + TileWidth
		}
		s.touched[i] = 0
	}
	s.addConstantTiles(x, s.clip.Max.X, &sums)
}

// addConstantTiles emits the untouched tiles from x to end, in which each row of pixels is constant.
func (s *tileRow) addConstantTiles(x, end int, sums *[TileHeight]float32) {
	if x >= end {
		return
	}
	var rows [TileHeight]uint8
	for i, sum := range sums {
		rows[i] = toAlpha(sum)
	}
	s.out.addRun(x, end, rows)
}
