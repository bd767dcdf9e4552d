// Package execute turns a recorded submission into driver commands. It runs the
// planner, and allocates the plan's textures, pipelines and staging memory. It only
// reads the recording; what it changes is the GPU state of package resource.
//
// Every object is created before the submit, so a failed allocation can be rolled back.
package execute

import (
	"errors"
	"time"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// submitsInFlight limits the submits that the GPU has not finished.
const submitsInFlight = 2

// Executor owns all the GPU objects of one device.
type Executor struct {
	gpu    driver.GPU
	caps   *gpu.Caps
	device *resource.Device

	memory    memoryTracker
	pool      texturePool
	pipelines pipelineCache
	uploader  uploader
	garbage   resource.Garbage
	collector collector
	// nextRecoveryFrame is the first frame in which a failed allocation may force a collection.
	nextRecoveryFrame uint64
	reports           reports
	readbacks         readbacks
	// capture belongs to the current report, and captured is what TakeCapture returns.
	capture, captured *capture
	histories         map[*resource.DeviceTarget]*history
	usages            map[*resource.DeviceTarget]targetUsage
	// swapchainImage represents the window's current image.
	swapchainImage resource.Allocation

	submitState
}

// submitState is the state of one submit. Its slices are reused by the next.
type submitState struct {
	Request
	submission         *record.Submission
	frame              plan.Frame // the planner's input
	planner            plan.Planner
	plan               *plan.Plan
	commands           []driver.Command
	draws              []driver.Draw
	reasons            []record.SplitReason // of the current pass's draws
	unboundPipelines   []*pipeline          // of the draws that have no pipeline ID yet, in order
	previousCalls      []*record.Call       // by surface, for advice
	bindings           []driver.Binding
	blitCalls          []record.Call
	snapshots          [][resource.AspectCount]*resource.Allocation // by version
	undo               undoLog
	comparisons        []comparison // by target
	leadingUploadsSent bool         // the Leading transfers were submitted in advance
}

// Request says what a submit does after its passes.
type Request struct {
	// Present is the screen, if it is to be presented.
	Present *record.TargetState
	// ScreenHidden says that the window is not visible, so draws to the screen can be
	// culled.
	ScreenHidden bool
	Download     *Download
}

// New returns an executor that may allocate up to budget bytes, or any number for 0.
func New(gpu driver.GPU, device *resource.Device, budget int64) *Executor {
	s := &Executor{gpu: gpu, caps: gpu.Caps(), device: device}
	s.usages = map[*resource.DeviceTarget]targetUsage{}
	s.histories = map[*resource.DeviceTarget]*history{}
	s.memory = memoryTracker{budget: budget, pool: &s.pool}
	s.pool = newTexturePool(gpu, s.device, &s.memory)
	s.pipelines = newPipelineCache(gpu)
	s.uploader = newUploader(gpu, &s.memory)
	return s
}

// BeginSubmit waits until another submit may be in flight, and schedules the device's
// pending uploads. A resource whose upload fails is marked, and the others continue.
// fatal says that Execute must not follow. EndSubmit must follow in any case.
func (s *Executor) BeginSubmit() (fatal bool, err error) {
	s.pool.submitIndex++
	if err := s.waitForSubmits(submitsInFlight - 1); err != nil {
		return true, err
	}
	s.recordUploadStats()
	return s.uploadResources()
}

// Execute plans a submission and sends it to the GPU. If it fails, every target is
// unchanged.
func (s *Executor) Execute(submission *record.Submission, request Request) error {
	s.submission, s.Request = submission, request
	s.compareWithHistory()
	s.buildPlannerInput()
	s.plan = s.planner.Plan(&s.frame)
	err := s.executePlan()
	s.collectPassImages(err == nil)
	return err
}

func (s *Executor) executePlan() error {
	s.checkpoint()
	acquired, err := false, s.submitLeadingUploadsIfLarge()
	if err == nil {
		acquired, err = s.acquireScreen()
	}
	if err == nil {
		err = s.scheduleAll(acquired)
	}
	if err == nil {
		err = s.bindNewPipelines()
	}
	if err == nil {
		err = s.stageUploads()
	}
	if err == nil {
		err = s.submitCommands()
	} else if acquired {
		_, sent := s.gpu.Submit(nil) // an acquired swapchain image must be submitted
		err = errors.Join(err, sent)
	}
	s.reports.stopClock()
	if err != nil {
		s.rollBack()
		return err
	}
	s.readbacks.submittedCount++
	for i, surface := range s.submission.Surfaces {
		surface.Contents = s.plan.Final[i]
	}
	s.reports.current.Dropped += s.plan.CulledCount
	s.markUploaded()
	s.updateHistory()
	s.recordAdviceInput()
	return nil
}

func (s *Executor) submitCommands() error {
	u := &s.uploader
	u.commands = append(u.commands, s.commands...)
	result, err := s.gpu.Submit(u.commands)
	s.reports.waited += result.Waited
	// A capture may end with a pass that is not reported.
	passes := s.reports.current.Passes[s.undo.passCount:]
	for i := range min(len(passes), len(result.PassTimes)) {
		passes[i].GPUTime = result.PassTimes[i]
	}
	if result.SkippedScreen && !s.capture.isScreen(s.Present.Aspects[0]) {
		s.reports.current.dropLastPass()
	}
	return err
}

func (s *Executor) waitForSubmits(unfinished int) error {
	start := time.Now()
	err := s.gpu.Wait(unfinished)
	s.reports.waited += time.Since(start)
	if err == nil {
		s.readbacks.finishedCount = max(s.readbacks.finishedCount, s.readbacks.submittedCount-unfinished)
	}
	return err
}

// buildPlannerInput combines the submission with the current state of its surfaces.
func (s *Executor) buildPlannerInput() {
	f, submission := &s.frame, s.submission
	*f = plan.Frame{
		Policy: submission.Policy, Partial: submission.Scope != record.FullFrame,
		Textures: f.Textures[:0], Surfaces: f.Surfaces[:0], Ops: submission.Ops, Reads: submission.Reads,
		MaxCost: int32(max(s.caps.SamplersPerBatch-gpu.MaxOutputs-1, 0)),
	}
	for _, target := range s.submission.Targets {
		f.Textures = append(f.Textures, plan.Texture{Bytes: target.Bytes(), Movable: target.IsSingle2D() && !target.Pinned, Transient: s.getRequiredContents(target) == 0})
	}
	for _, surface := range s.submission.Surfaces {
		target := surface.Target
		keeps := s.getRequiredContents(target)
		if f.Textures[target.Index].Transient {
			keeps = 0 // another goroutine may have released it meanwhile
		}
		f.Surfaces = append(f.Surfaces, plan.Surface{
			Texture: target.Index, Multisampled: target.Samples > 1, DepthOnly: surface.DepthOnly(),
			Initial: surface.Contents, Keeps: keeps, ReadLater: target.ReadLater &^ target.Keeps(), Repeats: s.comparisons[target.Index].repeats,
		})
	}
	s.cacheUnchangedDepth(f)
}

// getRequiredContents returns what must outlive this submit.
func (s *Executor) getRequiredContents(target *record.TargetState) plan.Contents {
	switch {
	case s.submission.Scope != record.FullFrame:
		return plan.AllContents
	case target.IsScreen && s.ScreenHidden:
		return target.ReadLater
	}
	return target.Keeps() | target.ReadLater
}

// EndSubmit resets the state of the submit.
func (s *Executor) EndSubmit() {
	s.uploader.used += s.device.Uploads.Reset()
	s.uploader.reset()
	s.freeDownload(s.Download)
	s.Request, s.submission, s.leadingUploadsSent = Request{}, nil, false
	s.frame.Ops, s.frame.Reads = nil, nil
	s.commands = arena.Truncate(s.commands)
	s.draws = arena.Truncate(s.draws)
	s.bindings = s.bindings[:0]
	s.unboundPipelines = nil
	s.pipelines.dropPending()
	s.blitCalls = arena.Truncate(s.blitCalls)
	s.snapshots = arena.Truncate(s.snapshots)
	s.comparisons = arena.Truncate(s.comparisons)
	s.undo.reset()
}

// FinishFrame releases the contents that targets do not keep, frees retired resources,
// and returns the bytes that the frame's uploads used.
func (s *Executor) FinishFrame(targets []*record.TargetState) (used int) {
	for _, target := range targets {
		if target.IsScreen && s.caps.ScreenFormat != gpu.NoFormat {
			s.ReleaseContents(target.DeviceTarget, 0)
		} else {
			s.releaseTransientContents(target.DeviceTarget)
		}
	}
	s.freeRetired()
	s.collectGarbage()
	s.freeIdleHistories()
	s.freeIdleDownloads(maxIdleDownloadFrames)
	s.pool.trim()
	s.pipelines.trim(s.device.Frame)
	s.reports.current.GPUMemory = s.memory.used
	used, s.uploader.used = s.uploader.used, 0
	return used
}

// ReleaseContents returns a target's textures to the pool, except those for keeps.
func (s *Executor) ReleaseContents(target *resource.DeviceTarget, keeps plan.Contents) {
	for _, surface := range target.Surfaces {
		surface.Contents &= keeps
		s.releaseAttachments(&surface.Attachments, surface.Contents)
	}
	for aspect := range target.Aspects {
		if keeps&resource.ContentsOf(aspect) == 0 {
			s.pool.release(&target.Aspects[aspect])
		}
	}
}

func (s *Executor) releaseAttachments(a *resource.Attachments, keeps plan.Contents) {
	if keeps&plan.Samples == 0 {
		for i := range a.Multisampled {
			s.pool.release(&a.Multisampled[i])
		}
	}
	if keeps&plan.DepthStencil == 0 {
		s.pool.release(&a.Depth)
	}
}

func (s *Executor) freeRetired() {
	g := &s.garbage
	s.device.EvictRetired(g)
	for _, target := range g.Targets {
		s.ReleaseContents(target, 0)
		delete(s.histories, target)
		delete(s.usages, target)
	}
	for _, t := range g.Textures {
		s.pool.release(&t.Allocation)
	}
	for _, b := range g.Buffers {
		s.uploader.freeBuffer(b)
	}
	*g = resource.Garbage{Targets: arena.Truncate(g.Targets), Textures: arena.Truncate(g.Textures), Buffers: arena.Truncate(g.Buffers)}
}

// Shrink frees the buffers that are reused across frames. It runs between frames.
func (s *Executor) Shrink() {
	s.uploader.shrink()
	s.device.Uploads = resource.Uploads{}
	s.submitState, s.garbage, s.pool.journal = submitState{}, resource.Garbage{}, nil
	s.reports.shrink()
}

// Close frees every object.
func (s *Executor) Close() {
	s.Shrink()
	s.histories, s.usages = nil, nil
	s.cancelReadbacks(0)
	s.freeIdleDownloads(0)
	s.uploader.close()
	s.pool.close()
	s.pipelines.close()
}
