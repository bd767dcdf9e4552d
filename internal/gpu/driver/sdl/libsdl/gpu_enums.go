//go:build !js

package libsdl

// TextureFormat is SDL_GPUTextureFormat.
type TextureFormat uint32

// The values of TextureFormat.
const (
	NoFormat  TextureFormat = 0  // SDL_GPU_TEXTUREFORMAT_INVALID
	R8        TextureFormat = 2  // SDL_GPU_TEXTUREFORMAT_R8_UNORM
	RGBA8     TextureFormat = 4  // SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM
	BGRA8     TextureFormat = 12 // SDL_GPU_TEXTUREFORMAT_B8G8R8A8_UNORM
	RGBA16F   TextureFormat = 29 // SDL_GPU_TEXTUREFORMAT_R16G16B16A16_FLOAT
	R32F      TextureFormat = 30 // SDL_GPU_TEXTUREFORMAT_R32_FLOAT
	RGBA32F   TextureFormat = 32 // SDL_GPU_TEXTUREFORMAT_R32G32B32A32_FLOAT
	RGBA8SRGB TextureFormat = 52 // SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM_SRGB
	BGRA8SRGB TextureFormat = 53 // SDL_GPU_TEXTUREFORMAT_B8G8R8A8_UNORM_SRGB
	D16       TextureFormat = 58 // SDL_GPU_TEXTUREFORMAT_D16_UNORM
	D32F      TextureFormat = 60 // SDL_GPU_TEXTUREFORMAT_D32_FLOAT
	D24S8     TextureFormat = 61 // SDL_GPU_TEXTUREFORMAT_D24_UNORM_S8_UINT
	D32FS8    TextureFormat = 62 // SDL_GPU_TEXTUREFORMAT_D32_FLOAT_S8_UINT
)

// TextureType is SDL_GPUTextureType.
type TextureType uint32

// The values of TextureType.
const (
	Texture2D    TextureType = 0 // SDL_GPU_TEXTURETYPE_2D
	TextureArray TextureType = 1 // SDL_GPU_TEXTURETYPE_2D_ARRAY
	Texture3D    TextureType = 2 // SDL_GPU_TEXTURETYPE_3D
	TextureCube  TextureType = 3 // SDL_GPU_TEXTURETYPE_CUBE
)

// TextureUsage is SDL_GPUTextureUsageFlags.
type TextureUsage uint32

// The values of TextureUsage.
const (
	UsageSampler TextureUsage = 1 // SDL_GPU_TEXTUREUSAGE_SAMPLER
	UsageColor   TextureUsage = 2 // SDL_GPU_TEXTUREUSAGE_COLOR_TARGET
	UsageDepth   TextureUsage = 4 // SDL_GPU_TEXTUREUSAGE_DEPTH_STENCIL_TARGET
)

// SampleCount is SDL_GPUSampleCount.
type SampleCount uint32

// The values of SampleCount.
const (
	Samples1 SampleCount = 0 // SDL_GPU_SAMPLECOUNT_1
	Samples2 SampleCount = 1 // SDL_GPU_SAMPLECOUNT_2
	Samples4 SampleCount = 2 // SDL_GPU_SAMPLECOUNT_4
	Samples8 SampleCount = 3 // SDL_GPU_SAMPLECOUNT_8
)

// LoadOp is SDL_GPULoadOp.
type LoadOp uint32

// The values of LoadOp.
const (
	LoadOpLoad     LoadOp = 0 // SDL_GPU_LOADOP_LOAD
	LoadOpClear    LoadOp = 1 // SDL_GPU_LOADOP_CLEAR
	LoadOpDontCare LoadOp = 2 // SDL_GPU_LOADOP_DONT_CARE
)

// StoreOp is SDL_GPUStoreOp.
type StoreOp uint32

// The values of StoreOp.
const (
	StoreOpStore           StoreOp = 0 // SDL_GPU_STOREOP_STORE
	StoreOpDontCare        StoreOp = 1 // SDL_GPU_STOREOP_DONT_CARE
	StoreOpResolve         StoreOp = 2 // SDL_GPU_STOREOP_RESOLVE
	StoreOpResolveAndStore StoreOp = 3 // SDL_GPU_STOREOP_RESOLVE_AND_STORE
)

