package advice

import (
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/msaa"
)

// Cost is the modelled cost of a plan. It omits work that no advice changes, such as
// mipmap generation, so only differences are meaningful.
type Cost struct {
	Traffic           int64
	Passes, DrawCalls int
}

// Add adds another cost to c.
func (c *Cost) Add(other Cost) {
	c.Traffic += other.Traffic
	c.Passes += other.Passes
	c.DrawCalls += other.DrawCalls
}

func (c Cost) savingOver(cheaper Cost) msaa.Advice {
	return msaa.Advice{Traffic: c.Traffic - cheaper.Traffic, Passes: c.Passes - cheaper.Passes, DrawCalls: c.DrawCalls - cheaper.DrawCalls}
}

func (s *Surface) pixelCount() int64 { return int64(s.Width) * int64(s.Height) }

func (s *Surface) imageBytes() int64 { return s.pixelCount() * int64(s.Color) }

func computeCost(f *plan.Frame, p *plan.Plan, surfaces []Surface, ops []Op) (c Cost) {
	for i := range p.Steps {
		switch step := &p.Steps[i]; step.Kind {
		case plan.RunPass:
			c.Add(computePassCost(step, &surfaces[step.Surface], ops))
		case plan.Snapshot:
			c.Traffic += computeSnapshotTraffic(f, step, surfaces)
		}
	}
	return c
}

func computePassCost(step *plan.Step, s *Surface, ops []Op) Cost {
	attachments := [...]msaa.Attachment{
		{Aspect: msaa.Color, BytesPerSample: s.Color, Load: step.Color.Load, Store: step.Color.Store},
		{Aspect: msaa.Depth, BytesPerSample: s.Depth, Load: step.Depth.Load, Store: step.Depth.Store},
		{Aspect: msaa.Stencil, BytesPerSample: s.Stencil, Load: step.Stencil.Load, Store: step.Stencil.Store},
	}
	pass := msaa.Pass{Width: s.Width, Height: s.Height, Samples: s.Samples, Redraw: step.Redraw, Attachments: attachments[:1]}
	if step.SingleSample {
		pass.Samples = 1
	}
	if step.HasDepthStencil {
		pass.Attachments = attachments[:]
	}
	traffic := pass.Traffic()
	c := Cost{Traffic: traffic.Read + traffic.Written, Passes: 1}
	for _, op := range step.Ops {
		if ops[op].IsCall {
			c.DrawCalls++
		}
	}
	if step.Redraw {
		c.DrawCalls++
	}
	if step.Redraw && step.Version == plan.None {
		c.Traffic += 2 * s.imageBytes() // it is redrawn from a copy
	}
	return c
}

func computeSnapshotTraffic(f *plan.Frame, step *plan.Step, surfaces []Surface) (bytes int64) {
	if step.Copy == 0 {
		return 0
	}
	for i := range f.Surfaces {
		if f.Surfaces[i].Texture != step.Texture {
			continue
		}
		if step.Copy&plan.Color != 0 {
			bytes += 2 * surfaces[i].imageBytes()
		}
		if step.Copy&plan.Depth != 0 {
			bytes += 2 * surfaces[i].pixelCount() * int64(surfaces[i].Depth)
		}
	}
	return bytes
}
