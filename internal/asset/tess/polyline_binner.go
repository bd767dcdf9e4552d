package tess

import "image"

const (
	stripWidthBits = 2
	stripWidth     = 1 << stripWidthBits
	// minPolylineVertices is the count below which a stroke is outlined, which is exact at its corners.
	minPolylineVertices = 18
	// filterRadius is the distance over which the shader smooths each of a pixel's four samples.
	filterRadius = 0.25
	// maxCurveRadius is the radius up to which a curve's chords, joined by round joins, approximate its
	// stroke at a cap or join that is not round.
	maxCurveRadius = 4
	// maxWorkPerVertex bounds the shader's iterations, summed over all pixels.
	maxWorkPerVertex = 2048
)

// A polylineBinner divides a solid stroke into cells without outlining it. The cells lie in
// strips across the path's longer axis, and the shader finds the distance to their segments.
type polylineBinner struct {
	runs     runList
	openRuns []run // the last run of each strip, if its end is not 0
	style    PolylineStyle
	// If isTransposed, strips are horizontal, and x and y are swapped in clip and in runs.
	isTransposed bool
	clip         image.Rectangle
}

// bin fills out, or returns false if the stroke must be outlined instead.
func (b *polylineBinner) bin(p *Path, s *Stroke, f *flattener, clip image.Rectangle, out *Coverage) bool {
	scale, isSimilarity := f.getUniformScale()
	radius := float32(scale) * s.Width / 2
	if !isSimilarity || !(radius >= filterRadius && radius <= guardBand) {
		return false
	}
	const maxMiterCosine, minMiterCosine = 0.9999, -0.9999
	b.style = PolylineStyle{radius, maxMiterCosine}
	if s.Join == MiterJoin {
		b.style.MinMiterCosine = min(max(2/(s.MiterLimit*s.MiterLimit)-1, minMiterCosine), maxMiterCosine)
	}
	out.Polyline = b.style
	if !b.addVertices(p, s, f, out) || len(out.Vertices) < minPolylineVertices || !b.findRuns(out.Vertices, clip) {
		return false
	}
	return b.addCells(out)
}

// isTall estimates from a sample of the vertices whether they extend further in y than in x.
func isTall(vertices []Vertex) bool {
	const sampleCount = 16
	var width, height float32
	for i, step := 0, len(vertices)/sampleCount+1; i+step < len(vertices); i += step {
		dx, dy := vertices[i+step].X-vertices[i].X, vertices[i+step].Y-vertices[i].Y
		width, height = width+max(dx, -dx), height+max(dy, -dy)
	}
	return height > 4*width
}

// findRuns assigns each segment, with the join at its end, to the strips that it touches.
// It returns false if a coordinate is too large for the shader's precision.
func (b *polylineBinner) findRuns(vertices []Vertex, clip image.Rectangle) bool {
	if b.isTransposed = isTall(vertices); b.isTransposed {
		clip = image.Rect(clip.Min.Y, clip.Min.X, clip.Max.Y, clip.Max.X)
	}
	b.clip, b.runs.unsorted = clip, b.runs.unsorted[:0]
	firstStrip, lastStrip := int32(clip.Min.X>>stripWidthBits), int32((clip.Max.X-1)>>stripWidthBits)
	b.openRuns = resizeSlice(b.openRuns, int(lastStrip-firstStrip)+1)
	openRuns := b.openRuns
	clear(openRuns)
	clipLeft, clipTop, clipRight, clipBottom := float32(clip.Min.X), float32(clip.Min.Y), float32(clip.Max.X), float32(clip.Max.Y)
	// No sample is nearer than filterRadius to its pixel's edge, which makes up for the filter.
	radius := b.style.Radius
	var start Vertex
	for i := range vertices {
		end := Vertex{X: vertices[i].X, Y: vertices[i].Y}
		var isRound bool
		end.DirectionX, end.DirectionY, isRound = vertices[i].getUnitDirection()
		if b.isTransposed {
			end = Vertex{end.Y, end.X, end.DirectionY, end.DirectionX}
		}
		from := start
		if start = end; from.DirectionX == 0 && from.DirectionY == 0 || end.DirectionX == 0 && end.DirectionY == 0 {
			continue
		}
		left, right := sortPair(from.X, end.X)
		top, bottom := sortPair(from.Y, end.Y)
		left, top, right, bottom = left-radius, top-radius, right+radius, bottom+radius
		tipX, tipY := end.X, end.Y
		cosine := from.DirectionX*end.DirectionX + from.DirectionY*end.DirectionY
		if !isRound && cosine >= b.style.MinMiterCosine {
			tipScale := (radius + filterRadius) / (1 + cosine)
			if from.DirectionX*end.DirectionY < from.DirectionY*end.DirectionX {
				tipScale = -tipScale
			}
			tipX += tipScale * (from.DirectionY + end.DirectionY)
			tipY -= tipScale * (from.DirectionX + end.DirectionX)
			left, right = extendRange(left, right, tipX)
			top, bottom = extendRange(top, bottom, tipY)
		}
		if !(right-left+bottom-top < maxCoordinate/2) {
			return false
		}
		if right < clipLeft || left >= clipRight || bottom < clipTop || top >= clipBottom {
			continue
		}
		strip, endStrip := max(floorToInt(left)>>stripWidthBits, firstStrip), min(floorToInt(right)>>stripWidthBits, lastStrip)
		isLong := endStrip-strip > 3 && from.X != end.X
		for ; strip <= endStrip; strip++ {
			low, high := top, bottom
			if isLong {
				low, high = b.getRangeInStrip(&from, &end, tipX, tipY, strip)
			}
			if r := &openRuns[strip-firstStrip]; r.end == int32(i) {
				r.end++
				if low < r.low {
					r.low = low
				}
				if high > r.high {
					r.high = high
				}
			} else {
				b.closeRun(r)
				*r = run{band: strip, first: int32(i - 1), end: int32(i + 1), low: low, high: high}
			}
		}
	}
	for i := range openRuns {
		b.closeRun(&openRuns[i])
	}
	return true
}

