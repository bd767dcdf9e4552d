package scene3d

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/shader/abi"
)

// setViewUniforms describes the camera, as both the camera and the pass's projection.
func (s *Scene) setViewUniforms(block *abi.ViewBlock) {
	v, size := s.view, s.surface.Bounds.Size()
	block.ToClip, block.Origin = v.ToClip, v.origin
	block.PixelSize = [2]float32{2 / float32(size.X), 2 / float32(size.Y)}
	block.CameraFromClip = v.fromReversed
	if s.surface.HasReversedDepth() {
		block.ToClip, block.Reversed = v.Reversed, abi.BoolOf(true)
	} else {
		block.CameraFromClip = v.fromReversed.Mul(invertDepth)
	}
	block.CameraToClip, block.CameraReversed = block.ToClip, block.Reversed
	block.CameraWorldToClip, block.CameraPixelSize = v.worldToClip, block.PixelSize
}

// invertDepth maps clip-space depth z to w - z.
var invertDepth = geom.Mat4{0: 1, 5: 1, 10: -1, 14: 1, 15: 1}

// setSceneUniforms describes the eye and the lights, in view space, without shadows.
func (s *Scene) setSceneUniforms(b *bindings, block *abi.SceneBlock) {
	v, l := s.view, b.lighting
	block.Eye, block.Distance, block.Origin = v.eye, v.depthPlane, v.origin
	block.Lights, block.LightCount, block.ShadowLight = l.lights, l.count, -1
	for i := range block.LightCount {
		position := (*geom.Vec3)(block.Lights[i].Position[:])
		*position = position.Sub(v.origin)
	}
	block.Environment = l.environmentColor
	block.Sky, block.Ground = l.getAmbient()
}

// setTargetUniforms sets the clip and the look, which depend on the scene's surface.
func (s *Scene) setTargetUniforms(b *bindings, block *abi.SceneBlock) {
	block.MaskOrigin, block.Masked = b.clip.MaskOrigin(), abi.BoolOf(b.clip.Mask != nil)
	block.FirstPixel = b.clip.FirstPixel(s.surface)
	block.SurfaceOrigin = s.surface.GetOriginUniform()
	block.LinearTarget = abi.BoolOf(s.surface.Linear())
	block.Look = b.lighting.Look
	block.FogColor = b.blendClass.GetFogColor(block.FogColor, s.surface.Linear())
	if b.blendClass.IsFactor() && block.Tone == abi.ToneCompressed {
		block.Tone = 0
	}
	multisampled := abi.BoolOf(s.surface.Target.Samples > 1)
	block.SmoothCutouts = multisampled
	block.SmoothHighlights |= multisampled
}

func (k *batchKey) setMaterialUniforms(block *abi.MaterialBlock) {
	*block = k.material.Block
	block.MapSpaces = k.spaces
	block.Unlit |= abi.BoolOf(k.geometry.unlit && k.arguments == nil)
	block.UVLayout = k.geometry.uvLayout
	if block.UVLayout == abi.SeamlessUVs {
		block.MaxAnisotropy = 1 // only a sphere's silhouette would need anisotropic filtering
	}
}
