package scene3d

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Model is a model file's meshes and materials, converted for drawing. It is safe for
// concurrent use.
type Model struct {
	Data *model.Model

	mu        sync.Mutex
	meshes    [][]*Mesh // by mesh and primitive; nil for an empty one
	materials []Material
	parents   []int // of each node, or -1
	images    []*resource.Image
	pose      *model.Pose // nil once released
	posedAt   AnimationTime
}

// AnimationTime is a time in an animation. A negative Animation means the rest pose.
type AnimationTime struct {
	Animation int
	Seconds   float32
}

var restTime = AnimationTime{Animation: -1}

// Release frees the model once the draws already recorded have executed.
func (m *Model) Release() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, img := range m.images {
		img.Release()
	}
	for _, primitives := range m.meshes {
		for _, p := range primitives {
			if p != nil {
				p.Release()
			}
		}
	}
	m.pose, m.meshes, m.images, m.materials = nil, nil, nil, nil
}

// ModelOptions mirrors draw.ModelOptions, apart from the fields that MaterialOverride implements.
type ModelOptions struct {
	Pose    *model.Pose
	Hidden  []int
	Variant string
}

// MaterialOverride returns a replacement for a material, or nil, and a colour to multiply it by.
type MaterialOverride func(material int) (*Material, abi.Color)

var (
	errNoModel   = errors.New("the model is nil or released; create one with draw.LoadModel")
	errOtherPose = errors.New("the pose belongs to another model; create one with model.NewPose(m.Data())")
)

