package scene3d

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Scene collects the 3D draws on one surface under one camera.
//
// The draws form runs. Each run is one op, and is instanced and sorted on its own. A
// run ends at any other op on the surface, or when its target is read. A scene's runs
// share one shadow map, so with shadows their draw calls are emitted only when the
// scene ends: at a change of directional shadow light, at a Clear of the entire surface,
// when a SceneSet reuses it for another camera, or at the end of the frame.
type Scene struct {
	*Context
	surface    *record.Surface
	view       *View // nil when no scene is open
	clearCount int   // the surface's, when the scene began
	readCount  int   // the surface's, when the first pending run began

	runs            []run
	emittedRunCount int

	batches      []batch
	batchIndices map[batchKey]int32 // of the last run
	opaque       []opaqueItem
	blended      []blendedItem
	planeCalls   []record.Call // 2D batches on world planes

	hasFaintObjects    bool
	backfilledRunCount int // see backfill.go
	lastPlaneObject    int // an index into blended
	blendedDrawCount   int // never reset, so that a difference counts items across runs

	directional        directionalShadow
	hasPunctualShadows bool
	casters            casterList
	atlas              shadowAtlas

	peakBytes int
}

type run struct {
	op                       record.OpID
	firstBatch, firstBlended int
	readCount                int                // the surface's, when the run began
	reason                   record.SplitReason // of its first draw call
}

// batch is the draws of one run that can share an instanced draw call.
type batch struct {
	batchKey
	site *caller.Site // of its first draw, if call sites are tracked
	// The range of Context.instances that spans its opaque items, and their number.
	firstInstance, lastInstance, opaqueCount int32

	instances   []abi.Instance // its opaque items' instances, once they are gathered
	casterCount int32
	casterBatch int32 // an index into casterList.batches, while the shadow map is recorded
}

type batchKey struct {
	*bindings
	geometry *geometry
	poses    *resource.Texture // nil unless the vertex shader poses it
	mirrored bool
	portion  portion
}

// opaqueItem is a visible opaque draw, as indices into Context.instances and Scene.batches.
type opaqueItem struct{ instanceIndex, batchIndex int32 }

// detach ends the frame, and returns the number of bytes that it used.
func (s *Scene) detach() (used int) {
	s.reset()
	used = s.peakBytes
	s.surface, s.peakBytes = nil, 0
	return used
}

func (s *Scene) reset() {
	used := arena.Bytes(s.opaque) + arena.Bytes(s.blended) + arena.Bytes(s.batches) + arena.Bytes(s.planeCalls) + arena.Bytes(s.runs)
	s.peakBytes = max(s.peakBytes, used+s.casters.reset())
	s.closeBatches()
	s.view = nil
	s.directional, s.hasPunctualShadows = directionalShadow{}, false
	s.hasFaintObjects, s.backfilledRunCount = false, 0
	s.atlas.reset()
	s.runs, s.emittedRunCount = s.runs[:0], 0
	s.batches = arena.Truncate(s.batches)
	s.planeCalls = arena.Truncate(s.planeCalls)
	s.opaque = s.opaque[:0]
	s.blended = s.blended[:0]
}

func (s *Scene) lastRun() *run { return &s.runs[len(s.runs)-1] }

// canAppend reports whether the last run can take more draws.
func (s *Scene) canAppend() bool { return s.view != nil && s.surface.CanAppend(s.lastRun().op) }

// defersRuns reports whether later draws can affect the draw calls of earlier runs.
func (s *Scene) defersRuns() bool {
	return s.directional.size != 0 || s.hasPunctualShadows || s.hasFaintObjects
}

// ensureRun starts a new run unless a draw with view v and lighting l can join the last one.
func (s *Scene) ensureRun(v *View, l *Lighting) {
	shadowChanged := l.shadow.size != 0 && s.directional.size != 0 && l.shadow != s.directional.directionalSettings
	if s.view != v || shadowChanged || !s.canAppend() {
		s.startRun(v, shadowChanged, s.Recorder.ReserveRun(s.surface, v.Camera()))
	}
	if l.shadow.size != 0 && s.directional.size == 0 {
		s.directional.init(l.shadow)
	}
	s.hasPunctualShadows = s.hasPunctualShadows || l.hasPunctualShadows
}

func (s *Scene) startRun(v *View, shadowChanged bool, reserved record.RunInfo) {
	if s.view != v || shadowChanged || !s.defersRuns() || s.clearCount != reserved.ClearCount {
		s.end()
		s.view, s.clearCount = v, reserved.ClearCount
	}
	if s.emittedRunCount == len(s.runs) {
		s.readCount = reserved.ReadCount
	}
	s.closeBatches()
	s.runs = append(s.runs, run{op: reserved.Op, firstBatch: len(s.batches), firstBlended: len(s.blended), readCount: reserved.ReadCount, reason: reserved.Reason})
}

// closeBatches stops later draws from joining the last run's batches. It deletes their
// keys, since clearing a map takes time in proportion to its peak size.
func (s *Scene) closeBatches() {
	if len(s.runs) == 0 {
		return
	}
	for i := s.lastRun().firstBatch; i < len(s.batches); i++ {
		delete(s.batchIndices, s.batches[i].batchKey)
	}
}

// breakDependencyCycle precedes a shadow caster that samples a target. If earlier runs
// have been read, that target may depend on them, so they are emitted without its shadow.
func (s *Scene) breakDependencyCycle() {
	if s.readCount != s.surface.ReadCount() {
		s.emitRuns(len(s.runs) - 1)
		s.readCount = s.surface.ReadCount()
	}
}

// getBatchIndex returns the last run's batch for key, which it creates if necessary.
func (s *Scene) getBatchIndex(key batchKey) int32 {
	// Most runs have few batches, and a linear search of those is faster than hashing.
	const searchCount = 4
	for i := len(s.batches) - 1; i >= max(s.lastRun().firstBatch, len(s.batches)-searchCount); i-- {
		if s.batches[i].batchKey == key {
			return int32(i)
		}
	}
	if index, ok := s.batchIndices[key]; ok {
		return index
	}
	if s.batchIndices == nil {
		s.batchIndices = map[batchKey]int32{}
	}
	index := int32(len(s.batches))
	s.batches = append(s.batches, batch{batchKey: key, site: s.Recorder.Site})
	s.batchIndices[key] = index
	return index
}
