package draw

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Look is the exposure, tone mapping and fog of 3D draws. The fragment shader applies
// it, before the MSAA resolve, so it adds no pass. The zero value changes nothing.
type Look struct {
	// Exposure, in stops, scales lit surfaces and the sky by 2 to this power.
	Exposure float32
	Tone     Tone

	// Fog is the colour of exponential fog. It is applied after Exposure and Tone, so
	// it matches a Clear of the same colour. At a distance d beyond FogStart,
	// exp(-FogDensity·d) of a draw remains. A draw that adds, subtracts or multiplies
	// fades to no effect instead of to this colour.
	Fog                  Color
	FogDensity, FogStart float32

	// SmoothCutouts has no effect: AlphaMask edges are antialiased, as by
	// alpha-to-coverage, on every multisampled target.
	SmoothCutouts bool
	// SmoothHighlights enables specular antialiasing on a single-sample target; a
	// multisampled target always has it. It widens highlights that are narrower than
	// a pixel, so that glossy curved surfaces do not sparkle.
	SmoothHighlights bool
}

// Tone is a tone mapping operator.
type Tone uint8

// The operators. ToneNeutral and ToneFilmic do not affect unlit draws, lines or billboards.
const (
	ToneClip    Tone = iota // clamps to 1, except on an RGBA16F target
	ToneNeutral             // Khronos PBR Neutral, which preserves base colours
	ToneFilmic              // a fit to the ACES curve, with more contrast
	// ToneCompressed is reversible tone mapping, for an RGBA16F target that an effect
	// tone-maps later. It stores c / (1 + max(r, g, b)), so that a very bright sample
	// cannot dominate the resolve. The effect inverts it with c / (1 - max(r, g, b)).
	ToneCompressed
)

// WithLook returns a canvas whose 3D draws use l.
func (c Canvas) WithLook(l Look) Canvas {
	const call = "Canvas.WithLook"
	if !c.isValid(call) {
		return Canvas{}
	}
	if err := l.validate(); err != nil {
		return c.fail(call, err)
	}
	lighting, fog := c.style.style3D.CopyLighting(), l.Fog.straight.Light(1)
	lighting.Look = abi.Look{
		Exposure: l.Exposure, Tone: int32(l.Tone),
		FogColor: [3]float32(fog[:3]), FogDensity: l.FogDensity, FogStart: l.FogStart,
		SmoothHighlights: abi.BoolOf(l.SmoothHighlights),
	}
	c.cloneStyle().style3D.Lighting = c.device.engine.Renderers.Scene3D.Lightings.Get(&lighting)
	if plane := &c.style.style2D.Plane; *plane != nil {
		var err error
		if *plane, err = c.device.engine.Renderers.RelightPlane(*plane, c.style.style3D.Lighting); err != nil {
			return c.fail(call, err)
		}
	}
	return c
}

func (l *Look) validate() error {
	switch {
	case !mathx.IsFinite(l.Exposure, l.FogDensity, l.FogStart):
		return record.NotFiniteError("Look.Exposure Look.FogDensity Look.FogStart", l.Exposure, l.FogDensity, l.FogStart)
	case l.Tone > ToneCompressed:
		return record.ConstantError("Look.Tone", l.Tone)
	case l.FogDensity < 0 || mathx.Abs(l.Exposure) > 64:
		return fmt.Errorf("the look has FogDensity=%v and Exposure=%v; FogDensity must not be negative, and Exposure must be from -64 to 64", l.FogDensity, l.Exposure)
	}
	return nil
}
