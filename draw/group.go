package draw

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/blur"
	"github.com/onepass/onepass/target"
)

// GroupStyle holds the post-processing filters of a [Canvas.Group]. The zero value has
// none. Lengths are in the canvas's units.
type GroupStyle struct {
	// Blur is the standard deviation of a Gaussian blur, as in CSS, up to 256 pixels.
	Blur float32
	// Bloom is the strength of a glow around bright pixels; 1 is strong. It is added in
	// linear light, before the tone curve of a [Look].
	Bloom float32
	// BloomBlur is the standard deviation of the glow. The default is 16.
	BloomBlur float32
	// BloomThreshold is the linear brightness that a pixel must exceed to glow, where
	// white is 1. From 1 up the group is HDR: it holds light brighter than white, such
	// as a [Material]'s Glow, and blends in linear light.
	BloomThreshold float32
	// Margin is padding around what was drawn, for an effect shader that spreads it.
	Margin float32
}

var errOnPlane = errors.New("the canvas is on a plane in 3D; draw the effect to a target, and draw that target on the plane")

// Group draws offscreen and composites the result as one image, like saveLayer in other
// toolkits. It calls draw with a transparent canvas, and composites with this canvas's
// tint, blend, clip, gradient, colour matrix and effect. For group opacity, use
// c.Tinted(White.Faded(0.5)).Group(...), which does not show where shapes overlap.
//
// The group's canvas inherits the transform, filter, wrap, camera, lights and material,
// and is valid until draw returns. The group is isolated: it has its own depth buffer and
// shadows, and blends that darken or erase affect only its contents. An effect's uv spans
// the visible bounds of what was drawn.
//
// A group takes one render pass, over the bounds of its draws, or with 3D or Clear over
// this canvas's clip. Blur adds two small passes. Bloom adds three, and draws the group a
// second time if it contains a tone curve.
func (c Canvas) Group(style GroupStyle, draw func(Canvas)) {
	const call = "Canvas.Group"
	inner, group, ok := c.beginGroup(call, &style)
	if draw == nil {
		if ok {
			c.fail(call, errors.New("draw is nil; pass the function that draws the group"))
		}
		return
	}
	// The caller's code runs even after a usage error.
	draw(inner)
	if ok && c.getRenderer(call) != nil {
		if err := group.End(); err != nil {
			c.fail(call, err)
		}
	}
}

func (c *Canvas) beginGroup(call string, s *GroupStyle) (inner Canvas, group render.Group, ok bool) {
	parent, ok := c.getEffectDestination(call,
		effectParameter{"Blur", s.Blur}, effectParameter{"Bloom", s.Bloom}, effectParameter{"BloomBlur", s.BloomBlur},
		effectParameter{"BloomThreshold", s.BloomThreshold}, effectParameter{"Margin", s.Margin})
	if !ok {
		return Canvas{}, group, false
	}
	renderers := &c.device.engine.Renderers
	group, err := renderers.BeginGroup(&parent, render.Effects{
		Blur:           c.getSigmaInPixels(s.Blur),
		Bloom:          s.Bloom,
		BloomBlur:      c.getSigmaInPixels(cmp.Or(s.BloomBlur, 16)),
		BloomThreshold: s.BloomThreshold,
		Margin:         -int(mathx.Floor(-min(s.Margin*c.getTransform().MeanScale(), gpu.MaxDimension))),
	})
	if err != nil {
		return c.fail(call, err), group, false
	}
	bounds, offset := c.Bounds(), group.Area.Min
	innerStyle := *c.style
	innerStyle.target, innerStyle.style2D = group.Target, batch2d.Style{Rasterization: c.style.style2D.Rasterization}
	innerStyle.width, innerStyle.height = bounds.W, bounds.H
	innerStyle.origin = c.style.origin.Add(offset)
	innerStyle.viewport = packViewport(parent.Viewport.Sub(offset))
	if view := innerStyle.style3D.View; view != nil {
		cropped := view.Crop(group.Area)
		innerStyle.style3D.View = renderers.Scene3D.Views.Get(&cropped)
	}
	inner = c.withPixelOffset(offset.Mul(-1))
	inner.state.Tint, inner.state.Blend = White.straight, gpu.BlendAlpha
	inner.setStyle(innerStyle)
	return inner, group, true
}

// BlurBehind is a backdrop blur, or frosted glass: it blurs what has been drawn inside a
// rounded rectangle, with blur as the standard deviation. Nothing outside the rectangle's
// bounds bleeds in. In a [Canvas.Group] it includes what is behind the group. The canvas's
// tint, gradient and colour matrix apply to the result.
//
// It takes two small passes, and splits the target's own. Consecutive calls share that
// split until something is drawn under a later one.
func (c Canvas) BlurBehind(r Rect, radius, blur float32) {
	const call = "Canvas.BlurBehind"
	// A negative radius is valid, and radius*0 keeps an infinite one from passing as 0.
	to, ok := c.getEffectDestination(call, effectParameter{"radius", max(radius, radius*0)}, effectParameter{"blur", blur})
	if !ok || !to.Renderer.Batcher.ValidateRect(batch2d.RectNames, batch2d.Rect(r)) {
		return
	}
	if err := c.device.engine.Renderers.BlurBehind(&to, batch2d.Rect(r), radius, c.getSigmaInPixels(blur)); err != nil {
		c.fail(call, err)
	}
}

// effectParameter is an argument that must be finite and not negative.
type effectParameter struct {
	name  string
	value float32
}

// getEffectDestination validates a call that filters the target's pixels.
func (c *Canvas) getEffectDestination(call string, parameters ...effectParameter) (_ render.Destination, ok bool) {
	r := c.getRenderer(call)
	if r == nil {
		return render.Destination{}, false
	}
	err := validateEffectParameters(parameters)
	switch {
	case !c.getTransform().IsFinite() || !mathx.IsFinite(c.getTransform().MeanScale()):
		err = c.getTransform().NotFiniteError()
	case r.DepthOnly:
		err = errDepthOnly
	case c.style.style2D.Plane != nil:
		err = errOnPlane
	}
	if err != nil {
		c.fail(call, err)
		return render.Destination{}, false
	}
	return render.Destination{Renderer: r, Target: c.style.target, State: *c.getDrawState(), Viewport: c.style.getViewport()}, true
}

func validateEffectParameters(parameters []effectParameter) error {
	for _, p := range parameters {
		if !mathx.IsFinite(p.value) {
			return record.NotFiniteError(p.name, p.value)
		}
		if p.value < 0 {
			return fmt.Errorf("%s is %v; it must not be negative", p.name, p.value)
		}
	}
	return nil
}

func (c *Canvas) getSigmaInPixels(sigma float32) float32 {
	return min(sigma*c.getTransform().MeanScale(), blur.MaxSigma)
}

// Scratch returns a transient render target: it starts transparent, lasts until the frame
// ends, and needs no resize or release. See [target.Frame.Scratch].
func (f *Frame) Scratch(width, height int, opts target.Options) *target.Target {
	return f.Raw().Scratch(width, height, opts)
}
