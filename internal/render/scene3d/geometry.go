package scene3d

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// geometryKind selects the vertex layout and the family of shaders.
type geometryKind uint8

const (
	surfaceKind   geometryKind = iota // a mesh's own triangles, lines or points
	wireframeKind                     // a quad for each edge of a mesh
	lineKind                          // the same for one edge, whose ends are in the instance
	skyKind                           // a full-screen quad, without a vertex buffer
)

// geometry is the buffers of a 3D draw call, and what culling and sorting need to know of them.
type geometry struct {
	vertices, indices resource.Data
	deformTexture     *resource.Texture // the uploaded deformData
	count             int
	kind              geometryKind
	primitive         gpu.Primitive
	uvLayout          abi.UVLayout
	unlit             bool // lines or points without normals
	insideOut         bool // CPU skinning reversed its winding

	bounds             aabb
	convex             bool      // its front faces never overlap on the screen
	isBox              bool      // it is the unit cube
	planeNormal        geom.Vec3 // zero unless all vertices are coplanar
	pointOnPlane       geom.Vec3
	minAlpha, maxAlpha uint16 // the range of the vertex colours' alpha
}

func (g *geometry) isPlanar() bool { return g.planeNormal != geom.Vec3{} }

// Evict implements resource.Copy. The deviceMesh owns deformTexture.
func (g *geometry) Evict(garbage *resource.Garbage) {
	g.vertices.Buffer.Evict(garbage)
	g.indices.Buffer.Evict(garbage)
}

// analyzeVertices sets the bounds, the alpha range and the plane.
func (g *geometry) analyzeVertices(vertices []abi.Vertex) {
	low, high := geom.Vec3(vertices[0].Position), geom.Vec3(vertices[0].Position)
	g.minAlpha, g.maxAlpha = math.MaxUint16, 0
	for i := range vertices {
		v := &vertices[i]
		for axis, value := range &v.Position {
			if value < low[axis] {
				low[axis] = value
			} else if value > high[axis] {
				high[axis] = value
			}
		}
		g.minAlpha, g.maxAlpha = min(g.minAlpha, v.Color[3]), max(g.maxAlpha, v.Color[3])
	}
	g.bounds = newAABB(low, high)
	g.pointOnPlane = vertices[0].Position
	g.planeNormal = findPlaneNormal(vertices, 1e-4*g.bounds.halfSize.Len())
}

// findPlaneNormal returns zero if the vertices are collinear, or one is over epsilon from their plane.
func findPlaneNormal(vertices []abi.Vertex, epsilon float32) (normal geom.Vec3) {
	var edge geom.Vec3
	for i := range vertices {
		switch offset := geom.Vec3(vertices[i].Position).Sub(vertices[0].Position); {
		case edge == geom.Vec3{}:
			edge = offset.Normalize()
		case normal != geom.Vec3{}:
			if mathx.Abs(normal.Dot(offset)) > epsilon {
				return geom.Vec3{}
			}
		case edge.Cross(offset).Len() > epsilon:
			normal = edge.Cross(offset).Normalize()
		}
	}
	return normal
}
