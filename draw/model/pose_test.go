package model_test

import (
	"fmt"
	"testing"

	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/testutil/modeltest"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
	mat4 = [16]float32
)

// newRiggedBuilder returns a triangle with one morph target. Its second vertex is weighted
// equally to a static joint and to one at x=1 that rotates 90° about z in 2 seconds.
func newRiggedBuilder() (*modeltest.Builder, string) {
	s := modeltest.NewBuilder()
	s.AddFloats("VEC3", 1, 0, 0, 1, 0, 0, 1, 0, 0)                                                       // 1: normals
	s.AddFloats("VEC4", 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1)                                           // 2: tangents
	modeltest.AddPacked[byte](s, "VEC4", modeltest.TypeUByte, false, 0, 9, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0) // 3: joints
	s.AddFloats("VEC4", 0, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0)                                              // 4: weights
	modeltest.AddPacked[byte](s, "VEC4", modeltest.TypeUByte, false, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0) // 5: more joints
	s.AddFloats("VEC4", 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0)                                              // 6: more weights
	s.AddFloats("VEC3", 0, 0, 0, 2, 0, 0, 0, 0, 0)                                                       // 7: morph offsets
	s.AddFloats("MAT4", append(vecmath.Identity[:16:16], 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1)...)
	s.AddFloats("SCALAR", 0, 2) // 9: times
	modeltest.AddPacked[int16](s, "VEC4", modeltest.TypeShort, true, 0, 0, 0, 32767, 0, 0, 23170, 23170)
	s.AddFloats("SCALAR", 0, 1)
	return s, `"meshes":[{"weights":[0.5],"primitives":[{"targets":[{"POSITION":7}],
			"attributes":{"POSITION":0,"NORMAL":1,"TANGENT":2,"JOINTS_0":3,"WEIGHTS_0":4,"JOINTS_1":5,"WEIGHTS_1":6}}]}],
		"nodes":[{"mesh":0,"skin":0,"translation":[50,0,0]},{"children":[2],"translation":[0,0,3]},{"translation":[1,0,0]}],
		"skins":[{"joints":[1,2],"inverseBindMatrices":8}],
		"animations":[{"name":"bend","samplers":[{"input":9,"output":10},{"input":9,"output":11}],"channels":[
			{"sampler":0,"target":{"node":2,"path":"rotation"}},{"sampler":1,"target":{"node":0,"path":"weights"}}]}]`
}

func loadRiggedModel(t *testing.T) *model.Model {
	s, body := newRiggedBuilder()
	return modeltest.LoadText(t, s.EncodeGLB(body))
}

func TestMorphThenSkin(t *testing.T) {
	m := loadRiggedModel(t)
	modeltest.CheckEqual(t, "animation", fmt.Sprint(m.Animations[0].Name, m.Animations[0].Duration), "bend2")
	modeltest.CheckBounds(t, m, vec3{0, 0, 3}, vec3{2, 1, 3})
	pose := modeltest.MustPose(t, m)
	pose.Animate(0, 2)
	modeltest.CheckEqual(t, "parts", pose.Parts(), []model.Part{{Transform: vecmath.Identity, Deformed: true}})
	positions, normals, tangents := pose.Deform(pose.Parts()[0], 0)
	modeltest.CheckNear(t, "positions", positions, []vec3{{0, 0, 3}, {2, 1, 3}, {0, -1, 3}})
	modeltest.CheckNear(t, "normals", normals, []vec3{{1, 0, 0}, {0.70711, 0.70711, 0}, {0, 1, 0}})
	modeltest.CheckNear(t, "tangents", tangents, []vec4{{0, 1, 0, -1}, {-0.70711, 0.70711, 0, -1}, {-1, 0, 0, -1}})
	for _, rest := range []int{-1, 1} {
		pose.Animate(rest, 2)
		positions, _, _ = pose.Deform(pose.Parts()[0], 0)
		modeltest.CheckNear(t, "at rest again", positions, []vec3{{0, 0, 3}, {2, 0, 3}, {0, 1, 3}})
	}
	m.Nodes[0].Weights = []float32{2}
	modeltest.CheckBounds(t, m, vec3{0, 0, 3}, vec3{5, 1, 3})
}

func TestSkinnedNormalsFollowUnevenAndMirroredScale(t *testing.T) {
	m := loadRiggedModel(t)
	m.Nodes[1].Scale, modeltest.FirstPrimitive(m).Normals[0] = vec3{-3, 4, 1}, vec3{0.70711, 0.70711, 0}
	pose := modeltest.MustPose(t, m)
	_, normals, tangents := pose.Deform(pose.Parts()[0], 0)
	modeltest.CheckNear(t, "normal", normals[0], vec3{-0.8, 0.6, 0})
	modeltest.CheckNear(t, "tangent", tangents[0], vec4{0, 1, 0, 1})
}

