//go:build js

package gputest

import (
	"runtime"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver/webgpu"
)

// CountLiveObjects returns the number of GPU objects that are not yet freed, on all devices.
func CountLiveObjects() int { return webgpu.LiveObjects() }

// MeasureAllocations is testing.AllocsPerRun without the allocations of waits for JavaScript,
// since Go's runtime allocates whenever JavaScript calls it back.
func MeasureAllocations(runs int, frame func()) float64 {
	var waiting uint64
	webgpu.AroundWait = func(wait func()) { waiting += countAllocations(wait) }
	defer func() { webgpu.AroundWait = nil }()
	all := countAllocations(func() {
		for range runs {
			frame()
		}
	})
	return float64((all - waiting) / uint64(runs))
}

func countAllocations(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.Mallocs - before.Mallocs
}

func runTests(m *testing.M) int { return m.Run() }
