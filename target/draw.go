package target

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"reflect"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/shaders"
)

// Draw is one draw call with the caller's own shader and vertices.
//
// Clip space has x to the right and y up; see [DepthRange] for z. Texture
// coordinates start at the top left.
type Draw struct {
	// Shader must define main for both stages.
	Shader *shaders.Shader
	// Uniforms is a struct, or a pointer to one, with a field for each uniform
	// and sampler; see package shaders. A sampler's field is a *Target or a
	// [Texture]. A pointer to a struct that outlives the frame saves an allocation.
	Uniforms any

	Vertices  Data
	Instances Data // the default is one instance with no data
	Indices   Data
	// Count is how many indices to draw or, without any, how many vertices. The
	// default is all of them. A shader that needs no vertex data needs a Count.
	Count int

	// Scissor limits the draw to a rectangle of pixels, unless it is zero. With
	// MSAA, Mesa 22.3's software driver lets half a pixel through above and to
	// the left of it.
	Scissor image.Rectangle
	State   State
	// DepthRange is the range of gl_Position.z / w that is not clipped. The
	// default follows the type of the projection matrix in Uniforms.
	DepthRange DepthRange
}

// DepthRange is a convention for clip-space depth. Under each, the depth that is
// tested and read is 0 at the near plane and 1 at the far plane.
type DepthRange uint8

// The depth ranges.
const (
	// DepthAuto is DepthMinusOneToOne if the vertex stage reads a uniform whose Go
	// type is geom.Mat4 or mathgl's Mat4, and otherwise DepthZeroToOne.
	DepthAuto DepthRange = iota
	// DepthZeroToOne is the convention of Vulkan, Metal, Direct3D and WebGPU.
	DepthZeroToOne
	// DepthMinusOneToOne is the convention of OpenGL, geom and mathgl.
	DepthMinusOneToOne
)

// Texture is a target with its sampler state.
type Texture struct {
	Target *Target
	Filter Filter
	Wrap   Wrap
}

// Filter is a texture filtering mode.
type Filter uint8

// The filters. A target that has mip levels uses them under each.
const (
	Linear    Filter = iota
	Nearest          // point sampling, for pixel art
	Mipmapped        // Linear, and package draw builds mipmaps for images
)

// Wrap is a texture address mode.
type Wrap uint8

// The address modes.
const (
	Clamp Wrap = iota // clamp to edge
	Repeat
	Mirror // mirrored repeat
)

// maxVertices limits the work of one draw, so that a wrong Count cannot hang a GPU.
const maxVertices = 1 << 30

// Draw records a draw to t. It copies the streamed data and the uniforms, and
// reads each texture as it is at this call, even if that is t itself.
func (f *Frame) Draw(t *Target, d Draw) {
	const call = "Frame.Draw"
	if s := f.getSurface(call, t); s != nil {
		if err := d.record(f.recorder(), s); err != nil {
			f.recorder().FailCall(call, err)
		}
	}
}

func (d *Draw) record(r *record.Recorder, s *record.Surface) error {
	args, err := record.NewArguments((*shader.Shader)(d.Shader), d.Uniforms)
	if err != nil {
		return err
	}
	c := record.Call{
		Scissor: d.Scissor.Intersect(s.Bounds), StencilReference: d.State.Stencil.Reference,
		Reason: record.SplitRawDraw,
	}
	if c.Pipeline, err = d.buildPipeline(args.Program); err != nil {
		return err
	}
	if err := s.CheckState(&c.State); err != nil {
		return err
	}
	if c.DepthMapping, err = d.getDepthMapping(args, c.Depth.Enabled && s.HasReversedDepth()); err != nil {
		return err
	}
	if c.Count, c.Instances, err = d.getCounts(); err != nil {
		return err
	}
	if c.Textures, err = bindTextures(r, args); err != nil {
		return err
	}
	if c.Count == 0 || c.Instances == 0 || c.Scissor.Empty() && d.Scissor != (image.Rectangle{}) {
		return nil
	}
	slots := c.Buffers[:]
	for _, data := range [...]*Data{&d.Vertices, &d.Instances} {
		if data.element != nil {
			if slots[0], err = data.bind(r, gpu.VertexBuffer); err != nil {
				return err
			}
			slots = slots[1:]
		}
	}
	if c.Indices, err = d.Indices.bind(r, gpu.IndexBuffer); err != nil {
		return err
	}
	c.Uniforms = r.PackUniforms(args)
	r.Draw(s, &c)
	return nil
}

