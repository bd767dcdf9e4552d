package draw

import (
	"fmt"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// MeshData is a triangle list, with counter-clockwise front faces. Each attribute
// slice is empty or has one element per position. A mesh has at most 16,777,216
// vertices, and 16 times as many indices.
type MeshData struct {
	Positions [][3]float32
	Normals   [][3]float32 // the default is flat shading
	UVs       [][2]float32 // texture coordinates; 0, 0 is the top left
	Colors    []Color      // the default is white
	// Indices has three vertex indices per triangle. The default is the vertices in order.
	Indices []uint32
}

// Mesh is a triangle mesh that stays on the GPU. It retains a copy in CPU memory, so
// any number of devices can draw it. Its methods are safe for concurrent use.
type Mesh struct{ mesh *scene3d.Mesh }

// NewMesh validates and copies data.
//
// It fails if there are no vertices or too many, a slice has the wrong length,
// an index is out of range, or the last triangle is incomplete.
func NewMesh(data MeshData) (*Mesh, error) {
	m := scene3d.NewMesh()
	if err := data.copyTo(m); err != nil {
		return nil, fmt.Errorf("draw.NewMesh: %w", err)
	}
	return &Mesh{m}, nil
}

// Upload replaces the mesh's data with a copy of data. The GPU buffers are reused if
// the counts are unchanged. Draws already recorded use the previous data. On an error
// the mesh is unchanged.
func (m *Mesh) Upload(data MeshData) error {
	err := scene3d.ErrNoMesh
	if m != nil && m.mesh != nil {
		err = data.copyTo(m.mesh)
	}
	if err != nil {
		return fmt.Errorf("Mesh.Upload: %w", err)
	}
	return nil
}

// Release frees the mesh. Draws already recorded are unaffected; later use is
// an error. Releasing twice does nothing.
func (m *Mesh) Release() {
	if m != nil && m.mesh != nil {
		m.mesh.Release()
	}
}

func (data *MeshData) validate() error {
	count := len(data.Positions)
	if err := scene3d.CheckCounts(count, data.Indices, 3, len(data.Normals), len(data.UVs), len(data.Colors)); err != nil {
		return err
	}
	for i, p := range data.Positions {
		normal, uv := scene3d.ElementOr(data.Normals, i, [3]float32{}), scene3d.ElementOr(data.UVs, i, [2]float32{})
		if !mathx.IsFinite(p[:]...) || !mathx.IsFinite(normal[:]...) || !mathx.IsFinite(uv[:]...) {
			return fmt.Errorf("vertex %d has position %v, normal %v and UV %v; none may be NaN or infinite", i, p, normal, uv)
		}
	}
	return nil
}

func (data *MeshData) copyTo(m *scene3d.Mesh) error {
	if err := data.validate(); err != nil {
		return err
	}
	return m.Set(gpu.Triangles, len(data.Positions), data.Indices, func(vertices []abi.Vertex) {
		for i := range vertices {
			color := scene3d.ElementOr(data.Colors, i, White).getOrDefault(abi.White)
			linear := color.Light(1)
			linear[3] = float32(color.At(3)) / 255
			vertices[i] = abi.Vertex{
				Position: data.Positions[i],
				Normal:   scene3d.ElementOr(data.Normals, i, [3]float32{}),
				UVs:      [2][2]float32{scene3d.ElementOr(data.UVs, i, [2]float32{})},
				Color:    abi.Unorm16(linear),
			}
		}
	})
}

// Mesh draws m with a model matrix, a base colour and the canvas's material.
func (c Canvas) Mesh(m *Mesh, transform [16]float32, col Color) {
	var inner *scene3d.Mesh
	if m != nil {
		inner = m.mesh
	}
	c.drawMesh("Canvas.Mesh", inner, (*geom.Mat4)(&transform), col)
}

func (c *Canvas) drawMesh(call string, m *scene3d.Mesh, transform *geom.Mat4, col Color) {
	if s := c.getScene(call); s != nil {
		s.Mesh(c.getDrawState3D(), m, transform, col.straight)
	}
}
