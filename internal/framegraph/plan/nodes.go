package plan

import (
	"math/bits"

	"github.com/onepass/onepass/msaa"
)

// buildNodes partitions the live ops into nodes, and finds what each node loads and
// what later work requires from it.
func (p *Planner) buildNodes() {
	f := p.frame
	for i := range p.textures {
		p.textures[i] = texture{version: p.newVersion(int32(i)), unread: [2]int32{None, None}}
	}
	for i, s := range f.Surfaces {
		p.surfaces[i] = surface{contents: s.Initial, last: None, endReason: firstPass, endReader: None}
	}
	previous := int32(None)
	for i := range f.Ops {
		for r := p.earlyReads[i]; r != None; r = p.readLinks[r].next {
			if reader := p.readLinks[r].op; p.live[reader] {
				p.plan.Versions[r] = p.addRead(f.Reads[r], f.Ops[reader].Surface)
			}
		}
		if !p.live[i] {
			continue
		}
		op := &f.Ops[i]
		if f.Policy == msaa.PerSwitch && previous != None && previous != op.Surface {
			p.closeNode(previous, afterSwitch, None)
		}
		previous = op.Surface
		p.addOp(int32(i), op)
	}
	for i, s := range f.Surfaces {
		p.requireKept(int32(i), s.Keeps)
	}
}

func (p *Planner) addOp(index int32, op *Op) {
	for i, r := range p.getReads(op) {
		if r.Age == 0 {
			p.plan.Versions[int(op.FirstRead)+i] = p.addRead(r, op.Surface)
		}
	}
	s := &p.surfaces[op.Surface]
	switch limit := p.frame.MaxCost; {
	case op.Kind == Clear:
		p.closeNode(op.Surface, afterClear, None)
	case op.Kind == Transfer:
		p.closeNode(op.Surface, afterUpload, None)
	case s.open && limit > 0 && p.nodes[s.last].cost+op.Cost > limit:
		p.closeNode(op.Surface, afterCost, None)
	case s.open && p.nodes[s.last].multisampled != p.sampling[index].multisampled:
		p.closeNode(op.Surface, afterSamples, None)
	}
	if !s.open {
		p.openNode(index, op)
	}
	n := &p.nodes[s.last]
	p.nextOp[index] = None
	if n.lastOp != index {
		p.nextOp[n.lastOp] = index
		n.lastOp = index
	}
	n.cost += op.Cost
	for i := op.FirstRead; i < op.EndRead; i++ {
		p.addEdge(s.last, p.plan.Versions[i])
		if p.frame.Reads[i].Age > 0 && p.versions[p.plan.Versions[i]].next != None {
			p.pinVersion(s.last, p.plan.Versions[i])
		}
	}
	for _, aspect := range [...]Contents{Depth, Stencil} {
		if op.Uses&aspect&^n.uses != 0 {
			n.uses |= aspect
			if s.contents&aspect != 0 {
				n.loads |= aspect
				p.requireAspect(n.before, aspect, storeLoaded)
			}
			s.contents |= aspect
		}
	}
	if op.Kind == Transfer {
		p.closeNode(op.Surface, afterUpload, None)
	}
}

// addRead ends the current version of a texture and returns it.
func (p *Planner) addRead(r Read, reader int32) int32 {
	t := &p.textures[r.Texture]
	k := readIndex(r.What)
	for i := t.unread[k]; i != None; i = p.surfaces[i].nextUnread[k] {
		s := &p.surfaces[i]
		s.listed[k] = false
		p.closeNode(i, afterRead, reader)
		if s.contents&r.What != 0 {
			p.requireAspect(s.last, r.What, storeRead)
		}
	}
	t.unread[k] = None
	p.versions[t.version].read |= r.What
	return t.version
}

func (p *Planner) closeNode(surface int32, reason Reason, reader int32) {
	if s := &p.surfaces[surface]; s.open {
		s.open, s.endReason, s.endReader = false, reason, reader
	}
}

func (p *Planner) openNode(index int32, op *Op) {
	s := &p.surfaces[op.Surface]
	textureIndex := p.frame.Surfaces[op.Surface].Texture
	n := node{
		surface: op.Surface, before: s.last, after: None, reads: None,
		firstOp: index, lastOp: index, clearOp: None, redrawFrom: None,
		transfer: op.Kind == Transfer, reason: s.endReason, reader: s.endReader,
		multisampled: p.sampling[index].multisampled,
	}
	p.chooseColorLoad(&n, index, op)

	t := &p.textures[textureIndex]
	if p.versions[t.version].read != 0 {
		p.startNextVersion(textureIndex)
	}
	id := int32(len(p.nodes))
	v := &p.versions[t.version]
	n.version, n.nextWriter, v.writers = t.version, v.writers, id
	v.unwritten++
	p.nodes = append(p.nodes, n)
	if s.last != None {
		p.nodes[s.last].after = id
	} else {
		s.first = id
	}
	s.last, s.open = id, true
	if n.redrawFrom != None {
		p.addEdge(id, n.redrawFrom)
	}
	for k := range t.unread {
		if !s.listed[k] {
			s.listed[k], s.nextUnread[k], t.unread[k] = true, t.unread[k], op.Surface
		}
	}
}

