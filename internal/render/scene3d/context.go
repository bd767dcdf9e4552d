// Package scene3d turns 3D draws into draw calls. It culls, instances and sorts
// them, binds their lights and materials, and records their shadow maps.
package scene3d

import (
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Style is the 3D draw state that rarely changes. It is immutable.
type Style struct {
	View        *View
	Lighting    *Lighting // nil for the default
	Material    *Material // nil for the default
	Shader      *paint.Shading
	Model       Transform
	Transformed bool // Model is not the identity
	Time        AnimationTime
	WireWidth   float32 // in pixels; 0 draws surfaces
}

// NewStyle returns the default style, which has no view.
func NewStyle() Style { return Style{Model: identityTransform, Time: restTime} }

// DrawState is the complete state of one 3D draw.
type DrawState struct {
	*Style
	Clip  *paint.Clip
	Tint  abi.Color
	Blend gpu.Blend
}

// Context holds the per-frame arenas and the pools that one device's scenes share.
type Context struct {
	Recorder *record.Recorder
	Shadings *paint.ShadingArena

	Views     arena.Interned[View]
	Lightings arena.Interned[Lighting]
	Materials arena.Interned[Material]

	billboard         billboardMaterial // the most recent
	lastBindings      *bindings         // the most recent that has no textures
	bindingSets       arena.Interned[bindings]
	extensionTextures arena.Interned[extensionTextures]
	geometries        arena.Values[geometry]
	vertices          []abi.Vertex
	lineVertices      []abi.LineVertex
	instances         []abi.Instance
	deformed          map[deformation]*geometry
	calls             []record.Call // of the run being filled
	sorter            sorter
	shadowMaps        shadowMapPool
	gridAnchors       gridAnchors
	poses             posePages
}

// Reset ends the frame, and returns the number of arena bytes that it used.
func (c *Context) Reset() (used int) {
	used = c.Views.Reset() + c.Lightings.Reset() + c.Materials.Reset() + c.bindingSets.Reset() + c.geometries.Reset()
	used += arena.Bytes(c.vertices) + arena.Bytes(c.lineVertices) + arena.Bytes(c.instances)
	used += c.poses.reset() + c.extensionTextures.Reset()
	c.vertices = c.vertices[:0]
	c.lineVertices = c.lineVertices[:0]
	c.instances = c.instances[:0]
	c.lastBindings, c.billboard = nil, billboardMaterial{}
	c.gridAnchors.reset()
	clear(c.deformed)
	c.shadowMaps.reset()
	return used
}

// Shrink releases the capacity that the arenas retain. Call it between frames.
func (c *Context) Shrink() {
	c.poses.release(c.Recorder.Device)
	*c = Context{Recorder: c.Recorder, Shadings: c.Shadings, shadowMaps: c.shadowMaps, gridAnchors: c.gridAnchors}
}
