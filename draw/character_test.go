package draw_test

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// newTentacleData is a tube of height 2, skinned to a chain of animated joints. Each vertex
// has two sets of weights, and a morph target increases its radius.
func newTentacleData(joints, rings, sides int) *model.Model {
	m := newSquareModelData(model.Material{BaseColor: [4]float32{1, 1, 1, 1}, Roughness: 0.5})
	p := model.Primitive{Joints: make([][][4]uint16, 2), Weights: make([][][4]float32, 2), Targets: make([]model.MorphTarget, 2)}
	for i := range rings * sides {
		along := float32(i/sides) / float32(rings)
		sin, cos := mathx.Sincos(2 * math.Pi * float32(i%sides) / float32(sides))
		p.Positions = append(p.Positions, [3]float32{0.2 * sin, 2 * along, 0.2 * cos})
		p.Normals = append(p.Normals, [3]float32{sin, 0, cos})
		p.Targets[1].Positions = append(p.Targets[1].Positions, [3]float32{along * sin / 3, 0, along * cos / 3})
		p.Targets[1].Normals = append(p.Targets[1].Normals, [3]float32{0, -0.3, 0})
		at := along * float32(joints-1)
		joint, share := uint16(at), at-mathx.Floor(at)
		p.Joints[0], p.Weights[0] = append(p.Joints[0], [4]uint16{1: joint}), append(p.Weights[0], [4]float32{1: 1 - share})
		p.Joints[1], p.Weights[1] = append(p.Joints[1], [4]uint16{3: joint + 1}), append(p.Weights[1], [4]float32{3: share})
		if here, next, up := uint32(i), uint32(i-i%sides+(i+1)%sides), uint32(sides); i/sides < rings-1 {
			p.Indices = append(p.Indices, here, next, here+up, next, next+up, here+up)
		}
	}
	m.Meshes[0] = model.Mesh{Primitives: []model.Primitive{p}, Weights: []float32{0, 0}}
	skin, sway, step := model.Skin{}, model.Animation{Duration: 1}, 2/float32(joints)
	sin, cos := mathx.Sincos(step / 2)
	for i := range joints {
		node := newMeshNode(-1)
		node.Translation[1] = step
		if i < joints-1 {
			node.Children = []int{i + 2}
		}
		m.Nodes = append(m.Nodes, node)
		skin.Joints = append(skin.Joints, i+1)
		skin.InverseBind = append(skin.InverseBind, geom.Translate(0, -step*float32(i+1), 0))
		sway.Channels = append(sway.Channels, model.Channel{Node: i + 1, Property: model.Rotation, Times: []float32{0, 1}, Values: []float32{0, 0, -sin, cos, 0, 0, sin, cos}})
	}
	m.Nodes[0].Skin, m.Scenes[0].Nodes = 0, []int{0, 1}
	m.Skins, m.Animations = []model.Skin{skin}, []model.Animation{sway}
	return m
}

func newTestPose(t testing.TB, m *draw.Model) *model.Pose {
	pose, err := model.NewPose(m.Data())
	gputest.Must(t, err)
	return pose
}

func TestTheGPUPosesAsTheCPUDoes(t *testing.T) {
	m := newTestModel(t, newTentacleData(6, 12, 8))
	pose := newTestPose(t, m)
	crowd := func(one func(c draw.Canvas, transform geom.Mat4)) func(draw.Canvas) {
		return func(c draw.Canvas) {
			random := rand.New(rand.NewPCG(17, 1))
			c = c.Viewed(geom.Camera{Eye: xyz{3, 4, 5}, Target: xyz{0, 1, 0}}).Lit(draw.Light{Shadows: true, ShadowSize: 512})
			c.Plane(xyz{}, [2]float32{9, 9}, green)
			for i := range 12 { // some cast from outside the view
				pose.Animate(0, random.Float32())
				pose.SetMorphWeight(0, 1, random.Float32())
				pose.Turn(3, random.Float32(), xyz{1, 0, 0})
				one(c, geom.Translate(8*random.Float32()-5, 0, 6*random.Float32()-3).Mul(geom.Scale(float32(1-i%2*2), 1, 1)))
			}
		}
	}
	expected := render(t, 96, 96, 1, crowd(func(c draw.Canvas, transform geom.Mat4) {
		positions, normals, _ := pose.Deform(pose.Parts()[0], 0)
		c.Mesh(newTestMesh(t, draw.MeshData{Positions: positions, Normals: normals, Indices: m.Data().Meshes[0].Primitives[0].Indices}), transform, draw.White)
	}))
	withPose := func(c draw.Canvas, transform geom.Mat4) { c.ModelWith(m, transform, draw.ModelOptions{Pose: pose}) }
	got := render(t, 96, 96, 1, crowd(withPose))
	// Conservative pose bounds may enlarge the shadow map's texels, which moves the edges.
	expectNearlySame(t, got, expected, 96*96/20)
	if calls := len(device(t).Report().Passes[1].Draws); calls != 3 {
		t.Errorf("there are %d calls, expected the floor, the plain copies and the mirrored ones", calls)
	}

	frozen, probe := loadShaderOnce("frozen/format1_mesh_wgsl")(), loadShaderOnce("mesh_probe")()
	unshadowed := func(c draw.Canvas, transform geom.Mat4) { withPose(c.Lit(draw.Light{}), transform) }
	old := func(c draw.Canvas, transform geom.Mat4) {
		unshadowed(c.Shaded(frozen, probeShade), transform)
	}
	expectNearlySame(t, render(t, 96, 96, 1, crowd(unshadowed)), render(t, 96, 96, 1, crowd(old)), 96*96/500)

	shaded := render(t, 96, 96, 1, crowd(func(c draw.Canvas, transform geom.Mat4) {
		withPose(c.Shaded(probe, probeShade), transform)
	}))
	if calls := len(device(t).Report().Passes[1].Draws); calls != 3 {
		t.Errorf("under a mesh shader there are %d calls, so the copies are not instanced", calls)
	}
	expectNearlySame(t, shaded, got, 96*96/500)
}

