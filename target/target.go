package target

import (
	"errors"
	"fmt"
	"image"
	"sync"
	"unsafe"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver/backend"
)

// Target is a render target (a render texture): it can be drawn to and sampled.
//
// It needs no device until it is first used, and its methods are safe for concurrent
// use. It then belongs to that device, and loses its contents when the device closes.
// It is freed by Release or by garbage collection.
type Target struct {
	targetHandle
	views *views
}

// targetHandle gives package draw access to the internal target.
type targetHandle = resource.Handle

// views caches a target's slices and aspects, so that requesting one again allocates
// nothing.
type views struct {
	sync.Mutex
	cached map[resource.View]*Target
}

func (t *Target) inner() *resource.Target { return resource.TargetOf(t) }

func newTarget(full resource.Target) *Target { return &Target{resource.Wrap(full), new(views)} }

// getView returns a view of the target, or nil if the target is invalid.
func (t *Target) getView(v resource.View) *Target {
	inner := *t.inner()
	if !inner.Valid() {
		return nil
	}
	inner.View = v
	t.views.Lock()
	defer t.views.Unlock()
	if cached := t.views.cached[v]; cached != nil {
		return cached
	}
	view := &Target{resource.Wrap(inner), t.views}
	if t.views.cached == nil {
		t.views.cached = map[resource.View]*Target{}
	}
	if inner.IsViewInRange() { // caching invalid views could grow without limit
		t.views.cached[v] = view
	}
	return view
}

func (t *Target) aspect(aspect int) *Target {
	v := t.inner().View
	v.HasAspect, v.Aspect = true, aspect
	return t.getView(v)
}

// New returns a target of transparent black. width and height are from 1 to 16384, and
// all its layers together take at most 1 GiB.
//
// It fails outside those limits, and for options that are out of range or conflict.
func New(width, height int, opts Options) (*Target, error) {
	t, err := createTarget(width, height, opts, 0)
	return t, wrapError("target.New", err)
}

// Borrow returns a target for a host's SDL_GPUTexture, which must belong to the
// device that will use it, be 2D with one level and one sample, have the given
// size and opts.Format, and have the usages COLOR_TARGET and SAMPLER. SDL gives
// no way to check any of that. Release leaves the texture to its owner.
func Borrow(texture unsafe.Pointer, width, height int, opts Options) (*Target, error) {
	var t *Target
	err := backend.CheckHostObjects()
	switch {
	case err != nil:
	case texture == nil:
		err = errors.New("the texture is nil")
	case opts.Shape != Flat || opts.Levels > 1 || opts.Mipmaps || len(opts.MoreOutputs) > 0 || opts.Format == DepthOnly || opts.Keep&KeepNothing != 0:
		err = errors.New("a borrowed texture must be a persistent 2D colour texture with one level and one output")
	default:
		t, err = createTarget(width, height, opts, gpu.TextureID(uintptr(texture)))
	}
	return t, wrapError("target.Borrow", err)
}

func createTarget(width, height int, opts Options, borrowed gpu.TextureID) (*Target, error) {
	desc, err := opts.describe()
	if err != nil {
		return nil, err
	}
	desc.Borrowed = borrowed
	full, err := resource.NewTarget(desc, width, height)
	if err != nil {
		return nil, err
	}
	return newTarget(full), nil
}

func wrapError(call string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", call, err)
}

// Size returns the size in pixels.
func (t *Target) Size() (width, height int) { return t.inner().Size() }

// Resize sets the size and, if that changes it, makes the target transparent black.
// Draws already recorded still sample the previous contents.
//
// It fails for the screen, and for a size that [New] would reject.
func (t *Target) Resize(width, height int) error {
	return wrapError("Target.Resize", t.inner().Resize(width, height))
}

// Upload replaces part of the target's colour with a copy of src, whose top left goes
// to x, y. It takes effect in order with the frame's draws, and does not change depth
// or stencil. The pixels must fit, and the target must have one output.
//
// They are sent to the GPU at the target's next use. With KeepNothing they last for
// that frame. A host that reads the texture must call [Device.TextureHandle] first.
func (t *Target) Upload(src image.Image, x, y int) error {
	bounds, err := imagefile.Bounds(src)
	at := image.Pt(x, y)
	if err == nil {
		err = t.inner().CheckUpload(bounds.Sub(bounds.Min).Add(at))
	}
	if err == nil {
		pixels := imagefile.Premultiplied(src)
		pixels.Rect = pixels.Rect.Add(at)
		err = t.inner().Upload(pixels)
	}
	return wrapError("Target.Upload", err)
}

// Slice returns one mip level of one layer, cube face or depth slice, to draw
// to, upload to or read. A level or layer out of range is an error where it is
// used. Drawing from a slice costs a copy of it each time its target changes.
func (t *Target) Slice(level, layer int) *Target {
	v := t.inner().View
	v.Sliced, v.Level, v.Layer = true, level, layer
	return t.getView(v)
}

// Output returns one colour attachment to read. Output 0 is the target's own colour;
// the others are those of [Options.MoreOutputs].
func (t *Target) Output(index int) *Target {
	if index >= gpu.MaxOutputs {
		index = -1
	}
	return t.aspect(index)
}

// Depth returns the depth texture of a target created with [Options.SampleDepth].
// Shaders read it in the red channel, unfiltered, from 0 (near) to 1 (far).
func (t *Target) Depth() *Target { return t.aspect(resource.DepthAspect) }

// Release frees the target and all its slices. Draws already recorded are
// unaffected; later use is an error. Releasing twice does nothing, and neither
// does releasing the screen.
func (t *Target) Release() { t.inner().Release() }
