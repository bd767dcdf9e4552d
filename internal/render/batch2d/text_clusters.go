package batch2d

import (
	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/gpu"
)

// isOpaquePaint reports whether an opaque colour that is drawn with state hides what is under it,
// so that overlapping quads look like one shape.
func isOpaquePaint(state *DrawState) bool {
	if !state.Tint.Opaque() || state.Blend != gpu.BlendAlpha || state.Style.Recolor != nil {
		return false
	}
	if gradient := state.Style.Gradient; gradient != nil {
		for _, color := range gradient.Colors[:gradient.Count] {
			if color[3] < 1 {
				return false
			}
		}
	}
	return true
}

// glyphCluster is a range of consecutive glyphs that may overlap each other, but no other glyph.
type glyphCluster struct {
	start, end int
	bounds     box // in local units
}

func (b box) union(o box) box {
	return box{min(b.left, o.left), min(b.top, o.top), max(b.right, o.right), max(b.bottom, o.bottom)}
}

// getGlyphBounds returns the bounding box of a glyph in local units.
func (t *typesetter) getGlyphBounds(g text.Glyph, size float32) box {
	ems := t.getExtent(t.layout, g.ID)
	return box{g.X + ems.left*size, g.Y + ems.top*size, g.X + ems.right*size, g.Y + ems.bottom*size}
}

// hasOverlap reports whether the bounding boxes of two glyphs in the current run may overlap.
func (t *typesetter) hasOverlap() bool {
	right, bottom, previousLinesBottom := infiniteBox.left, infiniteBox.top, infiniteBox.top
	for _, g := range t.glyphs {
		bounds := t.getGlyphBounds(g, t.size)
		if bounds.left < right { // either a new line or an overlap
			previousLinesBottom = bottom
		}
		if bounds.top < previousLinesBottom {
			return true
		}
		right = bounds.right
		if bounds.bottom > bottom {
			bottom = bounds.bottom
		}
	}
	return false
}

// findClusters partitions glyphs, with their decoration, into rows that do not overlap
// vertically, and each row into clusters that do not overlap horizontally.
func (t *typesetter) findClusters(glyphs []styledGlyph, decoration *Decoration) []glyphCluster {
	s := &t.textScratch
	s.boxes, s.rows, s.clusters = s.boxes[:0], s.rows[:0], s.clusters[:0]
	for i, g := range glyphs {
		bounds := t.getDecoratedBounds(g, decoration)
		s.boxes = append(s.boxes, bounds)
		s.rows = pushCluster(s.rows, 0, glyphCluster{i, i + 1, bounds}, func(previous, next box) bool { return next.top < previous.bottom })
	}
	for _, row := range s.rows {
		rowStart := len(s.clusters)
		for i := row.start; i < row.end; i++ {
			s.clusters = pushCluster(s.clusters, rowStart, glyphCluster{i, i + 1, s.boxes[i]}, func(previous, next box) bool { return next.left < previous.right })
		}
	}
	return s.clusters
}

// pushCluster appends next, merged with the last clusters from index first on, for as long as they overlap it.
func pushCluster(clusters []glyphCluster, first int, next glyphCluster, overlaps func(previous, next box) bool) []glyphCluster {
	for len(clusters) > first && overlaps(clusters[len(clusters)-1].bounds, next.bounds) {
		previous := &clusters[len(clusters)-1]
		next.start, next.bounds = previous.start, next.bounds.union(previous.bounds)
		clusters = clusters[:len(clusters)-1]
	}
	return append(clusters, next)
}

// getDecoratedBounds returns the bounding box of a glyph with its outline and shadow.
func (t *typesetter) getDecoratedBounds(g styledGlyph, decoration *Decoration) box {
	glyphBounds := t.getGlyphBounds(g.Glyph, g.size)
	bounds := glyphBounds
	for pass := range decoration.passes {
		if pass.isSilhouette {
			const blurExtent = 1.5 // three standard deviations
			pass = pass.limitSpread(g.size)
			margin := pass.dilation + blurExtent*pass.blur
			if t.scale > 0 {
				margin += 1 / t.scale // for snapping
			}
			bounds = bounds.union(glyphBounds.inset(-margin).relativeTo(-pass.offset[0], -pass.offset[1]))
		}
	}
	return bounds
}
