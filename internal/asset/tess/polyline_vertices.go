package tess

import "math"

// A Vertex is a point of a stroked polyline, in pixels, with the direction of the segment that
// starts there. The direction has length 1, or 2 if the join at the vertex is round. A cap is
// a join of 180 degrees. A zero direction separates two ranges of vertices.
type Vertex struct{ X, Y, DirectionX, DirectionY float32 }

// PolylineStyle holds the parameters for evaluating a range of vertices.
type PolylineStyle struct {
	Radius float32 // half the stroke's width, in pixels
	// A join that is not round is bevelled if the cosine of its turn is below MinMiterCosine.
	MinMiterCosine float32
}

// getUniformScale returns the matrix's scale factor, and whether that is the same in all directions.
func (o *flattener) getUniformScale() (scale float64, isSimilarity bool) {
	x, y := o.x.normal, o.y.normal
	squared := x.dot(x)
	isSimilarity = !o.isProjective && math.Abs(x.dot(y))+math.Abs(y.dot(y)-squared) <= 1e-5*squared
	return math.Sqrt(squared) * o.inverseW, isSimilarity
}

func (b *polylineBinner) addVertices(p *Path, s *Stroke, f *flattener, out *Coverage) bool {
	allowsCurves := b.style.Radius <= maxCurveRadius || s.Join == RoundJoin && s.Cap == RoundCap
	// Until a subpath is finished, each vertex has the length of its direction in DirectionX.
	joinLength := float32(1)
	if s.Join == RoundJoin {
		joinLength = 2
	}
	vertices, points, start := out.Vertices, p.points, 0
	defer func() { out.Vertices = vertices }()
	var current vec2
	for i, v := range p.verbs {
		pointCount := v.pointCount()
		end := points[pointCount-1]
		pixel := f.projectAffine(end)
		vertex := Vertex{X: float32(pixel.x), Y: float32(pixel.y), DirectionX: joinLength}
		switch v {
		case lineVerb:
			vertices = appendIfDistinct(vertices, vertex)
		case moveVerb:
			start = len(vertices)
			vertices = append(vertices, Vertex{}, vertex) // the first is reserved for the start cap
		case cubicVerb:
			if f.segments = f.segments[:0]; !allowsCurves || !f.addUnclippedCubic(current, points) {
				return false
			}
			vertices = appendCurve(vertices, f.segments, f.projectAffine(points[0]), f.projectAffine(points[1]))
			vertices = appendIfDistinct(vertices, vertex)
		case arcVerb:
			return false
		}
		if i+1 == len(p.verbs) || p.verbs[i+1] == moveVerb {
			switch {
			case v == moveVerb:
				vertices = vertices[:start]
			case len(vertices)-start < 3: // a dot
				return false
			default:
				vertices = append(vertices, Vertex{})
				b.finishSubpath(vertices[start:], v == closeVerb, s.Cap)
			}
		}
		current, points = end, points[pointCount:]
	}
	return true
}

// appendCurve appends the interior vertices of a flattened cubic. A short segment towards
// the control point at each end gives a cap or join there the curve's exact tangent.
func appendCurve(vertices []Vertex, chords []Segment, firstControl, lastControl vec2) []Vertex {
	appendTangent := func(end, neighbor, control vec2) {
		const maxLength = 1
		chord, tangent := neighbor.sub(end), control.sub(end).normalizeOr(vec2{})
		if length := min(chord.dot(tangent)/3, maxLength); length > 0.05 {
			point := end.add(tangent.scale(length))
			vertices = appendIfDistinct(vertices, Vertex{X: float32(point.x), Y: float32(point.y), DirectionX: 2})
		}
	}
	first, last := chords[0], chords[len(chords)-1]
	appendTangent(makeVec2(first.X0, first.Y0), makeVec2(first.X1, first.Y1), firstControl)
	for _, chord := range chords[1:] {
		vertices = appendIfDistinct(vertices, Vertex{X: chord.X0, Y: chord.Y0, DirectionX: 2})
	}
	appendTangent(makeVec2(last.X1, last.Y1), makeVec2(last.X0, last.Y0), lastControl)
	return vertices
}

func appendIfDistinct(vertices []Vertex, v Vertex) []Vertex {
	const minSquaredLength = 1e-12
	last := &vertices[len(vertices)-1]
	if dx, dy := v.X-last.X, v.Y-last.Y; dx*dx+dy*dy < minSquaredLength {
		return vertices
	}
	return append(vertices, v)
}

// finishSubpath computes the directions of a subpath's vertices, and fills the unused
// first and last elements with its start cap and a separator.
func (b *polylineBinner) finishSubpath(vertices []Vertex, isClosed bool, capStyle Cap) {
	first, last := &vertices[1], &vertices[len(vertices)-2]
	var startX, startY, endX, endY float32
	for i := 1; i < len(vertices)-2; i++ {
		v, next := &vertices[i], &vertices[i+1]
		dx, dy := next.X-v.X, next.Y-v.Y
		inverseLength := 1 / float32(math.Sqrt(float64(dx*dx+dy*dy)))
		endX, endY = dx*inverseLength, dy*inverseLength
		if i == 1 {
			startX, startY = endX, endY
		}
		v.DirectionX, v.DirectionY = endX*v.DirectionX, endY*v.DirectionX
	}
	if isClosed {
		last.DirectionX, last.DirectionY = first.DirectionX, first.DirectionY
		vertices[0] = Vertex{X: first.X, Y: first.Y}
	} else {
		capLength := float32(1)
		if capStyle == RoundCap {
			capLength = 2
		} else if radius := b.style.Radius; capStyle == SquareCap {
			first.X, first.Y = first.X-radius*startX, first.Y-radius*startY
			last.X, last.Y = last.X+radius*endX, last.Y+radius*endY
		}
		vertices[0] = Vertex{first.X, first.Y, -startX, -startY}
		first.DirectionX, first.DirectionY = capLength*startX, capLength*startY
		last.DirectionX, last.DirectionY = -capLength*endX, -capLength*endY
	}
	vertices[len(vertices)-1] = Vertex{X: last.X, Y: last.Y}
}

// getUnitDirection returns v's direction, and whether its join is round.
func (v *Vertex) getUnitDirection() (x, y float32, isRound bool) {
	if v.DirectionX*v.DirectionX+v.DirectionY*v.DirectionY > 2 {
		return v.DirectionX / 2, v.DirectionY / 2, true
	}
	return v.DirectionX, v.DirectionY, false
}
