package ply

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

// build creates one mesh from the faces and edges, or a point cloud if there are none.
func (r *reader) build(textures []string) error {
	count := len(r.vertices.Positions)
	if count == 0 {
		return errors.New("the PLY has no vertices")
	}
	if err := modelfile.CheckIndices(r.faceIndices, count); err != nil {
		return fmt.Errorf("faces: %w", err)
	}
	if err := modelfile.CheckIndices(r.edges, count); err != nil {
		return fmt.Errorf("edges: %w", err)
	}
	var primitives []modelfile.Primitive
	if len(r.edges) > 0 {
		lines := selectVertices(&r.vertices, modelfile.CompactIndices(r.edges))
		lines.Mode = modelfile.Lines
		lines.Indices = r.edges
		primitives = append(primitives, lines)
	}
	if len(r.faceIndices) > 0 {
		faces, err := r.triangulateFaces()
		if err != nil {
			return err
		}
		primitives = append(primitives, faces)
	}
	if primitives == nil {
		r.vertices.Mode = modelfile.Points
		r.vertices.Indices = modelfile.NewSequentialIndices(count)
		primitives = append(primitives, r.vertices)
	}
	material := modelfile.NewDefaultMaterial()
	for i := range primitives {
		modelfile.NormalizeNormals(&primitives[i])
		if repairAlpha(primitives[i].Colors) {
			material.Alpha = modelfile.AlphaBlend
		}
	}
	if last := len(primitives) - 1; r.faceTextures != nil && len(textures) > 1 {
		if len(r.faceTextures) != len(r.faceEnds) {
			return errors.New("strips are mixed with faces that have their own textures")
		}
		primitives = append(primitives[:last], r.splitByTexture(&primitives[last], len(textures))...)
	} else if len(textures) > 1 {
		r.Warn("the faces have no texnumber, so the first of %d texture files is used", len(textures))
	}
	if err := r.addMaterials(primitives, material, textures); err != nil {
		return err
	}
	r.Model.Meshes = []modelfile.Mesh{{Primitives: primitives}}
	modelfile.AddDefaultScene(r.Model)
	return nil
}

func (r *reader) triangulateFaces() (modelfile.Primitive, error) {
	p := r.vertices
	indices := r.faceIndices
	if r.faceUVs != nil || r.faceColors != nil { // faces with their own attributes cannot share vertices
		p = selectVertices(&r.vertices, r.faceIndices)
		indices = modelfile.NewSequentialIndices(len(r.faceIndices))
	}
	if r.faceUVs != nil {
		p.UVs[0] = r.faceUVs
	}
	if r.faceColors != nil {
		p.Colors = r.faceColors
	}
	triangulator := modelfile.Triangulator{Budget: &r.Budget}
	var outline []vec3
	start := 0
	for _, end := range r.faceEnds {
		face := indices[start:end]
		outline = outline[:0]
		for _, v := range face {
			outline = append(outline, p.Positions[v])
		}
		triangles, err := triangulator.Triangulate(outline)
		if err != nil {
			return p, fmt.Errorf("a concave face of %d vertices: %w", len(face), err)
		}
		for _, t := range triangles {
			p.Indices = append(p.Indices, face[t[0]], face[t[1]], face[t[2]])
		}
		start = end
	}
	uvErr := modelfile.CheckLength(len(p.Positions), p.UVs[0] != nil, len(p.UVs[0]), "UVs")
	colorErr := modelfile.CheckLength(len(p.Positions), p.Colors != nil, len(p.Colors), "colours")
	if err := cmp.Or(uvErr, colorErr); err != nil {
		return p, fmt.Errorf("strips are mixed with faces that have their own colours or UVs: %w", err)
	}
	return p, nil
}

func selectVertices(from *modelfile.Primitive, indices []uint32) modelfile.Primitive {
	return modelfile.Primitive{
		Positions: selectFrom(from.Positions, indices),
		Normals:   selectFrom(from.Normals, indices),
		UVs:       [2][][2]float32{selectFrom(from.UVs[0], indices)},
		Colors:    selectFrom(from.Colors, indices),
	}
}

func selectFrom[V any](attribute []V, indices []uint32) []V {
	if attribute == nil {
		return nil
	}
	selected := make([]V, len(indices))
	for i, v := range indices {
		selected[i] = attribute[v]
	}
	return selected
}

// repairAlpha makes colours opaque if their alpha is zero everywhere, as scanners write it. It
// reports whether any colour is translucent.
func repairAlpha(colors []vec4) bool {
	if !slices.ContainsFunc(colors, func(c vec4) bool { return c[3] > 0 }) {
		for i := range colors {
			colors[i][3] = 1
		}
	}
	return slices.ContainsFunc(colors, func(c vec4) bool { return c[3] < 1 })
}
