package inspector

import (
	"math/bits"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

var (
	policyNames = []string{msaa.Auto.String(), msaa.StoreAll.String(), msaa.PerSwitch.String(), msaa.SeparateResolve.String()}
	sampleNames = []string{"1x", "2x", "4x", "8x"} // indexed by log2 of the sample count
)

// switches stores the user's changes until the frame has ended.
type switches struct {
	togglePoison bool
}

func (s *switches) show(p *widget.Panel, d *target.Device) {
	e := engine.Of(d)
	p.Separator()
	p.CompactLabel("Policy", widget.DimTextColor)
	policy := int(e.Recorder.Policy)
	if p.Choice("", &policy, policyNames) {
		_ = d.SetPolicy(msaa.Policy(policy)) // policyNames lists only valid policies
	}

	// Offer only the sample counts that the GPU supports.
	var counts [4]int
	var names [4]string
	offered, chosen := 0, 0
	for samples := 1; samples <= 8; samples *= 2 {
		if !e.Screen.CanHaveSamples(e.Resources, samples) {
			continue
		}
		if samples == d.Samples(d.Screen()) {
			chosen = offered
		}
		counts[offered], names[offered] = samples, sampleNames[bits.TrailingZeros(uint(samples))]
		offered++
	}
	if p.Choice("Screen MSAA", &chosen, names[:offered]) {
		_ = d.SetSamples(counts[chosen]) // counts lists only supported values
	}

	poisoned := e.Poisoned()
	s.togglePoison = p.Checkbox("Poison what passes discard", &poisoned)
}

func (s *switches) apply(e *engine.Device) {
	if s.togglePoison {
		e.SetPoison(!e.Poisoned())
	}
	*s = switches{}
}
