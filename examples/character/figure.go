package main

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
)

// A bone hangs from its parent, and bends about x.
type bone struct {
	name          string
	parent        int
	position      vec     // at rest, in the figure's space
	length, width float32 // of its flesh, which runs down from there
	material      int
	// In a stride it swings about an angle, ahead of the others by some phase.
	bend, swing, phase float64
}

var bones = []bone{
	{"chest", -1, vec{0, 1.5, 0}, 0.62, 0.2, 0, 0.1, 0.03, 0},
	{"head", 0, vec{0, 1.84, 0}, 0.3, 0.14, 1, 0, 0, 0},
	{"left thigh", 0, vec{0.11, 0.92, 0}, 0.46, 0.09, 2, -0.2, 0.5, 0},
	{"left shin", 2, vec{0.11, 0.48, 0}, 0.48, 0.075, 2, 0.5, 0.45, -1.3},
	{"right thigh", 0, vec{-0.11, 0.92, 0}, 0.46, 0.09, 2, -0.2, 0.5, math.Pi},
	{"right shin", 4, vec{-0.11, 0.48, 0}, 0.48, 0.075, 2, 0.5, 0.45, math.Pi - 1.3},
	{"left arm", 0, vec{0.27, 1.46, 0}, 0.32, 0.06, 0, 0, 0.5, math.Pi},
	{"left forearm", 6, vec{0.27, 1.16, 0}, 0.34, 0.05, 1, -0.6, 0.2, math.Pi},
	{"right arm", 0, vec{-0.27, 1.46, 0}, 0.32, 0.06, 0, 0, 0.5, 0},
	{"right forearm", 8, vec{-0.27, 1.16, 0}, 0.34, 0.05, 1, -0.6, 0.2, 0},
}

// buildFigure builds what a glTF file would hold: a skinned mesh and its animations.
func buildFigure() *model.Model {
	m := &model.Model{
		Meshes: []model.Mesh{{Primitives: make([]model.Primitive, 3)}},
		Skins:  make([]model.Skin, 1),
		Scenes: []model.Scene{{Nodes: []int{0, len(bones)}}},
		Animations: []model.Animation{
			newGaitAnimation("walk", 0.8), newGaitAnimation("run", 1.7),
			{Name: "carry", Channels: []model.Channel{newRotationChannel(8, -0.7), newRotationChannel(9, -0.9)}},
		},
	}
	for i, color := range [][4]float32{{1, 1, 1, 1}, {0.8, 0.5, 0.33, 1}, {0.05, 0.08, 0.2, 1}} {
		m.Materials = append(m.Materials, model.Material{BaseColor: color, Roughness: 0.6})
		m.Meshes[0].Primitives[i] = model.Primitive{Material: i, Joints: make([][][4]uint16, 1), Weights: make([][][4]float32, 1)}
	}
	node := model.Node{Mesh: -1, Skin: -1, Rotation: [4]float32{3: 1}, Scale: vec{1, 1, 1}}
	for i, b := range bones {
		node.Name, node.Translation = b.name, b.position
		if b.parent >= 0 {
			node.Translation = b.position.Sub(bones[b.parent].position)
			m.Nodes[b.parent].Children = append(m.Nodes[b.parent].Children, i)
		}
		m.Nodes = append(m.Nodes, node)
		skin := &m.Skins[0]
		skin.Joints = append(skin.Joints, i)
		skin.InverseBind = append(skin.InverseBind, geom.Translate(-b.position[0], -b.position[1], -b.position[2]))
		addLimbGeometry(&m.Meshes[0].Primitives[b.material], i)
	}
	node.Name, node.Mesh, node.Skin = "body", 0, 0
	m.Nodes = append(m.Nodes, node)
	return m
}

// addLimbGeometry adds a rounded limb, whose top partly follows the bone above.
func addLimbGeometry(p *model.Primitive, joint int) {
	const rings, sides = 10, 12
	b, first := bones[joint], uint32(len(p.Positions))
	for i := range uint32(rings * sides) {
		ring, side := i/sides, i%sides
		out, up := math.Sincos(math.Pi * float64(ring) / (rings - 1))
		sin, cos := math.Sincos(2 * math.Pi * float64(side) / sides)
		normal := vec{float32(out * sin), float32(up), float32(out * cos)}
		drop, shared := b.width/2, float32(0.3)
		if ring >= rings/2 {
			drop, shared = b.length-b.width, 0
		}
		p.Positions = append(p.Positions, b.position.Sub(vec{0, drop, 0}).Add(normal.Mul(b.width)))
		p.Normals = append(p.Normals, normal)
		p.Joints[0] = append(p.Joints[0], [4]uint16{uint16(joint), uint16(max(b.parent, 0))})
		p.Weights[0] = append(p.Weights[0], [4]float32{1 - shared, shared})
		if here, next := first+i, first+ring*sides+(side+1)%sides; ring < rings-1 {
			p.Indices = append(p.Indices, here, here+sides, next, next, here+sides, next+sides)
		}
	}
}

// newRotationChannel takes a node through angles, evenly over one second.
func newRotationChannel(node int, angles ...float64) model.Channel {
	channel := model.Channel{Node: node, Property: model.Rotation}
	for i, angle := range angles {
		sin, cos := math.Sincos(angle / 2)
		channel.Times = append(channel.Times, float32(i)/float32(max(len(angles)-1, 1)))
		channel.Values = append(channel.Values, float32(sin), 0, 0, float32(cos))
	}
	return channel
}

func newGaitAnimation(name string, amplitude float64) model.Animation {
	animation := model.Animation{Name: name, Duration: 1}
	for i, b := range bones {
		var angles [17]float64
		for key := range angles {
			angles[key] = amplitude * (b.bend + b.swing*math.Sin(2*math.Pi*float64(key)/16+b.phase))
		}
		animation.Channels = append(animation.Channels, newRotationChannel(i, angles[:]...))
	}
	return animation
}
