package format1

import (
	"sync"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/spirv"
)

type meshAdapter struct {
	// needsForwardDepth is set if the vertex function may depend on depth that grows with distance.
	needsForwardDepth bool
	// needsWorldSpace is set for code that predates camera-relative coordinates and shadow tiles.
	needsWorldSpace bool

	mutex        sync.Mutex
	tilePrograms map[shadowTile]*shader.Program
}

func newMeshAdapter(p *shader.Program) (*meshAdapter, error) {
	vertex, err := spirv.Parse(p.Vertex.SPIRV)
	if err != nil {
		return nil, err
	}
	return &meshAdapter{
		needsForwardDepth: p.HasVertexFunction && !returnsOnlyProjection(vertex),
		needsWorldSpace:   !hasMember(&p.Fragment, abi.SceneBlockName, "origin"),
		tilePrograms:      map[shadowTile]*shader.Program{},
	}, nil
}

// Adapt implements shader.Adapter.
func (a *meshAdapter) Adapt(call shader.CallData, arena shader.ByteArena) (_ shader.CallData, err error) {
	var view abi.ViewBlock
	var scene abi.SceneBlock
	var material abi.MaterialBlock
	oldView := replaceBlock(&call, shader.VertexStage, abi.ViewBlockName, &view, arena)
	oldScene := replaceBlock(&call, shader.FragmentStage, abi.SceneBlockName, &scene, arena)
	oldMaterial := replaceBlock(&call, shader.FragmentStage, abi.MaterialBlockName, &material, arena)

	worldToClip := view.CameraWorldToClip
	if view.ShadowPass != 0 {
		// The old code has one set of matrices, so its vertex function gets the light's.
		worldToClip = subtractOrigin(invertDepth(view.ToClip), view.Origin)
	}
	if material.DepthThreshold != 0 && material.Blended != 0 {
		material.Cutoff = max(material.DepthThreshold, 0.5) // the old code has no dither
	}
	if material.DepthThreshold == abi.DitheredThreshold {
		call.Instances = collapseFaintInstances(call.Instances, arena)
	}
	if a.needsForwardDepth && view.Reversed != 0 {
		call.DepthMapping |= gpu.InvertClipDepth
		view.ToClip = invertDepth(view.ToClip)
		view.Reversed = 0
	}
	if a.needsWorldSpace {
		call.Instances = translateInstances(call.Instances, view.Origin, arena)
		view.ToClip = subtractOrigin(view.ToClip, view.Origin)
		shadow := findSingleShadow(&scene)
		oldScene.putSingleShadow(&shadow)
		if shadow.lightIndex >= 0 {
			call.Program, err = a.getTileProgram(call.Program, shadow.tile)
		}
		translateScene(&scene)
	}
	oldView.putView(&view, worldToClip)
	oldScene.putScene(&scene)
	oldMaterial.putMaterial(&material)
	return call, err
}

// collapseFaintInstances returns a copy in which instances of under 50% alpha have no area.
func collapseFaintInstances(data []byte, arena shader.ByteArena) []byte {
	const alphaOffset, rowsSize = unsafe.Offsetof(abi.Instance{}.Color) + 3, unsafe.Sizeof(abi.Instance{}.Rows)
	data = arena.CopyBytes(data)
	for rest := data; len(rest) > 0; rest = rest[unsafe.Sizeof(abi.Instance{}):] {
		if rest[alphaOffset] < 128 {
			clear(rest[:rowsSize])
		}
	}
	return data
}

// translateInstances returns a copy of camera-relative instances in world space.
func translateInstances(data []byte, origin [3]float32, arena shader.ByteArena) []byte {
	if origin == [3]float32{} {
		return data
	}
	data = arena.CopyBytes(data)
	for rest := data; len(rest) > 0; rest = rest[unsafe.Sizeof(abi.Instance{}):] {
		var instance abi.Instance
		copy(gpu.BytesOf(&instance), rest)
		for axis, offset := range origin {
			instance.Rows[axis][3] += offset
		}
		copy(rest, gpu.BytesOf(&instance))
	}
	return data
}

// translateScene converts the eye and the lights from camera-relative to world space.
func translateScene(scene *abi.SceneBlock) {
	for axis, offset := range scene.Origin {
		scene.Eye[axis] += offset * scene.Eye[3]
		for i := range scene.LightCount {
			scene.Lights[i].Position[axis] += offset
		}
	}
}

// subtractOrigin converts a matrix that takes points relative to origin to one that takes world space.
func subtractOrigin(m [16]float32, origin [3]float32) [16]float32 {
	for row := range 4 {
		translation := float64(m[12+row])
		for axis, offset := range origin {
			translation -= float64(m[4*axis+row]) * float64(offset)
		}
		m[12+row] = float32(translation)
	}
	return m
}

// invertDepth returns a matrix that gives depth 1 - d where m gives d.
func invertDepth(m [16]float32) [16]float32 {
	for column := range 4 {
		m[4*column+2] = m[4*column+3] - m[4*column+2]
	}
	return m
}
