package render

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/blur"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// drawWithBloom draws the output pixels of base plus its bloom. state maps viewport
// coordinates to the pixels of to.
func (g *Group) drawWithBloom(to *Renderer, state *batch2d.DrawState, base *blur.Image, output image.Rectangle) error {
	light, tone, err := to.owner.captureSceneLight(base)
	if err != nil {
		return err
	}
	narrow, wide, err := g.makeBlurrer().Bloom(&light, g.effects.BloomBlur, g.effects.BloomThreshold, output)
	if err != nil {
		return err
	}
	block := abi.BloomBlock{
		BaseUV: base.GetUVTransform(output), NarrowUV: narrow.GetUVTransform(output), WideUV: wide.GetUVTransform(output),
		BaseBounds: base.UVBounds(), NarrowBounds: narrow.UVBounds(),
		Strength:      g.effects.Bloom,
		EncodedSource: abi.OneIf(!base.Region.Linear),
		EncodedTarget: abi.OneIf(!to.surface.Linear()),
		Tone:          tone,
	}
	program := builtin.Bloom
	if tone != 0 {
		program = builtin.BloomToneMapped
	}
	withBloom := *state
	withBloom.Style = to.owner.addBuiltinEffect(state.Style, program(), gpu.BytesOf(&block), func(sampler string) resource.Target {
		switch sampler {
		case "narrowBloom":
			return narrow.Target
		case "wideBloom":
			return wide.Target
		case "sceneLight":
			return light.Target
		}
		return base.Target
	})
	to.Batcher.FillRect(&withBloom, mathx.RectOf(output), abi.White)
	return nil
}

// captureSceneLight returns img as it is before tone mapping, and its last tone curve.
//
// Tone curves are applied per draw and cannot be inverted, and they skip 2D, unlit draws
// and fog, so they cannot move to the composite either. The calls are therefore replayed
// without them. If there is no curve, the result is img and tone is 0.
func (s *Renderers) captureSceneLight(img *blur.Image) (light blur.Image, tone int32, err error) {
	replayed, changed, err := s.recorder.Replay(img.Region.Binding, "bloom source", func(call *record.Call) bool {
		removed := scene3d.RemoveToneCurve(s.recorder, call)
		if removed != 0 {
			tone = removed
		}
		return removed != 0
	})
	if err != nil || !changed {
		return *img, 0, err
	}
	light, err = blur.Capture(s.recorder, &replayed, img.Origin, img.Contents)
	return light, tone, err
}

// flattenBloom renders base plus its bloom to one image, as the input of another effect.
func (g *Group) flattenBloom(base *blur.Image) (blur.Image, error) {
	s := g.renderer.owner
	output := base.Contents.Inset(-g.effects.bloomExtent()).Intersect(g.toViewport(g.Area))
	size := resource.RoundUpSize(output.Size(), g.Area.Size())
	t, r, err := s.acquireScratch(resource.NewInternalDesc("bloom", g.renderer.format()), size)
	if err != nil {
		return blur.Image{}, err
	}
	state := batch2d.DrawState{Style: &plainStyle, Transform: makeTranslation(output.Min.Mul(-1)), Tint: abi.White, Blend: gpu.BlendReplace}
	if err := g.drawWithBloom(r, &state, base, output); err != nil {
		return blur.Image{}, err
	}
	r.flush2D(record.SplitOrder) // an enclosing bloom can replay only filled ops
	return blur.Capture(s.recorder, t, output.Min, output)
}

var plainStyle batch2d.Style
