package record

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

// Arguments is a user's struct of uniforms and textures, bound to a program.
type Arguments struct {
	Program *shader.Program
	binder  *shader.Binder
	value   reflect.Value
}

// NewArguments checks the struct against a shader's uniforms.
func NewArguments(shader *shader.Shader, uniforms any) (Arguments, error) {
	p := shader.Current()
	if p == nil {
		return Arguments{}, errors.New("the shader is nil or released; load one with shaders.Load")
	}
	value := reflect.ValueOf(uniforms)
	if value.Kind() == reflect.Pointer && value.IsNil() {
		return Arguments{}, fmt.Errorf("the uniforms of shader %s are a nil pointer", p.Name)
	}
	binder, err := p.Binder(reflect.TypeOf(uniforms))
	return Arguments{p, binder, value}, err
}

// HasOpenGLMatrix reports whether the vertex stage reads a Mat4 of geom or mathgl.
func (a Arguments) HasOpenGLMatrix() bool { return a.binder.HasOpenGLMatrix }

// PackUniforms returns the user's uniform blocks, which are valid until the frame ends.
func (r *Recorder) PackUniforms(a Arguments) (packed Uniforms) {
	for stage := range shader.FragmentStage + 1 {
		for slot, block := range a.Program.Stage(stage).Blocks {
			if !shader.Reserved(block.Name) {
				start := len(r.bytes)
				r.bytes = a.binder.Append(r.bytes, stage, slot, a.value)
				packed[stage][slot] = r.bytes[start:]
			}
		}
	}
	return packed
}

// Texture returns the value of a sampler's field, unwrapped from any interface. It is
// the zero Value for a reserved sampler or a nil interface.
func (a Arguments) Texture(stage shader.StageID, slot int) reflect.Value {
	field := a.binder.Texture(stage, slot, a.value)
	if field.Kind() == reflect.Interface {
		return field.Elem()
	}
	return field
}

// SampleFor is Sample for a shader's sampler, which must have the target's shape.
func (r *Recorder) SampleFor(sampler shader.Sampler, t *resource.Target) (Source, error) {
	source, err := r.Sample(t)
	if err == nil && source.Dim != sampler.Dim {
		err = fmt.Errorf("it samples a %v texture, but the target is %v", sampler.Dim, source.Dim)
	}
	if err != nil {
		return Source{}, fmt.Errorf("texture %s: %w", sampler.Name, err)
	}
	return source, nil
}

// FindAttribute returns the vertex attribute that matches a shader's input.
func FindAttribute(layout *gpu.Layout, in shader.Input) (gpu.Attribute, error) {
	a, found := layout.Find(in.Name, in.Column)
	if !found {
		return a, fmt.Errorf("the shader's input %s has no field of its name and shape in the vertices or instances", in.Name)
	}
	if scalar := getScalarType(a.Format); scalar != in.Scalar {
		return a, fmt.Errorf("the shader's input %s is made of %v, but its field gives %v", in.Name, in.Scalar, scalar)
	}
	return a, nil
}

func getScalarType(f gpu.VertexFormat) shader.Scalar {
	switch {
	case f.Normalized || f.Type == gpu.Float32:
		return shader.Float
	case f.Type == gpu.Int32 || f.Type == gpu.Int16 || f.Type == gpu.Int8:
		return shader.Int
	}
	return shader.Uint
}
