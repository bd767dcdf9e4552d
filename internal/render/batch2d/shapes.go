package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// The parameters that a Rect's X, Y, W and H come from, as usage errors name them.
const (
	RectNames    = "r.X r.Y r.W r.H"
	CircleNames  = "x y radius radius"
	EllipseNames = "x y radiusX radiusY"
	dstNames     = "dst.X dst.Y dst.W dst.H"
)

// ValidateRect reports whether r has an area. It fails if r is not finite.
func (b *Batcher) ValidateRect(names string, r Rect) bool {
	if !r.IsFinite() {
		b.fail(record.NotFiniteError(names, r.X, r.Y, r.W, r.H))
		return false
	}
	return !r.IsEmpty()
}

// FillRect fills a rectangle. The rasteriser determines the coverage of its edges.
func (b *Batcher) FillRect(state *DrawState, r Rect, color abi.Color) {
	// This repeats the fast paths of ValidateRect and prepareBatch, which are not inlined.
	// A rectangle that has an area but is not finite is reported by FillPath.
	if !(r.W > 0 && r.H > 0) && !b.ValidateRect(RectNames, r) {
		return
	}
	if b.canAppend(state) {
		b.batch.features |= needsClamp
	} else if !b.prepareBatch(state, 0, nil, paint.AnySampling) {
		return
	}
	q, m := b.appendQuad(), &state.Transform
	q.Color, q.Kind = color.Times(state.Tint), 0
	q.Data, q.Extra = [4]float32{}, [2]float32{}
	localX, localY := makeLocalInterval(r.X, r.W), makeLocalInterval(r.Y, r.H)
	var distanceSquared float32
	if m.IsAxisAligned() && state.Style.Plane == nil {
		x, y := m.applyAxisAligned(localX, localY)
		if rules := state.Style.Rasterization; rules.Aliased {
			x, y = x.snap(), y.snap()
		} else if rules.Snapped {
			x, y = x.snapUnlessThin(), y.snapUnlessThin()
		}
		setRectVertices(q, x, y)
		distanceSquared = getDistanceSquared(x, y)
	} else {
		distanceSquared = setPreciseQuadVertices(q, m, localX, localY)
	}
	if !(distanceSquared < maxPreciseDistanceSquared) && !b.clampVertices(state, q) {
		b.removeLastQuad()
		b.FillPath(state, b.makeRectPath(r, 0), tess.NonZero, color)
	} else if b.spansTargetWidth(q) {
		b.isolateIfOccluding(state, q.Color.Opaque())
	}
}

// clampVertices crops an axis-aligned quad to the surface, and reports whether it could.
func (b *Batcher) clampVertices(state *DrawState, q *abi.Quad) bool {
	if !state.Transform.IsAxisAligned() || state.Style.Plane != nil || state.Style.Effect != nil || !mathx.IsFinite(q.Vertices[:]...) {
		return false
	}
	for i, v := range q.Vertices {
		q.Vertices[i] = min(max(v, 0), float32(max(b.bounds.Max.X, b.bounds.Max.Y)))
	}
	return true
}

// FillBox fills an antialiased rounded rectangle. radius is clamped to fit.
func (b *Batcher) FillBox(state *DrawState, r Rect, radius float32, color abi.Color) {
	if b.ValidateRect(RectNames, r) {
		b.fillBox(b.withSnappedAnchor(state, r.X, r.Y), getCenter(r), roundedBox{halfWidth: r.W / 2, halfHeight: r.H / 2, radius: clampRadius(r, radius)}, color)
	}
}

// FillCircle fills an antialiased circle.
func (b *Batcher) FillCircle(state *DrawState, x, y, radius float32, color abi.Color) {
	if b.ValidateRect(CircleNames, Rect{X: x, Y: y, W: radius, H: radius}) {
		b.fillBox(b.withSnappedAnchor(state, x, y), point{float64(x), float64(y)}, roundedBox{halfWidth: radius, halfHeight: radius, radius: radius}, color)
	}
}

func (b *Batcher) fillBox(state *DrawState, center point, shape roundedBox, color abi.Color) {
	if !b.addBox(state, center, state.Transform.getBasis(), shape, color) {
		local := *state
		b.FillPath(&local, b.makeBoxPath(&local, center, shape), tess.NonZero, color)
	}
}

// StrokeBox strokes the outline of what FillBox fills.
func (b *Batcher) StrokeBox(state *DrawState, r Rect, radius float32, s *Stroke, color abi.Color) {
	if b.ValidateRect(RectNames, r) {
		b.strokeBox(b.withSnappedAnchor(state, r.X, r.Y), getCenter(r), roundedBox{halfWidth: r.W / 2, halfHeight: r.H / 2, radius: clampRadius(r, radius)}, s, color)
	}
}