// Model draws the default scene of m. m and override may be nil.
func (s *Scene) Model(p *DrawState, m *Model, transform *geom.Mat4, options *ModelOptions, override MaterialOverride) {
	if m == nil {
		s.Recorder.Fail(errNoModel)
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	variant, err := m.validateOptions(options)
	if err != nil {
		s.Recorder.Fail(err)
		return
	}
	d := modelDraw{model: m, pose: options.Pose, transform: p.Model.Times(transform), variant: variant}
	if d.pose == nil {
		d.pose = m.evaluatePose(p.Time)
	}
	s.poses.invalidateSkin()
	firstBlended := s.blendedDrawCount
	for _, part := range d.pose.Parts() {
		if !m.isInSubtrees(part.Node, options.Hidden) {
			s.addModelPart(p, &d, part, override)
		}
	}
	s.mergeFadedParts(s.blendedDrawCount - firstBlended)
}

// validateOptions returns the variant's index, or -1.
func (m *Model) validateOptions(options *ModelOptions) (variant int, err error) {
	switch {
	case m.pose == nil:
		return 0, errNoModel
	case options.Pose != nil && options.Pose.Model() != m.Data:
		return 0, errOtherPose
	case options.Variant == "":
		return -1, nil
	}
	if variant = slices.Index(m.Data.Variants, options.Variant); variant < 0 {
		return 0, fmt.Errorf("the model has no variant %q; it has %q", strings.Clone(options.Variant), m.Data.Variants)
	}
	return variant, nil
}

func (m *Model) evaluatePose(at AnimationTime) *model.Pose {
	if at != m.posedAt {
		m.pose.Animate(at.Animation, at.Seconds)
		m.posedAt = at
	}
	return m.pose
}

// NodeMatrix returns a node's model-space transform. A nil pose, or another model's, means
// the rest pose. It returns false if the model is released.
func (m *Model) NodeMatrix(pose *model.Pose, node int) (_ geom.Mat4, ok bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.pose == nil {
		return geom.Mat4{}, false
	}
	if pose == nil || pose.Model() != m.Data {
		pose = m.evaluatePose(restTime)
	}
	return pose.NodeMatrix(node), true
}

// isInSubtrees reports whether node is one of others, or a descendant of one.
func (m *Model) isInSubtrees(node int, roots []int) bool {
	for ; node >= 0 && len(roots) > 0; node = m.parents[node] {
		if slices.Contains(roots, node) {
			return true
		}
	}
	return false
}

// modelDraw is the arguments of one call of Model.
type modelDraw struct {
	model     *Model
	pose      *model.Pose
	transform Transform
	variant   int
}

func (s *Scene) addModelPart(state *DrawState, d *modelDraw, part model.Part, override MaterialOverride) {
	transform := d.transform.Times((*geom.Mat4)(&part.Transform))
	rigid := meshDraw{instance: abi.Instance{Part: abi.FullUVRange}}
	transform.setRows(state.View, &rigid.instance.Rows)
	var posed posedPart
	if part.Deformed {
		posed = posedPart{
			joints: d.pose.JointMatrices(part), weights: d.pose.MorphWeights(part),
			insideOut: part.Mirrored != geom.Mat4(part.Transform).Mirrors(),
		}
		low, high := d.pose.PartBounds(part)
		posed.bounds = newAABB(low, high)
		d.transform.setRows(state.View, &posed.rows)
	}
	isWireframe := state.WireWidth > 0
	for i, mesh := range d.model.meshes[part.Mesh] {
		if mesh == nil {
			continue
		}
		draw := rigid
		draw.geometry = mesh.getGeometry(s.Recorder.Device, isWireframe)
		draw.material, draw.instance.Color = d.getMaterial(&d.model.Data.Meshes[part.Mesh].Primitives[i], override)
		draw.instance.Color = draw.instance.Color.Times(state.Tint)
		posed.deformData = mesh.deformData
		var gpuPose *posedPart
		switch {
		case !part.Deformed:
		case posed.fitsGPU() && (isWireframe || state.canPoseOnGPU()):
			gpuPose = &posed
		default:
			draw.geometry = s.deform(d, part, i, *draw.geometry)
		}
		if isWireframe {
			draw.material = cmp.Or(state.Material, draw.material) // only its NoShadow applies
			s.addWireframe(state, draw, gpuPose)
		} else {
			s.addDraw(state, &draw, gpuPose)
		}
	}
}

// canPoseOnGPU reports whether the state's shader can skin and morph.
func (state *DrawState) canPoseOnGPU() bool {
	return state.Shader == nil || slices.Contains(state.Shader.Program.Vertex.Samplers, shader.Sampler{Name: abi.PoseSampler})
}

func (d *modelDraw) getMaterial(p *model.Primitive, override MaterialOverride) (*Material, abi.Color) {
	index := p.Material
	if variantIndex, ok := p.Variants[d.variant]; ok {
		index = variantIndex
	}
	own := &d.model.materials[index]
	if override == nil {
		return own, abi.White
	}
	replacement, color := override(index)
	return cmp.Or(replacement, own), color
}

// deformation identifies a CPU-skinned primitive within a frame.
type deformation struct {
	mesh *Mesh
	node int
	at   AnimationTime
	kind geometryKind
}

// deform skins and morphs a primitive on the CPU, where the vertex shader cannot.
func (c *Context) deform(d *modelDraw, part model.Part, primitive int, g geometry) *geometry {
	m := d.model
	key := deformation{m.meshes[part.Mesh][primitive], part.Node, m.posedAt, g.kind}
	shared := d.pose == m.pose // a user's pose may change between draws
	if cached := c.deformed[key]; cached != nil && shared {
		return cached
	}
	vertices := arena.Copy(&c.vertices, key.mesh.vertices...)
	positions, normals, tangents := d.pose.Deform(part, primitive)
	setVertexAttributes(vertices, positions, normals, tangents)
	g.vertices = resource.Data{Bytes: gpu.Bytes(vertices)}
	g.analyzeVertices(vertices)
	if g.kind == wireframeKind {
		first := len(c.lineVertices)
		c.lineVertices = key.mesh.wireframe.appendVertices(c.lineVertices, vertices)
		g.vertices.Bytes = gpu.Bytes(c.lineVertices[first:])
	}
	g.insideOut = part.Mirrored != geom.Mat4(part.Transform).Mirrors()
	if !shared {
		return c.geometries.Add(g)
	}
	if c.deformed == nil {
		c.deformed = map[deformation]*geometry{}
	}
	c.deformed[key] = c.geometries.Add(g)
	return c.deformed[key]
}
