package tess

import (
	"cmp"
	"math"
	"slices"
)

// A run is a range of consecutive segments within one band. Bands are parallel strips of pixels.
type run struct {
	band       int32
	first, end int32
	// low and high bound the run along the band.
	low, high float32
	// winding is the change in winding number from the run's low side to its high side.
	winding    int32
	directions directionSet
}

// A directionSet has a bit for each of right, left, down and up in which a run moves.
type directionSet uint32

func getDirections(s *Segment) directionSet {
	isLeft, isUp := math.Float32bits(s.X1-s.X0)>>31, math.Float32bits(s.Y1-s.Y0)>>31
	return directionSet(1 + isLeft + 4 + 4*isUp)
}

// isMonotonic reports whether a chain of segments is monotonic in x or y, and so cannot cross itself.
func (d directionSet) isMonotonic() bool { return d != 0b1111 }

// floorToInt rounds down without a branch. v must be above -2²⁰.
func floorToInt(v float32) int32 {
	const bias = 1 << 20
	return int32(float64(v)+bias) - bias
}

// A runList collects runs, and groups them into clusters.
type runList struct {
	unsorted, sorted []run
	bandEnds         []int32
}

// sort returns the runs ordered by band, and within each by low.
func (l *runList) sort() []run {
	if len(l.unsorted) == 0 {
		return nil
	}
	firstBand, lastBand := l.unsorted[0].band, l.unsorted[0].band
	for i := range l.unsorted {
		firstBand, lastBand = min(firstBand, l.unsorted[i].band), max(lastBand, l.unsorted[i].band)
	}
	l.bandEnds, l.sorted = resizeSlice(l.bandEnds, int(lastBand-firstBand)+2), resizeSlice(l.sorted, len(l.unsorted))
	ends, sorted := l.bandEnds, l.sorted
	clear(ends)
	for i := range l.unsorted {
		ends[l.unsorted[i].band-firstBand+1]++
	}
	for i := 1; i < len(ends); i++ {
		ends[i] += ends[i-1]
	}
	for i := range l.unsorted {
		end := &ends[l.unsorted[i].band-firstBand]
		sorted[*end] = l.unsorted[i]
		*end++
	}
	start := int32(0)
	for _, end := range ends {
		sortByLow(sorted[start:end])
		start = end
	}
	return sorted
}

func sortByLow(runs []run) {
	const maxInsertionSortCount = 24
	if len(runs) > maxInsertionSortCount {
		slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.low, b.low) })
		return
	}
	for i := 1; i < len(runs); i++ {
		for j := i; j > 0 && runs[j-1].low > runs[j].low; j-- {
			runs[j-1], runs[j] = runs[j], runs[j-1]
		}
	}
}

// findCluster returns the number of leading runs that share pixels with each other,
// and the range of pixels along the band that they touch. runs must be sorted.
func findCluster(runs []run) (count int, low, high int32) {
	low, high = floorToInt(runs[0].low), floorToInt(runs[0].high)+1
	for count = 1; count < len(runs) && runs[count].band == runs[0].band && runs[count].low < float32(high); count++ {
		high = max(high, floorToInt(runs[count].high)+1)
	}
	return count, low, high
}
