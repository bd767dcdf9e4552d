package gpu

// Blend is a blend mode for premultiplied colours.
type Blend uint8

// The blend modes.
const (
	BlendAlpha Blend = iota
	BlendAdd
	BlendMultiply
	BlendScreen
	BlendReplace
	BlendErase
	BlendSubtract
	BlendLighten
	BlendDarken
	BlendCustom
)

// KeepsOpaque reports whether an opaque destination stays opaque for any source.
func (b Blend) KeepsOpaque() bool { return b != BlendReplace && b != BlendErase && b < BlendCustom }

// StaysInRange reports whether inputs from 0 to 1 always give a result from 0 to 1.
func (b Blend) StaysInRange() bool { return b != BlendAdd && b != BlendSubtract && b < BlendCustom }

// IgnoresTransparent reports whether a source of transparent black leaves any
// destination unchanged. Min and max do not, in a float target.
func (b Blend) IgnoresTransparent() bool {
	return b != BlendReplace && b != BlendLighten && b != BlendDarken && b < BlendCustom
}

// BlendState gives the equations for colour and for alpha.
type BlendState struct{ Color, Alpha Equation }

// Equation is Op applied to the source times Source and the destination times
// Destination.
type Equation struct {
	Source, Destination Factor
	Op                  BlendOp
}

// Normalize returns the equation in the form that every back end accepts, and whether
// it is valid.
func (e Equation) Normalize() (_ Equation, valid bool) {
	valid = max(e.Source, e.Destination) <= OneMinusDestinationAlpha && e.Op <= OpMax
	if e.Op == OpMin || e.Op == OpMax {
		e.Source, e.Destination = One, One // some back ends require these factors
	}
	return e, valid
}

// Factor is a blend factor.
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

// BlendOp combines the two terms of an Equation.
type BlendOp uint8

// The blend ops.
const (
	OpAdd BlendOp = iota
	OpSubtract
	OpReverseSubtract
	OpMin
	OpMax
)

var (
	over  = Equation{Source: One, Destination: OneMinusSourceAlpha}
	keep  = Equation{Source: Zero, Destination: One}
	erase = Equation{Source: Zero, Destination: OneMinusSourceAlpha}

	blendStates = [BlendCustom]BlendState{
		BlendAlpha:    {over, over},
		BlendAdd:      {Equation{Source: One, Destination: One}, keep},
		BlendMultiply: {Equation{Source: DestinationColor, Destination: OneMinusSourceAlpha}, keep},
		BlendScreen:   {Equation{Source: One, Destination: OneMinusSourceColor}, over},
		BlendErase:    {erase, erase},
		BlendSubtract: {Equation{One, One, OpReverseSubtract}, keep},
		BlendLighten:  {Equation{One, One, OpMax}, over},
		BlendDarken:   {Equation{One, One, OpMin}, keep},
	}
)

// Blending returns the state's equations, and whether blending is enabled.
func (s *State) Blending() (_ BlendState, enabled bool) {
	if s.Blend == BlendCustom {
		return s.CustomBlend, true
	}
	return blendStates[s.Blend], s.Blend != BlendReplace
}
