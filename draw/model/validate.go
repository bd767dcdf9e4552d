package model

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/mathx"
)

// A structure contains what validation derives from a model.
type structure struct {
	parents []int // of each node, or -1
	order   []int // every node, parents first
	meshes  []meshInfo
}

type meshInfo struct {
	targets   int // the maximum morph target count of its primitives
	joints    int // the joint count that a skin needs; 0 if no vertex is skinned
	mainJoint int // the joint with the largest total weight
}

func checkNodeList(nodes []int, m *Model) error {
	for _, node := range nodes {
		if err := modelfile.CheckIndex("node", node, len(m.Nodes)); err != nil {
			return err
		}
	}
	return nil
}

type validator struct {
	*Model
	structure
	jointWeights []float64 // the total weight of each joint in the current mesh
}

// validate checks every index and length that posing or drawing relies on.
func validate(m *Model) (structure, error) {
	if m == nil {
		return structure{}, errors.New("the model is nil")
	}
	c := validator{Model: m, structure: structure{parents: slices.Repeat([]int{-1}, len(m.Nodes)), meshes: make([]meshInfo, len(m.Meshes))}}
	err := modelfile.RunSteps(
		func() error { return modelfile.ForEach("materials", m.Materials, c.checkMaterial) },
		func() error { return modelfile.ForEach("meshes", m.Meshes, c.checkMesh) },
		func() error { return modelfile.ForEach("skins", m.Skins, c.checkSkin) },
		func() error { return modelfile.ForEach("nodes", m.Nodes, c.checkNode) },
		c.sortNodes,
		func() error { return modelfile.ForEach("animations", m.Animations, c.checkAnimation) },
		func() error { return modelfile.ForEach("scenes", m.Scenes, c.checkScene) },
		func() error { return modelfile.ForEach("lights", m.Lights, c.checkLight) },
		func() error { return modelfile.ForEach("cameras", m.Cameras, c.checkCamera) },
		func() error { return modelfile.CheckIndex("scene", m.Scene, len(m.Scenes)) },
	)
	return c.structure, err
}

func (c *validator) checkMaterial(_ int, m *Material) error {
	if m.Alpha > AlphaBlend {
		return fmt.Errorf("unknown alpha mode %d", m.Alpha)
	}
	if other := m.Extensions.Replacement; other != nil {
		if other.Extensions.Replacement != nil {
			return errors.New("its replacement has a replacement")
		}
		if err := c.checkMaterial(0, other); err != nil {
			return fmt.Errorf("replacement: %w", err)
		}
	}
	specular := cmp.Or(m.Extensions.Specular, &Specular{})
	clearcoat := cmp.Or(m.Extensions.Clearcoat, &Clearcoat{})
	sheen := cmp.Or(m.Extensions.Sheen, &Sheen{})
	for _, t := range []*Texture{
		m.BaseMap, m.NormalMap, m.MetallicRoughnessMap, m.EmissiveMap, m.OcclusionMap, specular.ColorMap, specular.StrengthMap,
		clearcoat.StrengthMap, clearcoat.RoughnessMap, clearcoat.NormalMap, sheen.ColorMap, sheen.RoughnessMap,
	} {
		if t == nil {
			continue
		}
		if err := modelfile.CheckIndex("image", t.Image, len(c.Images)); err != nil {
			return err
		}
		if c.Images[t.Image] == nil {
			return fmt.Errorf("image %d is nil", t.Image)
		}
		if wrap := max(t.WrapU, t.WrapV); wrap > Mirror {
			return fmt.Errorf("unknown wrap %d", wrap)
		}
		if err := modelfile.CheckIndex("UV set", t.UVSet, 2); err != nil {
			return err
		}
	}
	return nil
}

func (c *validator) checkMesh(index int, mesh *Mesh) error {
	info := &c.meshes[index]
	c.jointWeights = c.jointWeights[:0]
	return modelfile.ForEach("primitives", mesh.Primitives, func(_ int, p *Primitive) error {
		if err := checkVertices(p); err != nil {
			return err
		}
		info.targets = max(info.targets, len(p.Targets))
		c.sumJointWeights(p, info)
		return cmp.Or(modelfile.CheckIndex("material", p.Material, len(c.Materials)), c.checkVariants(p))
	})
}

func (c *validator) checkVariants(p *Primitive) error {
	for _, variant := range slices.Sorted(maps.Keys(p.Variants)) {
		err := cmp.Or(modelfile.CheckIndex("variant", variant, len(c.Variants)), modelfile.CheckIndex("material", p.Variants[variant], len(c.Materials)))
		if err != nil {
			return fmt.Errorf("variants: %w", err)
		}
	}
	return nil
}

func (c *validator) checkLight(_ int, l *Light) error {
	if l.Kind > SpotLight {
		return fmt.Errorf("unknown kind %d", l.Kind)
	}
	return modelfile.CheckIndex("node", l.Node, len(c.Nodes))
}

func (c *validator) checkCamera(_ int, camera *Camera) error {
	return modelfile.CheckIndex("node", camera.Node, len(c.Nodes))
}

func (c *validator) sumJointWeights(p *Primitive, info *meshInfo) {
	for v := range p.Positions {
		for joint, weight := range p.iterateInfluences(v) {
			if missing := int(joint) + 1 - len(c.jointWeights); missing > 0 {
				c.jointWeights = append(c.jointWeights, make([]float64, missing)...)
			}
			c.jointWeights[joint] += float64(weight)
			if c.jointWeights[joint] > c.jointWeights[info.mainJoint] {
				info.mainJoint = int(joint)
			}
		}
	}
	info.joints = len(c.jointWeights)
}