func TestWarmPoseAllocatesNothing(t *testing.T) {
	pose := modeltest.MustPose(t, loadRiggedModel(t))
	modeltest.CheckEqual(t, "allocations", testing.AllocsPerRun(10, func() {
		pose.Animate(0, 0.7)
		pose.Blend(0, 1, 0.5)
		pose.BlendBranch(2, 0, 0, 0.5)
		pose.Turn(1, 0.1, vec3{0, 0, 1})
		pose.Deform(pose.Parts()[0], 0)
		pose.Bounds()
		pose.Pick(modeltest.NewDownwardRay(0.3, 0.3))
	}), 0)
}

func TestDeformOfUnknownPart(t *testing.T) {
	pose := modeltest.MustPose(t, loadRiggedModel(t))
	var zero model.Pose
	zero.Animate(0, 0)
	for _, c := range []struct {
		pose      *model.Pose
		part      model.Part
		primitive int
	}{{pose, model.Part{Node: 9}, 0}, {pose, model.Part{Node: 1, Mesh: -1}, 0}, {pose, model.Part{Mesh: 1}, 0}, {pose, model.Part{}, 1}, {&zero, model.Part{}, 0}} {
		positions, _, _ := c.pose.Deform(c.part, c.primitive)
		modeltest.CheckEqual(t, "positions", positions, nil)
	}
}

func TestNewPoseValidatesConstructedModels(t *testing.T) {
	_, err := model.NewPose(nil)
	modeltest.CheckError(t, err, "nil")
	for expected, corrupt := range map[string]func(*model.Model, *model.Primitive){
		"vertex 3":            func(_ *model.Model, p *model.Primitive) { p.Indices[0] = 3 },
		"not a multiple of 3": func(_ *model.Model, p *model.Primitive) { p.Indices = p.Indices[:2] },
		"unknown mode":        func(_ *model.Model, p *model.Primitive) { p.Mode = 3 },
		"material -1":         func(_ *model.Model, p *model.Primitive) { p.Material = -1 },
		"0 normals":           func(_ *model.Model, p *model.Primitive) { p.Normals = p.Normals[:0] },
		"4 morph offsets":     func(_ *model.Model, p *model.Primitive) { p.Targets[0].Normals = make([]vec3, 4) },
		"sets of joints":      func(_ *model.Model, p *model.Primitive) { p.Weights = nil },
		"0 weights":           func(_ *model.Model, p *model.Primitive) { p.Weights[1] = nil },
		"image 0":             func(m *model.Model, _ *model.Primitive) { m.Materials[0].NormalMap = &model.Texture{} },
		"materials[0]: image 4": func(m *model.Model, _ *model.Primitive) {
			m.Materials[0].Extensions.Sheen = &model.Sheen{ColorMap: &model.Texture{Image: 4}}
		},
		"has a replacement":   func(m *model.Model, _ *model.Primitive) { m.Materials[0].Extensions.Replacement = &m.Materials[0] },
		"variant 2":           func(_ *model.Model, p *model.Primitive) { p.Variants = map[int]int{2: 0} },
		"lights[0]: node 9":   func(m *model.Model, _ *model.Primitive) { m.Lights = []model.Light{{Node: 9}} },
		"cameras[0]: node 9":  func(m *model.Model, _ *model.Primitive) { m.Cameras = []model.Camera{{Node: 9}} },
		"mesh -2":             func(m *model.Model, _ *model.Primitive) { m.Nodes[1].Mesh = -2 },
		"skin 0":              func(m *model.Model, _ *model.Primitive) { m.Skins = nil },
		"skins[0]: node 7":    func(m *model.Model, _ *model.Primitive) { m.Skins[0].Joints[0] = 7 },
		"1 inverse bind":      func(m *model.Model, _ *model.Primitive) { m.Skins[0].InverseBind = make([]mat4, 1) },
		"scene 0":             func(m *model.Model, _ *model.Primitive) { m.Scenes = nil },
		"no keyframes":        func(m *model.Model, _ *model.Primitive) { m.Animations[0].Channels[0].Times = nil },
		"unknown property":    func(m *model.Model, _ *model.Primitive) { m.Animations[0].Channels[0].Property = 4 },
		"channels[1]: node 3": func(m *model.Model, _ *model.Primitive) { m.Animations[0].Channels[1].Node = 3 },
	} {
		m := loadRiggedModel(t)
		corrupt(m, modeltest.FirstPrimitive(m))
		_, err := model.NewPose(m)
		modeltest.CheckError(t, err, expected)
		modeltest.CheckEqual(t, "triangles", m.Triangles(), 0)
		modeltest.CheckBounds(t, m, vec3{}, vec3{})
	}
}