// BufferUsage is SDL_GPUBufferUsageFlags.
type BufferUsage uint32

// The values of BufferUsage.
const (
	VertexBuffer BufferUsage = 1 // SDL_GPU_BUFFERUSAGE_VERTEX
	IndexBuffer  BufferUsage = 2 // SDL_GPU_BUFFERUSAGE_INDEX
)

// TransferUsage is SDL_GPUTransferBufferUsage.
type TransferUsage uint32

// The values of TransferUsage.
const (
	Upload   TransferUsage = 0 // SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD
	Download TransferUsage = 1 // SDL_GPU_TRANSFERBUFFERUSAGE_DOWNLOAD
)

// ShaderStage is SDL_GPUShaderStage.
type ShaderStage uint32

// The values of ShaderStage.
const (
	VertexStage   ShaderStage = 0 // SDL_GPU_SHADERSTAGE_VERTEX
	FragmentStage ShaderStage = 1 // SDL_GPU_SHADERSTAGE_FRAGMENT
)

// ShaderFormat is SDL_GPUShaderFormat.
type ShaderFormat uint32

// The values of ShaderFormat.
const (
	SPIRV ShaderFormat = 2  // SDL_GPU_SHADERFORMAT_SPIRV
	DXBC  ShaderFormat = 4  // SDL_GPU_SHADERFORMAT_DXBC
	MSL   ShaderFormat = 16 // SDL_GPU_SHADERFORMAT_MSL
)

// PrimitiveType is SDL_GPUPrimitiveType.
type PrimitiveType uint32

// The values of PrimitiveType.
const (
	TriangleList  PrimitiveType = 0 // SDL_GPU_PRIMITIVETYPE_TRIANGLELIST
	TriangleStrip PrimitiveType = 1 // SDL_GPU_PRIMITIVETYPE_TRIANGLESTRIP
	LineList      PrimitiveType = 2 // SDL_GPU_PRIMITIVETYPE_LINELIST
	LineStrip     PrimitiveType = 3 // SDL_GPU_PRIMITIVETYPE_LINESTRIP
	PointList     PrimitiveType = 4 // SDL_GPU_PRIMITIVETYPE_POINTLIST
)

// VertexFormat is SDL_GPUVertexElementFormat.
type VertexFormat uint32

// The values of VertexFormat.
const (
	Int         VertexFormat = 1  // SDL_GPU_VERTEXELEMENTFORMAT_INT
	Int2        VertexFormat = 2  // SDL_GPU_VERTEXELEMENTFORMAT_INT2
	Int3        VertexFormat = 3  // SDL_GPU_VERTEXELEMENTFORMAT_INT3
	Int4        VertexFormat = 4  // SDL_GPU_VERTEXELEMENTFORMAT_INT4
	Uint        VertexFormat = 5  // SDL_GPU_VERTEXELEMENTFORMAT_UINT
	Uint2       VertexFormat = 6  // SDL_GPU_VERTEXELEMENTFORMAT_UINT2
	Uint3       VertexFormat = 7  // SDL_GPU_VERTEXELEMENTFORMAT_UINT3
	Uint4       VertexFormat = 8  // SDL_GPU_VERTEXELEMENTFORMAT_UINT4
	Float       VertexFormat = 9  // SDL_GPU_VERTEXELEMENTFORMAT_FLOAT
	Float2      VertexFormat = 10 // SDL_GPU_VERTEXELEMENTFORMAT_FLOAT2
	Float3      VertexFormat = 11 // SDL_GPU_VERTEXELEMENTFORMAT_FLOAT3
	Float4      VertexFormat = 12 // SDL_GPU_VERTEXELEMENTFORMAT_FLOAT4
	Byte4       VertexFormat = 14 // SDL_GPU_VERTEXELEMENTFORMAT_BYTE4
	UByte4      VertexFormat = 16 // SDL_GPU_VERTEXELEMENTFORMAT_UBYTE4
	Byte4Norm   VertexFormat = 18 // SDL_GPU_VERTEXELEMENTFORMAT_BYTE4_NORM
	UByte4Norm  VertexFormat = 20 // SDL_GPU_VERTEXELEMENTFORMAT_UBYTE4_NORM
	Short2      VertexFormat = 21 // SDL_GPU_VERTEXELEMENTFORMAT_SHORT2
	Short4      VertexFormat = 22 // SDL_GPU_VERTEXELEMENTFORMAT_SHORT4
	UShort2     VertexFormat = 23 // SDL_GPU_VERTEXELEMENTFORMAT_USHORT2
	UShort4     VertexFormat = 24 // SDL_GPU_VERTEXELEMENTFORMAT_USHORT4
	Short2Norm  VertexFormat = 25 // SDL_GPU_VERTEXELEMENTFORMAT_SHORT2_NORM
	Short4Norm  VertexFormat = 26 // SDL_GPU_VERTEXELEMENTFORMAT_SHORT4_NORM
	UShort2Norm VertexFormat = 27 // SDL_GPU_VERTEXELEMENTFORMAT_USHORT2_NORM
	UShort4Norm VertexFormat = 28 // SDL_GPU_VERTEXELEMENTFORMAT_USHORT4_NORM
)