func checkVertices(p *Primitive) error {
	count := len(p.Positions)
	if p.Mode > Points {
		return fmt.Errorf("unknown mode %d", p.Mode)
	}
	if per := modelfile.Mode(p.Mode).IndicesPerElement(); len(p.Indices)%per != 0 {
		return fmt.Errorf("%d indices are not a multiple of %d", len(p.Indices), per)
	}
	if len(p.Joints) != len(p.Weights) {
		return fmt.Errorf("%d sets of joints but %d of weights", len(p.Joints), len(p.Weights))
	}
	for set := range p.Joints {
		if len(p.Joints[set]) != count || len(p.Weights[set]) != count {
			return fmt.Errorf("%d joints and %d weights for %d positions", len(p.Joints[set]), len(p.Weights[set]), count)
		}
	}
	err := modelfile.CheckLength(count, p.Normals != nil, len(p.Normals), "normals")
	err = cmp.Or(err, modelfile.CheckLength(count, p.Tangents != nil, len(p.Tangents), "tangents"))
	err = cmp.Or(err, modelfile.CheckLength(count, p.Colors != nil, len(p.Colors), "colours"))
	for _, uvs := range p.UVs {
		err = cmp.Or(err, modelfile.CheckLength(count, uvs != nil, len(uvs), "UVs"))
	}
	for _, target := range p.Targets {
		for _, offsets := range [][]vec3{target.Positions, target.Normals, target.Tangents} {
			err = cmp.Or(err, modelfile.CheckLength(count, offsets != nil, len(offsets), "morph offsets"))
		}
	}
	return cmp.Or(err, modelfile.CheckIndices(p.Indices, count))
}

func (c *validator) checkSkin(_ int, s *Skin) error {
	if s.InverseBind != nil && len(s.InverseBind) < len(s.Joints) {
		return fmt.Errorf("%d inverse bind matrices for %d joints", len(s.InverseBind), len(s.Joints))
	}
	return checkNodeList(s.Joints, c.Model)
}

func (c *validator) checkScene(_ int, s *Scene) error { return checkNodeList(s.Nodes, c.Model) }

func (c *validator) checkNode(index int, n *Node) error {
	if err := checkNodeList(n.Children, c.Model); err != nil {
		return err
	}
	for _, child := range n.Children {
		if other := c.parents[child]; other >= 0 {
			return fmt.Errorf("node %d is already a child of node %d: nodes must form trees, with no cycle or second parent", child, other)
		}
		c.parents[child] = index
	}
	if n.Mesh == -1 {
		return nil
	}
	if err := modelfile.CheckIndex("mesh", n.Mesh, len(c.Meshes)); err != nil || n.Skin == -1 {
		return err
	}
	if err := modelfile.CheckIndex("skin", n.Skin, len(c.Skins)); err != nil {
		return err
	}
	if needed, have := c.meshes[n.Mesh].joints, len(c.Skins[n.Skin].Joints); needed > have {
		return fmt.Errorf("mesh %d with skin %d: %w", n.Mesh, n.Skin, modelfile.CheckIndex("joint", needed-1, have))
	}
	return nil
}

// sortNodes orders the nodes breadth-first from the roots. An unreached node is in or below a cycle.
func (c *validator) sortNodes() error {
	reached := make([]bool, len(c.Nodes))
	for node, parent := range c.parents {
		if parent < 0 {
			c.order = append(c.order, node)
		}
	}
	for i := 0; i < len(c.order); i++ {
		reached[c.order[i]] = true
		c.order = append(c.order, c.Nodes[c.order[i]].Children...)
	}
	node := slices.Index(reached, false)
	if node < 0 {
		return nil
	}
	for ; !reached[node]; node = c.parents[node] {
		reached[node] = true
	}
	return fmt.Errorf("nodes[%d]: it is its own ancestor, in a cycle of nodes", node)
}

func (c *validator) checkAnimation(_ int, a *Animation) error {
	return modelfile.ForEach("channels", a.Channels, func(_ int, ch *Channel) error {
		if err := modelfile.CheckIndex("node", ch.Node, len(c.Nodes)); err != nil {
			return err
		}
		if ch.Property > MorphWeights || ch.Interpolation > CubicSpline {
			return fmt.Errorf("unknown property %d or interpolation %d", ch.Property, ch.Interpolation)
		}
		if len(ch.Times) == 0 {
			return errors.New("it has no keyframes")
		}
		for i, t := range ch.Times {
			if !mathx.IsFinite(t) || i > 0 && t < ch.Times[i-1] {
				return fmt.Errorf("the time of keyframe %d is %v; times must be finite and ascending", i, t)
			}
		}
		perKey := [...]int{Translation: 3, Rotation: 4, Scale: 3, MorphWeights: c.countMorphTargets(&c.Nodes[ch.Node])}[ch.Property]
		if ch.Interpolation == CubicSpline {
			perKey *= 3
		}
		if len(ch.Values) != perKey*len(ch.Times) {
			return fmt.Errorf("%d keyframes need %d numbers, not %d", len(ch.Times), perKey*len(ch.Times), len(ch.Values))
		}
		return nil
	})
}

func (l *structure) countMorphTargets(n *Node) int {
	if n.Mesh < 0 {
		return 0
	}
	return l.meshes[n.Mesh].targets
}

func (l *structure) isSkinned(n *Node) bool {
	return n.Mesh >= 0 && n.Skin >= 0 && l.meshes[n.Mesh].joints > 0
}

func (l *structure) isDeformed(n *Node) bool { return l.isSkinned(n) || l.countMorphTargets(n) > 0 }
