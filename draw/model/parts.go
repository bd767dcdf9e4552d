package model

import (
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// A Part is an instance of a mesh at a node. A node with Instances has one part for each, in order.
type Part struct {
	Node, Mesh int
	// Transform is the world matrix. It is the identity for a skinned mesh, whose joints position it.
	Transform [16]float32
	// Deformed is true if the mesh has a skin or morph targets, so that its vertices come from
	// [Pose.Deform]. It is constant over time.
	Deformed bool
	// Mirrored is true if the part's front faces wind clockwise, because Transform, or the
	// matrix of the joint with the largest total weight, has a negative determinant.
	Mirrored bool
}

type skinState struct {
	joints  []mat4
	current bool
}

// Parts returns what the default scene draws, parents before their children.
// The slice is valid until the pose changes.
func (p *Pose) Parts() []Part {
	p.updateTransforms()
	return p.parts
}

// NodeMatrix returns a node's world matrix, from its space to the model's. To attach an object
// to a joint, draw it with the model's transform times this matrix. It is the identity for an
// unknown node.
func (p *Pose) NodeMatrix(node int) [16]float32 {
	if !p.hasNode(node) {
		return vecmath.Identity
	}
	p.updateTransforms()
	return p.world[node]
}

// JointMatrices returns a part's skinning matrices (matrix palette), or nil if it is not
// skinned: for each joint, the NodeMatrix times the inverse bind matrix. A vertex is morphed,
// and then transformed by the weighted sum of its joints' matrices; one with no weights is
// transformed by the NodeMatrix of the part's node.
//
// Parts with the same skin share the slice. It is valid until the pose changes, and must not be modified.
func (p *Pose) JointMatrices(part Part) [][16]float32 {
	node := p.getNode(part)
	if node == nil || !p.isSkinned(node) {
		return nil
	}
	p.updateTransforms()
	skin := &p.model.Skins[node.Skin]
	state := &p.skins[node.Skin]
	if state.joints == nil {
		state.joints = make([]mat4, len(skin.Joints))
	}
	if !state.current {
		for joint := range state.joints {
			p.setJointMatrix(&state.joints[joint], skin, joint)
		}
		state.current = true
	}
	return state.joints
}

func (p *Pose) setJointMatrix(out *mat4, skin *Skin, joint int) {
	world := &p.world[skin.Joints[joint]]
	if skin.InverseBind == nil {
		*out = *world
		return
	}
	vecmath.Multiply(out, world, &skin.InverseBind[joint])
}

// MorphWeights returns the weight of each morph target of a part's mesh. The slice is valid
// until the pose changes, and must not be modified.
func (p *Pose) MorphWeights(part Part) []float32 {
	if p.getNode(part) == nil {
		return nil
	}
	return p.nodes[part.Node].weights
}

// getNode returns nil for a part that is not in the model.
func (p *Pose) getNode(part Part) *Node {
	if !p.hasNode(part.Node) || part.Mesh < 0 || p.model.Nodes[part.Node].Mesh != part.Mesh {
		return nil
	}
	return &p.model.Nodes[part.Node]
}

// updateTransforms computes the world matrices and parts, if the pose has changed.
func (p *Pose) updateTransforms() {
	if p.isUpToDate || p.rig == nil {
		return
	}
	for _, node := range p.order {
		p.updateNodeTransform(node)
	}
	for i := range p.skins {
		p.skins[i].current = false
	}
	p.parts = p.parts[:0]
	for _, node := range p.drawn {
		p.addParts(node)
	}
	p.isUpToDate = true
}

func (p *Pose) updateNodeTransform(node int) {
	state := &p.nodes[node]
	var local mat4
	if matrix := p.model.Nodes[node].Matrix; matrix != nil {
		var rotation mat4
		vecmath.ComposeTRS(&rotation, &vec3{}, &state.rotation, &vec3{1, 1, 1})
		vecmath.Multiply(&local, matrix, &rotation)
	} else {
		vecmath.ComposeTRS(&local, &state.translation, &state.rotation, &state.scale)
	}
	if parent := p.parents[node]; parent >= 0 {
		vecmath.Multiply(&p.world[node], &p.world[parent], &local)
	} else {
		p.world[node] = local
	}
}

func (p *Pose) addParts(index int) {
	node := &p.model.Nodes[index]
	part := Part{Node: index, Mesh: node.Mesh, Transform: p.world[index], Deformed: p.isDeformed(node)}
	switch {
	case p.isSkinned(node):
		var mainJoint mat4
		p.setJointMatrix(&mainJoint, &p.model.Skins[node.Skin], p.meshes[node.Mesh].mainJoint)
		part.Transform = vecmath.Identity
		part.Mirrored = vecmath.IsMirroring(&mainJoint)
		p.parts = append(p.parts, part)
	case len(node.Instances) == 0:
		part.Mirrored = vecmath.IsMirroring(&part.Transform)
		p.parts = append(p.parts, part)
	default:
		for i := range node.Instances {
			vecmath.Multiply(&part.Transform, &p.world[index], &node.Instances[i])
			part.Mirrored = vecmath.IsMirroring(&part.Transform)
			p.parts = append(p.parts, part)
		}
	}
}
