// Package runner defines the protocol between the harness and the programs that draw.
//
// A runner takes a Job as its arguments, and prints a Result as JSON. It draws
// to an offscreen target: first the warm-up frames, then the timed frames, and
// then frame 0 again, which it reads back as raw RGBA. It waits for the GPU at
// the end of each frame.
package runner

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"time"
)

// NoImage is the ImagePath of a job that skips the readback.
const NoImage = "-"

// Job specifies the scene and the frame counts.
type Job struct {
	ScenePath, ImagePath    string
	WarmupCount, TimedCount int
}

// Args returns the job as a runner's arguments.
func (j Job) Args() []string {
	return []string{j.ScenePath, j.ImagePath, strconv.Itoa(j.WarmupCount), strconv.Itoa(j.TimedCount)}
}

// ParseJob is the inverse of Args.
func ParseJob(args []string) (Job, error) {
	if len(args) != 4 {
		return Job{}, errors.New("the arguments are SCENE IMAGE WARMUP TIMED")
	}
	j := Job{ScenePath: args[0], ImagePath: args[1]}
	for i, count := range []*int{&j.WarmupCount, &j.TimedCount} {
		var err error
		if *count, err = strconv.Atoi(args[2+i]); err != nil || *count < 1 {
			return Job{}, fmt.Errorf("frame count %q must be a positive integer", args[2+i])
		}
	}
	return j, nil
}

// Result contains a job's means over its timed frames.
type Result struct {
	Library     string // the version and back end
	Driver      string // empty if the library does not report it
	CPUMS       float64
	FrameMS     float64
	Allocations float64 // on the Go heap, by all goroutines
}

// Print writes the result to standard output.
func (r *Result) Print() error { return json.NewEncoder(os.Stdout).Encode(r) }

// MeasureFrame calls drawAndWait and, unless frameIndex is a warm-up frame, adds its cost to r.
func (j Job) MeasureFrame(r *Result, frameIndex int, drawAndWait func() error) error {
	if frameIndex < j.WarmupCount {
		err := drawAndWait()
		if frameIndex == 0 {
			runtime.GC() // so that the timed frames do not collect the garbage of loading
		}
		return err
	}
	var before, after runtime.MemStats
	clocks := readEmulatorClocks()
	runtime.ReadMemStats(&before)
	start, startCPUTime := time.Now(), readCPUTime(clocks)
	err := drawAndWait()
	cpuTime, elapsed := readCPUTime(clocks)-startCPUTime, time.Since(start)
	runtime.ReadMemStats(&after)

	frameCount := float64(j.TimedCount)
	r.CPUMS += 1e3 * cpuTime.Seconds() / frameCount
	r.FrameMS += 1e3 * elapsed.Seconds() / frameCount
	r.Allocations += float64(after.Mallocs-before.Mallocs) / frameCount
	return err
}
