package paint

import (
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
)

// BlendClass is how a blend mode affects the destination. It determines how a draw is
// fogged, and whether it can occlude other draws and cast a shadow.
type BlendClass uint8

// The classes.
const (
	Covers        BlendClass = iota // source-over or replace
	adds                            // black leaves the destination unchanged
	multiplies                      // white does
	multipliesBy2                   // 50% grey does
	erases                          // the source colour is ignored
)

// identityValues has the source value that has no effect, for each class that has one.
var identityValues = [...]float32{adds: 0, multiplies: 1, multipliesBy2: 0.5}

// classifyBlend evaluates the colour equation, so that it also handles custom blends.
func classifyBlend(state gpu.BlendState) BlendClass {
	const dark, bright = 0.25, 0.75
	evaluate := func(source, destination float32) float32 { return evaluateOpaque(state.Color, source, destination) }
	if evaluate(dark, 0.5) == evaluate(bright, 0.5) {
		return erases
	}
	for class := adds; class <= multipliesBy2; class++ {
		if evaluate(identityValues[class], dark) == dark && evaluate(identityValues[class], bright) == bright {
			return class
		}
	}
	return Covers
}

// evaluateOpaque returns the result of e for a source and a destination whose alpha is 1.
func evaluateOpaque(e gpu.Equation, source, destination float32) float32 {
	factors := [gpu.OneMinusDestinationAlpha + 1]float32{
		gpu.One: 1, gpu.SourceAlpha: 1, gpu.DestinationAlpha: 1,
		gpu.SourceColor: source, gpu.OneMinusSourceColor: 1 - source,
		gpu.DestinationColor: destination, gpu.OneMinusDestinationColor: 1 - destination,
	}
	a, b := source*factors[e.Source], destination*factors[e.Destination]
	return [...]float32{gpu.OpAdd: a + b, gpu.OpSubtract: a - b, gpu.OpReverseSubtract: b - a, gpu.OpMin: min(a, b), gpu.OpMax: max(a, b)}[e.Op]
}

// GetBlendClass classifies a built-in or an interned blend.
func GetBlendClass(r *record.Recorder, blend gpu.Blend) BlendClass {
	if blend == gpu.BlendAlpha || blend == gpu.BlendReplace {
		return Covers
	}
	return classifyBlend(r.GetBlendState(blend))
}

// GetFogColor returns the linear colour that a draw of this class fades to. For one that
// adds or multiplies it is the identity: the fog in front of the draw is already in the
// destination, and would be counted twice.
func (c BlendClass) GetFogColor(fog [3]float32, isLinearTarget bool) [3]float32 {
	if c == Covers || c == erases {
		return fog
	}
	identity := identityValues[c]
	if !isLinearTarget {
		identity = mathx.DecodeSRGB(identity)
	}
	return [3]float32{identity, identity, identity}
}

// IsFactor reports whether the source colour multiplies the destination, and so is not radiance.
func (c BlendClass) IsFactor() bool { return c == multiplies || c == multipliesBy2 }
