package main

import (
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
)

// fakeDisplay has vsync, and a GPU that may be two frames behind.
type fakeDisplay struct {
	period   time.Duration
	passCost map[msaa.Policy]time.Duration
	// before, if set, is called before each frame.
	before func(load int) error

	clock    time.Duration
	finishes [3]time.Duration // completion times of the last frames, latest first
	policies []msaa.Policy
}

func (d *fakeDisplay) now() time.Time { return time.Time{}.Add(d.clock) }

func (d *fakeDisplay) waitForGPU() error {
	d.clock = max(d.clock, d.finishes[0])
	return nil
}

func (d *fakeDisplay) presentFrame(policy msaa.Policy, load int) error {
	if d.before != nil {
		if err := d.before(load); err != nil {
			return err
		}
	}
	d.policies = append(d.policies, policy)
	d.clock = (d.clock/d.period + 1) * d.period
	finish := max(d.clock, d.finishes[0]) + time.Duration(load)*d.passCost[policy]
	d.finishes = [3]time.Duration{finish, d.finishes[0], d.finishes[1]}
	d.clock = max(d.clock, d.finishes[2])
	return nil
}

func newFakeDisplay(hz int, auto, storeAll time.Duration) *fakeDisplay {
	return &fakeDisplay{
		period:   time.Second / time.Duration(hz),
		passCost: map[msaa.Policy]time.Duration{msaa.Auto: auto, msaa.StoreAll: storeAll},
	}
}

var twoPolicies = []msaa.Policy{msaa.Auto, msaa.StoreAll}

func runSearch(t *testing.T, d *fakeDisplay) []limit {
	t.Helper()
	var done []float64
	limits, err := findLimits(d, twoPolicies, time.Second, func(part float64) { done = append(done, part) })
	Must(t, err)
	if !slices.IsSorted(done) || done[0] <= 0 || done[len(done)-1] != 1 {
		t.Errorf("the progress was %v", done)
	}
	return limits
}

func TestRampFindsMaximumLoad(t *testing.T) {
	for _, hz := range []int{30, 60, 144} {
		for cost := 11 * time.Microsecond; cost < 4*time.Millisecond; cost = cost * 3 / 2 {
			d := newFakeDisplay(hz, cost, 9*cost)
			for i, l := range runSearch(t, d) {
				// The search has a precision of 1/16, and accepts 95% of the refresh rate.
				fits := float64(d.period) / float64(d.passCost[twoPolicies[i]])
				minimum, maximum := int(fits*16/17), int(fits/0.95)
				if l.Held < minimum || l.Held > maximum || l.Dropped <= l.Held || math.Abs(l.DisplayHz-float64(hz)) > 0.01 {
					t.Errorf("at %d Hz, expected %v to sustain %d to %d passes: %+v", hz, twoPolicies[i], minimum, maximum, l)
				}
			}
		}
	}
}

func TestRampTerminatesOnAnyGPU(t *testing.T) {
	d := newFakeDisplay(60, 0, time.Second)
	limits := runSearch(t, d)
	if fast := limits[0]; fast.Held != maxLoad || fast.Dropped != 0 {
		t.Errorf("free passes gave %+v", fast)
	}
	if slow := limits[1]; slow.Held != 0 || slow.Dropped != 1 {
		t.Errorf("passes of a second gave %+v", slow)
	}
	if d.clock > 40*time.Second {
		t.Errorf("the search took %v, expected at most 40s", d.clock)
	}
}

func TestOneStallDoesNotEndTheRamp(t *testing.T) {
	expected := runSearch(t, newFakeDisplay(60, time.Millisecond, time.Millisecond))[0].Held
	for _, stalledLoad := range []int{0, 4} {
		d, frames := newFakeDisplay(60, time.Millisecond, time.Millisecond), 0
		d.before = func(load int) error {
			if load == stalledLoad {
				frames++
				if frames == 10 {
					d.clock += 5 * time.Second
				}
			}
			return nil
		}
		if got := runSearch(t, d)[0].Held; got != expected {
			t.Errorf("a stall at load %d changed the limit from %d to %d", stalledLoad, expected, got)
		}
	}
}

func TestPoliciesAreInterleaved(t *testing.T) {
	d := newFakeDisplay(60, 0, 0)
	runSearch(t, d)
	const loads = 13 // the powers of two up to maxLoad
	if turns := len(slices.Compact(d.policies)); turns != 2*loads {
		t.Errorf("got %d runs of one policy, expected %d", turns, 2*loads)
	}
}

func TestTheRampNamesTheLoadThatFailed(t *testing.T) {
	d, lost := newFakeDisplay(60, 0, 0), errors.New("lost")
	d.before = func(load int) error {
		if load == 8 {
			return lost
		}
		return nil
	}
	_, err := findLimits(d, twoPolicies, time.Second, func(float64) {})
	if !errors.Is(err, lost) {
		t.Fatalf("the error is %v", err)
	}
	assertContains(t, err.Error(), "Auto at 8 passes")
}