// InputRate is SDL_GPUVertexInputRate.
type InputRate uint32

// The values of InputRate.
const (
	PerVertex   InputRate = 0 // SDL_GPU_VERTEXINPUTRATE_VERTEX
	PerInstance InputRate = 1 // SDL_GPU_VERTEXINPUTRATE_INSTANCE
)

// CullMode is SDL_GPUCullMode.
type CullMode uint32

// The values of CullMode.
const (
	CullNone  CullMode = 0 // SDL_GPU_CULLMODE_NONE
	CullFront CullMode = 1 // SDL_GPU_CULLMODE_FRONT
	CullBack  CullMode = 2 // SDL_GPU_CULLMODE_BACK
)

// FrontFace is SDL_GPUFrontFace.
type FrontFace uint32

// The values of FrontFace.
const (
	CounterClockwise FrontFace = 0 // SDL_GPU_FRONTFACE_COUNTER_CLOCKWISE
	Clockwise        FrontFace = 1 // SDL_GPU_FRONTFACE_CLOCKWISE
)

// CompareOp is SDL_GPUCompareOp.
type CompareOp uint32

// The values of CompareOp.
const (
	Never          CompareOp = 1 // SDL_GPU_COMPAREOP_NEVER
	Less           CompareOp = 2 // SDL_GPU_COMPAREOP_LESS
	Equal          CompareOp = 3 // SDL_GPU_COMPAREOP_EQUAL
	LessOrEqual    CompareOp = 4 // SDL_GPU_COMPAREOP_LESS_OR_EQUAL
	Greater        CompareOp = 5 // SDL_GPU_COMPAREOP_GREATER
	NotEqual       CompareOp = 6 // SDL_GPU_COMPAREOP_NOT_EQUAL
	GreaterOrEqual CompareOp = 7 // SDL_GPU_COMPAREOP_GREATER_OR_EQUAL
	Always         CompareOp = 8 // SDL_GPU_COMPAREOP_ALWAYS
)

// StencilOp is SDL_GPUStencilOp.
type StencilOp uint32

// The values of StencilOp.
const (
	StencilKeep          StencilOp = 1 // SDL_GPU_STENCILOP_KEEP
	StencilZero          StencilOp = 2 // SDL_GPU_STENCILOP_ZERO
	StencilReplace       StencilOp = 3 // SDL_GPU_STENCILOP_REPLACE
	StencilIncrement     StencilOp = 4 // SDL_GPU_STENCILOP_INCREMENT_AND_CLAMP
	StencilDecrement     StencilOp = 5 // SDL_GPU_STENCILOP_DECREMENT_AND_CLAMP
	StencilInvert        StencilOp = 6 // SDL_GPU_STENCILOP_INVERT
	StencilIncrementWrap StencilOp = 7 // SDL_GPU_STENCILOP_INCREMENT_AND_WRAP
	StencilDecrementWrap StencilOp = 8 // SDL_GPU_STENCILOP_DECREMENT_AND_WRAP
)

// BlendOp is SDL_GPUBlendOp.
type BlendOp uint32

// The values of BlendOp.
const (
	BlendAdd             BlendOp = 1 // SDL_GPU_BLENDOP_ADD
	BlendSubtract        BlendOp = 2 // SDL_GPU_BLENDOP_SUBTRACT
	BlendReverseSubtract BlendOp = 3 // SDL_GPU_BLENDOP_REVERSE_SUBTRACT
	BlendMin             BlendOp = 4 // SDL_GPU_BLENDOP_MIN
	BlendMax             BlendOp = 5 // SDL_GPU_BLENDOP_MAX
)