// newCPUSkinnedMesh returns a tentacle that the CPU has skinned to the end of its animation.
func newCPUSkinnedMesh(t *testing.T, m *draw.Model) *draw.Mesh {
	pose := newTestPose(t, m)
	pose.Animate(0, 1)
	positions, normals, _ := pose.Deform(pose.Parts()[0], 0)
	return newTestMesh(t, draw.MeshData{Positions: positions, Normals: normals, Indices: m.Data().Meshes[0].Primitives[0].Indices})
}

func TestAVertexFunctionGetsThePosedVertex(t *testing.T) {
	m := newTestModel(t, newTentacleData(6, 12, 8))
	lift := struct {
		Heights *draw.Image
		Reach   float32
	}{newImage(t, newTexelImage(255, 255, 0, 255)), -0.75}
	got := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.Posed(0, 1).Shaded(loadShaderOnce("mesh_lift")(), lift).Model(m, geom.Identity())
	})
	expected := renderUnlit3D(t, frontCamera, func(c draw.Canvas) {
		c.WithMaterial(draw.Material{}).Mesh(newCPUSkinnedMesh(t, m), geom.Translate(-0.75, -0.75, 0), draw.White)
	})
	expectNearlySame(t, got, expected, 4)
}

func TestModelOptions(t *testing.T) {
	data := newSquareModelData(model.Material{BaseColor: [4]float32{1, 1, 0, 1}, Unlit: true})
	data.Materials = append(data.Materials, model.Material{BaseColor: [4]float32{0, 0, 1, 1}, Unlit: true})
	data.Variants, data.Meshes[0].Primitives[0].Variants = []string{"blue"}, map[int]int{0: 1}
	data.Nodes = append(data.Nodes, newMeshNode(-1), newMeshNode(-1))
	data.Nodes[1].Children, data.Scenes[0].Nodes = []int{0}, []int{1, 2}
	m := newTestModel(t, data)
	for expected, options := range map[color.RGBA]draw.ModelOptions{
		{255, 255, 0, 255}:  {Hidden: []int{2, 99, -1}},
		gputest.Transparent: {Hidden: []int{1}},
		gputest.Blue:        {Variant: "blue"},
		gputest.Green:       {Colors: map[int]draw.Color{0: green}},
		gputest.White:       {Materials: map[int]draw.Material{0: unlitMaterial}},
	} {
		gputest.ExpectPixel(t, renderUnlit3D(t, frontCamera, func(c draw.Canvas) { c.ModelWith(m, geom.Identity(), options) }), 32, 32, expected, 0)
	}
	for phrase, options := range map[string]draw.ModelOptions{
		`no variant "red"`: {Variant: "red"},
		"another model":    {Pose: new(model.Pose)},
		"material 0":       {Materials: map[int]draw.Material{0: {Metallic: 2}}},
	} {
		err := frameError(t, device(t), func(f *draw.Frame) { f.Screen().Viewed(frontCamera).ModelWith(m, geom.Identity(), options) })
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("the error is %v, expected %q", err, phrase)
		}
	}
}

// drawCrowd draws 200 copies, each at its own time.
func drawCrowd(c draw.Canvas, m *draw.Model, pose *model.Pose) {
	c = c.Viewed(geom.Camera{Eye: xyz{0, 20, 30}})
	for i := range 200 {
		pose.Animate(0, float32(i)/200)
		c.ModelWith(m, geom.Translate(float32(i%20-10), 0, float32(i/20-5)), draw.ModelOptions{Pose: pose})
	}
}

func TestACrowdIsInstancedAndAllocatesNothing(t *testing.T) {
	d, m := device(t), newTestModel(t, newTentacleData(250, 2, 3)) // enough joints for two pages of poses
	pose := newTestPose(t, m)
	crowd := func(f *draw.Frame) { drawCrowd(f.Screen(), m, pose) }
	frame(t, d, crowd)
	if got := getInstanceCounts(d.Report().Passes[0]); !slices.Equal(got, []int{174, 26}) {
		t.Errorf("the calls have %v instances, expected a page of 174 and one of 26", got)
	}
	options := draw.ModelOptions{Pose: pose, Hidden: []int{9}}
	if allocations := gputest.MeasureSteadyAllocations(5, func() {
		f, err := d.Begin()
		gputest.Must(t, err)
		f.Screen().Viewed(geom.Camera{}).ModelWith(m, geom.Identity(), options)
		gputest.Must(t, f.End())
	}); allocations > 0 {
		t.Errorf("a frame allocates %v times", allocations)
	}
}

// BenchmarkCrowd draws to a target that nothing reads, so it measures only posing and recording.
func BenchmarkCrowd(b *testing.B) {
	for name, sides := range map[string]int{"500 vertices": 5, "5000 vertices": 50} {
		b.Run(name, func(b *testing.B) {
			m, err := draw.NewModel(newTentacleData(50, 100, sides))
			gputest.Must(b, err)
			d, err := draw.Open(draw.Options{Headless: true, Width: 8, Height: 8})
			gputest.Must(b, err)
			defer d.Close()
			pose, unread := newTestPose(b, m), gputest.NewTarget(b, 1280, 720, target.Options{Samples: 1, Keep: target.KeepNothing})
			crowd := func(f *draw.Frame) { drawCrowd(f.On(unread), m, pose) }
			for range 4 {
				frame(b, d, crowd)
			}
			b.ReportAllocs()
			for b.Loop() {
				frame(b, d, crowd)
			}
		})
	}
}
