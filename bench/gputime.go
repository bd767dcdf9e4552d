package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/onepass/onepass/internal/diagnostics/reportpage"
	"github.com/onepass/onepass/msaa"
)

const gpuTimeNote = "Measured GPU time is from the browser's timestamps at the start and end of each pass. " +
	"It is a mean over the timed frames, since browsers quantize timestamps, commonly to 0.1 ms. " +
	"Passes can overlap on the GPU, so their sum can exceed the frame's time."

// passTimer averages the GPU's time for each pass over frames.
type passTimer struct {
	totals []time.Duration
	frames int
}

// add accumulates one frame. It resets the totals if the pass count has changed.
func (t *passTimer) add(passes []msaa.Pass) {
	if len(passes) != len(t.totals) {
		*t = passTimer{totals: make([]time.Duration, len(passes))}
	}
	for i, p := range passes {
		t.totals[i] += p.GPUTime
	}
	t.frames++
}

// setMeans sets each GPUTime of passes, the last frame added, to its mean, and returns their sum.
func (t *passTimer) setMeans(passes []msaa.Pass) (sum time.Duration) {
	for i, total := range t.totals {
		passes[i].GPUTime = total / time.Duration(t.frames)
		sum += passes[i].GPUTime
	}
	return sum
}

func hasGPUTimes(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return r.GPUMS > 0 })
}

// makePassTable lists each pass's measured time and modelled bytes.
func makePassTable(rows []row) grid {
	g := grid{columns: []column{
		{title: "scene"}, {title: "policy"}, {title: "pass"},
		{kind: "modelled", title: "read MB", number: true},
		{kind: "modelled", title: "written MB", number: true},
		{kind: "measured", title: "GPU ms", number: true},
	}}
	for _, r := range rows {
		for _, p := range labelPasses(r.Plan) {
			g.cells = append(g.cells, []string{
				reportpage.MakePrintable(r.Scene), reportpage.MakePrintable(r.label()), p.Target,
				reportpage.FormatMegabytes(p.BytesRead), reportpage.FormatMegabytes(p.BytesWritten), fmt.Sprintf("%.3f", p.GPUMS),
			})
		}
	}
	return g
}

// labelPasses prefixes each pass's Target with its index. Above maxListedPasses,
// it returns one sum per target instead.
func labelPasses(plan []pass) (named []pass) {
	const maxListedPasses = 12
	if len(plan) > maxListedPasses {
		return sumByTarget(plan)
	}
	for i, p := range plan {
		p.Target = fmt.Sprintf("%d %s", i+1, reportpage.MakePrintable(p.Target))
		named = append(named, p)
	}
	return named
}

func sumByTarget(plan []pass) (sums []pass) {
	counts := map[string]int{}
	for _, p := range plan {
		if counts[p.Target] == 0 {
			sums = append(sums, pass{Target: p.Target})
		}
		counts[p.Target]++
		sum := &sums[slices.IndexFunc(sums, func(s pass) bool { return s.Target == p.Target })]
		sum.BytesRead += p.BytesRead
		sum.BytesWritten += p.BytesWritten
		sum.GPUMS += p.GPUMS
	}
	for i, sum := range sums {
		sums[i].Target = fmt.Sprintf("%s, sum of %d", reportpage.MakePrintable(sum.Target), counts[sum.Target])
	}
	return sums
}