// BlendFactor is SDL_GPUBlendFactor.
type BlendFactor uint32

// The values of BlendFactor.
const (
	Zero             BlendFactor = 1  // SDL_GPU_BLENDFACTOR_ZERO
	One              BlendFactor = 2  // SDL_GPU_BLENDFACTOR_ONE
	SrcColor         BlendFactor = 3  // SDL_GPU_BLENDFACTOR_SRC_COLOR
	OneMinusSrcColor BlendFactor = 4  // SDL_GPU_BLENDFACTOR_ONE_MINUS_SRC_COLOR
	DstColor         BlendFactor = 5  // SDL_GPU_BLENDFACTOR_DST_COLOR
	OneMinusDstColor BlendFactor = 6  // SDL_GPU_BLENDFACTOR_ONE_MINUS_DST_COLOR
	SrcAlpha         BlendFactor = 7  // SDL_GPU_BLENDFACTOR_SRC_ALPHA
	OneMinusSrcAlpha BlendFactor = 8  // SDL_GPU_BLENDFACTOR_ONE_MINUS_SRC_ALPHA
	DstAlpha         BlendFactor = 9  // SDL_GPU_BLENDFACTOR_DST_ALPHA
	OneMinusDstAlpha BlendFactor = 10 // SDL_GPU_BLENDFACTOR_ONE_MINUS_DST_ALPHA
)

// Filter is SDL_GPUFilter.
type Filter uint32

// The values of Filter.
const (
	Nearest Filter = 0 // SDL_GPU_FILTER_NEAREST
	Linear  Filter = 1 // SDL_GPU_FILTER_LINEAR
)

// MipmapMode is SDL_GPUSamplerMipmapMode.
type MipmapMode uint32

// The values of MipmapMode.
const (
	MipmapNearest MipmapMode = 0 // SDL_GPU_SAMPLERMIPMAPMODE_NEAREST
	MipmapLinear  MipmapMode = 1 // SDL_GPU_SAMPLERMIPMAPMODE_LINEAR
)

// AddressMode is SDL_GPUSamplerAddressMode.
type AddressMode uint32

// The values of AddressMode.
const (
	Repeat AddressMode = 0 // SDL_GPU_SAMPLERADDRESSMODE_REPEAT
	Mirror AddressMode = 1 // SDL_GPU_SAMPLERADDRESSMODE_MIRRORED_REPEAT
	Clamp  AddressMode = 2 // SDL_GPU_SAMPLERADDRESSMODE_CLAMP_TO_EDGE
)

// PresentMode is SDL_GPUPresentMode.
type PresentMode uint32

// The values of PresentMode.
const (
	VSync     PresentMode = 0 // SDL_GPU_PRESENTMODE_VSYNC
	Immediate PresentMode = 1 // SDL_GPU_PRESENTMODE_IMMEDIATE
	Mailbox   PresentMode = 2 // SDL_GPU_PRESENTMODE_MAILBOX
)

const (
	index32        = 1 // SDL_GPU_INDEXELEMENTSIZE_32BIT
	compositionSDR = 0 // SDL_GPU_SWAPCHAINCOMPOSITION_SDR
)

// The properties that give D3D12 a texture's optimised clear value.
const (
	ClearRed     = "SDL.gpu.texture.create.d3d12.clear.r"       // SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_R_FLOAT
	ClearGreen   = "SDL.gpu.texture.create.d3d12.clear.g"       // SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_G_FLOAT
	ClearBlue    = "SDL.gpu.texture.create.d3d12.clear.b"       // SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_B_FLOAT
	ClearAlpha   = "SDL.gpu.texture.create.d3d12.clear.a"       // SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_A_FLOAT
	ClearDepth   = "SDL.gpu.texture.create.d3d12.clear.depth"   // SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_DEPTH_FLOAT
	ClearStencil = "SDL.gpu.texture.create.d3d12.clear.stencil" // SDL_PROP_GPU_TEXTURE_CREATE_D3D12_CLEAR_STENCIL_NUMBER
)
