package scene3d

import (
	"math"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
)

// drawStage is the phase of a run that a draw call belongs to.
type drawStage uint8

const (
	opaqueStage       drawStage = iota // writes colour and depth, without blending
	blendedStage                       // blends, and writes no depth
	occludingStage                     // blends, and writes depth
	prepassStage                       // writes only depth
	afterPrepassStage                  // blendedStage, with the prepass's program so that depths are equal
)

// drawUniforms is the values of the toolkit's uniform blocks for one draw call.
type drawUniforms struct {
	view      abi.ViewBlock
	scene     abi.SceneBlock
	material  abi.MaterialBlock
	shadowMap resource.Binding
}

// buildCall returns a draw call with the batch's geometry and the given instances.
func (k *batchKey) buildCall(instances []abi.Instance, reason record.SplitReason) record.Call {
	g, data := k.geometry, resource.Data{Bytes: gpu.Bytes(instances)}
	call := record.Call{Indices: g.indices, Count: g.count, Instances: len(instances), Reason: reason}
	call.State = gpu.State{Primitive: g.primitive, Blend: gpu.BlendReplace}
	call.Layout, call.Buffers = abi.MeshLayout, [gpu.MaxSlots]resource.Data{g.vertices, data}
	switch g.kind {
	case skyKind:
		call.Layout, call.Buffers = abi.SkyLayout, [gpu.MaxSlots]resource.Data{data}
	case lineKind, wireframeKind:
		call.Layout = abi.LineLayout
	}
	return call
}

// addCall appends a draw call for the scene's own surface.
func (s *Scene) addCall(k *batchKey, instances []abi.Instance, stage drawStage, reason record.SplitReason) {
	call := k.buildCall(instances, reason)
	s.setPipelineState(k, stage, &call)

	var u drawUniforms
	s.setViewUniforms(&u.view)
	s.setSceneUniforms(k.bindings, &u.scene)
	s.setTargetUniforms(k.bindings, &u.scene)
	k.setMaterialUniforms(&u.material)
	k.portion.restrictMaterial(&u.material)
	u.material.OverWhite = abi.BoolOf(k.blend == gpu.BlendDarken)

	clipped := k.clip.Mask != nil || u.scene.FirstPixel != [2]int32{}
	hasPrepassCutoff := k.material.alpha == AlphaBlend && (stage == prepassStage || stage == afterPrepassStage)
	if hasPrepassCutoff && stage == prepassStage {
		u.material.Cutoff = occludingAlpha
	}
	if s.surface.DepthOnly() {
		u.material.DepthThreshold = occludingAlpha
		call.Program = k.selectDepthProgram(clipped)
	} else {
		shadows := s.atlas.getKind(k.lighting)
		call.Program = k.selectProgram(shadows, clipped || hasPrepassCutoff, u.scene.SmoothCutouts != 0)
		if shadows != noShadows {
			s.atlas.setUniforms(k.lighting, &u.scene)
			u.shadowMap = s.atlas.texture
		}
	}
	k.bindResources(s.Recorder, &call, &u)
	s.calls = append(s.calls, call)
}

// setPipelineState uses conventional depth, which the recorder converts for a reversed-Z surface.
func (s *Scene) setPipelineState(k *batchKey, stage drawStage, call *record.Call) {
	call.Scissor = k.clip.GetVisibleBounds(s.surface.Bounds)
	call.WritesOpaque = stage == opaqueStage || stage == prepassStage
	call.Depth = gpu.DepthState{Enabled: true, Test: gpu.LessOrEqual, Write: stage != blendedStage && stage != afterPrepassStage}
	call.Clockwise = k.mirrored != s.view.mirrored
	if stage != opaqueStage {
		call.Blend = k.blend
	}
	if stage == prepassStage {
		call.SkipOutputs = math.MaxUint8
	}
	if !k.material.DoubleSided && k.geometry.kind == surfaceKind {
		call.Cull = gpu.CullBack
	}
	if call.Depth.Write && (k.portion == opaqueFragments || stage == prepassStage) && k.geometry.isPlanar() {
		// Without a bias, this depth would z-fight with the coplanar surfaces that are blended later.
		call.DepthBias, call.SlopeBias = 4, 1
		if stage == prepassStage {
			call.SlopeBias = 1.0 / 8 // more would visibly move its intersections with other draws
		}
	}
}

// bindResources binds the uniform blocks and textures that call's program declares.
func (k *batchKey) bindResources(r *record.Recorder, call *record.Call, u *drawUniforms) {
	program := call.Program
	getBlock := func(name string) []byte {
		switch name {
		case abi.ViewBlockName:
			return copyBlock(r, program, &program.Vertex, name, gpu.BytesOf(&u.view))
		case abi.SceneBlockName:
			return copyBlock(r, program, &program.Fragment, name, gpu.BytesOf(&u.scene))
		case abi.ExtensionsBlockName:
			return paint.CopyBlock(r, &k.material.extensions.block)
		}
		return paint.CopyBlock(r, &u.material)
	}
	getTexture := func(name string) resource.Binding {
		switch name {
		case abi.ShadowSampler:
			return u.shadowMap
		case abi.RadianceSampler:
			return k.lighting.maps.Radiance
		case abi.PrefilteredSampler:
			return k.lighting.maps.Prefiltered
		case abi.DeformSampler:
			return bindDataTexture(k.geometry.deformTexture)
		case abi.PoseSampler:
			return bindDataTexture(k.poses)
		case abi.MaskSampler:
			return k.clip.MaskBinding()
		}
		if index := slices.Index(abi.ExtensionSamplers[:], name); index >= 0 {
			return k.extensionTextures[index]
		}
		if u.view.ShadowPass != 0 && k.material.alpha == AlphaOpaque && !k.shaderAffectsDepth {
			return resource.Binding{} // its alpha is ignored, so the pass must not depend on it
		}
		return k.textures[slices.Index(abi.MapSamplers[:], name)]
	}
	paint.BindArguments(r, call, k.arguments, getBlock, getTexture)
}

// copyBlock copies as much of a block as stage declares. A user's program gets all of it.
func copyBlock(r *record.Recorder, program *shader.Program, stage *shader.Stage, name string, data []byte) []byte {
	for i := range stage.Blocks {
		if block := &stage.Blocks[i]; block.Name == name && program.Kind != shader.Mesh {
			data = data[:block.Size]
		}
	}
	return r.CopyBytes(data)
}

// bindDataTexture accepts nil, since a shader that can pose meshes also draws rigid ones.
func bindDataTexture(t *resource.Texture) resource.Binding {
	if t == nil {
		return resource.Binding{}
	}
	return t.Bind(gpu.NearestSampler)
}

// getSplitReason returns why k cannot share the previous batch's draw call, or first if
// there is no previous batch.
func (k *batchKey) getSplitReason(previous *batchKey, first record.SplitReason) record.SplitReason {
	switch {
	case previous == nil:
		return first
	case k.geometry != previous.geometry || k.poses != previous.poses:
		return record.SplitMesh
	case k.mirrored != previous.mirrored:
		return record.SplitMirror
	case k.lighting != previous.lighting:
		return record.SplitLights
	case k.clip != previous.clip:
		return record.SplitClip
	case k.arguments != previous.arguments:
		return record.SplitShader
	case k.bindings != previous.bindings:
		return record.SplitMaterial
	}
	return record.SplitNotInstanced
}
