package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/testutil/modeltest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

type bounds struct{ lo, hi vec3 }

// checkPoseBounds fails if a vertex is outside its part's bounds, and returns the tight box.
func checkPoseBounds(t *testing.T, pose *model.Pose) (tight bounds) {
	t.Helper()
	const huge = math.MaxFloat32
	tight = bounds{vec3{huge, huge, huge}, vec3{-huge, -huge, -huge}}
	for _, part := range pose.Parts() {
		lo, hi := pose.PartBounds(part)
		for i := range pose.Model().Meshes[part.Mesh].Primitives {
			positions, _, _ := pose.Deform(part, i)
			for _, position := range positions {
				position = vecmath.TransformPoint(&part.Transform, position)
				for axis, v := range position {
					tight.lo[axis], tight.hi[axis] = min(tight.lo[axis], v), max(tight.hi[axis], v)
					if v < lo[axis] || v > hi[axis] {
						t.Fatalf("%v is outside %v to %v", position, lo, hi)
					}
				}
			}
		}
	}
	return tight
}

func TestBoundsContainAnyPose(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	signed := func() float32 { return 4*random.Float32() - 2 }
	for round := range 300 {
		m := loadRiggedModel(t)
		m.Nodes[0].Skin = -(round % 2)
		m.Nodes[2].Scale = vec3{signed(), signed(), signed()}
		if round%3 == 0 {
			modeltest.FirstPrimitive(m).Weights[0][0] = vec4{}
		}
		pose := modeltest.MustPose(t, m)
		for node := range m.Nodes {
			pose.Turn(node, signed(), vec3{signed(), signed(), signed()})
		}
		pose.SetMorphWeight(0, 0, signed())
		checkPoseBounds(t, pose)
	}
}

func TestBoundsFollowEachJoint(t *testing.T) {
	pose := modeltest.MustPose(t, loadRiggedModel(t))
	pose.Animate(0, 2)
	pose.SetMorphWeight(0, 0, 0)
	// The static joint bounds x from 0 to 1. The other rotates the unit square about (1, 0).
	lo, hi := pose.Bounds()
	modeltest.CheckNear(t, "bounds", []vec3{lo, hi}, []vec3{{0, -1, 3}, {1, 0, 3}})
}

func TestPublicCharactersHaveTightBounds(t *testing.T) {
	fsys := os.DirFS(testfiles.FindDirectory(t, "characters"))
	for _, name := range modeltest.Glob(t, fsys, "*.glb") {
		m := modeltest.LoadSample(t, fsys, name)
		pose := modeltest.MustPose(t, m)
		for i, animation := range m.Animations {
			for step := range 4 {
				pose.Animate(i, animation.Duration*float32(step)/4)
				pose.Blend(0, 0.3, 0.2)
				tight := checkPoseBounds(t, pose)
				lo, hi := pose.Bounds()
				if ratio := geom.Vec3(hi).Sub(lo).Len() / geom.Vec3(tight.hi).Sub(tight.lo).Len(); ratio > 1.5 {
					t.Errorf("%s, %s: the diagonal is %.2f times the tight one", name, animation.Name, ratio)
				}
			}
		}
	}
}

func TestPickFollowsThePose(t *testing.T) {
	pose := modeltest.MustPose(t, loadRiggedModel(t))
	if _, found := pose.Pick(modeltest.NewDownwardRay(0.5, -0.25)); found {
		t.Error("the ray hit at rest")
	}
	pose.Animate(0, 2) // the vertices are (0, 0), (2, 1) and (0, -1), at z=3
	hit, found := pose.Pick(modeltest.NewDownwardRay(0.5, -0.25))
	modeltest.CheckEqual(t, "found", found, true)
	modeltest.CheckNear(t, "distance", hit.Distance, 3.5)
	modeltest.CheckNear(t, "barycentric coordinates", hit.Shares, vec3{0.25, 0.25, 0.5})
}

