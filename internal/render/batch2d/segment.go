package batch2d

import (
	"image"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// segment is a range of a batch's quads with one clip, gradient, blend mode and atlas page.
type segment struct {
	start, end int
	style      *Style
	blend      gpu.Blend
	page       *resource.Texture // nil unless it draws from the atlas
	features   features

	// scissor is the surface's bounds if clipQuads has left nothing to clip.
	scissor image.Rectangle
}

// endSegment closes the batch's last segment, and starts another.
func (b *Batcher) endSegment() {
	batch := &b.batch
	if batch.segmentStart < len(b.quads) {
		s := segment{start: batch.segmentStart, end: len(b.quads), style: batch.style, blend: batch.blend, features: batch.features}
		if batch.texture.InAtlas && batch.features&needsTexture != 0 {
			s.page = batch.texture.Texture
		}
		s.scissor = s.style.Clip.GetVisibleBounds(b.bounds)
		if s.style.Clip.Clipped && s.style.Plane == nil {
			b.clipQuads(&s)
		}
		if s.start < s.end {
			b.segments = append(b.segments, s)
		}
	}
	batch.segmentStart = len(b.quads)
	batch.features, batch.partialEdgeCount = 0, 0
}

// box is an axis-aligned bounding box.
type box struct{ left, top, right, bottom float32 }

func makeBox(r image.Rectangle) box {
	return box{float32(r.Min.X), float32(r.Min.Y), float32(r.Max.X), float32(r.Max.Y)}
}

func (b box) overlaps(o box) bool {
	return b.left < o.right && o.left < b.right && b.top < o.bottom && o.top < b.bottom
}

func (b box) isInside(o box) bool {
	return b.left >= o.left && b.right <= o.right && b.top >= o.top && b.bottom <= o.bottom
}

func (b box) inset(by float32) box { return box{b.left + by, b.top + by, b.right - by, b.bottom - by} }

func (b box) clamp(x, y float32) (float32, float32) {
	return min(max(x, b.left), b.right), min(max(y, b.top), b.bottom)
}

// getPixelBounds returns the pixels of r that the box touches.
func (b box) getPixelBounds(r image.Rectangle) image.Rectangle {
	left, top := makeBox(r).clamp(b.left, b.top)
	right, bottom := makeBox(r).clamp(b.right, b.bottom)
	return image.Rect(int(left), int(top), -int(mathx.Floor(-right)), -int(mathx.Floor(-bottom)))
}

// getQuadBounds returns the bounding box, in pixels, of a quad that is not on a plane.
func getQuadBounds(q *abi.Quad) box {
	c := &q.Vertices
	switch {
	case q.Kind&abi.KindTriangle != 0:
		return box{min(c[0], c[2], c[4]), min(c[1], c[3], c[5]), max(c[0], c[2], c[4]), max(c[1], c[3], c[5])}
	case q.Kind&abi.KindTile != 0:
		return box{c[0], c[1], c[0] + 8, c[1] + 4}
	case c[0] == c[4] && c[1] == c[3] && c[0] < c[6] && c[1] < c[7]:
		return box{c[0], c[1], c[6], c[7]}
	}
	return box{min(c[0], c[2], c[4], c[6]), min(c[1], c[3], c[5], c[7]), max(c[0], c[2], c[4], c[6]), max(c[1], c[3], c[5], c[7])}
}

// canClipVertices reports whether clamping a quad's vertices to a rectangle clips it.
func canClipVertices(q *abi.Quad) bool {
	isAligned, _ := classifyAxisAlignment(&q.Vertices)
	return isAligned && q.Kind&(abi.KindTriangle|abi.KindTile) == 0
}

// clipQuads culls the quads of the last segment that are outside its scissor, and crops
// those that it can. If none then crosses the scissor, the segment needs none.
func (b *Batcher) clipQuads(s *segment) {
	scissor, end := makeBox(s.scissor), s.start
	// Cropping would change an effect's uv, and a mask is undefined outside its scissor.
	needsScissor := b.batch.effect != nil || s.style.Clip.Mask != nil
	mayCrop := !needsScissor
	sites := b.getSitesFrom(s.start)
	for i := s.start; i < s.end; i++ {
		sites = remapSites(sites, i, end)
		q := &b.quads[i]
		bounds := getQuadBounds(q)
		switch {
		case !bounds.overlaps(scissor):
			continue
		case bounds.isInside(scissor), q.Kind&abi.KindTile != 0:
		case !canClipVertices(q):
			needsScissor = true
			s.features |= needsPixelClip
		case !mayCrop || !b.clipQuad(q, bounds, scissor):
			needsScissor = true
		}
		b.quads[end] = *q
		end++
	}
	remapSites(sites, s.end, end)
	b.quads, s.end = b.quads[:end], end
	if !needsScissor {
		s.scissor = b.bounds
	}
}

// clipQuad crops an axis-aligned quad, if that leaves its visible pixels unchanged.
func (b *Batcher) clipQuad(q *abi.Quad, bounds, scissor box) bool {
	switch {
	case q.Kind&abi.KindRound != 0:
		const epsilon = 1.0 / 1024
		return bounds.inset(b.fringe + epsilon).isInside(scissor)
	case q.Kind&abi.KindTextured != 0:
		return clipTexturedQuad(q, scissor, &b.batch.texture)
	}
	for i := 0; i < len(q.Vertices); i += 2 {
		q.Vertices[i], q.Vertices[i+1] = scissor.clamp(q.Vertices[i], q.Vertices[i+1])
	}
	return true
}

// clipTexturedQuad crops a quad that maps atlas texels 1:1 to pixels, as a glyph does.
// Any other would be filtered differently at its new edge.
func clipTexturedQuad(q *abi.Quad, scissor box, t *resource.Region) bool {
	const size = resource.PageSize
	c, uv := &q.Vertices, &q.Data
	isAligned := c[0] == c[4] && isInteger(c[0]) && isInteger(c[1]) && isInteger(uv[0]*size) && isInteger(uv[1]*size)
	if !t.InAtlas || !isAligned || (uv[2]-uv[0])*size != c[6]-c[0] || (uv[3]-uv[1])*size != c[7]-c[1] {
		return false
	}
	left, top := scissor.clamp(c[0], c[1])
	right, bottom := scissor.clamp(c[6], c[7])
	*uv = [4]float32{uv[0] + (left-c[0])/size, uv[1] + (top-c[1])/size, uv[2] + (right-c[6])/size, uv[3] + (bottom-c[7])/size}
	*c = makeRectVertices(left, top, right, bottom)
	return true
}
