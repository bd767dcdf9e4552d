package gltf

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

type nodeJSON struct {
	Name                                          string
	Children                                      []integer
	Mesh, Skin                                    integer
	Translation, Rotation, Scale, Matrix, Weights []float32
	Camera                                        json.RawMessage
	Extensions                                    extensionsJSON
}

func (g *reader) readNodes() error {
	return forEachObject(&g.Budget, "nodes", g.doc.Nodes, nodeJSON{Mesh: absent, Skin: absent}, func(in *nodeJSON) error {
		node, matrix := modelfile.NewNode(in.Name, int(in.Mesh)), vecmath.Identity
		node.Skin, node.Children, node.Weights = int(in.Skin), toInts(in.Children), in.Weights
		err := cmp.Or(
			checkOptional("mesh", in.Mesh, len(g.Model.Meshes)),
			checkOptional("skin", in.Skin, len(g.doc.Skins)),
			setVector("translation", node.Translation[:], in.Translation),
			setVector("rotation", node.Rotation[:], in.Rotation),
			setVector("scale", node.Scale[:], in.Scale),
			setVector("matrix", matrix[:], in.Matrix),
		)
		if err != nil {
			return err
		}
		if matrix != vecmath.Identity {
			node.Matrix = new(matrix)
		}
		g.Model.Nodes = append(g.Model.Nodes, node)
		return g.readAttachments(len(g.Model.Nodes)-1, in)
	})
}

// readAttachments reads a node's camera, light and instances.
func (g *reader) readAttachments(node int, in *nodeJSON) error {
	location := fmt.Sprintf("nodes[%d]", node)
	if in.Camera != nil {
		if err := g.attachCamera(node, in.Camera); err != nil {
			g.Warn("%s: its camera is ignored: %v", location, err)
		}
	}
	err := readExtension(g, location, in.Extensions, extLights, lightReferenceJSON{absent}, func(reference *lightReferenceJSON) error {
		return g.attachLight(node, reference)
	})
	if err != nil {
		return err
	}
	return readExtension(g, location, in.Extensions, extInstancing, instancingJSON{}, func(instancing *instancingJSON) error {
		return g.readInstances(&g.Model.Nodes[node], instancing)
	})
}

type skinJSON struct {
	Name                string
	Joints              []integer
	InverseBindMatrices integer
}

func (g *reader) readSkins() error {
	return forEachObject(&g.Budget, "skins", g.doc.Skins, skinJSON{InverseBindMatrices: absent}, func(in *skinJSON) error {
		skin := modelfile.Skin{Name: in.Name, Joints: toInts(in.Joints)}
		if in.InverseBindMatrices != absent {
			matrices, err := g.readFloats(in.InverseBindMatrices, requireFinite, "MAT4")
			if err != nil {
				return fmt.Errorf("inverseBindMatrices: %w", err)
			}
			skin.InverseBind = make([]mat4, min(len(skin.Joints), len(matrices.values)/16))
			for i := range skin.InverseBind {
				skin.InverseBind[i] = mat4(matrices.values[16*i:])
			}
		}
		g.Model.Skins = append(g.Model.Skins, skin)
		return nil
	})
}

type sceneJSON struct {
	Name  string
	Nodes []integer
}

// readScenes creates a scene for a file that has only nodes or meshes.
func (g *reader) readScenes() error {
	m := g.Model
	m.Scene = int(g.doc.Scene)
	switch {
	case len(g.doc.Scenes) > 0:
		return forEachObject(&g.Budget, "scenes", g.doc.Scenes, sceneJSON{}, func(in *sceneJSON) error {
			m.Scenes = append(m.Scenes, modelfile.Scene{Name: in.Name, Nodes: toInts(in.Nodes)})
			return nil
		})
	case len(m.Nodes) == 0:
		modelfile.AddDefaultScene(m)
	default:
		m.Scenes = []modelfile.Scene{{Nodes: findRootNodes(m.Nodes)}}
	}
	return nil
}

func findRootNodes(nodes []modelfile.Node) (roots []int) {
	isChild := map[int]bool{}
	for _, node := range nodes {
		for _, child := range node.Children {
			isChild[child] = true
		}
	}
	for i := range nodes {
		if !isChild[i] {
			roots = append(roots, i)
		}
	}
	return roots
}