func (p *Planner) chooseColorLoad(n *node, index int32, op *Op) {
	s, info := &p.surfaces[op.Surface], p.frame.Surfaces[op.Surface]
	attached := Color
	if n.multisampled {
		attached = Samples
	}
	switch {
	case op.Kind == Clear:
		n.clearOp, s.contents = index, 0
		n.colorLoad = Attachment{Load: msaa.Clear, LoadReason: loadExplicitClear}
	case s.contents&Color == 0:
		n.colorLoad = Attachment{Load: msaa.Clear, LoadReason: loadNew}
	case op.Covers:
		n.colorLoad = Attachment{Load: msaa.LoadDontCare, LoadReason: loadCovered}
	case s.contents&attached != 0:
		n.colorLoad = Attachment{Load: msaa.Load, LoadReason: loadContinues}
		n.loads |= attached
		p.requireAspect(s.last, attached, storeLoaded)
	default:
		n.colorLoad = Attachment{Load: msaa.LoadDontCare, LoadReason: loadRedraw}
		n.redraw = true
		p.requireAspect(s.last, Color, storeRead)
		if p.frame.Textures[info.Texture].Movable {
			n.redrawFrom = p.addRead(Read{Texture: info.Texture, What: Color}, op.Surface)
		}
	}
	if !info.DepthOnly {
		s.contents = s.contents&^Samples | Color | attached
	}
}

// startNextVersion starts a texture's next version. Open passes that read the previous
// one may now need a snapshot of it.
func (p *Planner) startNextVersion(texture int32) {
	old := p.textures[texture].version
	next := p.newVersion(texture)
	p.versions[next].previous = old
	p.versions[old].next, p.textures[texture].version = next, next
	for e := p.versions[old].readers; e != None; e = p.edges[e].nextReaders {
		p.pinVersion(p.edges[e].node, old)
	}
}

// pinVersion counts an overwritten version against the budget of a node that reads it.
func (p *Planner) pinVersion(id, version int32) {
	n, v := &p.nodes[id], &p.versions[version]
	if p.surfaces[n.surface].last != id || v.pinnedBy == id {
		return
	}
	v.pinnedBy = id
	n.pinnedBytes += p.frame.Textures[v.texture].Bytes
	if n.pinnedBytes > SnapshotBudget {
		p.closeNode(n.surface, afterBudget, None)
	}
}

func (p *Planner) newVersion(texture int32) int32 {
	p.versions = append(p.versions, version{texture: texture, previous: None, next: None, writers: None, readers: None, pinnedBy: None})
	return int32(len(p.versions) - 1)
}

func (p *Planner) addEdge(reader, version int32) {
	n, v := &p.nodes[reader], &p.versions[version]
	if v.readers != None && p.edges[v.readers].node == reader {
		return
	}
	p.edges = append(p.edges, edge{node: reader, version: version, nextOfNode: n.reads, nextReaders: v.readers})
	n.reads, v.readers = int32(len(p.edges)-1), int32(len(p.edges)-1)
	v.unread++
	if !p.writesTexture(n, v) {
		v.blockers++
	}
}

func (p *Planner) writesTexture(n *node, v *version) bool {
	return p.frame.Surfaces[n.surface].Texture == v.texture
}

// requireAspect makes the last node that wrote an aspect, at or before id, store it.
// Depth and stencil share a texture, so an intermediate pass that attaches it for one
// of them must load and store the other.
func (p *Planner) requireAspect(id int32, aspect Contents, why Reason) {
	for ; id != None && p.nodes[id].visited&aspect == 0; id = p.nodes[id].before {
		n := &p.nodes[id]
		n.visited |= aspect
		wrote := (n.uses|Color|Samples)&aspect != 0
		if wrote || n.uses != 0 {
			n.needed |= aspect
			n.storeReasons[bitIndex(aspect)] = why
		}
		if wrote {
			return
		}
		if n.uses != 0 {
			n.loads |= aspect
		}
	}
}

func (p *Planner) requireKept(surface int32, keeps Contents) {
	s := &p.surfaces[surface]
	p.plan.Final[surface] = s.contents & keeps
	for aspect := Color; aspect <= Stencil; aspect <<= 1 {
		if s.contents&keeps&aspect == 0 {
			continue
		}
		switch {
		case p.frame.Surfaces[surface].ReadLater&aspect != 0:
			p.requireAspect(s.last, aspect, storeReadLater)
		case aspect == Color:
			p.requireAspect(s.last, aspect, storePersistent)
		case p.frame.Partial:
			p.requireAspect(s.last, aspect, storePartial)
		default:
			p.requireAspect(s.last, aspect, storeKept)
		}
	}
}

func bitIndex(aspect Contents) int { return bits.TrailingZeros8(uint8(aspect)) }
