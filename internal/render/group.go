package render

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/blur"
)

// Destination is where, and with what state, a group or a backdrop blur is drawn.
type Destination struct {
	Renderer *Renderer
	Target   *resource.Target
	State    batch2d.DrawState
	// Viewport is the edge of the image for blurs: the root target, less any letterbox.
	// It is in the surface's pixels, and in a group it can extend past the surface.
	Viewport image.Rectangle
}

// Effects are the filters of a group. Lengths are in pixels.
type Effects struct {
	Blur                             float32
	Bloom, BloomBlur, BloomThreshold float32
	Margin                           int
}

// extent returns the distance that the blur and the bloom spread an image by.
func (e *Effects) extent() int { return e.bloomExtent() + blur.Extent(e.Blur) }

func (e *Effects) bloomExtent() int {
	if e.Bloom == 0 {
		return 0
	}
	return blur.BloomExtent(e.BloomBlur)
}

// Group is an offscreen target whose contents are composited as one image. The target
// starts with every pixel that could contribute, and is cropped to what was drawn.
//
// Its images are in viewport coordinates, so that the downsampling grid depends on
// neither a letterbox nor an enclosing group.
type Group struct {
	Target *resource.Target
	// Area is the target's position in the parent surface's pixels. It extends past the
	// parent where content outside the parent can be blurred into it.
	Area image.Rectangle

	parent   Destination
	renderer *Renderer
	effects  Effects
	visible  image.Rectangle // in the parent surface's pixels
}

// BeginGroup starts a group that End composites onto parent.
func (s *Renderers) BeginGroup(parent *Destination, effects Effects) (_ Group, err error) {
	surface := parent.Renderer.surface
	g := Group{parent: *parent, effects: effects, Area: image.Rect(0, 0, 1, 1)}
	g.visible = parent.State.Style.Clip.GetVisibleBounds(surface.Bounds).Intersect(parent.Viewport)
	if !g.visible.Empty() {
		g.Area = g.visible.Inset(-effects.extent() - effects.Margin).Intersect(parent.Viewport)
	}
	desc := resource.NewInternalDesc("group", parent.Renderer.format())
	desc.Samples = surface.Target.Samples
	if effects.Bloom > 0 && effects.BloomThreshold >= 1 {
		desc.Formats[0] = gpu.RGBA16F
	}
	if g.Target, g.renderer, err = s.acquireScratch(desc, g.Area.Size()); err != nil {
		return g, err
	}
	g.renderer.surface.IsGroup = true
	g.renderer.surface.Origin = surface.Origin.Add(g.Area.Min)
	g.renderer.surface.RootArea = surface.GetRootArea()
	if parent.State.Blend == gpu.BlendAlpha {
		g.renderer.backdrop.parent, g.renderer.backdrop.parentTarget = parent.Renderer, parent.Target
	}
	g.renderer.Batcher.DeferCalls()
	return g, nil
}

func (r *Renderer) format() gpu.Format { return r.surface.Target.Desc.Formats[0] }

func (s *Renderers) acquireScratch(desc resource.Desc, size image.Point) (*resource.Target, *Renderer, error) {
	scratch, err := s.recorder.Device.AcquireScratch(desc, size.X, size.Y)
	if err != nil {
		return nil, nil, err
	}
	t := s.scratch.Add(scratch)
	r, err := s.Get(t)
	return t, r, err
}

// End applies the group's effects, and composites it onto its parent.
func (g *Group) End() error {
	defer g.Target.Expire()
	img, err := g.cropAndCapture()
	output := img.Contents.Inset(-g.effects.extent()).Intersect(g.toViewport(g.visible))
	if err != nil || img.Contents.Empty() || output.Empty() {
		return err
	}
	state := g.makeCompositeState()
	hasBlur := g.effects.Blur >= blur.MinSigma
	if g.effects.Bloom > 0 {
		if !hasBlur && state.Style.Effect == nil {
			return g.drawWithBloom(g.parent.Renderer, &state, &img, output)
		}
		if img, err = g.flattenBloom(&img); err != nil {
			return err
		}
	}
	if hasBlur {
		if img, err = g.makeBlurrer().Blur(&img, g.renderer.format(), g.effects.Blur, output); err != nil {
			return err
		}
	}
	source := img.Source()
	g.parent.Renderer.Batcher.DrawSprite(&state, &source, mathx.RectOf(img.PixelBounds()))
	return nil
}

// toViewport converts the parent surface's pixels to viewport coordinates.
func (g *Group) toViewport(r image.Rectangle) image.Rectangle { return r.Sub(g.parent.Viewport.Min) }

func (g *Group) makeBlurrer() blur.Blurrer {
	return blur.Blurrer{Recorder: g.renderer.owner.recorder, Viewport: g.toViewport(g.parent.Viewport)}
}

// makeCompositeState returns the parent's draw state, in viewport coordinates.
func (g *Group) makeCompositeState() batch2d.DrawState {
	state := &g.parent.State
	return batch2d.DrawState{Style: state.Style, Transform: makeTranslation(g.parent.Viewport.Min), Tint: state.Tint, Blend: state.Blend}
}

func makeTranslation(offset image.Point) batch2d.Affine {
	transform := batch2d.Affine{A: 1, D: 1}
	transform.Translate(float32(offset.X), float32(offset.Y))
	return transform
}

// cropAndCapture fills the group's ops, crops its target, and returns its image.
func (g *Group) cropAndCapture() (blur.Image, error) {
	r := g.renderer
	drawn, canCrop := r.Batcher.GetDrawnBounds()
	crop := r.surface.Bounds
	if !drawn.Empty() {
		drawn = drawn.Inset(-g.effects.Margin).Intersect(crop)
	}
	if canCrop {
		crop = roundUpToPoolSize(drawn, crop)
		g.Target.Reshape(r.surface.Target.DeviceTarget, crop.Dx(), crop.Dy())
		r.surface.Origin = r.surface.Origin.Add(crop.Min)
		r.Batcher.Crop(crop)
	}
	r.flush2D(record.SplitOrder)
	r.scenes.End()
	origin := g.toViewport(g.Area).Min
	return blur.Capture(r.owner.recorder, g.Target, crop.Min.Add(origin), drawn.Add(origin))
}

// roundUpToPoolSize grows r, within limit, to a size that the texture pool is likely to have.
func roundUpToPoolSize(r, limit image.Rectangle) image.Rectangle {
	size := resource.RoundUpSize(r.Size(), limit.Size())
	origin := image.Pt(min(r.Min.X, limit.Max.X-size.X), min(r.Min.Y, limit.Max.Y-size.Y))
	return image.Rectangle{Min: origin, Max: origin.Add(size)}
}
