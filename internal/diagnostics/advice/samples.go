package advice

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/msaa"
)

// adviseOnSamples finds a sample count above the default on a target without depth.
func (a *adviser) adviseOnSamples(surface int32) {
	s := &a.Surfaces[surface]
	if s.Internal || s.Samples <= msaa.DefaultSamples || !a.isMultisampled(int(surface)) {
		return
	}
	if slices.ContainsFunc(a.passes[surface], func(step *plan.Step) bool { return step.HasDepthStencil }) {
		return
	}
	advice := a.estimateSaving(func(_ *plan.Frame, surfaces []Surface) { surfaces[surface].Samples = msaa.DefaultSamples })
	advice.Memory = a.getExclusiveSampleBytes(surface) * int64(s.Samples-msaa.DefaultSamples) / int64(s.Samples)
	advice.Cause = fmt.Sprintf("%q has %d samples, for draws without depth", s.Name, s.Samples)
	advice.Change = "Leave its Samples at the default"
	advice.Risk = "Diagonal edges of rectangles, images and triangles have fewer coverage levels"
	a.addIfSignificant(advice, a.getPassSite(a.passes[surface][0]))
}

// adviseOnEdge finds a target that needs MSAA for a single draw.
func (a *adviser) adviseOnEdge(surface int32) {
	var multisampledOps []int32
	for _, step := range a.passes[surface] {
		for _, op := range step.Ops {
			if a.Planned.Ops[op].NeedsSamples() {
				multisampledOps = append(multisampledOps, op)
			}
		}
	}
	keepsSamples := a.Planned.Surfaces[surface].Keeps&plan.Samples != 0
	if len(multisampledOps) != 1 || !a.Ops[multisampledOps[0]].OneEdge || keepsSamples || !a.isMultisampled(int(surface)) {
		return
	}
	advice := a.estimateSaving(func(f *plan.Frame, _ []Surface) { f.Ops[multisampledOps[0]].PixelAligned = true })
	advice.Memory = a.getExclusiveSampleBytes(surface)
	advice.Cause = fmt.Sprintf("%q is multisampled for one draw, which has an edge inside a pixel", a.Surfaces[surface].Name)
	advice.Change = "Make that draw axis-aligned at integer pixels, give its image a transparent margin, or use a rounded rectangle or a polygon, which anti-alias their own edges"
	advice.Risk = "Its edges move or are anti-aliased differently"
	a.addIfSignificant(advice, a.Ops[multisampledOps[0]].EdgeSite)
}

func (a *adviser) isMultisampled(surface int) bool {
	return a.Surfaces[surface].Samples > 1 && slices.ContainsFunc(a.passes[surface], func(step *plan.Step) bool { return !step.SingleSample })
}

// getExclusiveSampleBytes returns the size of a surface's multisampled texture, or 0 if
// another surface may share it.
func (a *adviser) getExclusiveSampleBytes(surface int32) int64 {
	s := &a.Surfaces[surface]
	for i := range a.Surfaces {
		other := &a.Surfaces[i]
		if i != int(surface) && other.Width == s.Width && other.Height == s.Height && a.isMultisampled(i) {
			return 0
		}
	}
	return s.imageBytes() * int64(s.Samples)
}
