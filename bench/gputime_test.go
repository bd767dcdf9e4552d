package main

import (
	"strings"
	"testing"
	"time"

	"github.com/onepass/onepass/msaa"
)

func TestRoundedGPUTimesAverageOut(t *testing.T) {
	const tick = 100 * time.Microsecond
	var timer passTimer
	timer.add([]msaa.Pass{{GPUTime: time.Second}}) // a different plan, which must be discarded
	var passes []msaa.Pass
	for _, first := range []time.Duration{0, tick, 0, 0} {
		passes = []msaa.Pass{{GPUTime: first}, {GPUTime: 2 * tick}}
		timer.add(passes)
	}
	if sum := timer.setMeans(passes); passes[0].GPUTime != tick/4 || sum != tick/4+2*tick {
		t.Errorf("the means are %v and %v, and their sum %v", passes[0].GPUTime, passes[1].GPUTime, sum)
	}
}

func TestGPUTimeShowsOnlyWhereItWasMeasured(t *testing.T) {
	r := row{Scene: "s", Device: device{Backend: "webgpu"}, EachFrameMS: []float64{1}}
	text, _ := formatMarkdown([]row{r})
	assertContains(t, text, "gave no timestamps")
	if strings.Contains(text, "GPU ms") {
		t.Errorf("the table has an empty GPU ms column:\n%s", text)
	}

	r.GPUMS = 7
	for range 7 {
		r.Plan = append(r.Plan, pass{Target: "a", BytesRead: 1e6, GPUMS: 0.25}, pass{Target: "b", BytesWritten: 2e6, GPUMS: 0.75})
	}
	short := r
	short.Policy = msaa.StoreAll
	short.Plan = r.Plan[:2]
	text, _ = formatMarkdown([]row{r, short})
	assertContains(t, text, "| baseline | 7.000 |", "| modelled read MB | modelled written MB | measured GPU ms |",
		"| Auto | a, sum of 7 | 7.00 | 0.00 | 1.750 |", "| StoreAll | 2 b | 0.00 | 2.00 | 0.750 |")
}
