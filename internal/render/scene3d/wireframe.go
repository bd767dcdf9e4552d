package scene3d

import (
	"slices"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// wireframe is a mesh's unique edges, as the quads that the line shader widens.
type wireframe struct {
	// welded maps each vertex to the first vertex at its position. The edges remain valid
	// while the indices are the same and those vertices still coincide.
	welded        []uint32
	sourceIndices []uint32
	edges         [][2]uint32

	vertices []abi.LineVertex
	indices  []uint32
}

// update rebuilds the quads from m, which must be locked.
func (w *wireframe) update(m *Mesh) {
	if !w.matchesTopology(m) {
		w.findEdges(m)
		w.indices = w.indices[:0]
		for i := range uint32(len(w.edges)) {
			w.indices = append(w.indices, 4*i, 4*i+1, 4*i+2, 4*i+2, 4*i+1, 4*i+3)
		}
	}
	w.vertices = w.appendVertices(w.vertices[:0], m.vertices)
}

func (w *wireframe) matchesTopology(m *Mesh) bool {
	if len(w.welded) != len(m.vertices) || !slices.Equal(w.sourceIndices, m.indices) {
		return false
	}
	for i, first := range w.welded {
		if m.vertices[i].Position != m.vertices[first].Position {
			return false
		}
	}
	return true
}

// findEdges lists each edge once, however many triangles share its end positions.
func (w *wireframe) findEdges(m *Mesh) {
	w.sourceIndices = append(w.sourceIndices[:0], m.indices...)
	w.welded, w.edges = w.welded[:0], w.edges[:0]
	firstAt := make(map[[3]float32]uint32, len(m.vertices))
	for i := range m.vertices {
		first, ok := firstAt[m.vertices[i].Position]
		if !ok {
			first = uint32(i)
			firstAt[m.vertices[i].Position] = first
		}
		w.welded = append(w.welded, first)
	}
	if m.layout.primitive == gpu.Points {
		return
	}
	seen := make(map[uint64]struct{}, m.layout.count/2)
	for i := range m.layout.count {
		next := i - i%3 + (i+1)%3
		if m.layout.primitive == gpu.Lines {
			next = i ^ 1
		}
		start, end := ElementOr(m.indices, i, uint32(i)), ElementOr(m.indices, next, uint32(next))
		a, b := w.welded[start], w.welded[end]
		key := uint64(min(a, b))<<32 | uint64(max(a, b))
		if _, isSeen := seen[key]; a != b && !isSeen {
			seen[key] = struct{}{}
			w.edges = append(w.edges, [2]uint32{start, end})
		}
	}
}

// appendVertices appends four vertices for each edge, with the positions in source.
func (w *wireframe) appendVertices(vertices []abi.LineVertex, source []abi.Vertex) []abi.LineVertex {
	quads := arena.Extend(&vertices, 4*len(w.edges))
	for i, edge := range w.edges {
		start, end := &source[edge[0]].Position, &source[edge[1]].Position
		vertex := abi.LineVertex{Start: *start, StartIndex: float32(edge[0]), End: *end, EndIndex: float32(edge[1])}
		*(*[4]abi.LineVertex)(quads[4*i:]) = [4]abi.LineVertex{vertex, vertex, vertex, vertex}
	}
	return vertices
}

// getLayout returns the wireframe's geometry, without buffers, from that of the surface.
func (w *wireframe) getLayout(surface *geometry) geometry {
	return geometry{kind: wireframeKind, count: len(w.indices), bounds: surface.bounds, deformTexture: surface.deformTexture}
}

// lineGeometry is one edge from (1, 0, 0) to (0, 1, 0). A matrix whose first two columns
// are a line's ends transforms it to that line without rounding.
var lineGeometry = &geometry{
	kind: lineKind, count: 4, primitive: gpu.TriangleStrip,
	vertices: resource.Data{Bytes: gpu.Bytes(slices.Repeat([]abi.LineVertex{{Start: [3]float32{0: 1}, End: [3]float32{1: 1}}}, 4))},
}

func getLineBounds(rows *[3][4]float32) (bounds aabb) {
	for axis := range rows {
		start, end := rows[axis][0]/2, rows[axis][1]/2
		bounds.center[axis], bounds.halfSize[axis] = start+end, mathx.Abs(end-start)
	}
	return bounds
}

// Line draws an unlit line whose width is in pixels.
func (s *Scene) Line(state *DrawState, from, to geom.Vec3, width float32, color abi.Color) {
	if !mathx.IsFinite(width) {
		s.Recorder.Fail(record.NotFiniteError("width", width))
		return
	}
	if width <= 0 {
		return
	}
	a, b := state.Model.Point(state.View, from), state.Model.Point(state.View, to)
	s.addDraw(state, &meshDraw{geometry: lineGeometry, material: getLineMaterial(false), instance: abi.Instance{
		Rows: [3][4]float32{{a[0], b[0]}, {a[1], b[1]}, {a[2], b[2]}}, Color: color.Times(state.Tint), Part: abi.PackLineWidth(width),
	}}, nil)
}

// addWireframe is addDraw for a wireframe geometry.
func (s *Scene) addWireframe(state *DrawState, d meshDraw, posed *posedPart) {
	if d.geometry.count == 0 {
		return
	}
	d.material = getLineMaterial(!d.material.NoShadow)
	d.instance.Part = abi.PackLineWidth(state.WireWidth)
	s.addDraw(state, &d, posed)
}

var (
	wireframeMaterial = newBuiltinMaterial(false)
	noShadowMaterial  = newBuiltinMaterial(true)
)

// newBuiltinMaterial returns a material for geometry that has its own shader.
func newBuiltinMaterial(noShadow bool) *Material {
	m := NewMaterial()
	m.NoShadow, m.ignoresShader = noShadow, true
	return &m
}

func getLineMaterial(castsShadow bool) *Material {
	if castsShadow {
		return wireframeMaterial
	}
	return noShadowMaterial
}
