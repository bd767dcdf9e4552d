package draw

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
)

// NewTorus returns a torus around the y axis, with major radius radius and minor
// radius tubeRadius. u runs once around the axis, and v once around the tube.
//
// It fails unless both radii are positive and finite.
func NewTorus(radius, tubeRadius float32) (*Mesh, error) {
	if !mathx.IsFinite(radius+tubeRadius) || radius <= 0 || tubeRadius <= 0 {
		return nil, fmt.Errorf("draw.NewTorus: the radii are %v and %v; both must be positive and finite", radius, tubeRadius)
	}
	const columnCount, rowCount = 48, 24
	return NewMesh(buildGridMesh(columnCount+1, rowCount+1, func(column, row int) (position, normal geom.Vec3) {
		sin, cos := mathx.Sincos(2 * math.Pi * float32(column%columnCount) / columnCount)
		out, up := mathx.Sincos(2 * math.Pi * float32(row%rowCount) / rowCount)
		normal = geom.Vec3{sin * out, up, cos * out}
		return geom.Vec3{sin, 0, cos}.Mul(radius).Add(normal.Mul(tubeRadius)), normal
	}))
}

// NewHeightField returns a smooth-shaded terrain (heightmap) mesh whose vertex at x, z
// has y = heights[z*columns+x]. Scale it with its transform. Its UVs span 0 to 1.
//
// It fails unless the heights are finite and fill at least two rows and columns.
func NewHeightField(columns int, heights []float32) (*Mesh, error) {
	if columns < 2 || len(heights)%columns != 0 || len(heights)/columns < 2 || !mathx.IsFinite(heights...) {
		return nil, fmt.Errorf("draw.NewHeightField: %d heights in %d columns: they must be finite, and fill at least two rows of two", len(heights), columns)
	}
	rows := len(heights) / columns
	at := func(x, z int) geom.Vec3 {
		x, z = min(max(x, 0), columns-1), min(max(z, 0), rows-1)
		return geom.Vec3{float32(x), heights[z*columns+x], float32(z)}
	}
	return NewMesh(buildGridMesh(columns, rows, func(x, z int) (position, normal geom.Vec3) {
		return at(x, z), at(x, z+1).Sub(at(x, z-1)).Cross(at(x+1, z).Sub(at(x-1, z))).Normalize()
	}))
}

// buildGridMesh triangulates a grid. Seen from the front, columns increase rightwards and rows downwards.
func buildGridMesh(columns, rows int, vertex func(column, row int) (position, normal geom.Vec3)) (data MeshData) {
	for i := range columns * rows {
		column, row := i%columns, i/columns
		position, normal := vertex(column, row)
		data.Positions = append(data.Positions, position)
		data.Normals = append(data.Normals, normal)
		data.UVs = append(data.UVs, [2]float32{float32(column) / float32(columns-1), float32(row) / float32(rows-1)})
		if here, below := uint32(i), uint32(i+columns); column < columns-1 && row < rows-1 {
			data.Indices = append(data.Indices, here, below, here+1, here+1, below, below+1)
		}
	}
	return data
}
