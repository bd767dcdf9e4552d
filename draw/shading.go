package draw

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

func init() { shader.ColorType = reflect.TypeFor[Color]() }

// Shaded returns a canvas that draws with a custom shader. One that defines effect is a
// fragment shader for 2D draws, and one that defines vertex or fragment applies to meshes,
// models and 3D primitives. A canvas has one of each. See package shaders.
//
// uniforms is nil, a struct, or a pointer to one, with a field for each uniform and
// sampler. Numeric values are copied by this call. A sampler's field is an *Image or a
// *target.Target. It is sampled with this canvas's filter and wrap mode, and each draw
// sees its contents at that time. Passing a pointer to a long-lived struct avoids an
// allocation. Calls with equal uniforms share batches, if fewer than 16 different ones are
// made in between.
//
// A nil, released or raw shader, a field that is missing or of the wrong type, and a
// texture that is nil or of the wrong shape are usage errors.
func (c Canvas) Shaded(s *shaders.Shader, uniforms any) Canvas {
	const call = "Canvas.Shaded"
	if !c.isValid(call) {
		return Canvas{}
	}
	shading, err := c.newShading((*shader.Shader)(s), uniforms)
	if err != nil {
		return c.fail(call, err)
	}
	if shading.Program.Kind == shader.Effect {
		c.cloneStyle().style2D.Effect = shading
	} else {
		c.cloneStyle().style3D.Shader = shading
	}
	return c
}

func (c *Canvas) newShading(s *shader.Shader, uniforms any) (*paint.Shading, error) {
	args, err := record.NewArguments(s, uniforms)
	if p := args.Program; p != nil && p.Kind == shader.Raw {
		return nil, fmt.Errorf("shader %s defines main, so it is for target.Frame.Draw; define effect, vertex or fragment instead", p.Name)
	}
	if err != nil {
		return nil, err
	}
	e := c.device.engine
	return e.Renderers.Shadings.New(&e.Recorder, args, c.getDrawState().Sampling(), textureField)
}

func textureField(field reflect.Value) (ref paint.Source, err error) {
	if !field.IsValid() || field.Kind() == reflect.Pointer && field.IsNil() {
		return ref, errors.New("its field is nil; set it to a *draw.Image or a *target.Target")
	}
	if img, ok := reflect.TypeAssert[*Image](field); ok {
		err = setSource(&ref, img, 0)
	} else if t, ok := reflect.TypeAssert[*target.Target](field); ok {
		err = setSource(&ref, t, 0)
	} else {
		err = fmt.Errorf("its field must be a *draw.Image or a *target.Target, not a %v", field.Type())
	}
	return ref, err
}
