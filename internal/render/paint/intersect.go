package paint

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/asset/tess"
)

// A tileGrid indexes a coverage by tile position. Tiles and spans are aligned to that
// grid, except where a clip has cut a span.
type tileGrid struct {
	bounds image.Rectangle // in tiles
	cells  []int32         // emptyCell, solidCell, or firstTileCell plus an index in tiles
	tiles  []tess.Tile
}

const (
	emptyCell = iota
	solidCell
	firstTileCell
)

// toTileRect returns the tiles that a rectangle of non-negative pixels touches.
func toTileRect(r image.Rectangle) image.Rectangle {
	return image.Rectangle{
		image.Pt(r.Min.X/tess.TileWidth, r.Min.Y/tess.TileHeight),
		image.Pt((r.Max.X+tess.TileWidth-1)/tess.TileWidth, (r.Max.Y+tess.TileHeight-1)/tess.TileHeight),
	}
}

func getSpanRect(s tess.Span) image.Rectangle {
	return image.Rect(int(s.X), int(s.Y), int(s.X+s.W), int(s.Y+s.H))
}

func getTilePosition(t *tess.Tile) image.Point {
	return image.Pt(int(t.X)/tess.TileWidth, int(t.Y)/tess.TileHeight)
}

// build indexes the part of a coverage that is inside bounds, in pixels.
func (g *tileGrid) build(coverage *tess.Coverage, bounds image.Rectangle) {
	g.bounds, g.tiles = toTileRect(bounds), coverage.Tiles
	g.cells = arena.Zeroed(g.cells, g.bounds.Dx()*g.bounds.Dy())
	for i := range coverage.Tiles {
		if position := getTilePosition(&coverage.Tiles[i]); position.In(g.bounds) {
			g.getRow(position.X, position.X+1, position.Y)[0] = firstTileCell + int32(i)
		}
	}
	for _, span := range coverage.Spans {
		r := toTileRect(getSpanRect(span)).Intersect(g.bounds)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			row := g.getRow(r.Min.X, r.Max.X, y)
			for x := range row {
				row[x] = solidCell
			}
		}
	}
}

func (g *tileGrid) getRow(left, right, y int) []int32 {
	return g.cells[(y-g.bounds.Min.Y)*g.bounds.Dx()+left-g.bounds.Min.X:][:right-left]
}

// appendIntersection appends the product of the grid and inner, whose Bounds the grid was built for.
func (g *tileGrid) appendIntersection(tiles []tess.Tile, spans []tess.Span, inner *tess.Coverage) ([]tess.Tile, []tess.Span) {
	for i := range inner.Tiles {
		position := getTilePosition(&inner.Tiles[i])
		cell := g.getRow(position.X, position.X+1, position.Y)[0]
		if cell == emptyCell {
			continue
		}
		tiles = append(tiles, inner.Tiles[i])
		if cell != solidCell {
			multiplyTile(&tiles[len(tiles)-1], &g.tiles[cell-firstTileCell])
		}
	}
	for _, span := range inner.Spans {
		r := toTileRect(getSpanRect(span))
		for y := r.Min.Y; y < r.Max.Y; y++ {
			row := g.getRow(r.Min.X, r.Max.X, y)
			for start, end := 0, 0; start < len(row); start = end {
				cell := row[start]
				for end < len(row) && row[end] == cell {
					end++
				}
				if cell == solidCell {
					left, width := int32(r.Min.X+start)*tess.TileWidth, int32(end-start)*tess.TileWidth
					spans = append(spans, tess.Span{X: left, Y: int32(y) * tess.TileHeight, W: width, H: tess.TileHeight})
				} else if cell != emptyCell {
					tiles = append(tiles, g.tiles[cell-firstTileCell])
				}
			}
		}
	}
	return tiles, spans
}

func multiplyTile(tile, other *tess.Tile) {
	for i, alpha := range other.Alpha {
		tile.Alpha[i] = uint8((uint32(tile.Alpha[i])*uint32(alpha) + 127) / 255)
	}
}
