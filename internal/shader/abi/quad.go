package abi

import (
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
)

// Quad is the instance record of every 2D primitive.
//
//	Kind      Vertices           Data                  Extra
//	plain     four               -                     -
//	textured  four               u0, v0, u1, v1        inset of the clamp
//	round     four, padded       half size, radius,    padding
//	                             outline width, or
//	                             negated sigma
//	triangle  three, first UV    the other UVs         the other colours
//	tile      one, then 32 bytes of coverage
//
// Bits 6 to 9 of a triangle's kind inset its clamp on the left, top, right and
// bottom. The insets in U and V follow, each as bits 17 to 27 of a float32.
type Quad struct {
	// Top left, top right, bottom left, bottom right. With explicit vertices, unlike an
	// origin and two edge vectors, adjacent quads share them exactly and leave no seam.
	Vertices [8]float32
	Data     [4]float32
	Color    Color
	Extra    [2]float32
	Kind     QuadKind
}

// QuadKind says how the shader reads a Quad.
type QuadKind uint32

// The bits of a QuadKind.
const (
	KindTextured QuadKind = 1 << iota
	KindRound
	KindTile
	KindTriangle
	KindInPixels // its vertices are in the target's pixels, even on a plane
	KindNearest  // the shader selects the nearest texel itself
	// KindSnapped is axis-aligned, and the shader moves its edges to pixel boundaries
	// without moving its texels. It is not for triangles.
	KindSnapped
	KindAdditive // its alpha is 0, so that BlendAlpha adds it; not for triangles
	// KindTransparentEdges changes no pixel that its edges cross, so it needs no MSAA.
	// No shader reads it, and it is not for triangles.
	KindTransparentEdges
	// KindPath has the layout of a PathCell. It is not for triangles or effects.
	KindPath
	// KindGlyph uses its texture's alpha as coverage, for HardEdges. It is not for triangles.
	KindGlyph
	// KindMipClamped samples only the mip texels that lie inside its part. It is not for triangles.
	KindMipClamped
)

// TileCoverage returns the 8x4 coverage of a tile.
func (q *Quad) TileCoverage() *[32]uint8 { return (*[32]uint8)(unsafe.Pointer(&q.Vertices[4])) }

// TriangleColors returns the colours of a triangle's vertices.
func (q *Quad) TriangleColors() *[3]Color { return (*[3]Color)(unsafe.Pointer(&q.Color)) }

// TriangleUVs returns the texture coordinates of a triangle's vertices.
func (q *Quad) TriangleUVs() *[3][2]float32 { return (*[3][2]float32)(unsafe.Pointer(&q.Vertices[6])) }

var uint4 = gpu.VertexFormat{Type: gpu.Uint32, Components: 4}

// QuadLayout is the vertex layout of Quads.
var QuadLayout = &gpu.Layout{
	Slots: []gpu.Slot{{Stride: int(unsafe.Sizeof(Quad{})), PerInstance: true}},
	Attributes: []gpu.Attribute{
		{Name: "opWords0", Offset: 0, Format: uint4},
		{Name: "opWords1", Offset: 16, Format: uint4},
		{Name: "opWords2", Offset: 32, Format: uint4},
		{Name: "opWords3", Offset: 48, Format: uint4},
	},
}

// CanvasBlock is the shader's OnepassCanvas.
type CanvasBlock struct {
	ToClip     [16]float32
	PixelDepth [4]float32 // depth as a linear function of clip x and y
	PixelSize  [2]float32 // in clip space
	TieBreak   float32    // in pixels
	_          float32
	PixelToUV  [4]float32 // a scale and an offset: an effect's uv on a quad in pixels
}

// MaxStops is the most stops that a Gradient has.
const MaxStops = 16

// Gradient is the start of the shader's OnepassPaint.
type Gradient struct {
	FromPixels [3][4]float32 // the columns of the matrix from pixels to unit space
	Offsets    [MaxStops]float32
	Colors     [MaxStops][4]float32
	Count      int32
	Shape      GradientShape
}

// GradientShape maps a position in the gradient's unit space to an offset.
type GradientShape int32

// The shapes.
const (
	Linear GradientShape = iota // its x
	Radial                      // its length
	Conic                       // its angle, in turns
)

// PaintBlock is the shader's OnepassPaint.
type PaintBlock struct {
	Gradient
	MaskOrigin   [2]int32 // the pixel at the mask texture's top left
	Masked       Bool
	LinearSource Bool // the source is sampled as linear light
	DepthSource  Bool
	LinearTarget Bool
	HardEdges    Bool     // coverage is thresholded at 0.5
	Aliased      Bool     // gradient stops and region edges are not antialiased either
	FirstPixel   [2]int32 // of a scissor that leaks
	Recolor      ColorMatrix
	Recolors     Bool
	OverWhite    Bool // composites over white, the identity of BlendDarken
	// SurfaceOrigin offsets gl_FragCoord in user code, inside a group.
	SurfaceOrigin [2]float32
	// DiscardsUncovered is for a custom blend, which may change a pixel even for a source of 0.
	DiscardsUncovered Bool
	_                 [3]int32
	Region            SourceRegion
	Fog               PlaneFog
}

// ColorMatrix is an affine transform of straight-alpha colours.
type ColorMatrix struct {
	Columns [4][4]float32
	Offset  [4]float32
}

// SourceRegion is a rectangle of the source texture that the shader samples as if it
// were a texture of its own. Rectangles are minimum U and V, then maximum U and V.
type SourceRegion struct {
	Bounds [4]float32 // of the texels that may be sampled
	// Visible is the rectangle outside which ClampRegion is transparent.
	Visible [4]float32
	// Part is the origin and signed size of what an effect's uv spans, or zero for the quad's own.
	Part   [4]float32
	Wrap   RegionWrap
	Filter RegionFilter
	_      [2]int32
}

// RegionWrap is the address mode of a SourceRegion.
type RegionWrap int32

// The address modes. The zero value means that there is no region.
const (
	ClampRegion RegionWrap = iota + 1
	RepeatRegion
	MirrorRegion
)

// RegionFilter is the filter of a SourceRegion. The zero value is bilinear.
type RegionFilter int32

// The other filters.
const (
	NearestRegion RegionFilter = iota + 1
	MipmappedRegion
)
