package abi

import (
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
)

// Vertex is a vertex of a mesh.
type Vertex struct {
	Position [3]float32
	Normal   [3]float32 // zero for flat shading
	Tangent  [4]float32 // zero to derive it from the UVs
	UVs      [2][2]float32
	Color    [4]uint16 // linear
}

// Instance is one draw of a mesh.
type Instance struct {
	Rows  [3][4]float32
	Color Color
	Part  [4]uint16 // the UV range that the mesh's 0 to 1 maps to
	Pose  float32   // the texel index of its pose record, plus 1; 0 for none
}

// FullUVRange is the Instance.Part that leaves a mesh's UVs unchanged.
var FullUVRange = [4]uint16{0, 0, 0xffff, 0xffff}

// Unorm16 packs four values from 0 to 1.
func Unorm16(values [4]float32) (packed [4]uint16) {
	for i, v := range values {
		packed[i] = uint16(min(max(v, 0), 1)*0xffff + 0.5)
	}
	return packed
}

var (
	float3  = gpu.VertexFormat{Type: gpu.Float32, Components: 3}
	float4  = gpu.VertexFormat{Type: gpu.Float32, Components: 4}
	unorm8  = gpu.VertexFormat{Type: gpu.Uint8, Components: 4, Normalized: true}
	unorm16 = gpu.VertexFormat{Type: gpu.Uint16, Components: 4, Normalized: true}

	instanceSlot = gpu.Slot{Stride: int(unsafe.Sizeof(Instance{})), PerInstance: true}
)

func instanceAttributes(slot int) []gpu.Attribute {
	return []gpu.Attribute{
		{Name: "opRow0", Slot: slot, Offset: 0, Format: float4},
		{Name: "opRow1", Slot: slot, Offset: 16, Format: float4},
		{Name: "opRow2", Slot: slot, Offset: 32, Format: float4},
		{Name: "opTint", Slot: slot, Offset: 48, Format: unorm8},
		{Name: "opPart", Slot: slot, Offset: 52, Format: unorm16},
		{Name: "opPose", Slot: slot, Offset: 60, Format: gpu.VertexFormat{Type: gpu.Float32, Components: 1}},
	}
}

// SkyLayout has Instances, and no vertices.
var SkyLayout = &gpu.Layout{Slots: []gpu.Slot{instanceSlot}, Attributes: instanceAttributes(0)}

// LineVertex is one of the four equal vertices of an edge's quad. The indices are those
// of the mesh's vertices, for skinning.
type LineVertex struct {
	Start      [3]float32
	StartIndex float32
	End        [3]float32
	EndIndex   float32
}

// LineLayout has LineVertices and Instances.
var LineLayout = &gpu.Layout{
	Slots: []gpu.Slot{{Stride: int(unsafe.Sizeof(LineVertex{}))}, instanceSlot},
	Attributes: append([]gpu.Attribute{
		{Name: "opInStart", Offset: 0, Format: float4},
		{Name: "opInEnd", Offset: 16, Format: float4},
	}, instanceAttributes(1)...),
}

// PackLineWidth returns a line's Instance.Part: the integer and the fractional part of its width in pixels.
func PackLineWidth(width float32) [4]uint16 {
	width = min(width, gpu.MaxDimension)
	integer := uint16(width)
	return [4]uint16{integer, uint16((width - float32(integer)) * 0xffff)}
}

// MeshLayout has Vertices and Instances.
var MeshLayout = &gpu.Layout{
	Slots: []gpu.Slot{{Stride: int(unsafe.Sizeof(Vertex{}))}, instanceSlot},
	Attributes: append([]gpu.Attribute{
		{Name: "opInPosition", Offset: 0, Format: float3},
		{Name: "opInNormal", Offset: 12, Format: float3},
		{Name: "opInTangent", Offset: 24, Format: float4},
		{Name: "opInUVs", Offset: 40, Format: float4},
		{Name: "opInColor", Offset: 56, Format: unorm16},
	}, instanceAttributes(1)...),
}

