package target

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
)

// State is the fixed-function state of a [Draw]. The zero value draws triangles with
// premultiplied source-over blending, no culling, and no depth or stencil.
type State struct {
	Primitive Primitive
	Cull      Cull
	Blend     Blend
	// CustomBlend, if set, replaces Blend.
	CustomBlend *BlendState
	// NoColor masks all colour writes.
	NoColor bool

	// DepthTest and DepthWrite attach depth to the pass if either is set.
	DepthTest  Compare
	DepthWrite bool
	// DepthBias, in units of the depth format's resolution, and SlopeBias, in multiples
	// of a triangle's depth slope, are added to its depth (polygon offset).
	DepthBias, SlopeBias float32
	// Stencil attaches stencil to the pass unless it is zero.
	Stencil Stencil
}

// Primitive is a primitive topology. Lines and points are one pixel wide.
type Primitive uint8

// The primitives. A shader that draws Points must set gl_PointSize.
const (
	Triangles Primitive = iota
	TriangleStrip
	Lines
	LineStrip
	Points
)

// Cull is a face culling mode. Front faces wind counter-clockwise.
type Cull uint8

// The culling modes.
const (
	CullNone Cull = iota
	CullFront
	CullBack
)

// Blend is a blend mode for premultiplied colours.
type Blend uint8

// The blend modes.
const (
	BlendAlpha    Blend = iota // source-over
	BlendAdd                   // adds colour, and keeps the destination alpha
	BlendMultiply              // darkens, and keeps the destination alpha
	BlendScreen                // lightens
	BlendReplace               // overwrites colour and alpha
	BlendErase                 // destination-out: removes the source's alpha
	BlendSubtract              // subtracts colour, and keeps the destination alpha
	BlendLighten               // the maximum of each channel
	BlendDarken                // the minimum of each channel; keeps the destination alpha
)

// BlendState gives the equations for colour and for alpha.
type BlendState struct{ Color, Alpha Equation }

// Equation is a blend equation: Op applied to the source times Source and the
// destination times Destination. OpMin and OpMax ignore the factors.
type Equation struct {
	Source, Destination Factor
	Op                  BlendOp
}

// Factor is a blend factor in an [Equation].
type Factor uint8

// The factors.
const (
	Zero Factor = iota
	One
	SourceColor
	OneMinusSourceColor
	DestinationColor
	OneMinusDestinationColor
	SourceAlpha
	OneMinusSourceAlpha
	DestinationAlpha
	OneMinusDestinationAlpha
)

// BlendOp combines the two terms of an [Equation].
type BlendOp uint8

// The blend ops.
const (
	OpAdd             BlendOp = iota
	OpSubtract                // source minus destination
	OpReverseSubtract         // destination minus source
	OpMin
	OpMax
)

// Compare is the comparison function of a depth or stencil test.
type Compare uint8

// The comparisons.
const (
	Always Compare = iota
	Never
	Less
	Equal
	LessOrEqual
	Greater
	NotEqual
	GreaterOrEqual
)

// Stencil is a stencil test and what it writes.
type Stencil struct {
	// Front applies to front faces and, if Back is nil, to back faces too.
	Front     StencilFace
	Back      *StencilFace
	Reference uint8
	// IgnoreBits and KeepBits are the complements of the read mask and the write mask.
	IgnoreBits, KeepBits uint8
}

// StencilFace compares the reference with the stencil, then applies Pass, Fail
// or, if only the depth test fails, DepthFail.
type StencilFace struct {
	Test                  Compare
	Pass, Fail, DepthFail StencilOp
}

// StencilOp changes a stencil value.
type StencilOp uint8

// The stencil ops.
const (
	StencilKeep StencilOp = iota
	StencilZero
	StencilReplace
	StencilIncrement // up to 255
	StencilDecrement // down to 0
	StencilInvert
	StencilIncrementWrap
	StencilDecrementWrap
)

func (f StencilFace) isValid() bool {
	return f.Test <= GreaterOrEqual && max(f.Pass, f.Fail, f.DepthFail) <= StencilDecrementWrap
}

func (e Equation) isValid() bool {
	_, valid := e.convert()
	return valid
}

func (f StencilFace) convert() gpu.StencilFace {
	return gpu.StencilFace{Test: gpu.Compare(f.Test), Pass: gpu.StencilOp(f.Pass), Fail: gpu.StencilOp(f.Fail), DepthFail: gpu.StencilOp(f.DepthFail)}
}

func (e Equation) convert() (_ gpu.Equation, valid bool) {
	return gpu.Equation{Source: gpu.Factor(e.Source), Destination: gpu.Factor(e.Destination), Op: gpu.BlendOp(e.Op)}.Normalize()
}

func (s *Stencil) back() StencilFace {
	if s.Back != nil {
		return *s.Back
	}
	return s.Front
}

func (s *State) isValid() bool {
	if s.CustomBlend != nil && !(s.CustomBlend.Color.isValid() && s.CustomBlend.Alpha.isValid()) {
		return false
	}
	return s.Primitive <= Points && s.Cull <= CullBack && s.Blend <= BlendDarken && s.DepthTest <= GreaterOrEqual &&
		s.Stencil.Front.isValid() && s.Stencil.back().isValid()
}

// getConstantError names the field that isValid rejects.
func (s *State) getConstantError() error {
	switch {
	case s.Primitive > Points:
		return record.ConstantError("State.Primitive", s.Primitive)
	case s.Cull > CullBack:
		return record.ConstantError("State.Cull", s.Cull)
	case s.Blend > BlendDarken:
		return record.ConstantError("State.Blend", s.Blend)
	case s.DepthTest > GreaterOrEqual:
		return record.ConstantError("State.DepthTest", s.DepthTest)
	case !s.Stencil.Front.isValid() || !s.Stencil.back().isValid():
		return fmt.Errorf("State.Stencil has Front=%+v and Back=%+v; each field must be one of its type's constants", s.Stencil.Front, s.Stencil.back())
	}
	return fmt.Errorf("State.CustomBlend is %+v; each factor and op must be one of its type's constants", *s.CustomBlend)
}

func (s *State) convert() (gpu.State, error) {
	if !s.isValid() {
		return gpu.State{}, s.getConstantError()
	}
	if !mathx.IsFinite(s.DepthBias, s.SlopeBias) {
		return gpu.State{}, record.NotFiniteError("State.DepthBias State.SlopeBias", s.DepthBias, s.SlopeBias)
	}
	state := gpu.State{
		Primitive: gpu.Primitive(s.Primitive), Cull: gpu.Cull(s.Cull), Blend: gpu.Blend(s.Blend),
		DepthBias: s.DepthBias, SlopeBias: s.SlopeBias,
	}
	if custom := s.CustomBlend; custom != nil {
		state.Blend = gpu.BlendCustom
		state.CustomBlend.Color, _ = custom.Color.convert()
		state.CustomBlend.Alpha, _ = custom.Alpha.convert()
	}
	if s.NoColor {
		state.SkipOutputs = 1<<gpu.MaxOutputs - 1
	}
	if s.DepthTest != Always || s.DepthWrite {
		state.Depth = gpu.DepthState{Enabled: true, Write: s.DepthWrite, Test: gpu.Compare(s.DepthTest)}
	}
	if stencil := &s.Stencil; *stencil != (Stencil{}) {
		state.Stencil = gpu.StencilState{
			Enabled: true, Front: stencil.Front.convert(), Back: stencil.back().convert(),
			ReadMask: ^stencil.IgnoreBits, WriteMask: ^stencil.KeepBits,
		}
	}
	return state, nil
}
