// Package render turns draws into draw calls. It pairs a 2D batcher and 3D scenes with
// each surface, passes 2D batches on world planes from the first to the second, and
// composites groups and backdrop blurs.
package render

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/blur"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/msaa"
)

// Renderer collects one frame's draws on one surface.
type Renderer struct {
	Batcher   batch2d.Batcher
	DepthOnly bool

	owner    *Renderers
	scenes   scene3d.SceneSet
	surface  *record.Surface // nil while the renderer is not attached
	backdrop backdrop
	// target and changeCount are the cache key of GetCached.
	target      *resource.Target
	changeCount uint32
}

// Scene ends the open 2D batch, and returns the scene for a 3D draw with view v.
func (r *Renderer) Scene(v *scene3d.View) *scene3d.Scene {
	r.flush2D(record.Split3D)
	return r.scenes.Get(v)
}

// flush2D emits every pending 2D batch, to its op or to the scene. A group cannot be
// cropped afterwards.
func (r *Renderer) flush2D(reason record.SplitReason) {
	r.Batcher.EndBatch(reason)
	r.Batcher.DisableCrop()
	if len(r.Batcher.PlaneBatches) > 0 {
		r.movePlaneBatches()
	}
}

// Renderers holds one device's renderers, and the state that they share.
type Renderers struct {
	Batch2D  batch2d.Context
	Scene3D  scene3d.Context
	Shadings paint.ShadingArena

	recorder  *record.Recorder
	renderers []*Renderer // indexed by Surface.Index
	current   *Renderer   // the last result of Get
	planes    arena.Values[worldPlane]
	styles    arena.Values[batch2d.Style]
	scratch   arena.Values[resource.Target]
}

// Init sets the recorder that receives the draw calls.
func (s *Renderers) Init(r *record.Recorder) {
	s.recorder = r
	s.Batch2D.Recorder, s.Batch2D.Shadings = r, &s.Shadings
	s.Scene3D.Recorder, s.Scene3D.Shadings = r, &s.Shadings
}

// GetCached is the fast path of Get. It returns nil unless t has the address of the
// last target passed to Get, and is unchanged since.
func (s *Renderers) GetCached(t *resource.Target) *Renderer {
	if r := s.current; r != nil && r.target == t && r.changeCount == t.ChangeCount() {
		return r
	}
	return nil
}

// Get returns the renderer of a valid target.
func (s *Renderers) Get(t *resource.Target) (*Renderer, error) {
	changeCount := t.ChangeCount()
	surface, err := s.recorder.Surface(t)
	if err != nil {
		return nil, err
	}
	for len(s.renderers) <= int(surface.Index) {
		s.renderers = append(s.renderers, &Renderer{owner: s})
	}
	r := s.renderers[surface.Index]
	if r.surface == nil {
		r.surface, r.DepthOnly = surface, surface.DepthOnly()
		r.Batcher.Attach(&s.Batch2D, surface)
		r.scenes.Attach(&s.Scene3D, surface)
	}
	// PerSwitch ends only the 2D batch: ending a 3D run would change its draw order.
	if s.current != nil && s.current != r && s.recorder.Policy == msaa.PerSwitch {
		s.current.Batcher.EndBatch(record.SplitTarget)
	}
	r.target, r.changeCount = t, changeCount
	s.current = r
	if s.recorder.TracksCallSites {
		// Defeating the cache brings every call here, at no cost to untracked frames.
		r.target = nil
		r.Batcher.RecordCallSite()
	}
	return r, nil
}

// attached yields the frame's renderers. The screen's is last, as its pass should be.
func (s *Renderers) attached(yield func(*Renderer) bool) {
	for _, isScreen := range [...]bool{false, true} {
		for _, r := range s.renderers {
			if r.surface != nil && r.surface.Target.IsScreen == isScreen && !yield(r) {
				return
			}
		}
	}
}

// Finish fills every reserved op, at the end of a frame.
func (s *Renderers) Finish() {
	for r := range s.attached {
		r.flush2D(record.Split3D)
		r.scenes.End()
	}
}

// FlushForRead precedes a mid-frame submit. It fills the ops that read depends on,
// and the others only where that cannot change a pixel.
func (s *Renderers) FlushForRead(read *record.TargetState, scope record.Scope) {
	for r := range s.attached {
		r.Batcher.FlushDeferred()
		r.movePlaneBatches()
		r.backdrop.snapshot = blur.Image{} // the submit may overwrite it
		r.scenes.BeginPartialSubmit()
	}
	s.recorder.MarkNeeded(read, scope)
	for r := range s.attached {
		r.scenes.EmitNeededRuns()
	}
}

// Reset ends the frame, and returns the number of bytes that it used.
func (s *Renderers) Reset() (usedBytes int) {
	const rendererBytes = 2048 // the struct and its smallest quad buffer
	for r := range s.attached {
		usedBytes += r.Batcher.Detach() + r.scenes.Detach() + rendererBytes
		r.surface, r.target = nil, nil
		r.backdrop = backdrop{}
	}
	s.current = nil
	usedBytes += s.styles.Reset() + s.scratch.Reset()
	return usedBytes + s.Batch2D.Reset() + s.Scene3D.Reset() + s.Shadings.Reset() + s.planes.Reset()
}

// Shrink, between frames, frees the memory that is retained for reuse.
func (s *Renderers) Shrink() {
	s.renderers, s.planes, s.Shadings = nil, nil, paint.ShadingArena{}
	s.styles, s.scratch = nil, nil
	s.Batch2D.Shrink()
	s.Scene3D.Shrink()
}
