package model

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
	mat4 = [16]float32
)

// A Pose is the animation state of one instance of a model. Create one for each instance that
// moves independently, and use it from one goroutine at a time. After their first calls, its
// methods allocate nothing, except Clone.
//
// In each frame, call [Pose.Animate], adjust with Blend, BlendBranch, Turn and SetMorphWeight,
// and then read. Matrices are computed at the first read. Matrices, boxes and rays are in the
// model's space.
type Pose struct {
	*rig      // nil in the zero Pose
	nodes     []nodeState
	blended   []nodeState // scratch: the animation being blended in
	blendMask []bool      // scratch: the nodes that a blend affects

	isUpToDate bool // the fields below are up to date with nodes
	world      []mat4
	skins      []skinState
	parts      []Part

	deformBuffers vertices
}

// nodeState contains a node's animated properties. For a node with a Matrix, rotation is only
// what [Pose.Turn] has added.
type nodeState struct {
	translation, scale vec3
	rotation           vec4
	weights            []float32
}

// NewPose returns the rest pose. It validates the model's indices and lengths, so the model must
// not change while the pose is in use. It never fails for an unmodified result of [Load].
func NewPose(m *Model) (*Pose, error) {
	r, err := newRig(m)
	if err != nil {
		return nil, fmt.Errorf("model: %w", err)
	}
	p := r.newPose()
	p.Animate(-1, 0)
	return p, nil
}

// Clone returns an independent copy, which may be used on another goroutine. For a crowd it is
// cheaper than NewPose, which reads every vertex.
func (p *Pose) Clone() *Pose {
	if p.rig == nil {
		return &Pose{}
	}
	clone := p.newPose()
	for i, state := range p.nodes {
		state.weights = slices.Clone(state.weights)
		clone.nodes[i] = state
	}
	return clone
}

// Model returns the model that is posed.
func (p *Pose) Model() *Model {
	if p.rig == nil {
		return nil
	}
	return p.model
}

// Animate resets the pose and samples an animation at a time. The time is clamped to the
// keyframes, so the animation plays once; to repeat it, use [Model.Loop]. A negative or unknown
// animation gives the rest pose.
func (p *Pose) Animate(animation int, seconds float32) {
	if p.rig == nil {
		return
	}
	p.sample(p.nodes, animation, seconds)
	p.isUpToDate = false
}

// Blend interpolates the pose towards the one that Animate would give, by a weight from 0 to 1.
// Increasing the weight over time is a cross-fade. To mix several animations, pass each one's
// weight divided by the sum of the weights so far: Animate, Blend by 1/2 and Blend by 1/3 mixes
// three equally.
func (p *Pose) Blend(animation int, seconds, weight float32) {
	if p.rig == nil {
		return
	}
	for i := range p.blendMask {
		p.blendMask[i] = true
	}
	p.blendMasked(animation, seconds, weight)
}

// BlendBranch is Blend masked to one node and its descendants, such as an arm that waves while
// the legs walk. An unknown node changes nothing.
func (p *Pose) BlendBranch(node, animation int, seconds, weight float32) {
	if !p.hasNode(node) {
		return
	}
	for _, i := range p.order {
		parent := p.parents[i]
		p.blendMask[i] = i == node || parent >= 0 && p.blendMask[parent]
	}
	p.blendMasked(animation, seconds, weight)
}

func (p *Pose) blendMasked(animation int, seconds, weight float32) {
	if !(weight > 0) {
		return
	}
	if p.blended == nil {
		p.blended = p.newStates()
	}
	p.sample(p.blended, animation, seconds)
	for i, chosen := range p.blendMask {
		if chosen {
			p.nodes[i].interpolateTo(&p.blended[i], min(weight, 1))
		}
	}
	p.isUpToDate = false
}

func (s *nodeState) interpolateTo(to *nodeState, t float32) {
	mix(s.translation[:], s.translation[:], to.translation[:], t)
	mix(s.scale[:], s.scale[:], to.scale[:], t)
	mix(s.weights, s.weights, to.weights, t)
	if s.rotation != to.rotation {
		vecmath.NormalizeQuaternion(&s.rotation)
		vecmath.NormalizeQuaternion(&to.rotation)
		vecmath.Slerp(&s.rotation, &s.rotation, &to.rotation, float64(t))
	}
}

// Turn rotates a node, and with it its descendants, about an axis in the node's local space. It
// adds to the current pose, and lasts until the next Animate. An unknown node, a zero axis or an
// angle that is not finite changes nothing.
func (p *Pose) Turn(node int, radians float32, axis [3]float32) {
	axis = vecmath.NormalizeOr(axis, vec3{})
	if !p.hasNode(node) || !mathx.IsFinite(radians) || axis == (vec3{}) {
		return
	}
	state := &p.nodes[node]
	vecmath.NormalizeQuaternion(&state.rotation)
	state.rotation = vecmath.MultiplyQuaternions(state.rotation, vecmath.NewQuaternion(axis, radians))
	p.isUpToDate = false
}

// SetMorphWeight sets the weight of one morph target of a node's mesh, until the
// next Animate. An unknown node or target, or a weight that is not finite,
// changes nothing.
func (p *Pose) SetMorphWeight(node, target int, weight float32) {
	if p.hasNode(node) && target >= 0 && target < len(p.nodes[node].weights) && mathx.IsFinite(weight) {
		p.nodes[node].weights[target] = weight
	}
}

func (p *Pose) hasNode(node int) bool { return node >= 0 && node < len(p.nodes) }
