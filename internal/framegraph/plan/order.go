package plan

// orderNodes sorts the nodes topologically: each runs after the writers of what it
// reads and, if possible, before the next writers. Where a cycle prevents that, the
// overwritten version gets a snapshot.
func (p *Planner) orderNodes() {
	p.countDependencies()
	for id := range p.nodes {
		if p.nodes[id].dependencyCount == 0 {
			p.pushReady(int32(id))
		}
	}
	// The node that ends first depends only on nodes that ended before it, so it can
	// always break a cycle, at the cost of a snapshot.
	byEnd := p.nodesByEnd()
	for range p.nodes {
		if len(p.ready) > 0 {
			p.scheduleNode(p.popReady())
			continue
		}
		for p.nodes[byEnd[0]].emitted {
			byEnd = byEnd[1:]
		}
		p.scheduleNode(byEnd[0])
	}
}

func (p *Planner) countDependencies() {
	for id := range p.nodes {
		if p.nodes[id].before != None {
			p.nodes[id].dependencyCount++
		}
	}
	for _, e := range p.edges {
		if p.versions[e.version].unwritten > 0 {
			p.nodes[e.node].dependencyCount++
		}
	}
	for _, v := range p.versions {
		if v.next == None {
			continue
		}
		for id := p.versions[v.next].writers; id != None; id = p.nodes[id].nextWriter {
			p.nodes[id].dependencyCount += min(v.unwritten, 1) + min(v.blockers, 1)
		}
	}
}

func (p *Planner) nodesByEnd() []int32 {
	for i, live := range p.live {
		if s := &p.surfaces[p.frame.Ops[i].Surface]; live && p.nextOp[i] == None {
			p.byEnd = append(p.byEnd, s.first)
			s.first = p.nodes[s.first].after
		}
	}
	return p.byEnd
}

func (p *Planner) scheduleNode(id int32) {
	n := &p.nodes[id]
	n.emitted = true
	own := &p.versions[n.version]
	if own.previous != None {
		p.snapshotIfStillRead(own.previous, n)
	}
	p.emitStep(n)

	if n.after != None {
		p.removeDependency(n.after)
	}
	if own.unwritten--; own.unwritten == 0 {
		for e := own.readers; e != None; e = p.edges[e].nextReaders {
			p.removeDependency(p.edges[e].node)
		}
		p.unblockWriters(own.next)
	}
	for e := n.reads; e != None; e = p.edges[e].nextOfNode {
		p.finishRead(n, p.edges[e].version)
	}
}

func (p *Planner) finishRead(n *node, index int32) {
	v := &p.versions[index]
	if !p.writesTexture(n, v) {
		if v.blockers--; v.blockers == 0 {
			p.unblockWriters(v.next)
		}
	}
	if v.unread--; v.unread > 0 {
		return
	}
	if v.saved {
		p.plan.Steps = append(p.plan.Steps, Step{Kind: FreeSnapshot, Texture: v.texture, Version: index})
	} else if v.next == None && p.frame.Textures[v.texture].Transient {
		p.plan.Steps = append(p.plan.Steps, Step{Kind: FreeTexture, Texture: v.texture})
	}
}

// snapshotIfStillRead snapshots a version that writer is about to overwrite.
func (p *Planner) snapshotIfStillRead(index int32, writer *node) {
	v := &p.versions[index]
	if v.saved || v.unread == 0 {
		return
	}
	v.saved = true
	var move Contents
	if p.frame.Textures[v.texture].Movable {
		move = v.read & (Color | writer.uses) &^ writer.loads
	}
	p.plan.Steps = append(p.plan.Steps, Step{
		Kind: Snapshot, Texture: v.texture, Version: index,
		Move: move, Copy: v.read &^ move, Reason: snapshotReason,
	})
}

func (p *Planner) unblockWriters(version int32) {
	if version == None {
		return
	}
	for id := p.versions[version].writers; id != None; id = p.nodes[id].nextWriter {
		p.removeDependency(id)
	}
}

func (p *Planner) removeDependency(id int32) {
	n := &p.nodes[id]
	if n.dependencyCount--; n.dependencyCount == 0 && !n.emitted {
		p.pushReady(id)
	}
}

// pushReady and popReady maintain ready as a min-heap by last op, so that passes run in
// about their recorded order. container/heap would allocate for each id.
func (p *Planner) pushReady(id int32) {
	p.ready = append(p.ready, id)
	for i := len(p.ready) - 1; i > 0 && p.endsBefore(i, (i-1)/2); i = (i - 1) / 2 {
		p.ready[i], p.ready[(i-1)/2] = p.ready[(i-1)/2], p.ready[i]
	}
}

func (p *Planner) popReady() int32 {
	top, last := p.ready[0], len(p.ready)-1
	p.ready[0] = p.ready[last]
	p.ready = p.ready[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && p.endsBefore(child+1, child) {
			child++
		}
		if !p.endsBefore(child, i) {
			break
		}
		p.ready[i], p.ready[child] = p.ready[child], p.ready[i]
	}
	return top
}

func (p *Planner) endsBefore(i, j int) bool {
	return p.nodes[p.ready[i]].lastOp < p.nodes[p.ready[j]].lastOp
}
