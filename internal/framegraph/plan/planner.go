package plan

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/msaa"
)

// Planner has the memory that planning reuses. The zero value is ready to use.
type Planner struct {
	frame *Frame
	plan  Plan

	repeats  []repeat
	changed  []bool // by texture
	live     []bool
	sampling []sampling
	nextOp   []int32 // the linked list of a node's ops
	// earlyReads has, for each op, the head of a list of the reads that later ops made
	// immediately before it.
	earlyReads []int32
	readLinks  []readLink // for each read that has an Age
	surfaces   []surface
	textures   []texture
	nodes      []node
	versions   []version
	edges      []edge
	ready      []int32
	byEnd      []int32
	stepOps    []int32
}

// node is a pass or a transfer in the dependency graph.
type node struct {
	surface         int32
	before, after   int32 // the previous and next node on the same surface
	version         int32 // the version that it writes
	nextWriter      int32 // the next node that writes that version
	reads           int32 // head of its edges
	firstOp, lastOp int32
	clearOp         int32
	redrawFrom      int32
	transfer        bool
	redraw          bool
	multisampled    bool

	uses    Contents // depth and stencil that its draws use
	loads   Contents
	needed  Contents // what later work requires from it
	visited Contents // aspects that requireAspect has already propagated through it

	colorLoad    Attachment
	storeReasons [4]Reason // for each bit of needed
	reason       Reason
	reader       int32

	cost        int32
	pinnedBytes int64 // bytes of overwritten versions that it reads

	dependencyCount int32
	emitted         bool
}

type version struct {
	texture        int32
	previous, next int32
	writers        int32 // head of a list of nodes
	readers        int32 // head of a list of edges
	read           Contents
	pinnedBy       int32 // the node that last counted it against its budget

	unwritten int32 // writers not yet scheduled
	unread    int32 // readers not yet scheduled
	blockers  int32 // those readers that can run before the next writer
	saved     bool
}

// edge says that a node reads a version.
type edge struct {
	node, version           int32
	nextOfNode, nextReaders int32
}

type surface struct {
	contents    Contents
	first, last int32 // nodes
	open        bool
	endReason   Reason // why last was closed
	endReader   int32
	nextUnread  [2]int32 // links texture.unread
	listed      [2]bool

	// Used by the reverse traversal.
	required    Contents
	seenAt      int32
	drawsNext   bool
	nextInRange int32 // the next live op, if it can share a pass with the previous one

	multisampled bool // used while choosing samples
}

type texture struct {
	version int32
	// unread has the heads of two lists: the surfaces written since the last read of
	// colour, and since the last read of depth.
	unread [2]int32
	readAt [2]int32 // used by the reverse traversal
}

// readable lists the aspects that a Read can sample, in the order of the arrays above.
var readable = [2]Contents{Color, Depth}

// Plan plans a frame. The result is valid until the next call.
func (p *Planner) Plan(f *Frame) *Plan {
	p.frame = f
	p.plan = Plan{
		Steps:     p.plan.Steps[:0],
		Versions:  arena.Zeroed(p.plan.Versions, len(f.Reads)),
		Final:     arena.Zeroed(p.plan.Final, len(f.Surfaces)),
		Inherited: arena.Zeroed(p.plan.Inherited, len(f.Surfaces)),
		Outcomes:  arena.Zeroed(p.plan.Outcomes, len(f.Surfaces)),
	}
	p.live = arena.Zeroed(p.live, len(f.Ops))
	p.sampling = arena.Zeroed(p.sampling, len(f.Ops))
	p.nextOp = arena.Zeroed(p.nextOp, len(f.Ops))
	p.surfaces = arena.Zeroed(p.surfaces, len(f.Surfaces))
	p.textures = arena.Zeroed(p.textures, len(f.Textures))
	p.nodes, p.versions, p.edges = p.nodes[:0], p.versions[:0], p.edges[:0]
	p.ready, p.byEnd, p.stepOps = p.ready[:0], p.byEnd[:0], p.stepOps[:0]

	p.listEarlyReads()
	p.findRepeats()
	p.markLive()
	p.findInherited()
	p.chooseSamples()
	if f.Policy == msaa.PerSwitch {
		p.restoreCulled()
	}
	p.buildNodes()
	p.orderNodes()
	p.plan.VersionCount = len(p.versions)
	return &p.plan
}

func (p *Planner) getReads(op *Op) []Read { return p.frame.Reads[op.FirstRead:op.EndRead] }

// readLink is an element of a list in earlyReads.
type readLink struct{ op, next int32 }

func (p *Planner) listEarlyReads() {
	f := p.frame
	p.earlyReads = arena.Zeroed(p.earlyReads, len(f.Ops))
	p.readLinks = arena.Zeroed(p.readLinks, len(f.Reads))
	for i, op := range f.Ops {
		p.earlyReads[i] = None
		for r := op.FirstRead; r < op.EndRead; r++ {
			if age := f.Reads[r].Age; age > 0 {
				head := &p.earlyReads[int32(i)-age]
				p.readLinks[r] = readLink{op: int32(i), next: *head}
				*head = r
			}
		}
	}
}
