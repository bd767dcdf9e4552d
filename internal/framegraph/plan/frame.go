// Package plan turns a recorded frame into render passes with their load and store ops.
// It is a pure function of its input.
//
// A texture has a sequence of versions, and a read ends the current one. A surface
// needs exactly one pass for each version that it writes: a reader that runs after the
// next write samples a snapshot, so it is never split.
package plan

import "github.com/onepass/onepass/msaa"

// Contents is a bit set of the aspects that a surface contains.
type Contents uint8

// Color is the resolved or single-sample image, and Samples the multisampled one. Depth
// or stencil that is absent is treated as cleared.
const (
	Color Contents = 1 << iota
	Samples
	Depth
	Stencil

	DepthStencil = Depth | Stencil
	AllContents  = Color | Samples | DepthStencil
)

// None is an absent index.
const None = -1

// SnapshotBudget limits the bytes of overwritten versions that one pass may read. A
// pass that would exceed it is split, so that those snapshots can be freed.
const SnapshotBudget = 64 << 20

// Frame is the planner's input.
type Frame struct {
	Policy   msaa.Policy
	Textures []Texture
	Surfaces []Surface
	Ops      []Op
	Reads    []Read
	// Partial says that recording continues after this plan, so each surface's Keeps is
	// required by the rest of the frame.
	Partial bool
	// MaxCost, if not 0, bounds the summed Cost of one pass's ops.
	MaxCost int32
}

// Texture is the unit that draws read.
type Texture struct {
	Bytes int64
	// Movable textures have one surface, which can be reallocated, so that a snapshot
	// takes the old allocation without a copy.
	Movable bool
	// Transient textures are released after their last reader.
	Transient bool
}

// Surface is the unit that passes draw into: one level and layer of a Texture.
type Surface struct {
	Texture      int32
	Multisampled bool
	DepthOnly    bool
	Initial      Contents // before the plan runs
	Keeps        Contents // required after it
	ReadLater    Contents // the part of Keeps that only a readback requires
	// Repeats says that its ops are those of the last frame that had any, that
	// they were Reproducible, and that their sources have not changed since.
	Repeats bool
}

// OpKind is the type of an Op.
type OpKind uint8

// The kinds of op.
const (
	Clear    OpKind = iota // resets colour, depth and stencil
	Draw                   // runs in a render pass
	Transfer               // writes colour outside any pass
)

// Op is one recorded call.
type Op struct {
	Kind OpKind
	Uses Contents // Depth and Stencil, if a draw tests or writes them
	// Covers says that the op overwrites the colour of every pixel.
	Covers bool
	// PixelAligned says that a draw gives all the samples of a pixel the same value.
	PixelAligned bool
	Surface      int32
	Cost         int32
	// Frame.Reads[FirstRead:EndRead] are what the op samples.
	FirstRead, EndRead int32
}

// Read samples the Color or Depth of every surface of a texture.
type Read struct {
	Texture int32
	What    Contents
	// Age is the number of ops between the read and the op that it belongs to. A draw
	// that was batched or sorted samples the texture as it was at its call.
	Age int32
}

// Plan is the planner's output.
type Plan struct {
	Steps []Step
	// Versions gives the version that each of Frame.Reads samples: its snapshot if it has
	// one, and otherwise the texture. It is None for the reads of culled ops.
	Versions     []int32
	VersionCount int
	Final        []Contents // of each surface, after the plan
	Outcomes     []Outcome  // of each surface
	// Inherited is the part of each surface's initial contents that the frame uses.
	Inherited   []Contents
	CulledCount int // ops culled because no output depends on them
}

// StepKind is the type of a Step.
type StepKind uint8

// The kinds of step.
const (
	RunPass      StepKind = iota
	RunTransfer           // Ops has one element
	Snapshot              // preserve Version of Texture before it is overwritten
	FreeSnapshot          // Version has been read for the last time
	FreeTexture           // the transient Texture has been read for the last time
)

// Step is one operation for the executor.
type Step struct {
	Kind    StepKind
	Surface int32
	Texture int32
	// Version is the subject of a snapshot step. For a pass that redraws a movable
	// texture it is the version to redraw from; otherwise None.
	Version int32
	// A Snapshot copies the aspects in Copy, and takes the allocations of those in Move.
	Copy, Move Contents

	Ops     []int32 // draws, in order
	ClearOp int32   // gives the clear colour; None for the surface's default
	Redraw  bool    // fill the samples from the resolved image before Ops
	// SingleSample says to attach a multisampled surface's resolve texture directly.
	SingleSample          bool
	HasDepthStencil       bool
	Color, Depth, Stencil Attachment
	// Retains is what later work requires. A policy may store more.
	Retains Contents

	Reason Reason
	// SamplesReason is empty unless the surface is multisampled.
	SamplesReason Reason
	Reader        int32 // the surface whose read forced this pass, or None
}

// LoadsContents reports whether a pass depends on its surface's previous contents.
func (s *Step) LoadsContents() bool {
	return s.Redraw || s.Color.Load == msaa.Load || s.HasDepthStencil && (s.Depth.Load == msaa.Load || s.Stencil.Load == msaa.Load)
}

// Attachment is a load op and a store op, with their reasons.
type Attachment struct {
	Load                    msaa.LoadOp
	Store                   msaa.StoreOp
	LoadReason, StoreReason Reason
}
