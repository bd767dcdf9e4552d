package plan

import "github.com/onepass/onepass/msaa"

// emitStep chooses a node's load and store ops, and appends its step.
func (p *Planner) emitStep(n *node) {
	info := p.frame.Surfaces[n.surface]
	first := len(p.stepOps)
	for i := n.firstOp; i != None; i = p.nextOp[i] {
		if i != n.clearOp {
			p.stepOps = append(p.stepOps, i)
		}
	}
	step := Step{
		Surface: n.surface, Texture: info.Texture, Version: n.redrawFrom,
		Ops: p.stepOps[first:], ClearOp: n.clearOp, Redraw: n.redraw,
		HasDepthStencil: n.uses != 0, Retains: n.needed, Reason: n.reason, Reader: n.reader,
	}
	switch {
	case n.transfer:
		step.Kind = RunTransfer
	case info.DepthOnly && n.uses == 0:
		return // absent depth is already treated as cleared
	default:
		step.Color = n.colorLoad
		p.chooseColorStore(&step, n)
		if info.Multisampled {
			step.SingleSample = !n.multisampled
			step.SamplesReason = p.explainSamples(&step)
		}
		step.Depth, step.Stencil = p.chooseDepthStencilOps(n, Depth), p.chooseDepthStencilOps(n, Stencil)
	}
	if p.frame.Policy == msaa.SeparateResolve && step.Color.Store.Resolves() {
		resolve := Step{
			Surface: n.surface, Texture: info.Texture, Version: None, ClearOp: None,
			Color: step.Color, Retains: step.Retains, Reason: separatePass, Reader: None,
			SamplesReason: samplesLoaded,
		}
		resolve.Color.Load, resolve.Color.LoadReason = msaa.Load, loadContinues
		step.Color.Store, step.Color.StoreReason = msaa.Store, storeLoaded
		step.Retains |= Samples
		p.plan.Steps = append(p.plan.Steps, step)
		step = resolve
	}
	p.plan.Steps = append(p.plan.Steps, step)
}

func (p *Planner) storesAll() bool {
	return p.frame.Policy == msaa.StoreAll || p.frame.Policy == msaa.PerSwitch
}

func (p *Planner) chooseColorStore(step *Step, n *node) {
	a := &step.Color
	if !n.multisampled {
		a.Store, a.StoreReason = p.chooseStore(n, Color)
		return
	}
	a.Store = msaa.Needs{Contents: n.needed&Samples != 0, Resolved: n.needed&Color != 0}.Cheapest()
	switch why := n.storeReasons[bitIndex(Samples)]; {
	case p.storesAll():
		a.Store, a.StoreReason = msaa.ResolveAndStore, storePolicy
	case a.Store == msaa.StoreDontCare:
		a.StoreReason = storeNothing
	case a.Store == msaa.Resolve:
		a.StoreReason = storeResolveOnly
	case a.Store == msaa.Store:
		a.StoreReason = storeSamplesOnly
	case why == storeLoaded:
		a.StoreReason = storeBothLoaded
	case why == storeKept:
		a.StoreReason = storeBothKept
	default:
		a.StoreReason = why
	}
}

func (p *Planner) chooseStore(n *node, aspect Contents) (msaa.StoreOp, Reason) {
	switch {
	case n.needed&aspect != 0:
		return msaa.Store, n.storeReasons[bitIndex(aspect)]
	case p.storesAll():
		return msaa.Store, storePolicy
	}
	return msaa.StoreDontCare, storeNothing
}

func (p *Planner) chooseDepthStencilOps(n *node, aspect Contents) Attachment {
	a := Attachment{Load: msaa.LoadDontCare, LoadReason: loadUnused}
	if n.loads&aspect != 0 {
		a.Load, a.LoadReason = msaa.Load, loadContinues
	} else if n.uses&aspect != 0 {
		a.Load, a.LoadReason = msaa.Clear, loadInitial
	}
	a.Store, a.StoreReason = p.chooseStore(n, aspect)
	return a
}
