package tess

import (
	"fmt"
	"image"
	"math"
	"testing"
)

// getSignedArea is the fragment shader's sum over segments, for the square pixel with the given top left and size.
func getSignedArea(segments []Segment, corner vec2, size float64) (sum float64) {
	const stepCount = 64
	for _, s := range segments {
		a, b := makeVec2(s.X0, s.Y0).sub(corner).scale(1/size), makeVec2(s.X1, s.Y1).sub(corner).scale(1/size)
		from, to := clamp(a.y, 0, 1), clamp(b.y, 0, 1)
		for i := 0.5; i < stepCount && from != to; i++ {
			y := from + (to-from)*i/stepCount
			sum += (to - from) / stepCount * clamp(1-a.lerp(b, (y-a.y)/(b.y-a.y)).x, 0, 1)
		}
	}
	return sum
}

// drawCells draws the cells of a fill as the fragment shader does.
func drawCells(c *Coverage, dst *image.Alpha) {
	if len(c.Vertices) > 0 {
		return
	}
	for _, cell := range c.Cells {
		for i := range cell.W * cell.H {
			x, y := int(cell.X+i%cell.W), int(cell.Y+i/cell.W)
			sum := math.Abs(float64(cell.Winding) + getSignedArea(c.Segments[cell.First:][:cell.Count], vec2{float64(x), float64(y)}, 1))
			if c.Rule == EvenOdd {
				sum = math.Abs(sum - 2*math.Round(sum/2))
			}
			dst.Pix[dst.PixOffset(x, y)] = toAlpha(float32(sum))
		}
	}
}

func TestCellsMatchTilesWhereEdgesCrossOrCoincide(t *testing.T) {
	clip, binnedCount := image.Rect(3, -5, 90, 70), 0
	for seed := range 150 {
		r := newRandom(seed)
		points := randomPoints(r, 4+3*r.IntN(3), -20, 110)
		if seed%3 == 0 {
			snapPoints(points, 16)
		}
		p := makePolyline(points...)
		if seed%3 == 1 {
			p = makeCubicPath(points)
		}
		if seed%5 == 0 {
			p.MoveTo(float32(points[0].x), float32(points[0].y))
			p.AddPolyline([][2]float32{{float32(points[1].x), float32(points[1].y)}, {40, 40}})
		}
		rule := Rule(seed % 2)
		expected := drawCoverage(t, sharedTessellator.Fill(p, rule, identity, clip, TilesOnly), clip)
		c := sharedTessellator.Fill(p, rule, identity, clip, PreferCells)
		if len(c.Cells) > 0 {
			binnedCount++
		}
		expectClose(t, fmt.Sprint("seed ", seed), drawCoverage(t, c, clip), expected, 3)
	}
	if binnedCount < 140 {
		t.Errorf("only %d of 150 paths got cells", binnedCount)
	}
}

func TestWideCellsAreSplitIntoColumns(t *testing.T) {
	p, clip := makeChart(600), image.Rect(0, 130, 400, 600)
	p.LineTo(1280, 590)
	p.LineTo(0, 590)
	expected := drawCoverage(t, sharedTessellator.Fill(p, NonZero, identity, clip, TilesOnly), clip)
	c := sharedTessellator.Fill(p, NonZero, identity, clip, PreferCells)
	for _, cell := range c.Cells {
		if cell.Count > maxUnsplitCount {
			t.Errorf("cell %v has over %d segments", cell, maxUnsplitCount)
		}
	}
	if len(c.Cells) == 0 {
		t.Error("the path got no cells")
	}
	expectClose(t, "area chart", drawCoverage(t, c, clip), expected, 2)
}

func TestDensePathsFallBackToTiles(t *testing.T) {
	scribble := makePolyline(randomPoints(newRandom(1), 2000, 0, 100)...)
	if c := sharedTessellator.Fill(scribble, NonZero, identity, screen, PreferCells); len(c.Cells) > 0 || len(c.Tiles) == 0 {
		t.Errorf("the fill has %d cells and %d tiles", len(c.Cells), len(c.Tiles))
	}
	if c, _ := sharedTessellator.Stroke(scribble, Stroke{Width: 1}, identity, screen, PreferCells); len(c.Cells) > 0 || len(c.Tiles) == 0 {
		t.Errorf("the stroke has %d cells and %d tiles", len(c.Cells), len(c.Tiles))
	}
}

func TestGridMatchesTilesAtEveryScale(t *testing.T) {
	var p Path
	p.Arc(20, 20, 15, 12, 0, 2*math.Pi)
	p.Close()
	p.AddPolyline([][2]float32{{35, 20}, {25, 14}, {50, 14}, {50, 20}})
	p.Close()
	for _, scale := range []float64{0.5, 0.73, 1} {
		m, clip := Matrix{scale, 0, 0.3, 0, scale, 0.6, 0, 0, 1}, image.Rect(0, 0, 56, 40)
		expected, actual := fillImage(t, &p, NonZero, m, clip), image.NewAlpha(clip)
		grid, ok := sharedTessellator.BuildGrid(&p, 0, 1)
		if !ok {
			t.Fatal("BuildGrid refused the path")
		}
		for i := range actual.Pix {
			corner := vec2{float64(i%56) - 0.3, float64(i/56) - 0.6}.scale(1 / scale).sub(vec2{float64(grid.Bounds.Min.X), float64(grid.Bounds.Min.Y)})
			column := int(clamp((corner.x+0.5/scale)/GridCellSize, 0, float64(grid.ColumnCount-1)))
			row := int(clamp((corner.y+0.5/scale)/GridCellSize, 0, float64(grid.RowCount-1)))
			if size := grid.Bounds.Size(); corner.x > -1/scale && corner.y > -1/scale && corner.x < float64(size.X) && corner.y < float64(size.Y) {
				header := grid.Texels[row*grid.ColumnCount+column]
				actual.Pix[i] = toAlpha(header.X1 + float32(getSignedArea(grid.Texels[int(header.X0):][:int(header.Y0)], corner, 1/scale)))
			}
		}
		expectClose(t, fmt.Sprint("scale ", scale), actual, expected, 8) // the two flatten the arc differently
	}
}
