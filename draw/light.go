package draw

import (
	"fmt"

	"github.com/onepass/onepass/internal/render/scene3d"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Light is a light source in world space. The zero value is a white directional
// light from above, without shadows.
type Light struct {
	Kind  LightKind
	Color Color // the default is white
	// Intensity is the brightness of a white surface that faces the light, at a
	// distance of 1 for a Point or Spot. The default is 1.
	Intensity float32
	// Ground is an Ambient light's colour from below (a hemisphere light). The default is Color.
	Ground Color
	// Environment gives an Ambient light image-based lighting, multiplied by Color
	// and Intensity. It must then be the only Ambient light.
	Environment *Environment

	Position  [3]float32 // of a Point or Spot
	Direction [3]float32 // in which a Directional or Spot light shines
	// Range is the distance at which a Point or Spot light fades to zero; the default
	// is unlimited. For a Directional light it is the shadow distance, by default 60:
	// shadows extend at least that far from the camera. Less makes them sharper.
	Range float32
	// Angle is a Spot's outer cone half-angle, by default π/6. The light is at full
	// intensity inside InnerAngle, by default three quarters of Angle.
	Angle, InnerAngle float32

	// Shadows enables filtered shadow maps, among the draws that this light lights
	// under one camera. Only one Directional light may have them. A draw casts what
	// it shows, with its alpha, pose and mesh shader.
	Shadows bool
	// Cascades, from 1 to 4, fixes the number of a Directional light's cascaded
	// shadow maps. The default is one map for a scene no wider than Range, and
	// cascades for a larger one. Shadow edges are stable as the camera moves.
	Cascades int
	// ShadowSize is the resolution of each shadow map, up to 8192. The default is 2048
	// for a Directional light's single map, 1024 for a cascade or a Spot, and 512 for
	// each cube face of a Point, or of a Spot whose Angle exceeds π/3.
	ShadowSize int
}

// LightKind is the type of a light source.
type LightKind uint8

// The kinds of light.
const (
	Directional LightKind = iota // parallel rays, such as sunlight
	Point                        // omnidirectional, with inverse-square falloff
	Spot                         // a Point limited to a cone
	Ambient                      // a hemisphere light or an environment map
)

// Lit returns a canvas whose 3D draws are lit by lights instead of the default
// directional light. At most eight may be other than Ambient. If none is Ambient, the
// default ambient light remains; add a black Ambient light to remove it.
func (c Canvas) Lit(lights ...Light) Canvas {
	const call = "Canvas.Lit"
	if !c.isValid(call) {
		return Canvas{}
	}
	var lighting scene3d.Lighting
	if old := c.style.style3D.Lighting; old != nil {
		lighting.Look = old.Look
	}
	for i := range lights {
		if err := lights[i].addTo(&lighting, c.device); err != nil {
			return c.fail(call, fmt.Errorf("light %d: %w", i, err))
		}
	}
	c.cloneStyle().style3D.Lighting = c.device.engine.Renderers.Scene3D.Lightings.Get(&lighting)
	return c
}

func (l *Light) addTo(lighting *scene3d.Lighting, d *Device) error {
	maps, err := l.Environment.getMaps(d)
	if err != nil {
		return err
	}
	color := l.Color.getOrDefault(abi.White)
	return lighting.Add(scene3d.Light{
		Kind: scene3d.LightKind(l.Kind), Color: color, Ground: l.Ground.getOrDefault(color), Intensity: l.Intensity,
		Position: l.Position, Direction: l.Direction, Range: l.Range, Angle: l.Angle, InnerAngle: l.InnerAngle,
		Shadows: l.Shadows, ShadowSize: l.ShadowSize, Cascades: l.Cascades, Environment: maps,
	})
}
