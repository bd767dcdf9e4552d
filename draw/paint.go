package draw

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/target"
)

// Tinted returns a canvas that multiplies (modulates) everything it draws by a colour.
// Tints accumulate.
func (c Canvas) Tinted(col Color) Canvas {
	c.state.Tint = col.straight.Times(c.state.Tint)
	return c
}

// Blend is a blend mode: how a source colour is combined with the destination.
type Blend = target.Blend

// The blend modes.
const (
	BlendAlpha    = target.BlendAlpha    // source-over; the default
	BlendAdd      = target.BlendAdd      // additive; keeps the destination alpha
	BlendMultiply = target.BlendMultiply // darkens; keeps the destination alpha
	BlendScreen   = target.BlendScreen   // lightens
	// BlendReplace overwrites colour and alpha, with blending off. Shapes and glyphs
	// then have hard edges, and strokes are at least one pixel wide.
	BlendReplace  = target.BlendReplace
	BlendErase    = target.BlendErase    // destination-out: erases by the source alpha
	BlendSubtract = target.BlendSubtract // subtracts the source; keeps the destination alpha
	// BlendLighten keeps the maximum of each channel, and BlendDarken the minimum. A
	// translucent colour is first composited over black, or for BlendDarken over white.
	BlendLighten = target.BlendLighten
	BlendDarken  = target.BlendDarken
)

// Filter is a texture filter: how an image is sampled between its texels.
type Filter = target.Filter

// The filters.
const (
	Linear    = target.Linear    // bilinear; the default
	Nearest   = target.Nearest   // nearest-neighbour, for pixel art
	Mipmapped = target.Mipmapped // trilinear, for minification; bypasses the atlas
)

// Wrap is a texture address mode: what a [Part] shows outside its source.
type Wrap = target.Wrap

// The address modes. Repeat and Mirror bypass the atlas.
const (
	Clamp  = target.Clamp // draws nothing there; the default
	Repeat = target.Repeat
	Mirror = target.Mirror
)

// Blended returns a canvas that draws with that blend mode.
func (c Canvas) Blended(blend Blend) Canvas {
	if blend > BlendDarken {
		return c.failConstant("Canvas.Blended", "blend", uint8(blend))
	}
	c.state.Blend = gpu.Blend(blend)
	return c
}

// WithCustomBlend returns a canvas that blends premultiplied colours by custom blend
// equations. They apply to every pixel that a draw covers, including an image's
// transparent texels. An antialiased edge scales the source colour by its coverage.
func (c Canvas) WithCustomBlend(state target.BlendState) Canvas {
	const call = "Canvas.WithCustomBlend"
	color, validColor := convertEquation(state.Color)
	alpha, validAlpha := convertEquation(state.Alpha)
	if !validColor || !validAlpha {
		if c.isValid(call) {
			c.fail(call, fmt.Errorf("state is %+v; each factor and op must be one of its type's constants", state))
		}
		return Canvas{}
	}
	if !c.isValid(call) {
		return Canvas{}
	}
	blend, err := c.device.engine.Recorder.InternBlend(gpu.BlendState{Color: color, Alpha: alpha})
	if err != nil {
		return c.fail(call, err)
	}
	c.state.Blend = blend
	return c
}

func convertEquation(e target.Equation) (_ gpu.Equation, valid bool) {
	return gpu.Equation{Source: gpu.Factor(e.Source), Destination: gpu.Factor(e.Destination), Op: gpu.BlendOp(e.Op)}.Normalize()
}

// Filtered returns a canvas that samples images with that filter.
func (c Canvas) Filtered(filter Filter) Canvas {
	if filter > Mipmapped {
		return c.failConstant("Canvas.Filtered", "filter", uint8(filter))
	}
	c.state.Filter = paint.Filter(filter)
	return c
}

// Wrapped returns a canvas that samples images with that address mode. To tile an
// area, draw a [Part] that is larger than its source. That source may itself be a
// Part, such as one cell of a sprite sheet.
func (c Canvas) Wrapped(wrap Wrap) Canvas {
	if wrap > Mirror {
		return c.failConstant("Canvas.Wrapped", "wrap", uint8(wrap))
	}
	c.state.Wrap = gpu.Wrap(wrap)
	return c
}

func (c *Canvas) failConstant(call, name string, value uint8) Canvas {
	if c.isValid(call) {
		c.fail(call, record.ConstantError(name, value))
	}
	return Canvas{}
}
