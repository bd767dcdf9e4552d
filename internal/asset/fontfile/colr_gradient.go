package fontfile

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// A colorLine contains the stops and extend mode of a gradient.
type colorLine struct {
	stops  []colorStop // at least one, sorted by offset
	extend int
}

type colorStop struct {
	offset float64
	color  rgba
}

// Extend modes other than pad.
const extendRepeat, extendReflect = 1, 2

func (p *painter) fillGradient(paint table, state paintState) {
	format, colors := paint.readUint(0, 1), paint.followOffset24(1)
	stopBytes := 6 + 4*(format&1)
	stops := colors.skip(3).limitRecords(colors.uint16(1), stopBytes)
	if len(stops) == 0 || !p.work.consume(workPerSegment*len(stops)/stopBytes) {
		return
	}
	line := colorLine{extend: colors.readUint(0, 1)}
	for stop := range slices.Chunk(stops, stopBytes) {
		line.stops = append(line.stops, colorStop{stop.f2dot14(0), p.getColor(stop.uint16(2), stop.f2dot14(4))})
	}
	slices.SortStableFunc(line.stops, func(a, state colorStop) int { return cmp.Compare(a.offset, state.offset) })
	var offsetAt func(x, y float64) float64
	switch format &^ 1 {
	case paintLinear:
		offsetAt = newLinearGradient(paint)
	case paintRadial:
		offsetAt = newRadialGradient(paint)
	case paintSweep:
		offsetAt = newSweepGradient(paint)
	}
	fromPixels := state.toPixels.inverse()
	p.fill(state, workPerPixelShaded, func(x, y int) rgba {
		return line.sample(offsetAt(fromPixels.Apply(float64(x)+0.5, float64(y)+0.5)))
	})
}

// sample returns the colour at offset. NaN, where the gradient is undefined, gives transparent black.
func (l *colorLine) sample(offset float64) (color rgba) {
	first, last := l.stops[0], l.stops[len(l.stops)-1]
	if length := last.offset - first.offset; length > 0 && (l.extend == extendRepeat || l.extend == extendReflect) {
		periods := (offset - first.offset) / length
		fraction := periods - math.Floor(periods)
		if l.extend == extendReflect {
			fraction = math.Abs(periods - 2*math.Round(periods/2))
		}
		offset = first.offset + fraction*length
	}
	switch {
	case math.IsNaN(offset):
		return rgba{}
	case offset < first.offset:
		return first.color
	case offset >= last.offset:
		return last.color
	}
	next := sort.Search(len(l.stops), func(i int) bool { return l.stops[i].offset > offset })
	from, to := l.stops[next-1], l.stops[next]
	fraction := float32((offset - from.offset) / (to.offset - from.offset))
	for channel := range color {
		color[channel] = from.color[channel] + fraction*(to.color[channel]-from.color[channel])
	}
	return color
}

func readPoint(paint table, at int) (x, y float64) {
	return float64(paint.int16(at)), float64(paint.int16(at + 2))
}

// newLinearGradient returns the offset function of a gradient from p0 to p1, whose colour is
// constant parallel to p0-p2.
func newLinearGradient(paint table) func(x, y float64) float64 {
	x0, y0 := readPoint(paint, 4)
	x1, y1 := readPoint(paint, 8)
	x2, y2 := readPoint(paint, 12)
	crossProduct := func(x, y float64) float64 { return (x-x0)*(y2-y0) - (y-y0)*(x2-x0) }
	denominator := crossProduct(x1, y1)
	if denominator == 0 {
		denominator = math.NaN()
	}
	return func(x, y float64) float64 { return crossProduct(x, y) / denominator }
}

// newRadialGradient returns the offset function of a two-point conical gradient: the largest
// offset whose circle passes through the point.
func newRadialGradient(paint table) func(x, y float64) float64 {
	x0, y0 := readPoint(paint, 4)
	x1, y1 := readPoint(paint, 10)
	radius := float64(paint.uint16(8))
	dx, dy, growth := x1-x0, y1-y0, float64(paint.uint16(14))-radius
	a := dx*dx + dy*dy - growth*growth
	return func(x, y float64) float64 {
		// The offset t solves a*t*t - 2*b*t + c = 0.
		x, y = x-x0, y-y0
		state, c := x*dx+y*dy+radius*growth, x*x+y*y-radius*radius
		later, earlier := c/(2*state), math.NaN()
		if a != 0 {
			spread := math.Sqrt(state*state-a*c) / math.Abs(a)
			later, earlier = state/a+spread, state/a-spread
		}
		switch {
		case radius+later*growth >= 0:
			return later
		case radius+earlier*growth >= 0:
			return earlier
		}
		return math.NaN()
	}
}

// newSweepGradient returns the offset function of a counter-clockwise sweep. Angles are stored
// in multiples of π, minus 1.
func newSweepGradient(paint table) func(x, y float64) float64 {
	x0, y0 := readPoint(paint, 4)
	start, end := paint.f2dot14(8)+1, paint.f2dot14(10)+1
	return func(x, y float64) float64 {
		angle := math.Atan2(y-y0, x-x0) / math.Pi
		if angle < 0 {
			angle += 2
		}
		return (angle - start) / (end - start)
	}
}
