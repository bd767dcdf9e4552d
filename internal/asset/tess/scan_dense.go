package tess

import "math/bits"

// A dense cluster is sampled on scanlines, and its crossings are bucketed instead of sorted.
const (
	bucketsPerPixel = 32
	minScanlines    = 16
	maxScanlines    = 256
)

type denseScratch struct {
	buckets  []int32  // change in winding number; zero between scanlines
	occupied []uint64 // one bit per bucket
	next     []int32  // linked lists of the edges that start on each scanline
	edges    []scanlineEdge
}

// A scanlineEdge is an edge's position on the current scanline, in buckets.
type scanlineEdge struct {
	x, dx       float64
	bottom, dir int32
}

// chooseScanlineSpacing returns the subpixels between scanlines. Nearly horizontal edges need
// many scanlines to look smooth, but cross few of them, so the cost stays linear.
func chooseScanlineSpacing(cluster []activeEdge, pixels int) int32 {
	height := 0
	for i := range cluster {
		height += int(cluster[i].bottom - cluster[i].top)
	}
	costPerLine := height/subpixels + pixels/8 + 1
	lines := minScanlines
	for lines < maxScanlines && lines*costPerLine <= 12*len(cluster) {
		lines *= 2
	}
	return int32(subpixels / lines)
}

// scanDense converts a cluster whose extent ends at right, in time linear in its edge count.
func (s *scanConverter) scanDense(cluster []activeEdge, right int32) {
	d, p := &s.dense, &s.profile
	firstPixel := cluster[0].left >> subpixelBits
	pixels := int(right>>subpixelBits-firstPixel) + 2
	d.buckets = resizeSlice(d.buckets, pixels*bucketsPerPixel)
	d.occupied = resizeSlice(d.occupied, len(d.buckets)/64+1)
	d.next = resizeSlice(d.next, len(cluster))
	d.edges = d.edges[:0]

	spacing := chooseScanlineSpacing(cluster, pixels)
	var starting [maxScanlines + 1]int32 // list heads: an index into cluster plus 1
	for i := range cluster {
		scanline := (cluster[i].top - p.top + spacing/2 - 1) / spacing
		d.next[i], starting[scanline] = starting[scanline], int32(i+1)
	}

	left, weight := float64(firstPixel), float64(spacing)
	winding, steps := p.winding, p.steps
	before, coveredAtLeft := s.coveredHeight, 0.0
	for scanline, y := 0, p.top+spacing/2; y < p.bottom; scanline, y = scanline+1, y+spacing {
		for ; len(steps) > 0 && steps[0].y <= y; steps = steps[1:] {
			winding += steps[0].change
		}
		for i := starting[scanline]; i != 0; i = d.next[i-1] {
			if e := &cluster[i-1]; e.bottom > y {
				x := (e.xAt(float64(y))-left)*bucketsPerPixel + 0.5
				d.edges = append(d.edges, scanlineEdge{x, e.slope * weight * bucketsPerPixel, e.bottom, e.dir})
			}
		}
		coveredAtLeft += weight * float64(s.ruleMask.isInside(winding))
		d.fillBuckets(y + spacing)
		s.drainBuckets(winding, left, weight)
	}
	// Remove the error of sampling the profile on the cluster's left.
	s.setCoveredHeight(float64(cluster[0].left)/subpixels, s.coveredHeight+coveredAtLeft-before)
	for i := range cluster {
		p.crossEdge(&cluster[i])
	}
}

// fillBuckets records one scanline's crossings and advances the edges to nextY.
func (d *denseScratch) fillBuckets(nextY int32) {
	tracks, buckets, occupied := d.edges, d.buckets, d.occupied
	for i := 0; i < len(tracks); {
		t := &tracks[i]
		b := uint(t.x)
		buckets[b] += t.dir
		occupied[b/64] |= 1 << (b % 64)
		if t.bottom > nextY {
			t.x += t.dx
			i++
		} else {
			*t, tracks = tracks[len(tracks)-1], tracks[:len(tracks)-1]
		}
	}
	d.edges = tracks
}

// drainBuckets accumulates one scanline, weight subpixels tall, and clears its buckets.
func (s *scanConverter) drainBuckets(winding int32, left, weight float64) {
	d := &s.dense
	inside := s.ruleMask.isInside(winding)
	for i, word := range d.occupied {
		for ; word != 0; word &= word - 1 {
			b := i*64 + bits.TrailingZeros64(word)
			winding += d.buckets[b]
			d.buckets[b] = 0
			if now := s.ruleMask.isInside(winding); now != inside {
				s.setCoveredHeight(left+float64(b)/bucketsPerPixel, s.coveredHeight+float64(now-inside)*weight)
				inside = now
			}
		}
	}
	clear(d.occupied)
}