// getDepthMapping returns the conversion from the draw's clip-space depth to the target's.
func (d *Draw) getDepthMapping(args record.Arguments, reversed bool) (mapping gpu.DepthMapping, err error) {
	if d.DepthRange > DepthMinusOneToOne {
		return 0, fmt.Errorf("Draw.DepthRange is %d, which is not a DepthRange constant", d.DepthRange)
	}
	if d.DepthRange == DepthMinusOneToOne || d.DepthRange == DepthAuto && args.HasOpenGLMatrix() {
		mapping |= gpu.SignedClipDepth
	}
	if reversed {
		mapping |= gpu.InvertClipDepth
	}
	return mapping, nil
}

func (d *Draw) buildPipeline(p *shader.Program) (pipeline record.Pipeline, err error) {
	if p.Kind != shader.Raw {
		return pipeline, fmt.Errorf("shader %s is for Canvas.Shaded; one for Frame.Draw defines main", p.Name)
	}
	for stage := range shader.FragmentStage + 1 {
		for _, block := range p.Stage(stage).Blocks {
			if shader.Reserved(block.Name) {
				return pipeline, fmt.Errorf("shader %s: rename the block %s, since names that start with onepass are reserved", p.Name, block.Name)
			}
		}
	}
	if d.State.Primitive == Points && !p.SetsPointSize {
		return pipeline, fmt.Errorf("shader %s must set gl_PointSize to draw Points", p.Name)
	}
	pipeline.Program = p
	if pipeline.State, err = d.State.convert(); err != nil {
		return pipeline, err
	}
	if pipeline.Layout, err = getLayout(d.Vertices.element, d.Instances.element); err != nil {
		return pipeline, err
	}
	for i, input := range p.Inputs {
		attribute, err := record.FindAttribute(pipeline.Layout, input)
		if err != nil {
			return pipeline, fmt.Errorf("shader %s: %w", p.Name, err)
		}
		isMatrix := input.Column > 0 || i+1 < len(p.Inputs) && p.Inputs[i+1].Column > 0
		if attribute.Matrix && !isMatrix {
			return pipeline, fmt.Errorf("shader %s: the input %s is not a matrix, but its field is", p.Name, input.Name)
		}
	}
	return pipeline, nil
}

func (d *Draw) getCounts() (count, instances int, err error) {
	source, instances := &d.Vertices, 1
	if d.Instances.element != nil {
		instances = d.Instances.count
	}
	if d.Indices.element != nil {
		source = &d.Indices
	}
	count = cmp.Or(d.Count, source.count)
	switch {
	case count < 0 || count > maxVertices/max(instances, 1):
		err = fmt.Errorf("%d instances of %d vertices: a draw has from 0 to %d vertices in all", instances, count, maxVertices)
	case source.element == nil && count == 0:
		err = errors.New("there are no Vertices, Indices or Count to draw")
	case source.element != nil && count > source.count:
		err = fmt.Errorf("the Count is %d, but the data has only %d", count, source.count)
	case source != &d.Indices || count == 0:
	case source.element != indexType:
		err = fmt.Errorf("the Indices are %v; they must be uint32", source.element)
	case d.Vertices.element != nil && int(source.maxIndex()) >= d.Vertices.count:
		err = fmt.Errorf("index %d is past the %d vertices", source.maxIndex(), d.Vertices.count)
	}
	return count, instances, err
}

func bindTextures(r *record.Recorder, args record.Arguments) ([]resource.Binding, error) {
	bindings := make([]resource.Binding, 0, 2*shader.MaxSamplers)
	for stage := range shader.FragmentStage + 1 {
		for slot, sampler := range args.Program.Stage(stage).Samplers {
			texture, ok := getTexture(args.Texture(stage, slot))
			if !ok {
				return nil, fmt.Errorf("texture %s of shader %s needs a *target.Target or a target.Texture with a valid Filter and Wrap", sampler.Name, args.Program.Name)
			}
			source, err := r.SampleFor(sampler, texture.Target.inner())
			if err != nil {
				return nil, err
			}
			nearest, wrap := texture.Filter == Nearest, gpu.Wrap(texture.Wrap)
			bindings = append(bindings, source.WithSampler(gpu.Sampler{NearestMin: nearest, NearestMag: nearest, WrapU: wrap, WrapV: wrap}))
		}
	}
	return r.CopyBindings(bindings...), nil
}

func getTexture(field reflect.Value) (Texture, bool) {
	if !field.IsValid() {
		return Texture{}, false
	}
	if t, ok := reflect.TypeAssert[*Target](field); ok {
		return Texture{Target: t}, true
	}
	texture, ok := reflect.TypeAssert[Texture](field)
	return texture, ok && texture.Filter <= Mipmapped && texture.Wrap <= Mirror
}
