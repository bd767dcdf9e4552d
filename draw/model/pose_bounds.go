package model

import (
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// A meshExtent contains the boxes that bound a mesh in any pose. A skinned vertex is a convex
// combination of points in its joints' transformed boxes, so it is inside the bounds of their
// union.
type meshExtent struct {
	all     box
	unbound box // the vertices that have no weights
	joints  []jointExtent
	targets []box // the bounds of each morph target's offsets and the origin
}

// A jointExtent is the bind-pose bounding box of the vertices that a joint influences.
type jointExtent struct {
	joint uint16
	box
}

func measureMeshes(meshes []Mesh) []meshExtent {
	extents := make([]meshExtent, len(meshes))
	for i, mesh := range meshes {
		jointIndices := map[uint16]int{}
		for j := range mesh.Primitives {
			extents[i].addVertices(&mesh.Primitives[j], jointIndices)
			extents[i].addTargets(mesh.Primitives[j].Targets)
		}
	}
	return extents
}

// addVertices records in jointIndices the index in e.joints of each joint.
func (e *meshExtent) addVertices(p *Primitive, jointIndices map[uint16]int) {
	for v, position := range p.Positions {
		e.all.add(position)
		bound := false
		for joint := range p.iterateInfluences(v) {
			index, known := jointIndices[joint]
			if !known {
				index = len(e.joints)
				jointIndices[joint] = index
				e.joints = append(e.joints, jointExtent{joint: joint})
			}
			e.joints[index].add(position)
			bound = true
		}
		if !bound {
			e.unbound.add(position)
		}
	}
}

func (e *meshExtent) addTargets(targets []MorphTarget) {
	for i, target := range targets {
		if i == len(e.targets) {
			e.targets = append(e.targets, box{isSet: true})
		}
		for _, offset := range target.Positions {
			e.targets[i].add(offset)
		}
	}
}

// computeMorphOffsets returns the bounds of the offsets that these weights can produce.
func (e *meshExtent) computeMorphOffsets(weights []float32) (offsets box) {
	for i, weight := range weights {
		lo := e.targets[i].lo
		hi := e.targets[i].hi
		if weight < 0 {
			lo, hi = hi, lo
		}
		offsets.lo = vecmath.AddScaled(offsets.lo, lo, weight)
		offsets.hi = vecmath.AddScaled(offsets.hi, hi, weight)
	}
	return offsets
}

// PartBounds returns an axis-aligned bounding box (AABB) of a part in this pose, with its
// Transform applied. It is conservative, because it reads no vertices: it transforms one box per
// joint, computed on first use and shared with clones. It is zero for an empty part, and for one
// that is not in the model.
func (p *Pose) PartBounds(part Part) (lo, hi [3]float32) {
	var b box
	p.addPartBox(&b, &part)
	return b.withMargin()
}

// Bounds returns the union of the [Pose.PartBounds] of all parts.
func (p *Pose) Bounds() (lo, hi [3]float32) {
	var b box
	parts := p.Parts()
	for i := range parts {
		p.addPartBox(&b, &parts[i])
	}
	return b.withMargin()
}

func (p *Pose) addPartBox(to *box, part *Part) {
	if p.getNode(*part) == nil {
		return
	}
	extent := &p.extents()[part.Mesh]
	offsets := extent.computeMorphOffsets(p.nodes[part.Node].weights)
	joints := p.JointMatrices(*part)
	if joints == nil {
		to.addTransformed(&extent.all, &offsets, &part.Transform)
		return
	}
	to.addTransformed(&extent.unbound, &offsets, &p.world[part.Node])
	for i := range extent.joints {
		joint := &extent.joints[i]
		to.addTransformed(&joint.box, &offsets, &joints[joint.joint])
	}
}
