package draw

import (
	"fmt"
	"io/fs"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Model is a node hierarchy with meshes, materials and animations, ready to draw.
// Its methods are safe for concurrent use.
type Model struct{ model *scene3d.Model }

// LoadModel reads a glTF, OBJ, STL or PLY file, and the files that it references, with
// [model.Load].
//
// A missing texture or material is not an error; see the Warnings of [Model.Data].
func LoadModel(fsys fs.FS, name string) (*Model, error) {
	data, err := model.Load(fsys, name)
	if err != nil {
		return nil, err
	}
	return NewModel(data)
}

// NewModel validates and converts data, which must not be modified afterwards.
//
// It fails if data is nil, or its indices and lengths disagree.
func NewModel(data *model.Model) (*Model, error) {
	inner, err := scene3d.NewModel(data)
	if err != nil {
		return nil, fmt.Errorf("draw.NewModel: %w", err)
	}
	return &Model{inner}, nil
}

// Data returns the model's source data, with its bounds, animations and warnings.
// It must not be modified.
func (m *Model) Data() *model.Model {
	if m.inner() == nil {
		return nil
	}
	return m.model.Data
}

// Release frees the model's meshes and images. Draws already recorded are
// unaffected; later use is an error. Releasing twice does nothing.
func (m *Model) Release() {
	if m.inner() != nil {
		m.model.Release()
	}
}

func (m *Model) inner() *scene3d.Model {
	if m == nil {
		return nil
	}
	return m.model
}

// Posed returns a canvas that draws models at a time in one of their animations.
// seconds is clamped to the animation, so take it modulo the animation's Duration to
// loop. A model without that animation is drawn in its rest pose.
func (c Canvas) Posed(animation int, seconds float32) Canvas {
	if !c.isValid("Canvas.Posed") {
		return Canvas{}
	}
	if !mathx.IsFinite(seconds) {
		return c.fail("Canvas.Posed", record.NotFiniteError("seconds", seconds))
	}
	c.cloneStyle().style3D.Time = scene3d.AnimationTime{Animation: animation, Seconds: seconds}
	return c
}

// Model draws a model's default scene with a model matrix, in its own materials
// multiplied by the canvas's tint. Skinning and morphing run on the GPU, and copies
// are instanced even if their poses differ.
func (c Canvas) Model(m *Model, transform [16]float32) {
	if s := c.getScene("Canvas.Model"); s != nil {
		s.Model(c.getDrawState3D(), m.inner(), (*geom.Mat4)(&transform), &scene3d.ModelOptions{}, nil)
	}
}

// ModelOptions modifies one draw of a model. Nodes and materials are indices into
// the model's Data; indices out of range are ignored. Reuse the slice and maps
// across frames to avoid allocation.
type ModelOptions struct {
	// Pose, created from the model's Data, overrides the canvas's Posed time. It is
	// read during the call, so it can be modified and reused for the next draw.
	Pose *model.Pose
	// Hidden lists nodes to omit, with their descendants.
	Hidden []int
	// Variant names one of the file's material variants (KHR_materials_variants).
	Variant string
	// Extensions has no effect: glTF's clearcoat, sheen, specular, IOR and
	// specular-glossiness extensions are always drawn.
	Extensions bool
	// Materials overrides materials by index, with a base colour of white.
	Materials map[int]Material
	// Colors multiplies the base colours of materials, by index.
	Colors map[int]Color
}

// ModelWith is [Canvas.Model] with options.
func (c Canvas) ModelWith(m *Model, transform [16]float32, options ModelOptions) {
	s := c.getScene("Canvas.ModelWith")
	if s == nil {
		return
	}
	restyle := func(index int) (*scene3d.Material, abi.Color) {
		color, tinted := options.Colors[index]
		if !tinted {
			color = White
		}
		replacement, replaced := options.Materials[index]
		if !replaced {
			return nil, color.straight
		}
		converted, err := replacement.convert()
		if err != nil {
			s.Recorder.Fail(fmt.Errorf("material %d: %w", index, err))
			return nil, color.straight
		}
		return s.Materials.Get(&converted), color.straight
	}
	inner := scene3d.ModelOptions{Pose: options.Pose, Hidden: options.Hidden, Variant: options.Variant}
	s.Model(c.getDrawState3D(), m.inner(), (*geom.Mat4)(&transform), &inner, restyle)
}
