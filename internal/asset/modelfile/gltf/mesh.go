package gltf

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

// The primitive modes of glTF.
const (
	modePoints = iota
	modeLines
	modeLineLoop
	modeLineStrip
	modeTriangles
	modeTriangleStrip
	modeTriangleFan
)

type meshJSON struct {
	Name       string
	Primitives objects
	Weights    []float32
	Extras     json.RawMessage
}

type attributesJSON map[string]integer

type primitiveJSON struct {
	Attributes              attributesJSON
	Indices, Material, Mode integer
	Targets                 objects
	Extensions              extensionsJSON
}

func (g *reader) readMeshes() error {
	defaults := primitiveJSON{Indices: absent, Material: absent, Mode: modeTriangles}
	return forEachObject(&g.Budget, "meshes", g.doc.Meshes, meshJSON{}, func(in *meshJSON) error {
		mesh := modelfile.Mesh{Name: in.Name}
		targets := 0
		err := forEachObject(&g.Budget, "primitives", in.Primitives, defaults, func(in *primitiveJSON) error {
			p, err := g.readPrimitive(in)
			switch {
			case err != nil:
				return err
			case len(p.Indices) == 0:
				g.Warn("meshes[%d]: a primitive with nothing to draw is ignored", len(g.Model.Meshes))
			default:
				mesh.Primitives, targets = append(mesh.Primitives, p), max(targets, len(p.Targets))
			}
			return nil
		})
		if targets > 0 {
			mesh.Weights = make([]float32, targets)
			copy(mesh.Weights, in.Weights)
			mesh.TargetNames = parseTargetNames(in.Extras, targets)
		}
		g.Model.Meshes = append(g.Model.Meshes, mesh)
		return err
	})
}

// parseTargetNames reads the conventional extras.targetNames. Extras may contain anything, so a
// mismatch is not an error.
func parseTargetNames(extras json.RawMessage, targets int) []string {
	var in struct{ TargetNames []string }
	if json.Unmarshal(extras, &in) != nil || len(in.TargetNames) != targets {
		return nil
	}
	return in.TargetNames
}

func (g *reader) readPrimitive(in *primitiveJSON) (p modelfile.Primitive, err error) {
	if p.Material, err = g.resolveMaterial(in.Material); err != nil {
		return p, err
	}
	if err := g.readVariants(&p, in.Extensions); err != nil {
		return p, err
	}
	position, ok := in.Attributes["POSITION"]
	if !ok {
		return p, nil
	}
	if err := checkRequired("accessor", position, len(g.accessors)); err != nil {
		return p, fmt.Errorf("POSITION: %w", err)
	}
	r := vertexReader{reader: g, count: g.accessors[position].count}
	indices, err := g.readIndices(in.Indices, r.count)
	if err != nil {
		return p, err
	}
	if p.Mode, p.Indices, err = convertToList(in.Mode, indices); err != nil || len(p.Indices) == 0 {
		return p, err
	}
	// Exporters split a mesh by material into primitives that each index a few of the same
	// vertices. Copying all the vertices for each primitive would be quadratic.
	if len(p.Indices) < r.count/2 {
		r.usedVertices = modelfile.CompactIndices(p.Indices)
	}
	r.readAttributes(&p, in.Attributes)
	if r.err != nil {
		return p, r.err
	}
	return p, forEachObject(&g.Budget, "targets", in.Targets, nil, func(target *attributesJSON) error {
		p.Targets = append(p.Targets, r.readTarget(*target))
		return r.err
	})
}

// readIndices returns a slice that the primitive may retain and modify.
func (g *reader) readIndices(accessor integer, vertices int) ([]uint32, error) {
	const bytesPerIndex = 12 // a strip or fan expands each index to three
	if accessor == absent {
		if err := g.Charge(vertices, bytesPerIndex); err != nil {
			return nil, err
		}
		return modelfile.NewSequentialIndices(vertices), nil
	}
	indices, err := g.readUints(accessor, "SCALAR")
	if err == nil {
		err = g.Charge(len(indices.values), bytesPerIndex)
	}
	if err != nil {
		return nil, fmt.Errorf("indices: %w", err)
	}
	return slices.Clone(indices.values), modelfile.CheckIndices(indices.values, vertices)
}

// convertToList expands strips, fans and loops, and discards an incomplete last element.
func convertToList(mode integer, in []uint32) (modelfile.Mode, []uint32, error) {
	var out []uint32
	switch mode {
	case modePoints:
		return modelfile.Points, in, nil
	case modeLines:
		return modelfile.Lines, in[:len(in)/2*2], nil
	case modeTriangles:
		return modelfile.Triangles, in[:len(in)/3*3], nil
	case modeLineLoop, modeLineStrip:
		for i := 1; i < len(in); i++ {
			out = append(out, in[i-1], in[i])
		}
		if mode == modeLineLoop && len(in) > 1 {
			out = append(out, in[len(in)-1], in[0])
		}
		return modelfile.Lines, out, nil
	case modeTriangleStrip:
		for i := range len(in) - 2 {
			out = append(out, in[i], in[i+1+i%2], in[i+2-i%2])
		}
		return modelfile.Triangles, out, nil
	case modeTriangleFan:
		for i := range len(in) - 2 {
			out = append(out, in[i+1], in[i+2], in[0])
		}
		return modelfile.Triangles, out, nil
	}
	return 0, nil, fmt.Errorf("unknown mode %d", mode)
}
