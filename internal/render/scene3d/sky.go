package scene3d

import (
	"errors"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

// CopyLighting returns a copy of the style's lighting.
func (s *Style) CopyLighting() Lighting {
	if s.Lighting == nil {
		return *defaultLighting
	}
	return *s.Lighting
}

func (l *Lighting) hasEnvironment() bool { return l.environmentColor[3] != 0 }

// setEnvironment sets an ambient light's environment, and a hemisphere approximation
// of it for shaders that have no environment samplers.
func (l *Lighting) setEnvironment(light *Light) {
	l.hasAmbient, l.maps = true, *light.Environment
	l.environmentColor = light.Color.Light(light.Intensity)
	for i, factor := range l.environmentColor[:3] {
		l.sky[i] = factor * l.maps.Above[i]
		l.ground[i] = factor * l.maps.Below[i]
	}
	l.environmentColor[3] = 1
}

// skyGeometry is a full-screen quad at the far plane.
var skyGeometry = &geometry{count: 4, primitive: gpu.TriangleStrip, kind: skyKind}

// Sky draws the environment behind all other draws. blur is the roughness of the
// prefiltered level to show.
func (s *Scene) Sky(state *DrawState, blur float32) {
	if state.Lighting == nil || !state.Lighting.hasEnvironment() {
		s.Recorder.Fail(errors.New("the canvas has no environment; pass Lit an Ambient light with an Environment"))
		return
	}
	if s.surface.DepthOnly() {
		return
	}
	v := state.View
	// View rays scaled to a depth of 1 are linear in clip space.
	getDirection := func(x, y float32) geom.Vec3 {
		direction := geom.Vec3(v.getRay(x, y).Direction)
		return direction.Mul(1 / direction.Dot([3]float32(v.depthPlane[:3])))
	}
	center := getDirection(0, 0)
	right, up := getDirection(1, 0).Sub(center), getDirection(0, 1).Sub(center)
	instance := abi.Instance{Color: abi.White}
	for i := range instance.Rows {
		instance.Rows[i] = [4]float32{right[i], up[i], center[i], min(max(blur, 0), 1)}
	}
	opaqueState := DrawState{Style: state.Style, Clip: state.Clip, Blend: gpu.BlendAlpha}
	s.addDraw(&opaqueState, &meshDraw{geometry: skyGeometry, material: noShadowMaterial, instance: instance}, nil)
}
