package render

import (
	"image"
	"slices"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

const targetSize = 256

// fixture records a frame without a driver.
type fixture struct {
	*testing.T
	Renderers
	view *scene3d.View
}

func newFixture(t *testing.T) *fixture {
	f := &fixture{T: t}
	f.Init(&record.Recorder{Device: resource.NewDevice(fake.New(driver.Config{Headless: true}).Caps())})
	camera := geom.Camera{Eye: geom.Vec3{0, 0, 5}}
	toZeroToOneDepth := geom.Translate(0, 0, 0.5).Mul(geom.Scale(1, 1, 0.5))
	view, err := scene3d.NewView(&scene3d.Camera{View: camera.View(), Projection: camera.Projection(1)}, toZeroToOneDepth, targetSize, targetSize)
	f.check(err)
	f.view = &view
	return f
}

func (f *fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func newDrawState(style batch2d.Style) batch2d.DrawState {
	return batch2d.DrawState{Style: &style, Transform: makeTranslation(image.Point{}), Tint: abi.White}
}

func (f *fixture) newDestination(name string) *Destination {
	t, r, err := f.acquireScratch(resource.NewDesc2D(name, gpu.RGBA8), image.Pt(targetSize, targetSize))
	f.check(err)
	return &Destination{Renderer: r, Target: t, State: newDrawState(batch2d.Style{}), Viewport: r.surface.Bounds}
}

// beginGroup returns a group, and a destination inside it.
func (f *fixture) beginGroup(parent *Destination, effects Effects) (*Group, *Destination) {
	g, err := f.BeginGroup(parent, effects)
	f.check(err)
	return &g, &Destination{Renderer: g.renderer, Target: g.Target, State: newDrawState(batch2d.Style{}), Viewport: parent.Viewport.Sub(g.Area.Min)}
}

func fillRect(to *Destination, x, y, width, height float32) {
	to.Renderer.Batcher.FillRect(&to.State, batch2d.Rect{X: x, Y: y, W: width, H: height}, abi.White)
}

// drawBillboard draws source in 3D at depth z.
func (f *fixture) drawBillboard(to *Destination, source *resource.Target, z float32, lighting *scene3d.Lighting) {
	style := scene3d.NewStyle()
	style.View, style.Lighting = f.view, lighting
	state := scene3d.DrawState{Style: &style, Clip: new(paint.Clip), Tint: abi.White}
	to.Renderer.Scene(style.View).Billboard(&state, &paint.Source{Target: *source}, paint.Linear, geom.Vec3{0, 0, z}, [2]float32{1, 1})
}

// getDrawnTargets returns the target of each draw call that a submit would contain.
func (f *fixture) getDrawnTargets(scope record.Scope) (names []string, calls []record.Call) {
	f.check(f.recorder.TakeUsageError())
	s := f.recorder.BuildSubmission(scope)
	for i, op := range s.Ops {
		if op.Kind == plan.Draw && s.Payloads[i] != plan.None {
			names, calls = append(names, s.Surfaces[op.Surface].Target.Desc.Name), append(calls, s.Calls[s.Payloads[i]])
		}
	}
	return names, calls
}

func (f *fixture) checkDrawnTargets(scope record.Scope, expected ...string) {
	f.Helper()
	if actual, _ := f.getDrawnTargets(scope); !slices.Equal(actual, expected) {
		f.Errorf("the draw calls are on %q, expected %q", actual, expected)
	}
}

func TestPlaneBatchesAreSortedAmong3DDraws(t *testing.T) {
	f := newFixture(t)
	to, texture := f.newDestination("a"), f.newDestination("texture")
	drawOnPlane := func(z float32) {
		plane, err := f.NewPlane(f.view, geom.Translate(0, 0, z), nil)
		f.check(err)
		onPlane := *to
		onPlane.State = newDrawState(batch2d.Style{Plane: plane})
		fillRect(&onPlane, 0, 0, 1, 1)
	}
	drawOnPlane(1) // reserves the run, which the scene takes over
	f.drawBillboard(to, texture.Target, 0, nil)
	drawOnPlane(-1) // joins it
	f.Finish()
	var actual []bool
	_, calls := f.getDrawnTargets(record.FullFrame)
	for _, call := range calls {
		actual = append(actual, call.Layout == abi.QuadLayout)
	}
	if expected := []bool{true, false, true}; !slices.Equal(actual, expected) || to.Renderer.surface.NonBatchOpCount() != 1 {
		t.Errorf("the calls are 2D: %v, in %d ops; expected %v in one", actual, to.Renderer.surface.NonBatchOpCount(), expected)
	}
}

func TestAReadEmitsExactlyThePendingRunsThatItDependsOn(t *testing.T) {
	f := newFixture(t)
	texture, first, second, unrelated := f.newDestination("texture"), f.newDestination("first"), f.newDestination("second"), f.newDestination("unrelated")
	f.drawBillboard(first, texture.Target, 0, nil)
	f.drawBillboard(second, first.Target, 0, nil)
	f.drawBillboard(unrelated, texture.Target, 0, nil)
	read, _, err := f.recorder.Read(second.Target)
	f.check(err)
	f.FlushForRead(read, record.PartialFrame)
	f.checkDrawnTargets(record.PartialFrame, "first", "second")
}

func TestAGroupIsCroppedToItsDraws(t *testing.T) {
	f := newFixture(t)
	g, inner := f.beginGroup(f.newDestination("root"), Effects{})
	fillRect(inner, 100, 50, 14, 30)
	f.check(g.End())
	if s := g.renderer.surface; s.Bounds.Size() != image.Pt(16, 32) || s.Origin != image.Pt(100, 50) {
		t.Errorf("the surface is %v at %v, expected 16x32 at (100,50)", s.Bounds.Size(), s.Origin)
	}
}

func TestAReadInAGroupPreservesItsDrawnBounds(t *testing.T) {
	f := newFixture(t)
	root := f.newDestination("root")
	g, inner := f.beginGroup(root, Effects{})
	fillRect(inner, 10, 10, 5, 5)
	f.FlushForRead(root.Renderer.surface.Target, record.PartialFrame)
	fillRect(inner, 20, 12, 5, 5)
	img, err := g.cropAndCapture()
	f.check(err)
	if expected := image.Rect(10, 10, 25, 17); img.Contents != expected {
		t.Errorf("the contents are %v, expected %v", img.Contents, expected)
	}
}

func TestANestedBlurExtendsPastItsParentButNotPastTheViewport(t *testing.T) {
	f := newFixture(t)
	root := f.newDestination("root")
	root.Viewport = image.Rect(45, 0, 200, targetSize)
	root.State.Style.Clip.IntersectRect(image.Rect(50, 50, 80, 80))
	_, outer := f.beginGroup(root, Effects{})
	g, _ := f.beginGroup(outer, Effects{Blur: 4})
	if expected := image.Rect(-5, -13, 43, 43); g.Area != expected || g.renderer.surface.Origin != image.Pt(45, 37) {
		t.Errorf("the area is %v at %v, expected %v at (45,37)", g.Area, g.renderer.surface.Origin, expected)
	}
}

func TestABackdropIsFlattenedOnlyIfItsGroupHasDrawnUnderIt(t *testing.T) {
	for x, expected := range map[float32]bool{0: true, 100: false} {
		f := newFixture(t)
		root := f.newDestination("root")
		fillRect(root, 0, 0, 9, 9)
		g, inner := f.beginGroup(root, Effects{})
		fillRect(inner, x, 0, 9, 9)
		f.check(f.BlurBehind(inner, batch2d.Rect{W: 30, H: 30}, 0, 2))
		f.check(g.End())
		f.Finish()
		if names, _ := f.getDrawnTargets(record.FullFrame); slices.Contains(names, "backdrop") != expected {
			t.Errorf("with a draw at x=%v the calls are on %q; expected a backdrop pass: %v", x, names, expected)
		}
	}
}

func TestBloomReplaysOnlyTheGroupsThatContainAToneCurve(t *testing.T) {
	f := newFixture(t)
	texture, toneMapped := f.newDestination("texture"), &scene3d.Lighting{Look: abi.Look{Tone: 2}}
	bloom, inBloom := f.beginGroup(f.newDestination("root"), Effects{Bloom: 1, BloomBlur: 8})
	for _, lighting := range []*scene3d.Lighting{nil, toneMapped} {
		g, inner := f.beginGroup(inBloom, Effects{})
		f.drawBillboard(inner, texture.Target, 0, lighting)
		f.check(g.End())
	}
	f.check(bloom.End())
	f.Finish()
	names, calls := f.getDrawnTargets(record.FullFrame)
	replayedCount := 0
	for i, name := range names {
		if name == "bloom source" {
			replayedCount++
			if scene3d.RemoveToneCurve(f.recorder, &calls[i]) != 0 {
				t.Errorf("replayed call %d has a tone curve", i)
			}
		}
	}
	// The tone-mapped billboard, and the two composites of the bloom group.
	if replayedCount != 3 {
		t.Errorf("%d calls were replayed, expected 3: %q", replayedCount, names)
	}
}