// StrokeCircle strokes the outline of a circle.
func (b *Batcher) StrokeCircle(state *DrawState, x, y, radius float32, s *Stroke, color abi.Color) {
	if b.ValidateRect(CircleNames, Rect{X: x, Y: y, W: radius, H: radius}) {
		b.strokeBox(b.withSnappedAnchor(state, x, y), point{float64(x), float64(y)}, roundedBox{halfWidth: radius, halfHeight: radius, radius: radius}, s, color)
	}
}

func (b *Batcher) strokeBox(state *DrawState, center point, shape roundedBox, s *Stroke, color abi.Color) {
	if !b.prepareStroke(state, s) {
		return
	}
	outer := roundedBox{shape.halfWidth + s.Width/2, shape.halfHeight + s.Width/2, shape.radius + s.Width/2, s.Width}
	hasSharpCorners := shape.radius == 0 && s.Join != tess.RoundJoin
	if hasSharpCorners {
		outer.radius = 0
	}
	isBevelled := hasSharpCorners && (s.Join == tess.BevelJoin || s.MiterLimit < math.Sqrt2)
	if len(s.Dashes) > 0 || isBevelled || !b.addBox(state, center, state.Transform.getBasis(), outer, color) {
		local := *state
		b.StrokePath(&local, b.makeBoxPath(&local, center, shape), *s, color)
	}
}

// makeBoxPath returns a box as the scratch path, in the units of state after recentring it.
func (b *Batcher) makeBoxPath(state *DrawState, center point, shape roundedBox) *Path {
	center = state.recenter(center, max(shape.halfWidth, shape.halfHeight))
	left, top := float32(center.x-float64(shape.halfWidth)), float32(center.y-float64(shape.halfHeight))
	return b.makeRectPath(Rect{X: left, Y: top, W: 2 * shape.halfWidth, H: 2 * shape.halfHeight}, shape.radius)
}

// FillEllipse fills an antialiased ellipse.
func (b *Batcher) FillEllipse(state *DrawState, x, y, radiusX, radiusY float32, color abi.Color) {
	if !b.ValidateRect(EllipseNames, Rect{X: x, Y: y, W: radiusX, H: radiusY}) {
		return
	}
	m := &state.Transform
	axes := basis{m.A * radiusX, m.B * radiusX, m.C * radiusY, m.D * radiusY}
	if !b.addBox(state, point{float64(x), float64(y)}, axes, roundedBox{halfWidth: 1, halfHeight: 1, radius: 1}, color) {
		local := *state
		x, y = local.Recenter(x, y, max(radiusX, radiusY))
		b.FillPath(&local, b.EllipsePath(x, y, radiusX, radiusY), tess.NonZero, color)
	}
}

// StrokeLine draws a line segment.
func (b *Batcher) StrokeLine(state *DrawState, x0, y0, x1, y1 float32, s *Stroke, color abi.Color) {
	if !b.prepareStroke(state, s) {
		return
	}
	dx, dy := x1-x0, y1-y0
	if length := mathx.Sqrt(dx*dx + dy*dy); len(s.Dashes) == 0 && length > 0 {
		m, cos, sin := &state.Transform, dx/length, dy/length
		axes := basis{m.A*cos + m.C*sin, m.B*cos + m.D*sin, m.C*cos - m.A*sin, m.D*cos - m.B*sin}
		shape := roundedBox{halfWidth: length / 2, halfHeight: s.Width / 2}
		if s.Cap != tess.ButtCap {
			shape.halfWidth += shape.halfHeight
		}
		if s.Cap == tess.RoundCap {
			shape.radius = shape.halfHeight
		}
		if b.addBox(state, point{(float64(x0) + float64(x1)) / 2, (float64(y0) + float64(y1)) / 2}, axes, shape, color) {
			return
		}
	}
	b.StrokePath(state, b.PolylinePath([][2]float32{{x0, y0}, {x1, y1}}), *s, color)
}

// clampRadius limits a corner radius to what fits in r. A radius that is not finite
// becomes NaN, which is reported later.
func clampRadius(r Rect, radius float32) float32 {
	switch {
	case radius < 0:
		return radius * 0
	case 2*radius > r.W || 2*radius > r.H:
		return min(r.W, r.H)/2 + radius*0
	}
	return radius
}

func getCenter(r Rect) point {
	return point{float64(r.X) + float64(r.W)/2, float64(r.Y) + float64(r.H)/2}
}
