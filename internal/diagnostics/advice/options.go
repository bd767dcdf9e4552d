package advice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/msaa"
)

const laterFrameRisk = "A later frame that continues from those contents would find them cleared"

// adviseOnKeep finds contents that are stored for later frames, which never use them.
func (a *adviser) adviseOnKeep(surface int32) {
	s, texture := &a.Surfaces[surface], a.Planned.Surfaces[surface].Texture
	var flags []string
	for i, name := range [...]string{"KeepSamples", "KeepDepth", "KeepStencil"} {
		if s.Unused&(plan.Samples<<i) != 0 {
			flags = append(flags, name)
		}
	}
	read := slices.ContainsFunc(a.Planned.Reads, func(r plan.Read) bool { return r.Texture == texture })
	var advice msaa.Advice
	switch {
	case s.Unused&plan.Color != 0 && !read:
		advice = a.estimateSaving(func(f *plan.Frame, _ []Surface) { f.Surfaces[surface].Keeps = 0 })
		advice.Cause = fmt.Sprintf("%q is fully redrawn in every frame, and nothing has read it", s.Name)
		advice.Change = "Give it KeepNothing, so that it is drawn only in frames that read it"
	case len(flags) > 0:
		advice = a.estimateSaving(func(f *plan.Frame, _ []Surface) { f.Surfaces[surface].Keeps &^= s.Unused &^ plan.Color })
		advice.Cause = fmt.Sprintf("%q has %s, but no frame has used what that kept", s.Name, strings.Join(flags, " and "))
		advice.Change = "Remove that from its Options.Keep"
	}
	advice.Risk = laterFrameRisk
	a.addIfSignificant(advice, a.getPassSite(a.passes[surface][0]))
}

// adviseOnSharing finds persistent targets that could be transient and share textures.
func (a *adviser) adviseOnSharing() {
	lifetimes := a.computeLifetimes()
	done := map[AliasKey]bool{{}: true}
	for i := range a.Surfaces {
		key := a.Surfaces[i].AliasKey
		if done[key] || !a.couldBeTransient(i, lifetimes) {
			continue
		}
		done[key] = true
		var names []string
		var before, after []lifetime
		for j := range a.Surfaces {
			switch s := &a.Surfaces[j]; {
			case s.AliasKey != key:
			case a.couldBeTransient(j, lifetimes):
				names = append(names, fmt.Sprintf("%q", s.Name))
				after = append(after, lifetimes[j])
			case a.Planned.Surfaces[j].Keeps == 0 && len(a.passes[j]) > 0:
				before, after = append(before, lifetimes[j]), append(after, lifetimes[j])
			}
		}
		a.addIfSignificant(msaa.Advice{
			Cause:  "No frame has used the previous frame's contents of " + strings.Join(names, ", "),
			Change: "Give each KeepNothing, so that they share memory",
			Memory: int64(countMaxOverlap(before)+len(names)-countMaxOverlap(after)) * a.Surfaces[i].imageBytes(),
			Risk:   laterFrameRisk,
		}, a.getPassSite(a.passes[i][0]))
	}
}

func (a *adviser) couldBeTransient(surface int, lifetimes []lifetime) bool {
	return a.Surfaces[surface].Unused&plan.Color != 0 && len(a.passes[surface]) == 1 && lifetimes[surface].last > lifetimes[surface].first
}

// lifetime is the range of steps from a surface's first pass to its last reader.
type lifetime struct{ first, last int }

func (a *adviser) computeLifetimes() []lifetime {
	lifetimes, lastRead := make([]lifetime, len(a.Surfaces)), make([]int, len(a.Planned.Textures))
	for i, step := range slices.Backward(a.plan.Steps) {
		if step.Kind == plan.RunPass {
			lifetimes[step.Surface].first = i
		}
		for _, op := range step.Ops {
			for _, r := range a.getReads(op) {
				lastRead[r.Texture] = max(lastRead[r.Texture], i)
			}
		}
	}
	for i, s := range a.Planned.Surfaces {
		lifetimes[i].last = lastRead[s.Texture]
	}
	return lifetimes
}

func countMaxOverlap(lifetimes []lifetime) (maxCount int) {
	for _, s := range lifetimes {
		alive := 0
		for _, other := range lifetimes {
			if other.first <= s.first && s.first <= other.last {
				alive++
			}
		}
		maxCount = max(maxCount, alive)
	}
	return maxCount
}

// adviseOnFormat finds RGBA16F targets whose values are all from 0 to 1.
func (a *adviser) adviseOnFormat(surface int32) {
	s := &a.Surfaces[surface]
	if !s.HalfFloat {
		return
	}
	for _, step := range a.passes[surface] {
		// Accumulation across frames needs the precision.
		if step == a.passes[surface][0] && (step.Redraw || step.Color.Load == msaa.Load) || step.ClearOp != plan.None && !a.Ops[step.ClearOp].InRange {
			return
		}
		if slices.ContainsFunc(step.Ops, func(op int32) bool { return !a.Ops[op].InRange }) {
			return
		}
	}
	advice := a.estimateSaving(func(_ *plan.Frame, surfaces []Surface) { surfaces[surface].Color /= 2 })
	advice.Cause = fmt.Sprintf("%q is RGBA16F, but contains only 2D draws with values from 0 to 1", s.Name)
	advice.Change = "Give it the Format RGBA8SRGB, which blends in linear light too"
	advice.Risk = "Colours are rounded to 8 bits, and none can be brighter than white"
	a.addIfSignificant(advice, a.getPassSite(a.passes[surface][0]))
}
