package scene3d

import "github.com/onepass/onepass/internal/framegraph/resource"

// beginPartialSubmit precedes a mid-frame submit. It ends the scene if no later
// draw can change it, and otherwise declares the textures that each pending run
// samples, so that the recorder has the complete dependency graph.
func (s *Scene) beginPartialSubmit() {
	if !s.defersRuns() && !s.canAppend() {
		s.end()
	}
	for i := s.emittedRunCount; i < len(s.runs); i++ {
		declare := func(textures ...resource.Binding) { s.Recorder.DeclareReads(s.runs[i].op, textures) }
		s.visitRunTextures(i, declare)
		if i == s.emittedRunCount {
			s.visitCasterTextures(declare) // later runs depend on this one
		}
	}
}

// emitNeededRuns emits the runs that the submit depends on, and retains the textures
// that the other runs and later shadow passes sample.
func (s *Scene) emitNeededRuns() {
	end := s.emittedRunCount
	for end < len(s.runs) && s.Recorder.Needed(s.runs[end].op) {
		end++
	}
	s.emitRuns(end)
	for i := end; i < len(s.runs); i++ {
		s.visitRunTextures(i, s.Recorder.RetainVersions)
	}
	s.visitCasterTextures(s.Recorder.RetainVersions)
}

func (s *Scene) visitRunTextures(runIndex int, visit func(...resource.Binding)) {
	firstBatch, firstBlended := s.getRunStart(runIndex)
	endBatch, endBlended := s.getRunStart(runIndex + 1)
	for i := firstBatch; i < endBatch; i++ {
		s.batches[i].visitTextures(visit)
	}
	for i := firstBlended; i < endBlended; i++ {
		if index := s.blended[i].batchIndex; index < 0 {
			visit(s.planeCalls[^index].Textures...)
		}
	}
}

// visitCasterTextures visits the textures of the shadow casters that sample a target.
func (s *Scene) visitCasterTextures(visit func(...resource.Binding)) {
	for i := range s.batches {
		if b := &s.batches[i]; b.casterCount > 0 && b.casterSamplesTarget() {
			b.visitTextures(visit)
		}
	}
}

func (b *batch) visitTextures(visit func(...resource.Binding)) {
	visit(b.textures[:]...)
	if b.arguments != nil {
		visit(b.arguments.Bindings...)
	}
}
