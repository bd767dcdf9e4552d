// Package batch2d converts 2D draws to instanced quads, and batches those into draw calls.
//
// A batch is one recorded op. It is divided into segments wherever the clip, gradient,
// blend mode or atlas page changes, and consecutive segments are merged into runs, each
// of which is one draw call with the smallest shader variant that it needs.
package batch2d

import (
	"math"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/asset/text"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// Rect is a rectangle in a DrawState's local units, or in a source's texels.
type Rect = mathx.Rect

// DrawState is the state of one draw. Its Transform and Tint never split a batch.
type DrawState struct {
	// The small fields are apart, or the compiler would merge the loads that copy them
	// from a Canvas, and the merged load would stall on the narrow stores before it.
	Blend     gpu.Blend
	Tint      abi.Color
	Filter    paint.Filter
	Style     *Style
	Transform Affine // from local units to pixels, or to the plane if there is one
	Wrap      gpu.Wrap
}

// Style is the state that all the quads of a segment share. It is immutable, and
// valid until the frame ends.
type Style struct {
	Clip          paint.Clip
	Gradient      *abi.Gradient
	Recolor       *abi.ColorMatrix
	Plane         *WorldPlane
	Effect        *paint.Shading
	Region        *abi.SourceRegion // set by the batcher itself
	Rasterization Rasterization
}

// Rasterization says how edges map to pixels. A group inherits it.
type Rasterization struct {
	// Aliased turns off the antialiasing of shapes, clip masks and gradient stops.
	Aliased bool
	// Snapped moves the edges of axis-aligned sprites and rectangles to pixel boundaries,
	// and the anchors of rotated sprites, circles, boxes and text.
	Snapped bool
}

// WorldPlane maps 2D draws to a plane in a 3D scene.
type WorldPlane struct {
	ToClip     [16]float32
	ToPixels   Homography
	PixelDepth [4]float32
	Camera     record.Camera
	Fog        abi.PlaneFog
	// Index identifies the plane to the consumer of its PlaneBatches.
	Index int
	// Reversed is for a reversed-Z target.
	Reversed struct {
		ToClip     [16]float32
		PixelDepth [4]float32
	}
}

// PlaneBatch is the draw call of a batch on a WorldPlane. It belongs to a 3D run,
// which sorts it by depth, so the batcher outputs it and does not fill the op.
type PlaneBatch struct {
	PlaneIndex int
	Run        record.RunInfo
	Call       record.Call // zero if the batch has no visible quad
}

// Sampling returns the filter and address mode.
func (state *DrawState) Sampling() paint.Sampling { return paint.SamplingOf(state.Filter, state.Wrap) }

// ToPixels returns the full transform from local units to the target's pixels.
func (state *DrawState) ToPixels() Homography {
	if plane := state.Style.Plane; plane != nil {
		return plane.ToPixels.Then(state.Transform.Homography())
	}
	return state.Transform.Homography()
}

// HasHardEdges reports whether each pixel of a shape is either drawn or skipped.
func (state *DrawState) HasHardEdges() bool {
	return state.Blend == gpu.BlendReplace || state.Style.Rasterization.Aliased
}

// getCoverageTransform is ToPixels for a path. With hard edges it has the bias of the
// top-left rule, so that of two pixels that are each half covered, exactly one is drawn.
func (state *DrawState) getCoverageTransform() Homography {
	if state.HasHardEdges() {
		return Affine{A: 1, D: 1, TX: -1.0 / 64, TY: -1.0 / 128}.Homography().Then(state.ToPixels())
	}
	return state.ToPixels()
}

// Recenter moves the local origin to (x, y) if that is far from it, relative to the extent
// of a shape there, and returns the point's new coordinates. The float32 control points
// of a path around it then keep their precision.
func (state *DrawState) Recenter(x, y, extent float32) (float32, float32) {
	center := state.recenter(point{float64(x), float64(y)}, extent)
	return float32(center.x), float32(center.y)
}

func (state *DrawState) recenter(center point, extent float32) point {
	if !(max(math.Abs(center.x), math.Abs(center.y)) > 4*float64(extent)) {
		return center
	}
	m := &state.Transform
	m.TX, m.TY = m.Apply64(center.x, center.y)
	return point{}
}

// intern returns a copy of value in an arena. If it equals the arena's last element, it
// returns that, so that consecutive draws can compare their state by address.
func intern[T comparable](values *arena.Values[T], value *T) *T {
	if last := len(*values) - 1; last >= 0 && (*values)[last] == *value {
		return &(*values)[last]
	}
	return values.Add(*value)
}

// Context is the caches and per-frame arenas that the batchers of one device share.
type Context struct {
	Recorder *record.Recorder
	Shadings *paint.ShadingArena

	tessellator  tess.Cache
	scratch      Path
	pathTextures pathTexturePool
	text         text.Engine
	glyphs       glyphCache
	zoom         zoomTracker
	snappedState DrawState // see withSnappedAnchor
	textScratch  textScratch
	masks        paint.MaskPool
	gradients    arena.Values[abi.Gradient]
	recolors     arena.Values[abi.ColorMatrix]
	regions      arena.Values[abi.SourceRegion]
	styles       arena.Values[Style]
	vertices     []Vertex
	paints       []abi.QuadPaint
	// These are scratch memory for the batch that is ending.
	stops abi.StopsBlock
	calls []record.Call
}

// Reset ends the frame, and returns the bytes that it used.
func (c *Context) Reset() (used int) {
	device := c.device()
	c.glyphs.endFrame(device)
	c.zoom.endFrame()
	c.snappedState = DrawState{}
	used = c.masks.Reset(device) + c.gradients.Reset() + c.styles.Reset() + c.tessellator.TakePeakBytes() + arena.Bytes(c.vertices)
	used += arena.Bytes(c.paints) + c.recolors.Reset() + c.regions.Reset()
	used += c.pathTextures.endFrame(device)
	c.vertices, c.paints = c.vertices[:0], c.paints[:0]
	c.tessellator.EndFrame()
	c.text.EndFrame()
	return used
}

// Shrink frees the arenas. It is called between frames.
func (c *Context) Shrink() {
	c.scratch, c.gradients, c.styles, c.vertices = Path{}, nil, nil, nil
	c.paints, c.calls, c.recolors, c.regions = nil, nil, nil, nil
	c.textScratch = textScratch{}
	c.pathTextures.shrink(c.device())
	c.masks.Shrink()
	c.tessellator.Shrink()
}

func (c *Context) device() *resource.Device { return c.Recorder.Device }
