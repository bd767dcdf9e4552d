// Package advice finds changes that would make a frame cheaper. For most kinds it
// applies the change to a copy of the frame and plans that, so the saving comes from
// the planner itself. It is a pure function, and runs only when a report is requested.
package advice

import (
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
)

// Frame is the input of Analyze. It is filled in each frame without allocating.
type Frame struct {
	// Planned has the ops of all the frame's submits, joined into one.
	Planned  plan.Frame
	Ops      []Op
	Surfaces []Surface
	// Executed is the cost of the submits that ran.
	Executed Cost

	ReadCount int // of mid-frame reads
	ReadSite  *caller.Site
	// Images and Meshes are zero unless each recent frame had that kind of upload.
	Images, Meshes Upload
}

// Op is the metadata of a plan.Op.
type Op struct {
	Site   *caller.Site
	IsCall bool
	Reason record.SplitReason // why the call is not part of the one before
	record.Hints
}

// Surface is the metadata of a plan.Surface.
type Surface struct {
	Name                   string
	Width, Height, Samples int
	// The bytes of one sample. Color is summed over the outputs.
	Color, Depth, Stencil int
	HalfFloat             bool // its one output is RGBA16F
	Internal              bool // the user cannot change its options
	// AliasKey is equal for surfaces that could share a texture.
	AliasKey AliasKey
	// Unused is what it has kept for several frames without a later frame using it.
	Unused plan.Contents
}

// AliasKey identifies a texture's description. The zero value aliases nothing.
type AliasKey struct{ Width, Height, Format, Levels int }

// Upload is bytes sent to the GPU, and the draw that needed the largest upload.
type Upload struct {
	Bytes int64
	Site  *caller.Site
}

// Reset empties f for another frame.
func (f *Frame) Reset() {
	p := &f.Planned
	*f = Frame{
		Planned: plan.Frame{Textures: p.Textures[:0], Surfaces: p.Surfaces[:0], Ops: p.Ops[:0], Reads: p.Reads[:0]},
		Ops:     f.Ops[:0], Surfaces: arena.Truncate(f.Surfaces),
	}
}

// Clone returns a frame that shares no memory with f.
func (f *Frame) Clone() Frame {
	clone := *f
	clone.Planned = clonePlanned(&f.Planned)
	clone.Ops, clone.Surfaces = slices.Clone(f.Ops), slices.Clone(f.Surfaces)
	return clone
}

func clonePlanned(f *plan.Frame) plan.Frame {
	clone := *f
	clone.Textures, clone.Surfaces = slices.Clone(f.Textures), slices.Clone(f.Surfaces)
	clone.Ops, clone.Reads = slices.Clone(f.Ops), slices.Clone(f.Reads)
	return clone
}

// AddSubmit appends a plan that has run. Its metadata must already be in Ops and
// Surfaces.
func (f *Frame) AddSubmit(submit *plan.Frame, ran *plan.Plan) {
	joined := &f.Planned
	f.Executed.Add(computeCost(submit, ran, f.Surfaces, f.Ops[len(joined.Ops):]))
	joined.Policy, joined.MaxCost = submit.Policy, submit.MaxCost
	joined.Textures = append(joined.Textures[:0], submit.Textures...)
	for i, s := range submit.Surfaces {
		if i < len(joined.Surfaces) {
			joined.Surfaces[i].Keeps = s.Keeps
		} else {
			joined.Surfaces = append(joined.Surfaces, s)
		}
	}
	for _, op := range submit.Ops {
		op.FirstRead += int32(len(joined.Reads))
		op.EndRead += int32(len(joined.Reads))
		joined.Ops = append(joined.Ops, op)
	}
	joined.Reads = append(joined.Reads, submit.Reads...)
}
