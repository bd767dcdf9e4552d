package draw

import (
	"errors"
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Canvas is a render target and a draw state: transform, tint, blend mode, clip and
// so on. It is a small value. Methods such as Translated and Clipped return a new
// one and leave the receiver unchanged. It is valid until its frame ends, on the
// goroutine that records the frame. The zero Canvas draws nothing.
type Canvas struct {
	// The compiler keeps a struct in registers only if it has at most 32 bytes, and at
	// most four fields at each level. A larger Canvas doubles the cost of a sprite.
	device    *Device
	style     *style
	transform transformHandle
	state     paintState
}

// transformHandle identifies an element of Device.transforms.
type transformHandle struct {
	frame uint32 // the low bits of the number of the frame in which it is valid
	index uint32
}

// paintState is the state that changes without any allocation.
type paintState struct {
	Tint   abi.Color
	Blend  gpu.Blend
	Filter paint.Filter
	Wrap   gpu.Wrap
}

// style is the part of a canvas that rarely changes. It is immutable once it is shared.
type style struct {
	target        *resource.Target
	scale         float32 // pixels per unit of the root canvas
	width, height float32 // of a Region; 0 for the full target
	// origin is the offset of the target's first pixel from the origin of Frame.Screen
	// or Frame.On. It is nonzero inside a group or a letterbox.
	origin   image.Point
	viewport viewport
	style2D  batch2d.Style
	style3D  scene3d.Style
}

var (
	errEnded     = errors.New("the frame has ended; get a new canvas in each frame")
	errNoCamera  = errors.New("3D needs a camera; draw on the canvas that Viewed returns")
	errDepthOnly = errors.New("the target holds only depth, so only 3D draws can go there")
)

// isRecording reports whether the canvas's frame is being recorded.
func (c Canvas) isRecording() bool {
	return c.device != nil && uint32(c.device.engine.OpenFrame()) == c.transform.frame
}

// isValid reports whether the canvas can be used. If its frame has ended, it records a usage error.
func (c *Canvas) isValid(call string) bool {
	if c.device == nil {
		return false
	}
	if !c.isRecording() {
		c.fail(call, errEnded)
		return false
	}
	return true
}

// fail records a usage error, and returns a canvas that draws nothing.
func (c *Canvas) fail(call string, err error) Canvas {
	c.device.engine.Recorder.FailCall(call, err)
	return Canvas{}
}

// cloneStyle gives c a private copy of its style, which the caller may modify.
func (c *Canvas) cloneStyle() *style {
	c.setStyle(*c.style)
	return c.style
}

func (c *Canvas) setStyle(s style) {
	c.style = c.device.styles.Add(s)
}

// getTransform returns the transform of a valid canvas, which must not be modified.
func (c Canvas) getTransform() *batch2d.Affine { return &c.device.transforms[c.transform.index] }

// withTransform returns a valid canvas with another transform.
func (c Canvas) withTransform(m batch2d.Affine) Canvas {
	c.transform.index = c.device.addTransform(m.A, m.B, m.C, m.D, m.TX, m.TY)
	return c
}

// addTransform returns the index of a new transform. It takes scalars, because an
// Affine would be copied through memory.
func (d *Device) addTransform(xx, xy, yx, yy float32, tx, ty float64) uint32 {
	index := len(d.transforms)
	d.transforms = append(d.transforms, batch2d.Affine{})
	m := &d.transforms[index]
	m.A, m.B, m.C, m.D, m.TX, m.TY = xx, xy, yx, yy, tx, ty
	return uint32(index)
}

// getDrawState returns the 2D draw state of a valid canvas. It is inlined, so that
// the result is on the caller's stack.
func (c Canvas) getDrawState() *batch2d.DrawState { return c.loadDrawState(new(batch2d.DrawState)) }

// loadDrawState copies field by field: a wide load of values that were just stored
// narrowly defeats the CPU's store-to-load forwarding.
func (c Canvas) loadDrawState(state *batch2d.DrawState) *batch2d.DrawState {
	from, to := &c.device.transforms[c.transform.index], &state.Transform
	to.A, to.B, to.C, to.D, to.TX, to.TY = from.A, from.B, from.C, from.D, from.TX, from.TY
	state.Style = &c.style.style2D
	state.Tint, state.Blend, state.Filter, state.Wrap = c.state.Tint, c.state.Blend, c.state.Filter, c.state.Wrap
	return state
}

// getRenderer returns the renderer of the canvas's target, or nil if the call must draw nothing.
func (c *Canvas) getRenderer(call string) *render.Renderer {
	if !c.isValid(call) {
		return nil
	}
	e := c.device.engine
	e.Recorder.Call = call
	if renderer := e.Renderers.GetCached(c.style.target); renderer != nil {
		return renderer
	}
	renderer, err := e.Renderers.Get(c.style.target)
	if err != nil {
		c.fail(call, err)
	}
	return renderer
}

// beginDraw is getBatcher and getDrawState for the most frequent calls. The state is the
// device's own, which is valid until the next call and must not be modified. Updating it
// is cheaper than building one, since consecutive calls share most of it.
func (c Canvas) beginDraw(call string) (*batch2d.Batcher, *batch2d.DrawState) {
	var batcher *batch2d.Batcher
	if renderer := c.getCachedRenderer(); renderer != nil && !renderer.DepthOnly {
		c.device.engine.Recorder.Call = call
		batcher = &renderer.Batcher
	} else if batcher = c.getBatcher(call); batcher == nil {
		return nil, nil
	}
	last := &c.device.lastDraw
	if last.transform != c.transform || last.state.Style != &c.style.style2D {
		last.transform = c.transform
		return batcher, c.loadDrawState(&last.state)
	}
	last.state.Tint, last.state.Blend, last.state.Filter, last.state.Wrap = c.state.Tint, c.state.Blend, c.state.Filter, c.state.Wrap
	return batcher, &last.state
}

// cachedDrawState is the state of the last call of beginDraw.
type cachedDrawState struct {
	state     batch2d.DrawState
	transform transformHandle
}

// getCachedRenderer returns nil unless the previous call had the same target.
func (c Canvas) getCachedRenderer() *render.Renderer {
	if !c.isRecording() {
		return nil
	}
	return c.device.engine.Renderers.GetCached(c.style.target)
}

// getBatcher is getRenderer for a 2D call.
func (c Canvas) getBatcher(call string) *batch2d.Batcher {
	switch renderer := c.getRenderer(call); {
	case renderer == nil:
	case renderer.DepthOnly:
		c.fail(call, errDepthOnly)
	default:
		return &renderer.Batcher
	}
	return nil
}

// getScene is getRenderer for a 3D call.
func (c *Canvas) getScene(call string) *scene3d.Scene {
	switch renderer := c.getRenderer(call); {
	case renderer == nil:
	case c.style.style3D.View == nil:
		c.fail(call, errNoCamera)
	default:
		return renderer.Scene(c.style.style3D.View)
	}
	return nil
}

func (c Canvas) getDrawState3D() *scene3d.DrawState {
	return &scene3d.DrawState{Style: &c.style.style3D, Clip: &c.style.style2D.Clip, Tint: c.state.Tint, Blend: c.state.Blend}
}

// Clear sets every pixel inside the clip to a colour, and clears its depth. It
// ignores the transform, tint, blend mode, gradient and shader. Without a clip it
// is free: it becomes the render pass's load op, and earlier draws are culled.
//
// A translucent colour replaces the pixels, including their alpha; to fade the
// existing contents, use FillRect. A window shows it over black, and a screenshot
// keeps its alpha.
func (c Canvas) Clear(col Color) {
	if renderer := c.getRenderer("Canvas.Clear"); renderer != nil {
		renderer.Batcher.Clear(c.getDrawState(), col.straight)
	}
}
