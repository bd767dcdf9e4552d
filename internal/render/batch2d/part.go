package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// DrawSprite draws any source, scaled to dst.
func (b *Batcher) DrawSprite(state *DrawState, source *paint.Source, dst Rect) {
	var scratch resource.Region
	texture := b.resolveSource(source, state.Sampling().GetVariant(), &scratch)
	if texture == nil || !b.ValidateRect(dstNames, dst) {
		return
	}
	q, density := b.addPart(state, texture, source, makeLocalInterval(dst.X, dst.W), makeLocalInterval(dst.Y, dst.H))
	if q == nil {
		return
	}
	if source.Image != nil && b.mayAvoidMSAA(texture, density) {
		b.markTransparentPartEdges(state, source.Image, source.Rect, density)
	}
	if b.spansTargetWidth(q) {
		b.isolateIfOccluding(state, texture.Opaque && state.Tint.Opaque())
	}
}

// resolveSource returns a source's current texture, or fails and returns nil.
func (b *Batcher) resolveSource(source *paint.Source, variant resource.Variant, scratch *resource.Region) *resource.Region {
	texture, err := source.Resolve(b.Recorder, variant, scratch)
	if err != nil {
		b.fail(err)
	}
	return texture
}

// addPart draws a resolved source. If that takes one quad that samples only
// source.Rect, it returns the results of addSpriteQuad, and otherwise nil.
func (b *Batcher) addPart(state *DrawState, texture *resource.Region, source *paint.Source, toX, toY localInterval) (q *abi.Quad, density texelDensity) {
	r := source.Rect
	x := spriteAxis{from: makeTexelInterval(r.X, r.W, source.FlipX), to: toX}
	y := spriteAxis{from: makeTexelInterval(r.Y, r.H, source.FlipY), to: toY}
	switch {
	case !source.IsPart:
		x.inset, y.inset = texture.FullInset()
	case r.IsEmpty():
		return nil, pixelAligned
	case source.Overflows:
		b.addRepeats(state, texture, source, toX, toY)
		return nil, pixelAligned
	case !x.fitPart(state, r.X, r.W, texture.Width, texture.TexelU) || !y.fitPart(state, r.Y, r.H, texture.Height, texture.TexelV):
		return nil, pixelAligned
	}
	if !b.prepareBatch(state, needsTexture|needsClamp, texture, state.Sampling()) {
		return nil, pixelAligned
	}
	q, density = b.addSpriteQuad(state, texture, x, y)
	if q != nil && source.IsPart && source.UsesMipmaps(state.Filter) && maySampleMipmaps(state, x, y) {
		q.Kind |= abi.KindMipClamped
		b.batch.features |= needsRegion
	}
	return q, density
}

// maySampleMipmaps reports whether a sprite may be minified.
func maySampleMipmaps(state *DrawState, x, y spriteAxis) bool {
	if state.Style.Plane != nil || state.Style.Effect != nil {
		return true
	}
	m := &state.Transform
	density := getTransformedTexelDensity(m, x, y)
	if isUniform := m.A == m.D && m.B == -m.C; !isUniform && !m.IsAxisAligned() {
		density.texelsSquared *= 2 // one step on the target may advance both U and V by that much
	}
	return !(density.texelsSquared <= 1.001*density.pixelsSquared)
}

// fitPart sets the clamp of a part that has this start and length in a source of
// that size, and wraps or crops the excess. It reports whether anything remains.
func (a *spriteAxis) fitPart(state *DrawState, start, length, size, texelSize float32) bool {
	a.inset = getPartInset(state.Filter) * texelSize * min(length, 1)
	switch {
	case start >= 0 && start+length <= size:
		return true
	case state.Wrap != gpu.Clamp:
		a.from = makeTexelInterval(reduceByPeriod(start, size), length, a.from.end < a.from.start)
		a.inset = resource.NoClamp
		return true
	}
	unitsPerTexel := (a.to.end - a.to.start) / float64(a.from.length())
	cropped := interval{min(max(a.from.start, 0), size), min(max(a.from.end, 0), size)}
	a.to.start += float64(cropped.start-a.from.start) * unitsPerTexel
	a.to.end += float64(cropped.end-a.from.end) * unitsPerTexel
	a.from = cropped
	return cropped.start != cropped.end
}

// reduceByPeriod returns an equivalent offset into a texture of that size, under both
// Repeat and Mirror. It keeps UVs precise when a background has scrolled far.
func reduceByPeriod(offset, size float32) float32 {
	period := 2 * float64(size)
	return float32(float64(offset) - period*math.Trunc(float64(offset)/period))
}