func TestPickFindsTheNearestTriangleAhead(t *testing.T) {
	m := modeltest.LoadText(t, "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nl 1 3\nf 1 2 3 4\n")
	for _, z := range []float32{0, 12, 4, 2} {
		m.Nodes[0].Instances = append(m.Nodes[0].Instances, geom.Translate(0, 0, z))
	}
	pose := modeltest.MustPose(t, m)
	hit, _ := pose.Pick(modeltest.NewDownwardRay(0.2, 0.7))
	modeltest.CheckEqual(t, "hit", fmt.Sprint(hit.Part.Transform[14], hit.Primitive, hit.Triangle, hit.Distance), "4 1 1 3")
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		along := 0.1 + 0.8*random.Float32()
		origin := vec3{random.Float32(), random.Float32(), -3}
		if hit, _ := pose.Pick(geom.Ray{Origin: origin, Direction: vecmath.Sub(vec3{along, along, 0}, origin)}); mathx.Abs(hit.Distance-1) > 1e-5 {
			t.Fatalf("a ray from %v missed the shared edge at %v", origin, along)
		}
	}
}

// newCrowdModel has 50 joints, each with 30 keyframes of translation, rotation and scale in each
// of two animations.
func newCrowdModel(vertices int) *model.Model {
	const joints, keys = 50, 30
	random := rand.New(rand.NewPCG(5, 6))
	randomVector := func() vec3 { return vec3{random.Float32(), random.Float32(), random.Float32()} }
	p := model.Primitive{Joints: make([][][4]uint16, 1), Weights: make([][]vec4, 1), Mode: model.Points}
	for v := range vertices {
		p.Positions = append(p.Positions, randomVector())
		p.Joints[0] = append(p.Joints[0], [4]uint16{uint16(v % joints), uint16((v + 1) % joints)})
		p.Weights[0] = append(p.Weights[0], vec4{0.5, 0.5})
	}
	m := &model.Model{Meshes: []model.Mesh{{Primitives: []model.Primitive{p}}}, Materials: make([]model.Material, 1), Skins: make([]model.Skin, 1), Animations: make([]model.Animation, 2)}
	times := make([]float32, keys)
	for k := range times {
		times[k] = float32(k) / (keys - 1)
	}
	for joint := range joints {
		m.Nodes = append(m.Nodes, newEmptyNode(""))
		if joint > 0 {
			m.Nodes[joint/2].Children = append(m.Nodes[joint/2].Children, joint)
		}
		m.Skins[0].Joints = append(m.Skins[0].Joints, joint)
		m.Skins[0].InverseBind = append(m.Skins[0].InverseBind, geom.Translate(0, -float32(joint), 0))
		for i := range m.Animations {
			var vectors, rotations []float32
			axis := vecmath.NormalizeOr(randomVector(), zAxis)
			for _, seconds := range times {
				vector := randomVector()
				rotation := vecmath.NewQuaternion(axis, 3*seconds)
				vectors = append(vectors, vector[:]...)
				rotations = append(rotations, rotation[:]...)
			}
			for property, values := range [][]float32{model.Translation: vectors, model.Rotation: rotations, model.Scale: vectors} {
				m.Animations[i].Channels = append(m.Animations[i].Channels, model.Channel{Node: joint, Property: model.Property(property), Times: times, Values: values})
			}
		}
	}
	m.Nodes[0].Mesh = 0
	m.Nodes[0].Skin = 0
	m.Scenes = []model.Scene{{Nodes: []int{0}}}
	return m
}

// BenchmarkCrowd poses 200 characters, and reads what skinning and culling need.
func BenchmarkCrowd(b *testing.B) {
	for _, c := range []struct {
		name     string
		vertices int
		fade     float32
	}{{"5000vertices", 5000, 0}, {"500000vertices", 500_000, 0}, {"crossfading", 5000, 0.4}} {
		b.Run(c.name, func(b *testing.B) {
			crowd := []*model.Pose{modeltest.MustPose(b, newCrowdModel(c.vertices))}
			for len(crowd) < 200 {
				crowd = append(crowd, crowd[0].Clone())
			}
			frame := func() {
				for i, pose := range crowd {
					pose.Animate(0, float32(i)/200)
					pose.Blend(1, float32(i)/200, c.fade)
					for _, part := range pose.Parts() {
						pose.JointMatrices(part)
						pose.PartBounds(part)
					}
				}
			}
			frame()
			b.ReportAllocs()
			for b.Loop() {
				frame()
			}
		})
	}
}
