package tess

import (
	"math"
	"slices"
)

// A dasher tracks the position in a dash pattern. An empty pattern is one infinite dash.
type dasher struct {
	ends      []float64 // of each dash and gap, from the start of the pattern
	offset    float64
	index     int
	remaining float64 // of the current dash or gap
	dashCount int
}

// init returns false if a length is negative or a value is not finite.
func (d *dasher) init(lengths []float32, offset float32) bool {
	d.ends, d.offset, d.dashCount = d.ends[:0], float64(offset), 0
	sum := 0.0
	for range 1 + len(lengths)%2 {
		for _, l := range lengths {
			if l < 0 || !areFinite(l) {
				return false
			}
			sum += float64(l)
			d.ends = append(d.ends, sum)
		}
	}
	if sum == 0 {
		d.ends = d.ends[:0]
	}
	return areFinite(offset)
}

func (d *dasher) isSolid() bool     { return len(d.ends) == 0 }
func (d *dasher) isOn() bool        { return d.index%2 == 0 }
func (d *dasher) isOverLimit() bool { return d.dashCount > MaxDashes }
func (d *dasher) abort()            { d.dashCount = MaxDashes + 1 }

// restart resets the position for a new subpath.
func (d *dasher) restart() {
	if d.isSolid() {
		d.index, d.remaining = 0, math.Inf(1)
		return
	}
	d.seek(d.offset)
	if d.remaining == 0 && d.getLength() > 0 {
		d.advance()
	}
}

// seek moves to the first dash or gap that ends at or after position.
func (d *dasher) seek(position float64) {
	period := d.ends[len(d.ends)-1]
	if position = math.Mod(position, period); position < 0 {
		position += period
	}
	d.index, _ = slices.BinarySearch(d.ends, position)
	d.remaining = d.ends[d.index] - position
}

func (d *dasher) skip(distance float64) {
	if distance <= d.remaining {
		d.remaining -= distance
	} else {
		d.seek(d.ends[d.index] - d.remaining + distance)
	}
}

func (d *dasher) getLength() float64 {
	if d.index == 0 {
		return d.ends[0]
	}
	return d.ends[d.index] - d.ends[d.index-1]
}

func (d *dasher) advance() {
	d.index = (d.index + 1) % len(d.ends)
	d.remaining = d.getLength()
	if d.isOn() {
		d.dashCount++
	}
}

// checkLimit aborts early if distance alone contains more than MaxDashes.
func (d *dasher) checkLimit(distance float64) {
	if periods := math.Floor(distance / d.ends[len(d.ends)-1]); periods*float64(len(d.ends)/2) > MaxDashes {
		d.abort()
	}
}
