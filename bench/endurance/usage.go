//go:build !js

package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

type metric int

const (
	heap metric = iota
	resident
	objects
	goroutines
	descriptors
	metricCount
)

var metricNames = [metricCount]string{"Go heap", "process memory", "GPU objects", "goroutines", "file descriptors"}

// usage contains the value of each metric, or unknown.
type usage [metricCount]int

const (
	unknown = -1
	mib     = 1 << 20
)

func measureUsage() usage {
	runtime.GC() // objects with a cleanup or in a sync.Pool need two collections
	debug.FreeOSMemory()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	u := usage{int(stats.HeapAlloc), unknown, libsdl.LiveObjects(), runtime.NumGoroutine(), unknown}
	var virtual, pages int
	statm, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(statm), &virtual, &pages); err == nil {
		u[resident] = pages * os.Getpagesize()
	}
	if open, err := os.ReadDir("/proc/self/fd"); err == nil {
		u[descriptors] = len(open)
	}
	return u
}

// measurement is one metric at two times, and its maximum allowed growth.
type measurement struct {
	metric             metric
	name               string
	early, late, limit int
}

func (f measurement) format(value int) string {
	if f.metric == heap || f.metric == resident {
		return fmt.Sprintf("%.2f MiB", float64(value)/mib)
	}
	return strconv.Itoa(value)
}

func (f measurement) check() error {
	if f.late-f.early <= f.limit {
		return nil
	}
	return fmt.Errorf("%s grew from %s to %s, which is more than %s", f.name, f.format(f.early), f.format(f.late), f.format(f.limit))
}

// limits maps each checked metric to its maximum allowed growth.
type limits map[metric]int

func (t *trial) compare(suffix string, early, late usage, allowed limits) {
	for m := range metricCount {
		if limit, ok := allowed[m]; ok && early[m] != unknown {
			t.measurements = append(t.measurements, measurement{m, metricNames[m] + suffix, early[m], late[m], limit})
		}
	}
}

// windowSamples is the maximum sample count of the early and of the late window.
const windowSamples = 9

// repeat runs step count times, and compares the median usage in the second
// fifth of the steps with that in the last fifth. The first fifth lets caches
// fill, and the median filters out their fluctuation.
func (t *trial) repeat(allowed limits, step func(i int) error) error {
	var early, late []usage
	fifth := t.count / 5
	stride := (fifth + windowSamples - 1) / windowSamples
	for i := range t.count {
		if err := step(i); err != nil {
			return fmt.Errorf("step %d: %w", i, err)
		}
		if i/fifth == 1 && (i-fifth)%stride == 0 {
			early = append(early, measureUsage())
		} else if remaining := t.count - 1 - i; remaining < fifth && remaining%stride == 0 {
			late = append(late, measureUsage())
		}
		t.progress(i + 1)
	}
	t.compare("", median(early), median(late), allowed)
	return nil
}

func median(samples []usage) (medians usage) {
	for m := range metricCount {
		slices.SortFunc(samples, func(a, b usage) int { return a[m] - b[m] })
		medians[m] = samples[len(samples)/2][m]
	}
	return medians
}

func checkNoLeakedObjects(run func() error) error {
	before := libsdl.LiveObjects()
	if err := run(); err != nil {
		return err
	}
	if remaining := libsdl.LiveObjects() - before; remaining != 0 {
		return fmt.Errorf("%d GPU objects outlived their device", remaining)
	}
	return nil
}
