package advice

import (
	"cmp"
	"slices"

	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/msaa"
)

const (
	// Advice that saves less than these is omitted.
	minSavedBytes = 100_000
	minSavedCalls = 32
	// maxTrialCount limits the trial plans for one report.
	maxTrialCount = 64
)

// adviser collects the advice for one frame.
type adviser struct {
	*Frame
	plan   *plan.Plan
	cost   Cost
	passes [][]*plan.Step // by surface
	advice []msaa.Advice

	trialPlanner plan.Planner
	trialCount   int
}

// Analyze returns the advice for a frame, in order of decreasing saving.
func Analyze(f *Frame) []msaa.Advice {
	a := adviser{Frame: f, plan: new(plan.Planner).Plan(&f.Planned), passes: make([][]*plan.Step, len(f.Surfaces))}
	a.cost = computeCost(&f.Planned, a.plan, f.Surfaces, f.Ops)
	for i := range a.plan.Steps {
		if step := &a.plan.Steps[i]; step.Kind == plan.RunPass {
			a.passes[step.Surface] = append(a.passes[step.Surface], step)
		}
	}
	a.adviseOnReads()
	a.adviseOnCalls()
	a.adviseOnUploads()
	// The other policies use extra bandwidth by design.
	if f.Planned.Policy == msaa.Auto {
		a.adviseOnTargets()
	}
	slices.SortStableFunc(a.advice, func(x, y msaa.Advice) int { return cmp.Compare(getSortWeight(&y), getSortWeight(&x)) })
	return a.advice
}

func (a *adviser) adviseOnTargets() {
	for i, passes := range a.passes {
		s := &a.Surfaces[i]
		if len(passes) == 0 || s.pixelCount()*int64((s.Color+s.Depth)*s.Samples) < minSavedBytes/4 {
			continue
		}
		for _, advise := range [...]func(int32){a.adviseOnLoad, a.adviseOnOrder, a.adviseOnKeep, a.adviseOnFormat, a.adviseOnSamples, a.adviseOnEdge} {
			advise(int32(i))
		}
	}
	a.adviseOnSharing()
}

// getSortWeight converts savings of different kinds to approximate bytes of traffic.
func getSortWeight(a *msaa.Advice) int64 {
	return a.Traffic + a.Uploaded + a.Memory/4 + int64(a.Passes)*100_000 + int64(a.DrawCalls)*10_000
}

// estimateSaving plans a changed copy of the frame, and returns the difference in cost.
func (a *adviser) estimateSaving(change func(*plan.Frame, []Surface)) msaa.Advice {
	if a.trialCount++; a.trialCount > maxTrialCount {
		return msaa.Advice{}
	}
	planned, surfaces := clonePlanned(&a.Planned), slices.Clone(a.Surfaces)
	change(&planned, surfaces)
	return a.cost.savingOver(computeCost(&planned, a.trialPlanner.Plan(&planned), surfaces, a.Ops))
}

// addIfSignificant adds advice whose saving reaches a threshold.
func (a *adviser) addIfSignificant(advice msaa.Advice, site *caller.Site) {
	large := max(advice.Traffic, advice.Memory, advice.Uploaded) >= minSavedBytes || advice.DrawCalls >= minSavedCalls
	if large && advice.Traffic >= 0 && advice.Passes >= 0 {
		a.add(advice, site)
	}
}

func (a *adviser) add(advice msaa.Advice, site *caller.Site) {
	if site != nil {
		advice.File, advice.Line = site.File, site.Line
	}
	a.advice = append(a.advice, advice)
}

// getPassSite returns the call site of a pass's first op.
func (a *adviser) getPassSite(step *plan.Step) *caller.Site {
	switch {
	case step.ClearOp != plan.None:
		return a.Ops[step.ClearOp].Site
	case len(step.Ops) > 0:
		return a.Ops[step.Ops[0]].Site
	}
	return nil
}

func (a *adviser) getReads(op int32) []plan.Read {
	o := &a.Planned.Ops[op]
	return a.Planned.Reads[o.FirstRead:o.EndRead]
}
