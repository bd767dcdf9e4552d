package batch2d

import (
	"sort"

	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

// drawSite is the call site of the draw that starts at a quad, in a watched frame.
type drawSite struct {
	firstQuad int
	site      *caller.Site
}

// RecordCallSite is called before each draw of a watched frame.
func (b *Batcher) RecordCallSite() {
	b.sites = append(b.sites, drawSite{len(b.quads), b.Recorder.Site})
}

// getSitesFrom returns the sites of the draws that start at or after a quad index.
func (b *Batcher) getSitesFrom(quad int) []drawSite {
	return b.sites[sort.Search(len(b.sites), func(i int) bool { return b.sites[i].firstQuad >= quad }):]
}

// remapSites moves the sites that start at or before quad from to quad to, and returns the rest.
func remapSites(sites []drawSite, from, to int) []drawSite {
	for len(sites) > 0 && sites[0].firstQuad <= from {
		sites[0].firstQuad = to
		sites = sites[1:]
	}
	return sites
}

// setCallHints tells the planner whether a call needs MSAA, and sets the hints for the
// report's advice.
func (b *Batcher) setCallHints(batch *batchState, run *segmentRun, chunk *drawRange, call *record.Call) {
	call.Hints.InRange = batch.effect == nil && !run.hasAdditive && chunk.blend.StaysInRange() && batch.style.Recolor == nil
	call.Hints.Fills = b.isFullScreenImage(batch, &run.segments[0], &chunk.quads[0])
	if b.surface.Target.Samples == 1 || batch.style.Plane != nil || batch.effect != nil && batch.effect.Program.UsesSampleMask {
		return
	}
	first := findFirstPartialCoverage(chunk.quads, chunk.scissor)
	call.PixelAligned = first < 0
	if first >= 0 {
		call.Hints.EdgeSite, call.Hints.OneEdge = b.isOnlyEdge(chunk, chunk.start+first)
	}
}

// isOnlyEdge reports whether the draw that contains a quad is the chunk's last to need
// MSAA. In a frame that is not watched, each quad counts as a draw.
func (b *Batcher) isOnlyEdge(chunk *drawRange, quad int) (site *caller.Site, only bool) {
	end, chunkEnd := quad+1, chunk.start+len(chunk.quads)
	if next := sort.Search(len(b.sites), func(i int) bool { return b.sites[i].firstQuad > quad }); next > 0 {
		site, end = b.sites[next-1].site, chunkEnd
		if next < len(b.sites) {
			end = min(end, b.sites[next].firstQuad)
		}
	}
	if end > quad+1 && !isAxisAligned(&b.quads[quad].Vertices) {
		return nil, false // rotated text or a triangle mesh, which has no alternative
	}
	return site, findFirstPartialCoverage(b.quads[end:chunkEnd], chunk.scissor) < 0
}

// isFullScreenImage reports whether a quad is an image or effect with an opaque tint,
// alpha-blended over every pixel.
func (b *Batcher) isFullScreenImage(batch *batchState, s *segment, q *abi.Quad) bool {
	isRect := q.Kind&(abi.KindRound|abi.KindTriangle|abi.KindInPixels) == 0
	isImage := q.Kind&abi.KindTextured != 0 || batch.effect != nil && !batch.effect.Program.UserDiscards
	return isRect && isImage && isAxisAligned(&q.Vertices) && s.blend == gpu.BlendAlpha && q.Color.Opaque() &&
		b.coversTarget(&DrawState{Style: s.style}, q)
}
