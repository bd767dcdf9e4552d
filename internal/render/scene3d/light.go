package scene3d

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/scene3d/environment"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Light mirrors draw.Light, with the default colours applied.
type Light struct {
	Kind                 LightKind
	Color, Ground        abi.Color
	Position, Direction  [3]float32
	Intensity, Range     float32
	Angle, InnerAngle    float32
	Shadows              bool
	ShadowSize, Cascades int
	// Environment is an Ambient light's image-based lighting, or nil.
	Environment *environment.Maps
}

// LightKind mirrors draw.LightKind.
type LightKind uint8

// The kinds of light.
const (
	Directional LightKind = iota
	Point
	Spot
	Ambient
)

// Lighting is a set of lights and a look. The zero value has only the default ambient light.
type Lighting struct {
	Look abi.Look

	maps             environment.Maps
	environmentColor [4]float32

	hasAmbient          bool
	sky, ground         [4]float32
	lights              [abi.MaxLights]abi.Light
	count               int32
	shadowLight         int32 // index of the directional light with shadows, if shadow.size != 0
	shadow              directionalSettings
	punctualShadowSizes [abi.MaxLights]int16 // the ShadowSize of each point or spot light with shadows
	hasPunctualShadows  bool
}

// defaultLightDirection gives the three cube faces that the default camera sees
// distinct brightnesses, and keeps the cube's shadow in view.
var defaultLightDirection = [3]float32{0.42, -0.78, -0.46}

var defaultLighting = newDefaultLighting()

func newDefaultLighting() *Lighting {
	l := new(Lighting)
	l.addAnalyticLight(&Light{Color: abi.White, Intensity: 0.8})
	return l
}

func (l *Lighting) getAmbient() (sky, ground [4]float32) {
	if l.hasAmbient {
		return l.sky, l.ground
	}
	// sky[3] brightens the reflected horizon, which gives metals contrast.
	return [4]float32{0.34, 0.37, 0.43, 1.4}, [4]float32{0.10, 0.09, 0.08}
}

// Add validates a light and appends it.
func (l *Lighting) Add(light Light) error {
	if err := l.validate(&light); err != nil {
		return err
	}
	light.Intensity = cmp.Or(light.Intensity, 1)
	if light.Kind != Ambient {
		l.addAnalyticLight(&light)
		return nil
	}
	if light.Environment != nil {
		l.setEnvironment(&light)
		return nil
	}
	l.hasAmbient = true
	sky, ground := light.Color.Light(light.Intensity), light.Ground.Light(light.Intensity)
	for i := range sky {
		l.sky[i] += sky[i]
		l.ground[i] += ground[i]
	}
	return nil
}

func (l *Lighting) validate(light *Light) error {
	numbers := [...]float32{light.Intensity, light.Range, light.Angle, light.InnerAngle}
	switch {
	case !mathx.IsFinite(numbers[:]...):
		return record.NotFiniteError("Intensity Range Angle InnerAngle", numbers[:]...)
	case !mathx.IsFinite(light.Position[:]...):
		return record.NotFiniteError("Position[]", light.Position[:]...)
	case !mathx.IsFinite(light.Direction[:]...):
		return record.NotFiniteError("Direction[]", light.Direction[:]...)
	case light.Kind > Ambient:
		return record.ConstantError("Kind", light.Kind)
	case min(numbers[0], numbers[1], numbers[2], numbers[3]) < 0 || light.ShadowSize < 0 || light.ShadowSize > 8192:
		return fmt.Errorf("it has Intensity=%v, Range=%v, Angle=%v, InnerAngle=%v and ShadowSize=%d; none may be negative, and ShadowSize is at most 8192",
			light.Intensity, light.Range, light.Angle, light.InnerAngle, light.ShadowSize)
	case light.Shadows && light.Kind == Ambient:
		return errors.New("an Ambient light cannot have Shadows")
	case light.Shadows && light.Kind == Directional && l.shadow.size != 0:
		return errors.New("only one Directional light can have Shadows; clear it on the others")
	case light.Cascades < 0 || light.Cascades > abi.MaxCascades || light.Cascades > 0 && light.Kind != Directional:
		return fmt.Errorf("it has Cascades=%d; a Directional light takes 0 to %d, and other kinds take 0", light.Cascades, abi.MaxCascades)
	case light.Environment != nil && light.Kind != Ambient:
		return errors.New("only an Ambient light can have an Environment")
	case light.Kind == Ambient && l.hasAmbient && (light.Environment != nil || l.hasEnvironment()):
		return errors.New("a light with an Environment must be the only Ambient one")
	case light.Kind != Ambient && l.count == abi.MaxLights:
		return fmt.Errorf("there may be at most %d lights besides Ambient ones", abi.MaxLights)
	}
	return nil
}

func (l *Lighting) addAnalyticLight(light *Light) {
	direction := geom.Vec3(cmp.Or(light.Direction, defaultLightDirection)).Normalize()
	block := abi.Light{
		Color:     light.Color.Light(light.Intensity),
		Direction: [4]float32{-direction[0], -direction[1], -direction[2]},
		Cone:      [4]float32{1: 1},
	}
	if light.Kind != Directional {
		copy(block.Position[:], light.Position[:])
		block.Direction[3] = 1
		if light.Range > 0 {
			block.Position[3] = 1 / max(light.Range, 1e-9)
		}
	}
	if light.Kind == Spot {
		block.Cone = getConeFactors(light)
	}
	switch {
	case light.Shadows && light.Kind == Directional:
		l.shadowLight = l.count
		l.shadow = directionalSettings{direction: direction, distance: cmp.Or(light.Range, 60), size: getShadowSize(light, &block), cascades: light.Cascades}
	case light.Shadows:
		l.punctualShadowSizes[l.count], l.hasPunctualShadows = int16(getShadowSize(light, &block)), true
	}
	l.lights[l.count] = block
	l.count++
}

// getShadowSize returns the width and height of each of a light's shadow tiles, in texels.
func getShadowSize(light *Light, block *abi.Light) int {
	switch {
	case light.ShadowSize != 0:
		return max(light.ShadowSize, minTileSize)
	case light.Kind == Directional && light.Cascades <= 1:
		return 2048
	case light.Kind == Directional || getConeCosine(block) >= minSpotCosine:
		return 1024
	}
	return 512
}

func getConeFactors(spot *Light) [4]float32 {
	angle := min(cmp.Or(spot.Angle, math.Pi/6), math.Pi)
	_, outer := mathx.Sincos(angle)
	_, inner := mathx.Sincos(min(cmp.Or(spot.InnerAngle, 0.75*angle), angle))
	scale := 1 / max(inner-outer, 1e-4)
	return [4]float32{scale, -outer * scale}
}
