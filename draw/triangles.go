package draw

import (
	"github.com/onepass/onepass/internal/render/batch2d"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Vertex is a vertex of a 2D triangle.
type Vertex struct {
	X, Y float32
	// U and V are texture coordinates, from 0, 0 at the source's top left to 1, 1 at
	// its bottom right. Outside that range they wrap within the source, as
	// [Canvas.Wrapped] sets; Clamp extends its edge texels.
	U, V  float32
	Color Color // the default is white
}

// Triangles draws a triangle list (a 2D mesh), antialiased by the target's MSAA. src is
// nil for vertex colours alone. indices has three vertex indices for each triangle; if
// it is nil, the vertices are taken in order.
func (c Canvas) Triangles(src Source, vertices []Vertex, indices []uint32) {
	const call = "Canvas.Triangles"
	b := c.getBatcher(call)
	if b == nil {
		return
	}
	var source *paint.Source
	if src != nil {
		source = new(paint.Source)
		if !c.resolveSource(call, src, source) {
			return
		}
	}
	converted := b.AllocateVertices(len(vertices))
	for i, v := range vertices {
		converted[i] = batch2d.Vertex{X: v.X, Y: v.Y, U: v.U, V: v.V, Color: v.Color.getOrDefault(abi.White)}
	}
	b.DrawTriangles(c.getDrawState(), source, converted, indices)
}
