package batch2d

import (
	"errors"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// A path does not retain the value, so the error cannot name it.
var errPathNotFinite = errors.New("a coordinate, radius or angle of the path is NaN or infinite; all must be finite")

func (b *Batcher) validatePath(state *DrawState, path *Path) bool {
	switch {
	case !path.IsFinite():
		b.fail(errPathNotFinite)
	case !state.Transform.IsFinite():
		b.fail(state.Transform.NotFiniteError())
	default:
		return true
	}
	return false
}

// canUsePathShader reports whether draws with state can have KindPath quads. An effect's
// shader has no loop over segments, which every full-screen effect would pay for.
func canUsePathShader(state *DrawState) bool { return state.Style.Effect == nil }

func getPreferredMethod(state *DrawState) tess.Method {
	if canUsePathShader(state) {
		return tess.PreferCells
	}
	return tess.TilesOnly
}

// computeFillCoverage returns nil after a usage error.
func (b *Batcher) computeFillCoverage(state *DrawState, path *Path, rule tess.Rule, method tess.Method) *tess.Coverage {
	if !b.validatePath(state, path) {
		return nil
	}
	return b.tessellator.Fill(&path.Path, rule, tess.Matrix(state.getCoverageTransform()), state.Style.Clip.GetVisibleBounds(b.bounds), method)
}

// FillPath fills a path, closing each subpath.
func (b *Batcher) FillPath(state *DrawState, path *Path, rule tess.Rule, color abi.Color) {
	coverage := b.computeFillCoverage(state, path, rule, getPreferredMethod(state))
	if coverage != nil && !b.addCoverage(state, coverage, color) {
		b.addCoverage(state, b.computeFillCoverage(state, path, rule, tess.TilesOnly), color)
	}
}

// StrokePath strokes a path.
func (b *Batcher) StrokePath(state *DrawState, path *Path, s Stroke, color abi.Color) {
	b.strokePath(state, path, s, color, getPreferredMethod(state))
}

func (b *Batcher) strokePath(state *DrawState, path *Path, s Stroke, color abi.Color, preferred tess.Method) {
	if !b.validatePath(state, path) || !b.prepareStroke(state, &s) {
		return
	}
	m, clip := tess.Matrix(state.getCoverageTransform()), state.Style.Clip.GetVisibleBounds(b.bounds)
	for _, method := range [...]tess.Method{preferred, tess.TilesOnly} {
		coverage, err := b.tessellator.Stroke(&path.Path, s, m, clip, method)
		if err != nil {
			b.fail(err)
		}
		if err != nil || b.addCoverage(state, coverage, color) {
			return
		}
	}
}

func (b *Batcher) getPathTexture() *pathTexture {
	if b.pathTexture == nil {
		b.pathTexture = b.pathTextures.acquire()
	}
	return b.pathTexture
}

// addCoverage appends a quad for each span, tile and cell. It appends none and returns
// false if the path texture has no capacity for the cells' segments.
func (b *Batcher) addCoverage(state *DrawState, coverage *tess.Coverage, color abi.Color) bool {
	if coverage.Bounds.Empty() {
		return true
	}
	var needs features
	var texels []byte
	switch {
	case len(coverage.Tiles) > 0:
		needs = needsVector
	case len(coverage.Cells) == 0:
	case len(coverage.Vertices) > 0:
		needs, texels = needsPolyline, gpu.Bytes(coverage.Vertices)
	default:
		needs, texels = needsFill, gpu.Bytes(coverage.Segments)
	}
	var firstTexel uint32
	if texels != nil {
		var ok bool
		if firstTexel, ok = b.getPathTexture().append(b.device(), texels); !ok {
			return false
		}
	}
	if !b.prepareBatch(state, needs, nil, paint.AnySampling) {
		return true
	}
	color = color.Times(state.Tint)
	for _, span := range coverage.Spans {
		q := b.appendQuad()
		setSpanVertices(q, span)
		q.Data, q.Color, q.Extra, q.Kind = [4]float32{}, color, [2]float32{}, abi.KindInPixels
	}
	for i := range coverage.Tiles {
		tile, q := &coverage.Tiles[i], b.appendQuad()
		*q = abi.Quad{Vertices: [8]float32{float32(tile.X), float32(tile.Y)}, Color: color, Kind: abi.KindTile | abi.KindInPixels}
		*q.TileCoverage() = tile.Alpha
	}
	b.addCells(coverage, firstTexel, color)
	return true
}

func (b *Batcher) addCells(coverage *tess.Coverage, firstTexel uint32, color abi.Color) {
	mode := abi.PathNonZero
	switch {
	case len(coverage.Vertices) > 0:
		mode = abi.PathPolyline
	case coverage.Rule == tess.EvenOdd:
		mode = abi.PathEvenOdd
	}
	for i := range coverage.Cells {
		source, q := &coverage.Cells[i], b.appendQuad()
		setSpanVertices(q, source.Span)
		cell := q.AsPathCell()
		cell.Origin, cell.Color, cell.Kind = [2]float32{}, color, abi.KindPath|abi.KindInPixels
		cell.FirstTexel, cell.Range = firstTexel+uint32(source.First), abi.MakePathRange(mode, int(source.Count), 0)
		if mode == abi.PathPolyline {
			cell.Params[0], cell.Params[1] = coverage.Polyline.Radius, coverage.Polyline.MinMiterCosine
		} else {
			cell.Params[0], cell.Params[1] = 1, float32(source.Winding)
		}
	}
}

// selectPathShader is selectShader for features that include needsFill or needsPolyline.
func (f features) selectPathShader() builtin.Shader {
	switch {
	case f&^needsClamp == needsFill:
		return builtin.QuadFill
	case f&^needsClamp == needsFill|needsGrid:
		return builtin.QuadGrid
	case f&^needsClamp == needsPolyline:
		return builtin.QuadPolyline
	case f&(needsBlur|needsRegion) != 0, f&needsPaint != 0 && f&needsPolyline != 0:
		return builtin.QuadPathFull
	case f&needsPaint != 0:
		return builtin.QuadPathPaint
	case f&needsPolyline != 0:
		return builtin.QuadPathMixed
	}
	return builtin.QuadPath
}

func setSpanVertices(q *abi.Quad, s tess.Span) {
	setRectVertices(q, interval{float32(s.X), float32(s.X + s.W)}, interval{float32(s.Y), float32(s.Y + s.H)})
}
