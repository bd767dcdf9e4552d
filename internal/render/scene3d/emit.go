package scene3d

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
)

// end emits the draw calls of the open scene, if there is one.
func (s *Scene) end() {
	s.emitRuns(len(s.runs))
	s.reset()
}

// getRunStart returns the indices of a run's first batch and first blended item.
// For len(s.runs) it returns the ends of both lists.
func (s *Scene) getRunStart(runIndex int) (batchIndex, blendedIndex int) {
	if runIndex == len(s.runs) {
		return len(s.batches), len(s.blended)
	}
	return s.runs[runIndex].firstBatch, s.runs[runIndex].firstBlended
}

// emitRuns fills the ops of the pending runs before index end, with the shadows of
// every draw so far.
func (s *Scene) emitRuns(end int) {
	if end <= s.emittedRunCount {
		return
	}
	s.gatherOpaqueInstances()
	s.poses.upload()
	if err := s.recordShadowMap(); err != nil {
		s.Recorder.Fail(err)
	}
	for ; s.emittedRunCount < end; s.emittedRunCount++ {
		r := &s.runs[s.emittedRunCount]
		endBatch, endBlended := s.getRunStart(s.emittedRunCount + 1)
		s.addOpaqueCalls(s.batches[r.firstBatch:endBatch])
		s.addBackfillCalls(s.emittedRunCount)
		s.addBlendedCalls(s.blended[r.firstBlended:endBlended])
		if len(s.calls) > 0 {
			s.calls[0].Reason = r.reason
		}
		s.Recorder.Fill(r.op, s.calls...)
		s.calls = arena.Truncate(s.calls)
	}
}

// gatherOpaqueInstances makes each batch's opaque instances contiguous. It copies
// only those that were interleaved with other draws.
func (s *Scene) gatherOpaqueInstances() {
	isInterleaved := false
	for i := range s.batches {
		b := &s.batches[i]
		if b.opaqueCount == b.lastInstance-b.firstInstance+1 {
			b.instances = s.instances[b.firstInstance : b.lastInstance+1]
			continue
		}
		b.instances = arena.Extend(&s.instances, int(b.opaqueCount))[:0]
		isInterleaved = isInterleaved || b.opaqueCount > 0
	}
	if !isInterleaved {
		return
	}
	for _, item := range s.opaque {
		if b := &s.batches[item.batchIndex]; len(b.instances) < int(b.opaqueCount) {
			b.instances = append(b.instances, s.instances[item.instanceIndex])
		}
	}
}

func (s *Scene) addOpaqueCalls(batches []batch) {
	var previous *batchKey
	for i := range batches {
		if b := &batches[i]; b.opaqueCount > 0 {
			s.addCall(&b.batchKey, b.instances, opaqueStage, b.getSplitReason(previous, record.NoSplit))
			s.calls[len(s.calls)-1].Hints = b.getHints(previous, b.site)
			previous = &b.batchKey
		}
	}
}
