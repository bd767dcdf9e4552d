package render

import (
	"image"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/blur"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// backdrop is a renderer's state for backdrop blurs.
type backdrop struct {
	// parent is the surface that shows through a source-over group, or nil.
	parent       *Renderer
	parentTarget *resource.Target

	// snapshot is the surface's contents when they were last captured. A capture splits
	// the render pass, so it is reused until something is drawn under a later blur.
	snapshot blur.Image
	// quadCount and nonBatchOpCount are the surface's, at that time.
	quadCount, nonBatchOpCount int
}

// BlurBehind blurs what is visible inside a rounded rectangle.
func (s *Renderers) BlurBehind(to *Destination, rect batch2d.Rect, radius, sigma float32) error {
	r := to.Renderer
	area := r.Batcher.GetPixelBounds(&to.State, rect, to.Viewport)
	output := to.State.Style.Clip.GetVisibleBounds(r.surface.Bounds).Intersect(area)
	if output.Empty() || sigma < blur.MinSigma {
		return nil
	}
	// As in a Group, images are in viewport coordinates.
	origin := to.Viewport.Min
	source, err := s.captureBackdrop(to, area)
	if err != nil || source.Contents.Empty() {
		return err
	}
	blurrer := blur.Blurrer{Recorder: s.recorder, Viewport: source.Contents}
	blurred, err := blurrer.Blur(&source, r.format(), sigma, output.Sub(origin))
	if err != nil {
		return err
	}

	state := to.State
	if !r.surface.Opaque && state.Blend == gpu.BlendAlpha {
		// The unblurred contents would show through a translucent result.
		erasing := batch2d.DrawState{Style: s.styles.Add(batch2d.Style{Clip: state.Style.Clip}), Transform: state.Transform, Tint: state.Tint, Blend: gpu.BlendErase}
		r.Batcher.FillBox(&erasing, rect, radius, abi.White)
		sum := gpu.Equation{Source: gpu.One, Destination: gpu.One}
		if state.Blend, err = s.recorder.InternBlend(gpu.BlendState{Color: sum, Alpha: sum}); err != nil {
			return err
		}
	}
	// An effect's gl_FragCoord is in the root target's pixels.
	pixelToUV := blurred.GetUVTransform(image.Rect(0, 0, 1, 1).Sub(origin).Sub(r.surface.Origin))
	state.Style = s.addBuiltinEffect(state.Style, builtin.Backdrop(), gpu.BytesOf(&pixelToUV), func(string) resource.Target { return blurred.Target })
	r.Batcher.FillBox(&state, rect, radius, abi.White)
	return nil
}

// captureBackdrop returns what is visible in an area of the destination: its own
// contents over those of the enclosing surfaces. The result may be empty.
func (s *Renderers) captureBackdrop(to *Destination, area image.Rectangle) (blur.Image, error) {
	viewportOrigin := to.Viewport.Min.Add(to.Renderer.surface.Origin) // in the root target
	area = area.Sub(to.Viewport.Min)
	images := make([]blur.Image, 0, 4) // from front to back
	for r, t := to.Renderer, to.Target; r != nil; r, t = r.backdrop.parent, r.backdrop.parentTarget {
		// An HDR group is in another colour space than its parent.
		if r.surface.Linear() != to.Renderer.surface.Linear() {
			break
		}
		origin := r.surface.Origin.Sub(viewportOrigin)
		local := area.Sub(origin).Intersect(r.surface.Bounds)
		if r.surface.IsGroup && !r.hasDrawnSince(0, 0, local) {
			continue
		}
		img, err := r.captureSnapshot(t, local)
		if err != nil {
			return blur.Image{}, err
		}
		img.Origin, img.Contents = origin, local.Add(origin)
		images = append(images, img)
		if r.surface.Opaque && img.Contents == area {
			break
		}
	}
	switch len(images) {
	case 0:
		return blur.Image{}, nil
	case 1:
		return images[0], nil
	}
	return s.flattenImages(images, to.Renderer.format(), area, to.Viewport.Size())
}

// hasDrawnSince reports whether a draw may have touched area since the surface had those counts.
func (r *Renderer) hasDrawnSince(quadCount, nonBatchOpCount int, area image.Rectangle) bool {
	return r.surface.NonBatchOpCount() != nonBatchOpCount || r.Batcher.HasDrawnSince(quadCount, area)
}

// captureSnapshot returns an image of the surface that is up to date within area.
func (r *Renderer) captureSnapshot(t *resource.Target, area image.Rectangle) (_ blur.Image, err error) {
	b := &r.backdrop
	if b.snapshot.Target.Valid() && !r.hasDrawnSince(b.quadCount, b.nonBatchOpCount, area) {
		return b.snapshot, nil
	}
	r.Batcher.FlushDeferred()
	b.snapshot, err = blur.Capture(r.owner.recorder, t, image.Point{}, r.surface.Bounds)
	b.quadCount, b.nonBatchOpCount = r.Batcher.QuadCount(), r.surface.NonBatchOpCount()
	return b.snapshot, err
}

// flattenImages composites an area of full-resolution images, given from front to back.
func (s *Renderers) flattenImages(images []blur.Image, format gpu.Format, area image.Rectangle, maxSize image.Point) (blur.Image, error) {
	t, r, err := s.acquireScratch(resource.NewInternalDesc("backdrop", format), resource.RoundUpSize(area.Size(), maxSize))
	if err != nil {
		return blur.Image{}, err
	}
	for _, img := range slices.Backward(images) {
		bounds := image.Rect(0, 0, int(img.Region.Width), int(img.Region.Height)).Add(img.Origin)
		call := record.NewBlitCall(builtin.Blit[0], record.SplitBlur)
		s.recorder.SetBlitArea(&call, bounds.Sub(area.Min), r.surface.Bounds)
		call.Blend, call.Covers = gpu.BlendAlpha, false
		call.Textures = s.recorder.CopyBindings(img.Region.WithSampler(gpu.NearestSampler))
		s.recorder.Draw(r.surface, &call)
	}
	return blur.Capture(s.recorder, t, area.Min, area)
}

// addBuiltinEffect returns a copy of style that draws with a built-in effect shader.
func (s *Renderers) addBuiltinEffect(style *batch2d.Style, effect *shader.Program, block []byte, getTexture func(sampler string) resource.Target) *batch2d.Style {
	withEffect := s.styles.Add(*style)
	withEffect.Effect = s.Shadings.Builtin(s.recorder, effect, block, blur.Sampling, getTexture)
	return withEffect
}