// ViewBlock is the shader's OnepassView.
type ViewBlock struct {
	ToClip     [16]float32 // view space to the pass's clip space: the camera's, or a light's
	PixelSize  [2]float32  // in that clip space
	Reversed   Bool        // ToClip gives reversed-Z
	ShadowPass Bool
	Origin     [3]float32 // the world position of view space's origin
	_          int32

	// The camera, which determines the geometry of vertex functions and lines in every pass.
	CameraToClip      [16]float32
	CameraFromClip    [16]float32
	CameraWorldToClip [16]float32 // never reversed
	CameraPixelSize   [2]float32
	CameraReversed    Bool
	_                 int32
}

// MaxLights is the maximum number of lights in a SceneBlock.
const MaxLights = 8

// Light is the shader's OpLight.
type Light struct {
	Position  [4]float32 // w is 1 / range, or 0 for no limit
	Direction [4]float32 // towards the light; w is 1 for a light with a position
	Color     [4]float32
	Cone      [4]float32 // scale and offset of the cosine from the axis
}

// SceneBlock is the shader's OnepassScene.
type SceneBlock struct {
	Eye, Sky, Ground [4]float32
	ToShadow         [16]float32
	Lights           [MaxLights]Light
	MaskOrigin       [2]int32
	LightCount       int32
	ShadowLight      int32 // or -1
	ShadowTexel      float32
	Masked           Bool
	LinearTarget     Bool
	_                int32
	FirstPixel       [2]int32   // the scissor origin, for drivers whose scissor is inexact under MSAA
	SurfaceOrigin    [2]float32 // offsets gl_FragCoord in user code, inside a group
	Origin           [3]float32 // the world position of view space's origin
	_                int32
	Look
	Distance [4]float32 // the plane equation of view depth
	// Environment multiplies the environment's light. Its w is 1 if there is one.
	Environment [4]float32
	Shadows     Shadows
}

// The maps of a material, in the shader's order.
const (
	BaseMap = iota
	MetallicRoughnessMap
	NormalMap
	OcclusionMap
	EmissiveMap
	MapCount
)

// MapSamplers names each map's sampler.
var MapSamplers = [MapCount]string{
	"onepassBaseMap", "onepassMetallicRoughnessMap", "onepassNormalMap", "onepassOcclusionMap", "onepassEmissiveMap",
}

// MaterialBlock is the shader's OnepassMaterial.
type MaterialBlock struct {
	Color, Emissive     [4]float32
	UVRows              [MapCount][2][4]float32
	Metallic, Roughness float32
	NormalScale         float32
	OcclusionStrength   float32
	Cutoff              float32
	Blended, Unlit      Bool
	MapSpaces
	SkipsOpaque       Bool // the opaque fragments were drawn in an earlier call
	PreservesCoverage Bool // the alpha test samples mip level 0
	MaxAnisotropy     float32
	UVLayout          UVLayout
	// DepthThreshold is the minimum blended alpha that a depth-only pass keeps, or DitheredThreshold.
	DepthThreshold float32
	OverWhite      Bool // composite over white, for a minimum blend
	ClampsToPart   Bool // filter the base map only inside Instance.Part
	_              [3]int32
}

const (
	// DitheredThreshold keeps a fraction of the fragments that equals their alpha.
	DitheredThreshold = -1
	// DitherPeriod is the width and height of that dither's pattern, in pixels.
	DitherPeriod = 3
)

// MapSpaces describes the encoding of the colour maps' textures.
type MapSpaces struct{ PremultipliedBase, EncodedBase, EncodedEmissive Bool }

// UVLayout selects where UVs are interpolated when a pixel's center is outside its triangle.
type UVLayout int32

// The layouts. Centroid sampling suits any mesh, but slightly distorts its interior edges.
const (
	AnyUVs       UVLayout = iota // at the centroid
	SeamlessUVs                  // at the center, since the UVs are continuous across triangles
	WholeFaceUVs                 // at the center, clamped to the face
)

// ToneCompressed is the Look.Tone of draw.ToneCompressed.
const ToneCompressed = 3

// Look is the exposure, tone mapping and fog. The zero value changes nothing.
type Look struct {
	FogColor                        [3]float32
	FogDensity                      float32
	FogStart                        float32
	Exposure                        float32 // in stops
	Tone                            int32
	SmoothCutouts, SmoothHighlights Bool
	_                               [3]int32
}
