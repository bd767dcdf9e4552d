package main

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
)

func TestEachUnitOfLoadIsOnePassInTheSameMemory(t *testing.T) {
	const p = 64 * 48 * 4 // bytes in one single-sample image
	d, err := draw.Open(EnableValidation(t, draw.Options{Headless: true, Width: 64, Height: 48, Samples: 1}))
	AdoptDevice(t, d, err)
	factory := targetFactory{width: 64, height: 48, samples: 4}
	defer factory.release()
	w := rampWindow{device: d, chain: newChain(&factory)}
	for policy, perPass := range map[msaa.Policy]int64{msaa.Auto: p, msaa.StoreAll: 9 * p, msaa.PerSwitch: 9 * p} {
		var memory []int64
		for _, load := range []int{4, 9} {
			Must(t, w.presentFrame(policy, load))
			r := d.Report()
			expected := msaa.Traffic{Written: int64(load)*perPass + p}
			if len(r.Passes) != load+1 || r.Traffic() != expected {
				t.Errorf("%v at load %d: %d passes move %+v, expected %+v", policy, load, len(r.Passes), r.Traffic(), expected)
			}
			memory = append(memory, r.Memory())
		}
		if memory[0] != memory[1] {
			t.Errorf("%v: the memory grew with the load: %v", policy, memory)
		}
	}
}

func TestImplausibleRefreshRateIsReported(t *testing.T) {
	for hz, expected := range map[float64]bool{7: true, 30: false, 240: false, 2000: true} {
		text, err := formatText([]row{{Limit: &limit{DisplayHz: hz}}})
		Must(t, err)
		if strings.Contains(text, "unreliable") != expected {
			t.Errorf("output at %v Hz:\n%s", hz, text)
		}
	}
}

func TestOnADesktopTheRampRunsOnlyIfNamed(t *testing.T) {
	for arg, expected := range map[string]bool{"-frames=1": inBrowser, "-scene=ramp": true} {
		s, err := parseFlags([]string{arg}, allScenes, io.Discard)
		Must(t, err)
		if runs := slices.ContainsFunc(s.scenes, func(sc scene) bool { return sc.name == "ramp" }); runs != expected {
			t.Errorf("with %s, the ramp runs: %v", arg, runs)
		}
	}
}