// getRangeInStrip returns the y range within one strip of a segment's stroke and the join at its end.
func (b *polylineBinner) getRangeInStrip(from, end *Vertex, tipX, tipY float32, strip int32) (low, high float32) {
	margin := b.style.Radius + filterRadius
	getY := func(x float32) float32 {
		return from.Y + (end.Y-from.Y)*min(max((x-from.X)/(end.X-from.X), 0), 1)
	}
	left, right := float32(strip<<stripWidthBits), float32((strip+1)<<stripWidthBits)
	low, high = sortPair(getY(left-margin), getY(right+margin))
	low, high = low-margin, high+margin
	if tipLeft, tipRight := sortPair(end.X, tipX); left <= tipRight+margin && right >= tipLeft-margin {
		return min(low, tipY, end.Y-margin), max(high, tipY, end.Y+margin)
	}
	return low, high
}

func sortPair(a, b float32) (low, high float32) {
	if a > b {
		return b, a
	}
	return a, b
}

func extendRange(low, high, v float32) (float32, float32) {
	if v < low {
		return v, high
	}
	if v > high {
		return low, v
	}
	return low, high
}

func (b *polylineBinner) closeRun(r *run) {
	if r.end != 0 {
		b.runs.unsorted = append(b.runs.unsorted, *r)
	}
}

// addCells makes a cell of each cluster of runs. It returns false if the shader would have too much work.
func (b *polylineBinner) addCells(out *Coverage) bool {
	runs := b.runs.sort()
	budget := maxWorkPerVertex * (len(out.Vertices) + len(runs))
	for len(runs) > 0 {
		count, low, high := findCluster(runs)
		cell, left := Cell{First: runs[0].first, Count: runs[0].end - runs[0].first}, int(runs[0].band<<stripWidthBits)
		if count > 1 {
			cell.First = int32(len(out.Vertices))
			for _, r := range runs[:count] {
				last := out.Vertices[r.end-1]
				out.Vertices = append(append(out.Vertices, out.Vertices[r.first:r.end]...), Vertex{X: last.X, Y: last.Y})
			}
			cell.Count = int32(len(out.Vertices)) - cell.First - 1
		}
		runs = runs[count:]
		area := image.Rect(left, int(low), left+stripWidth, int(high)).Intersect(b.clip)
		if budget -= area.Dx() * area.Dy() * int(cell.Count); budget < 0 || cell.Count > maxCellCount {
			return false
		}
		if b.isTransposed {
			area = image.Rect(area.Min.Y, area.Min.X, area.Max.Y, area.Max.X)
		}
		if !area.Empty() {
			cell.Span = Span{int32(area.Min.X), int32(area.Min.Y), int32(area.Dx()), int32(area.Dy())}
			out.Cells = append(out.Cells, cell)
			out.Bounds = out.Bounds.Union(area)
		}
	}
	return true
}
