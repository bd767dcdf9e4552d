package model

import (
	"sync"

	"github.com/onepass/onepass/internal/asset/vecmath"
)

// A rig is the immutable data that all clones of a pose share.
type rig struct {
	model *Model
	structure
	drawn   []int               // the default scene's nodes that have a mesh
	extents func() []meshExtent // computed on first use, since it reads every vertex
}

func newRig(m *Model) (*rig, error) {
	s, err := validate(m)
	if err != nil {
		return nil, err
	}
	r := &rig{model: m, structure: s}
	inScene := s.markDefaultScene(m)
	for _, node := range s.order {
		if inScene[node] && m.Nodes[node].Mesh >= 0 {
			r.drawn = append(r.drawn, node)
		}
	}
	r.extents = sync.OnceValue(func() []meshExtent { return measureMeshes(m.Meshes) })
	return r, nil
}

// markDefaultScene reports for each node whether it is in the default scene.
func (l *structure) markDefaultScene(m *Model) []bool {
	inScene := make([]bool, len(m.Nodes))
	for _, root := range m.Scenes[m.Scene].Nodes {
		inScene[root] = true
	}
	for _, node := range l.order {
		if parent := l.parents[node]; parent >= 0 && inScene[parent] {
			inScene[node] = true
		}
	}
	return inScene
}

func (r *rig) newPose() *Pose {
	return &Pose{
		rig:       r,
		nodes:     r.newStates(),
		blendMask: make([]bool, len(r.model.Nodes)),
		world:     make([]mat4, len(r.model.Nodes)),
		skins:     make([]skinState, len(r.model.Skins)),
	}
}

func (r *rig) newStates() []nodeState {
	states := make([]nodeState, len(r.model.Nodes))
	for i := range states {
		states[i].weights = make([]float32, r.countMorphTargets(&r.model.Nodes[i]))
	}
	return states
}

// sample sets every node to an animation at a time, or to its rest pose if it has no channel.
func (r *rig) sample(states []nodeState, animation int, seconds float32) {
	for i := range states {
		r.resetNode(&states[i], &r.model.Nodes[i])
	}
	if animation < 0 || animation >= len(r.model.Animations) {
		return
	}
	channels := r.model.Animations[animation].Channels
	var times []float32
	var position keyPosition
	for i := range channels {
		channel := &channels[i]
		if channel.Property != MorphWeights && r.model.Nodes[channel.Node].Matrix != nil {
			continue
		}
		// Exporters give most channels the same times, so the search result is reused.
		if len(times) != len(channel.Times) || &times[0] != &channel.Times[0] {
			times = channel.Times
			position = locateKey(times, seconds)
		}
		channel.sample(position, states[channel.Node].getProperty(channel.Property))
	}
}

func (r *rig) resetNode(state *nodeState, node *Node) {
	state.translation = node.Translation
	state.rotation = node.Rotation
	state.scale = node.Scale
	if node.Matrix != nil {
		state.rotation = vecmath.IdentityQuaternion
	}
	if len(state.weights) == 0 {
		return
	}
	clear(state.weights)
	if len(node.Weights) > 0 {
		copy(state.weights, node.Weights)
	} else {
		copy(state.weights, r.model.Meshes[node.Mesh].Weights)
	}
}

func (s *nodeState) getProperty(which Property) []float32 {
	switch which {
	case Translation:
		return s.translation[:]
	case Rotation:
		return s.rotation[:]
	case Scale:
		return s.scale[:]
	}
	return s.weights
}
