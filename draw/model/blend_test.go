package model_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

var zAxis = vec3{0, 0, 1}

// newArmModel returns a body with a shoulder at x=1 and a hand at x=2. "raise" rotates the
// shoulder 90° about z in 2 seconds, and "step" translates the body by 4 along z.
func newArmModel() *model.Model {
	m := &model.Model{Nodes: []model.Node{newEmptyNode("body"), newEmptyNode("shoulder"), newEmptyNode("hand")}, Scenes: []model.Scene{{Nodes: []int{0}}}}
	for i := range 2 {
		m.Nodes[i].Children = []int{i + 1}
		m.Nodes[i+1].Translation = vec3{1, 0, 0}
	}
	times := []float32{0, 2}
	m.Animations = []model.Animation{
		{Name: "raise", Duration: 2, Channels: []model.Channel{{Node: 1, Property: model.Rotation, Times: times, Values: []float32{0, 0, 0, 1, 0, 0, math.Sqrt2 / 2, math.Sqrt2 / 2}}}},
		{Name: "step", Duration: 2, Channels: []model.Channel{{Node: 0, Property: model.Translation, Times: times, Values: []float32{0, 0, 0, 0, 0, 4}}}},
		{Name: "still"},
	}
	return m
}

func newEmptyNode(name string) model.Node {
	return model.Node{Name: name, Mesh: -1, Skin: -1, Rotation: vec4{3: 1}, Scale: vec3{1, 1, 1}}
}

func getPosition(pose *model.Pose, node int) vec3 {
	matrix := pose.NodeMatrix(node)
	return vec3(matrix[12:])
}

func TestFindAndLoop(t *testing.T) {
	m := newArmModel()
	modeltest.CheckEqual(t, "found", []int{m.FindAnimation("step"), m.FindAnimation("Step"), m.FindNode("hand"), m.FindNode("")}, []int{1, -1, 2, -1})
	modeltest.CheckNear(t, "looped", []float32{m.Loop(0, 0.5), m.Loop(0, 6.5), m.Loop(0, -0.5), m.Loop(0, 2)}, []float32{0.5, 0.5, 1.5, 0})
	modeltest.CheckNear(t, "no loop", []float32{m.Loop(-1, 1), m.Loop(3, 1), m.Loop(2, 1), m.Loop(0, float32(math.Inf(1)))}, []float32{0, 0, 0, 0})
}

func TestBlendingAndTurning(t *testing.T) {
	const raise, step, body, shoulder, hand = 0, 1, 0, 1, 2
	nan := float32(math.NaN())
	pose := modeltest.MustPose(t, newArmModel())
	for name, c := range map[string]struct {
		adjust   func()
		expected vec3
	}{
		"weight 1/3":         {func() { pose.Blend(raise, 2, 1.0/3) }, vec3{1.86603, 0.5, 8.0 / 3}},
		"weight above 1":     {func() { pose.Blend(raise, 9, 5) }, vec3{1, 1, 0}},
		"towards rest":       {func() { pose.Blend(-1, 0, 0.25) }, vec3{2, 0, 3}},
		"three equally":      {func() { pose.Blend(step, 1, 0.5); pose.Blend(step, 0, 1.0/3) }, vec3{2, 0, 2}},
		"only the arm":       {func() { pose.BlendBranch(shoulder, raise, 2, 1) }, vec3{1, 1, 4}},
		"from the root":      {func() { pose.BlendBranch(body, raise, 2, 1) }, vec3{1, 1, 0}},
		"only the hand":      {func() { pose.BlendBranch(hand, raise, 2, 1) }, vec3{2, 0, 4}},
		"rotated":            {func() { pose.Turn(shoulder, -math.Pi/2, vec3{0, 0, 7}) }, vec3{1, -1, 4}},
		"about its own axis": {func() { pose.Turn(shoulder, math.Pi/2, zAxis); pose.Turn(shoulder, math.Pi/2, vec3{0, 1, 0}) }, vec3{1, 0, 3}},
		"invalid arguments": {func() {
			pose.Blend(raise, 2, nan)
			pose.Blend(raise, 2, -1)
			pose.BlendBranch(-1, raise, 2, 1)
			pose.Turn(3, 1, zAxis)
			pose.Turn(shoulder, nan, zAxis)
			pose.Turn(shoulder, math.Pi, vec3{})
			pose.SetMorphWeight(hand, 0, 1)
		}, vec3{2, 0, 4}},
	} {
		pose.Animate(step, 2)
		modeltest.CheckNear(t, "before "+name, getPosition(pose, hand), vec3{2, 0, 4})
		c.adjust()
		modeltest.CheckNear(t, name, getPosition(pose, hand), c.expected)
	}
	modeltest.CheckEqual(t, "an unknown node", pose.NodeMatrix(-1), vecmath.Identity)
}

