package record

import (
	"errors"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

type testRecorder struct {
	t *testing.T
	Recorder
}

func newTestRecorder(t *testing.T) *testRecorder {
	return &testRecorder{t, Recorder{Device: resource.NewDevice(new(gpu.Caps))}}
}

func (r *testRecorder) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *testRecorder) newTarget() (*resource.Target, *Surface) {
	target, err := resource.NewTarget(resource.NewDesc2D("test", gpu.RGBA8), 4, 4)
	r.must(err)
	surface, err := r.Surface(&target)
	r.must(err)
	return &target, surface
}

func (r *testRecorder) sample(target *resource.Target) resource.Binding {
	source, err := r.Sample(target)
	r.must(err)
	return source.Binding
}

// newCall returns a call that is identified by its Count.
func newCall(id int, textures ...resource.Binding) *Call {
	return &Call{Pipeline: Pipeline{Program: new(shader.Program)}, Count: id, Textures: textures}
}

func (r *testRecorder) expectCalls(scope Scope, expected ...int) *Submission {
	r.t.Helper()
	submission := r.BuildSubmission(scope)
	var actual []int
	for i, op := range submission.Ops {
		if op.Kind == plan.Draw {
			actual = append(actual, submission.Calls[submission.Payloads[i]].Count)
		}
	}
	if !slices.Equal(actual, expected) {
		r.t.Fatalf("the calls are %v, expected %v", actual, expected)
	}
	return submission
}

func TestAReaderFollowsAnOpThatIsFilledAfterIt(t *testing.T) {
	r := newTestRecorder(t)
	source, sourceSurface := r.newTarget()
	_, output := r.newTarget()
	reserved := r.Reserve(sourceSurface, Batch)
	r.Draw(output, newCall(2, r.sample(source)))
	if sourceSurface.CanAppend(reserved) {
		t.Error("a draw can join an op that has been read")
	}
	r.Fill(reserved, *newCall(1))
	r.expectCalls(FullFrame, 1, 2)
}

func TestAReadKeepsItsVersionWhenTheSourceIsDrawnAgain(t *testing.T) {
	r := newTestRecorder(t)
	source, sourceSurface := r.newTarget()
	_, output := r.newTarget()
	r.Draw(sourceSurface, newCall(1))
	first, reserved := r.sample(source), r.Reserve(output, Batch)
	if r.sample(source) != first {
		t.Error("an unchanged target has a new version")
	}
	r.Draw(sourceSurface, newCall(2))
	r.Fill(reserved, *newCall(3, first))
	if reads := r.expectCalls(FullFrame, 1, 2, 3).Reads; len(reads) != 1 || reads[0].Age != 1 {
		t.Errorf("the reads are %+v, expected one with Age 1", reads)
	}
}

func TestAPartialSubmissionDefersWhatDependsOnAnUnfilledOp(t *testing.T) {
	r := newTestRecorder(t)
	source, sourceSurface := r.newTarget()
	_, dependent := r.newTarget()
	_, independent := r.newTarget()
	reserved := r.Reserve(sourceSurface, Run)
	r.Draw(dependent, newCall(2, r.sample(source)))
	r.Draw(independent, newCall(3))
	r.expectCalls(PartialFrame, 3)
	r.expectCalls(PartialFrame, 3) // still pending without Commit
	r.Commit()
	r.Fill(reserved, *newCall(1))
	r.expectCalls(FullFrame, 1, 2)
}

func TestADroppedFrameRequeuesItsUploads(t *testing.T) {
	for _, committed := range []bool{false, true} {
		r := newTestRecorder(t)
		target, _ := r.newTarget()
		r.must(target.Upload(image.NewRGBA(image.Rect(0, 0, 4, 4))))
		r.sample(target)
		if r.BuildSubmission(FullFrame); committed {
			r.Commit()
		}
		r.Reset()
		if _, uploads, _ := target.GetDeviceTarget(r.Device); (len(uploads) == 0) != committed {
			t.Errorf("committed=%v: %d uploads are queued", committed, len(uploads))
		}
	}
}

func TestAPatchedImageWhoseTextureFailedStartsTransparent(t *testing.T) {
	for failed, expected := range map[bool]plan.OpKind{false: plan.Transfer, true: plan.Clear} {
		r := newTestRecorder(t)
		img, err := resource.NewImage(image.NewRGBA(image.Rect(0, 0, 128, 128)))
		r.must(err)
		original, err := r.SampleImage(img, resource.VariantPlain)
		r.must(err)
		r.must(img.Upload(image.NewRGBA(image.Rect(0, 0, 2, 2)), image.Point{}))
		patched, err := r.SampleImage(img, resource.VariantPlain)
		r.must(err)
		if original.Texture == nil || patched.Texture != nil || patched.Version == 0 {
			t.Fatalf("the bindings are %+v and %+v, expected a texture and then a version", original.Binding, patched.Binding)
		}
		if failed {
			original.Texture.MarkFailed()
		}
		if ops := r.BuildSubmission(FullFrame).Ops; len(ops) != 2 || ops[0].Kind != expected || ops[1].Kind != plan.Transfer {
			t.Errorf("failed=%v: the ops are %+v", failed, ops)
		}
	}
}

func TestOnlyTheFirstUsageErrorIsReturned(t *testing.T) {
	usageErrors := UsageErrors{Call: "Canvas.First"}
	errFirst := ConstantError("blend", uint8(9))
	usageErrors.Fail(errFirst)
	usageErrors.FailCall("Canvas.Second", ConstantError("wrap", uint8(9)))
	if err := usageErrors.TakeUsageError(); !errors.Is(err, errFirst) || !strings.HasPrefix(err.Error(), "Canvas.First: ") {
		t.Errorf("the error is %v", err)
	}
	if err := usageErrors.TakeUsageError(); err != nil {
		t.Errorf("the next frame has the error %v", err)
	}
}
