package main

import (
	"fmt"
	"time"

	"github.com/onepass/onepass/msaa"
)

const (
	maxLoad = 4096
	// minRateFraction is the fraction of the refresh rate at which a load is sustained.
	minRateFraction = 0.95
	// The search ends when the limit is known to 1/precision of its value.
	precision = 16
	// minFrameCount frames are timed at each load, however long they take.
	minFrameCount = 3
)

// display presents frames with vsync. Tests implement it with a fake clock.
type display interface {
	presentFrame(policy msaa.Policy, load int) error
	// waitForGPU waits for the GPU.
	waitForGPU() error
	now() time.Time
}

// limit is the state of the search for the maximum load that a policy sustains at the refresh rate.
type limit struct {
	DisplayHz float64 `json:"display_hz"`
	Held      int     `json:"held"`
	Dropped   int     `json:"dropped,omitempty"` // the minimum load that missed the rate, or 0
	Steps     []step  `json:"steps"`
}

type step struct {
	Load int     `json:"load"`
	FPS  float64 `json:"fps"`
}

// nextLoad doubles the load until one misses the refresh rate, and then bisects.
func (l *limit) nextLoad() (load int, more bool) {
	if l.Dropped == 0 {
		return max(2*l.Held, 1), l.Held < maxLoad
	}
	return (l.Held + l.Dropped) / 2, l.Dropped-l.Held > max(l.Held/precision, 1)
}

// measureLoad makes two attempts, so that one unrelated stall does not end the search.
func (l *limit) measureLoad(d display, policy msaa.Policy, load int, hold time.Duration) error {
	for range 2 {
		fps, err := measureFrameRate(d, policy, load, hold)
		if err != nil {
			return fmt.Errorf("%v at %d passes: %w", policy, load, err)
		}
		l.Steps = append(l.Steps, step{load, fps})
		if fps >= minRateFraction*l.DisplayHz {
			l.Held = load
			return nil
		}
	}
	l.Dropped = load
	return nil
}

// findLimits interleaves the policies' steps, so that thermal throttling
// affects them equally.
func findLimits(d display, policies []msaa.Policy, hold time.Duration, advance func(done float64)) ([]limit, error) {
	hz, err := measureRefreshRate(d, hold)
	if err != nil {
		return nil, err
	}
	limits := make([]limit, len(policies))
	for i := range limits {
		limits[i].DisplayHz = hz
	}
	// The step count is unknown, so each step advances by a fraction of the remaining progress.
	remaining := 1.0
	for searching := true; searching; {
		searching = false
		for i, policy := range policies {
			load, more := limits[i].nextLoad()
			if !more {
				continue
			}
			searching = true
			if err := limits[i].measureLoad(d, policy, load, hold); err != nil {
				return nil, err
			}
			remaining *= 1 - 0.2/float64(len(policies))
			advance(1 - remaining)
		}
	}
	advance(1)
	return limits, nil
}

// measureRefreshRate returns the median of three frame rates of empty frames.
func measureRefreshRate(d display, hold time.Duration) (float64, error) {
	var rates [3]float64
	for i := range rates {
		var err error
		if rates[i], err = measureFrameRate(d, msaa.Auto, 0, hold); err != nil {
			return 0, err
		}
	}
	return computeQuartiles(rates[:]).median, nil
}

// measureFrameRate waits for the GPU before and after, because queued frames would hide their cost.
func measureFrameRate(d display, policy msaa.Policy, load int, hold time.Duration) (fps float64, err error) {
	for range warmUpFrames {
		if err := d.presentFrame(policy, load); err != nil {
			return 0, err
		}
	}
	if err := d.waitForGPU(); err != nil {
		return 0, err
	}
	start, frames := d.now(), 0
	for frames < minFrameCount || d.now().Sub(start) < hold {
		if err := d.presentFrame(policy, load); err != nil {
			return 0, err
		}
		frames++
	}
	if err := d.waitForGPU(); err != nil {
		return 0, err
	}
	return float64(frames) / d.now().Sub(start).Seconds(), nil
}
