package batch2d

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Vertex is a vertex of a 2D triangle.
type Vertex struct {
	X, Y, U, V float32
	Color      abi.Color
}

// AllocateVertices returns scratch memory for one call of DrawTriangles.
func (c *Context) AllocateVertices(count int) []Vertex {
	if count > len(c.vertices) {
		arena.Extend(&c.vertices, count-len(c.vertices))
	}
	return c.vertices[:count]
}

// DrawTriangles draws a triangle list. The rasteriser determines the coverage of its
// edges. source is nil for vertex colours alone, and indices is nil for an unindexed list.
func (b *Batcher) DrawTriangles(state *DrawState, source *paint.Source, vertices []Vertex, indices []uint32) {
	count, wraps, err := validateTriangles(&state.Transform, vertices, indices)
	if err != nil {
		b.fail(err)
		return
	}
	// With no source, an effect still gets U and V.
	mapping := triangleMapping{texture: resource.Region{TexelU: 1, TexelV: 1}, u: interval{0, 1}, v: interval{0, 1}, kind: abi.KindTriangle}
	if source == nil && !b.prepareBatch(state, hasTriangles, nil, paint.AnySampling) ||
		source != nil && !b.prepareTexturedTriangles(state, source, wraps, &mapping) {
		return
	}
	for first := 0; first < count; first += 3 {
		q := b.appendQuad()
		uvs := q.TriangleUVs()
		for i := range 3 {
			index := first + i
			if indices != nil {
				index = int(indices[index])
			}
			v := &vertices[index]
			q.Vertices[2*i], q.Vertices[2*i+1] = state.Transform.Apply(v.X, v.Y)
			uvs[i][0], uvs[i][1] = computeUV(&mapping.texture, state.Filter, mapping.u.start+mapping.u.length()*v.U, mapping.v.start+mapping.v.length()*v.V)
			q.TriangleColors()[i] = v.Color.Times(state.Tint)
		}
		q.Kind = mapping.kind | mapping.clamp.getInsetBits(uvs)
	}
}

// triangleMapping says how the triangles of one call sample their source.
type triangleMapping struct {
	texture resource.Region
	u, v    interval // the texels that U and V from 0 to 1 span
	kind    abi.QuadKind
	clamp   triangleClamp
}

// prepareTexturedTriangles is prepareBatch for triangles with a source, and sets their
// mapping. wraps says that a U or V is outside the range from 0 to 1.
func (b *Batcher) prepareTexturedTriangles(state *DrawState, source *paint.Source, wraps bool, mapping *triangleMapping) bool {
	hasEffect, sampling := state.Style.Effect != nil, state.Sampling()
	variant := sampling.GetVariant()
	if hasEffect || wraps && !source.IsPart {
		variant = sampling.GetStandaloneVariant()
	}
	var scratch resource.Region
	texture := b.resolveSource(source, variant, &scratch)
	if texture == nil || source.Rect.IsEmpty() {
		return false
	}
	r, needs := source.Rect, needsTexture|needsClamp|hasTriangles
	mapping.texture = *texture
	mapping.u, mapping.v = makeTexelInterval(r.X, r.W, source.FlipX), makeTexelInterval(r.Y, r.H, source.FlipY)
	mapping.kind |= abi.KindTextured
	if state.Filter == paint.Nearest {
		mapping.kind |= abi.KindNearest
		needs |= needsNearest
	}

	// A sampler can wrap a full source, and the inset clamp can confine a plain part.
	// Anything else needs a region, as does an effect whose uv is not the texture's.
	overflows := source.IsPart && !source.IsInsideParent()
	usesRegion := source.IsPart && (wraps || overflows || hasEffect || source.UsesMipmaps(state.Filter)) || hasEffect && (source.FlipX || source.FlipY)
	if !usesRegion {
		if !wraps {
			mapping.clamp = newTriangleClamp(texture, source, state.Filter)
		}
		return b.prepareBatch(state, needs, texture, sampling)
	}
	wrap := state.Wrap
	if source.IsPart && !wraps && !overflows {
		wrap = gpu.Clamp
	}
	region, ok := makeSourceRegion(texture, source, state.Filter, wrap)
	if !ok {
		return false
	}
	if hasEffect {
		region.Part[0], region.Part[1] = texture.UV(mapping.u.start, mapping.v.start)
		region.Part[2], region.Part[3] = mapping.u.length()*texture.TexelU, mapping.v.length()*texture.TexelV
	}
	confined := b.withSourceRegion(state, region)
	return b.prepareBatch(&confined, needs|needsRegion, texture, sampling)
}

// triangleClamp keeps a triangle from sampling its neighbours in a sprite sheet. The
// shader clamps to the bounding box of the triangle's UVs, less an inset on some edges.
type triangleClamp struct {
	low, high [2]float32   // an edge of the box that is outside these is inset
	inset     abi.QuadKind // the encoded insets, or 0 for none
}

func newTriangleClamp(texture *resource.Region, source *paint.Source, filter paint.Filter) (clamp triangleClamp) {
	r, inset := source.Rect, getPartInset(filter)
	switch {
	case filter == paint.Nearest:
		clamp.low, clamp.high = [2]float32{math.MaxFloat32, math.MaxFloat32}, [2]float32{-math.MaxFloat32, -math.MaxFloat32}
	case source.IsPart:
		clamp.low[0], clamp.low[1] = texture.UV(r.X+inset, r.Y+inset)
		clamp.high[0], clamp.high[1] = texture.UV(r.X+r.W-inset, r.Y+r.H-inset)
	default:
		return clamp
	}
	for axis, texelSize := range [...]float32{texture.TexelU, texture.TexelV} {
		roundedUp := (math.Float32bits(inset*texelSize) + 1<<17 - 1) >> 17
		clamp.inset |= abi.QuadKind(roundedUp&0x7ff) << (10 + 11*axis)
	}
	return clamp
}

// getInsetBits returns the bits of a triangle's kind that encode its clamp.
func (c *triangleClamp) getInsetBits(uvs *[3][2]float32) abi.QuadKind {
	bits := c.inset
	for axis := range 2 {
		if min(uvs[0][axis], uvs[1][axis], uvs[2][axis]) < c.low[axis] {
			bits |= 1 << (6 + axis)
		}
		if max(uvs[0][axis], uvs[1][axis], uvs[2][axis]) > c.high[axis] {
			bits |= 1 << (8 + axis)
		}
	}
	return bits
}

// validateTriangles returns the number of vertices to draw, and whether any U or V is
// outside the range from 0 to 1.
func validateTriangles(m *Affine, vertices []Vertex, indices []uint32) (count int, wraps bool, err error) {
	count, name := len(vertices), "vertices"
	if indices != nil {
		count, name = len(indices), "indices"
	}
	if count%3 != 0 {
		return 0, false, fmt.Errorf("len(%s) is %d; it must be a multiple of three", name, count)
	}
	for i, index := range indices {
		if uint64(index) >= uint64(len(vertices)) {
			return 0, false, fmt.Errorf("indices[%d] is %d; it must be less than len(vertices), %d", i, index, len(vertices))
		}
	}
	for i := range vertices {
		v := &vertices[i]
		if x, y := m.Apply(v.X, v.Y); !(x*x+y*y+v.U*v.U+v.V*v.V < maxDistanceSquared) {
			return 0, false, fmt.Errorf("vertices[%d] is at (%v, %v) pixels with U=%v, V=%v; %s", i, x, y, v.U, v.V, coordinateLimits)
		}
		wraps = wraps || v.U < 0 || v.U > 1 || v.V < 0 || v.V > 1
	}
	return count, wraps, nil
}
