// Package arena reuses per-frame memory across frames, and frees it after a usage
// spike.
package arena

import "slices"

// WatermarkFrameCount is the number of frames over which a Watermark looks for the peak.
const WatermarkFrameCount = 32

// minShrinkBytes is the size in bytes below which shrinking is not worth an allocation.
const minShrinkBytes = 256 << 10

// Watermark decides when buffers are much larger than their recent use.
type Watermark struct {
	peak, recentPeak, frameCount int
}

// ShouldShrink records the bytes that one frame used. It reports true when the last
// WatermarkFrameCount frames all used under a quarter of the peak.
func (w *Watermark) ShouldShrink(used int) bool {
	w.peak = max(w.peak, used)
	w.recentPeak = max(w.recentPeak, used)
	if w.frameCount++; w.frameCount < WatermarkFrameCount {
		return false
	}
	shrink := w.peak > minShrinkBytes && w.peak > 4*w.recentPeak
	if shrink {
		w.peak = w.recentPeak
	}
	w.recentPeak, w.frameCount = 0, 0
	return shrink
}

// Truncate zeroes s, so that it retains no pointers, and returns it with length 0.
func Truncate[T any](s []T) []T {
	clear(s)
	return s[:0]
}

// Extend lengthens *s by n elements, which may contain old values, and returns them.
// Slices returned earlier stay valid even if *s is reallocated.
func Extend[T any](s *[]T, n int) []T {
	start := len(*s)
	if cap(*s)-start < n {
		// Doubling copies a large buffer less often than append's factor of 1.25.
		*s = slices.Grow(*s, max(n, start))
	}
	*s = (*s)[:start+n]
	return (*s)[start : start+n : start+n]
}

// Copy copies values into the arena *s and returns the copy.
func Copy[T any](s *[]T, values ...T) []T {
	copied := Extend(s, len(values))
	copy(copied, values)
	return copied
}

// Zeroed returns s with length n and every element zero.
func Zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