func TestMatrixNodeRotatesButIgnoresKeyframes(t *testing.T) {
	m := newArmModel()
	m.Nodes[1].Matrix = new(mat4(geom.Translate(5, 0, 0)))
	pose := modeltest.MustPose(t, m)
	pose.Animate(0, 2)
	modeltest.CheckNear(t, "keyed", getPosition(pose, 2), vec3{6, 0, 0})
	pose.Turn(1, math.Pi/2, zAxis)
	modeltest.CheckNear(t, "rotated", getPosition(pose, 2), vec3{5, 1, 0})
}

func TestBlendingTakesQuaternionsOfAnyLength(t *testing.T) {
	for _, rest := range []vec4{{}, {3: 5}} {
		m := newArmModel()
		m.Nodes[1].Rotation = rest
		pose := modeltest.MustPose(t, m)
		pose.Blend(0, 2, 1.0/3)
		modeltest.CheckNear(t, "hand", getPosition(pose, 2), vec3{1.86603, 0.5, 0})
	}
}

func TestChannelsKeepTheirOwnTimes(t *testing.T) {
	m := newArmModel()
	slow := m.Animations[1].Channels[0]
	slow.Times = []float32{0, 8}
	m.Animations[0].Channels = append(m.Animations[0].Channels, slow)
	pose := modeltest.MustPose(t, m)
	pose.Animate(0, 2)
	modeltest.CheckNear(t, "hand", getPosition(pose, 2), vec3{1, 1, 1})
}

func TestSetMorphWeightAndClone(t *testing.T) {
	pose := modeltest.MustPose(t, loadRiggedModel(t))
	part := pose.Parts()[0]
	pose.Blend(0, 2, 0.5)
	modeltest.CheckNear(t, "blended", pose.MorphWeights(part), []float32{0.75})
	clone := pose.Clone()
	pose.Animate(-1, 0)
	pose.SetMorphWeight(0, 0, 3)
	pose.SetMorphWeight(0, 0, float32(math.NaN()))
	positions, _, _ := pose.Deform(part, 0)
	modeltest.CheckNear(t, "morphed", positions[1], vec3{7, 0, 3})
	modeltest.CheckNear(t, "the clone's weights", clone.MorphWeights(part), []float32{0.75})
	// A rotation of 45° about the point (1, 0), translated by 3 along z.
	const s = math.Sqrt2 / 2
	modeltest.CheckNear(t, "the clone's joints", clone.JointMatrices(part), []mat4{geom.Translate(0, 0, 3), {s, s, 0, 0, -s, s, 0, 0, 0, 0, 1, 0, 1 - s, -s, 3, 1}})
	modeltest.CheckEqual(t, "the clone's model", clone.Model(), pose.Model())
}

func TestMirroredParts(t *testing.T) {
	mirror := vec3{-1, 1, 1}
	for _, c := range []struct {
		node, skin int
		scale      vec3
		expected   bool
	}{
		{node: 1, scale: mirror, expected: true},
		{node: 1, scale: vec3{-1, -1, 1}},
		{node: 0, scale: mirror}, // a skin ignores the transform of its mesh's node
		{node: 0, skin: -1, scale: mirror, expected: true},
		{node: 2, scale: mirror, expected: true}, // this joint has the largest total weight
	} {
		m := loadRiggedModel(t)
		modeltest.FirstPrimitive(m).Joints[0][0][0] = 1
		m.Nodes[0].Skin = c.skin
		m.Nodes[c.node].Scale = c.scale
		modeltest.CheckEqual(t, fmt.Sprint(c), modeltest.MustPose(t, m).Parts()[0].Mirrored, c.expected)
	}
}

func TestTheZeroPoseIsEmpty(t *testing.T) {
	pose := new(model.Pose).Clone()
	pose.Blend(0, 0, 1)
	pose.BlendBranch(0, 0, 0, 1)
	lo, hi := pose.Bounds()
	_, hit := pose.Pick(modeltest.NewDownwardRay(0, 0))
	modeltest.CheckEqual(t, "results", fmt.Sprint(lo, hi, hit, pose.Model(), pose.JointMatrices(model.Part{}), pose.MorphWeights(model.Part{})), "[0 0 0] [0 0 0] false <nil> [] []")
}
