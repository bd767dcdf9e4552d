// Package record represents a frame as data: ops on surfaces, which read versions of
// targets.
//
// An op can be reserved at its first draw, and filled later. A read refers to the last
// op on its target, filled or not, so no batch ever has to be flushed, and the time at
// which a batch ends cannot change a pixel.
package record

import (
	"unsafe"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/msaa"
)

// Recorder records one device's frames.
type Recorder struct {
	Device *resource.Device
	Policy msaa.Policy
	UsageErrors
	// TracksCallSites makes each call set Site, which is otherwise nil.
	TracksCallSites bool
	Site            *caller.Site
	// Readbacks are submitted at the end of the frame.
	Readbacks []Readback

	targets  arena.Pool[TargetState]
	surfaces arena.Pool[Surface]
	versions []Version

	ops []op
	// filled lists ops in the order that they were completed.
	filled []OpID
	// firstPending is the first op that has not been submitted.
	firstPending   OpID
	traversalCount uint32

	calls          []Call
	clears         []resource.Colors
	transfers      []Transfer
	claimedUploads []claimedUploads
	bytes          []byte
	bindings       []resource.Binding
	blends         []gpu.BlendState
	imageEdits     resource.ImageEditArena

	submission Submission
	rebinds    []rebind
	// declaredReads lists the versions that unfilled ops read; see DeclareReads.
	declaredReads []int32
	// replayedOps and editedCall are working memory of Replay.
	replayedOps []OpID
	editedCall  Call
}

// OpID is the index of an op in its frame.
type OpID int32

// NoOp is an absent op.
const NoOp OpID = -1

// Kind is the type of an op.
type Kind uint8

// The kinds of op.
const (
	// initializeOp clears a surface, unless it has contents when the op is planned.
	initializeOp Kind = iota
	clearOp
	transferOp
	// Single, Batch and Run are draws: one call, a 2D batch, and a sorted run of 3D
	// draws.
	Single
	Batch
	Run
)

type op struct {
	surface     *Surface
	site        *caller.Site
	kind        Kind
	initializes plan.Contents
	previous    OpID // on the same target
	// first and count index calls, clears or transfers.
	first, count int32
	// firstDeclared and endDeclared index Recorder.declaredReads, until the op is filled.
	firstDeclared, endDeclared int32

	filled, needed, submitted bool

	// These are set by the last traversal that visited the op.
	traversal uint32
	blocked   bool
	end       int32 // the length of Submission.Ops after this op's were appended
}

// Targets returns the targets that the frame has used.
func (r *Recorder) Targets() []*TargetState { return r.targets.InUse() }

// CopyBytes returns a copy that is valid until the frame ends.
func (r *Recorder) CopyBytes(bytes []byte) []byte { return arena.Copy(&r.bytes, bytes...) }

// CopyBindings returns a copy that is valid until the frame ends.
func (r *Recorder) CopyBindings(bindings ...resource.Binding) []resource.Binding {
	return arena.Copy(&r.bindings, bindings...)
}

// Reset ends the frame, and estimates the bytes that it used.
func (r *Recorder) Reset() (used int) {
	r.requeueUploads()
	r.resetReadbacks()
	r.TracksCallSites, r.Site = false, nil
	for _, o := range r.ops[r.firstPending:] {
		o.surface.Opaque = o.surface.Opaque && o.submitted // the frame was dropped
	}
	used = len(r.bytes) + (len(r.ops)+len(r.calls)+len(r.surfaces.InUse()))*int(unsafe.Sizeof(Call{}))
	for _, state := range r.targets.InUse() {
		*state = TargetState{appendable: arena.Truncate(state.appendable)}
	}
	for _, s := range r.surfaces.InUse() {
		*s = Surface{}
	}
	r.targets.Reset()
	r.surfaces.Reset()
	r.versions = arena.Truncate(r.versions)
	r.ops = arena.Truncate(r.ops)
	r.filled = r.filled[:0]
	r.declaredReads = r.declaredReads[:0]
	r.firstPending = 0
	r.calls = arena.Truncate(r.calls)
	r.clears = r.clears[:0]
	r.transfers = arena.Truncate(r.transfers)
	r.bytes = r.bytes[:0]
	r.blends = r.blends[:0]
	r.bindings = arena.Truncate(r.bindings)
	r.submission.reset()
	return used + r.imageEdits.Reset()
}

// Shrink frees the buffers that are reused across frames. It runs between frames.
func (r *Recorder) Shrink() {
	*r = Recorder{Device: r.Device, Policy: r.Policy, UsageErrors: r.UsageErrors}
}
