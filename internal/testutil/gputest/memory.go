package gputest

import (
	"runtime"

	"github.com/onepass/onepass/internal/arena"
)

// warmUpFrameCount is enough frames for a device to adapt to a new workload: within
// two watermark periods it shrinks its buffers and frees its idle textures, and it
// then grows the buffers to fit.
const warmUpFrameCount = 2*arena.WatermarkFrameCount + 8

// MeasureSteadyAllocations returns the mean number of allocations of frame over that
// many runs, after a warm-up.
func MeasureSteadyAllocations(runs int, frame func()) float64 {
	runtime.GC() // so that the resources of earlier tests are evicted during the warm-up
	for range warmUpFrameCount {
		frame()
	}
	return MeasureAllocations(runs, frame)
}

// MeasureLiveHeap returns the heap's size in bytes after a garbage collection.
func MeasureLiveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
