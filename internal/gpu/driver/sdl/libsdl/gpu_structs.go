//go:build !js

package libsdl

// Pointers to SDL's objects.
type (
	Texture        uintptr
	Sampler        uintptr
	Buffer         uintptr
	TransferBuffer uintptr
	Shader         uintptr
	Pipeline       uintptr
	Fence          uintptr
)

// Rect is SDL_Rect.
type Rect struct {
	X, Y, W, H int32
}

// TextureCreateInfo is SDL_GPUTextureCreateInfo.
type TextureCreateInfo struct {
	Type                                        TextureType
	Format                                      TextureFormat
	Usage                                       TextureUsage
	Width, Height, LayerCountOrDepth, NumLevels uint32
	SampleCount                                 SampleCount
	Props                                       Properties
}

// SamplerCreateInfo is SDL_GPUSamplerCreateInfo.
type SamplerCreateInfo struct {
	MinFilter, MagFilter                     Filter
	MipmapMode                               MipmapMode
	AddressModeU, AddressModeV, AddressModeW AddressMode
	MipLodBias, MaxAnisotropy                float32
	CompareOp                                CompareOp
	MinLod, MaxLod                           float32
	EnableAnisotropy, EnableCompare          bool
	_                                        [2]byte
	Props                                    Properties
}

// bufferCreateInfo is SDL_GPUBufferCreateInfo.
type bufferCreateInfo struct {
	Usage BufferUsage
	Size  uint32
	Props Properties
}

// transferCreateInfo is SDL_GPUTransferBufferCreateInfo.
type transferCreateInfo struct {
	Usage TransferUsage
	Size  uint32
	Props Properties
}

// shaderCreateInfo is SDL_GPUShaderCreateInfo.
type shaderCreateInfo struct {
	CodeSize, Code, Entrypoint                                            uintptr
	Format                                                                ShaderFormat
	Stage                                                                 ShaderStage
	NumSamplers, NumStorageTextures, NumStorageBuffers, NumUniformBuffers uint32
	Props                                                                 Properties
}

// VertexBufferDescription is SDL_GPUVertexBufferDescription.
type VertexBufferDescription struct {
	Slot, Pitch      uint32
	InputRate        InputRate
	InstanceStepRate uint32
}

// VertexAttribute is SDL_GPUVertexAttribute.
type VertexAttribute struct {
	Location, BufferSlot uint32
	Format               VertexFormat
	Offset               uint32
}

// vertexInputState is SDL_GPUVertexInputState.
type vertexInputState struct {
	VertexBufferDescriptions uintptr
	NumVertexBuffers         uint32
	VertexAttributes         uintptr
	NumVertexAttributes      uint32
}

// RasterizerState is SDL_GPURasterizerState.
type RasterizerState struct {
	FillMode                                                      uint32
	CullMode                                                      CullMode
	FrontFace                                                     FrontFace
	DepthBiasConstantFactor, DepthBiasClamp, DepthBiasSlopeFactor float32
	EnableDepthBias, EnableDepthClip                              bool
	_                                                             [2]byte
}

// multisampleState is SDL_GPUMultisampleState.
type multisampleState struct {
	SampleCount SampleCount
	SampleMask  uint32
	EnableMask  bool
	_           [3]byte
}

// StencilOpState is SDL_GPUStencilOpState.
type StencilOpState struct {
	FailOp, PassOp, DepthFailOp StencilOp
	CompareOp                   CompareOp
}

// DepthStencilState is SDL_GPUDepthStencilState.
type DepthStencilState struct {
	CompareOp                                            CompareOp
	BackStencilState, FrontStencilState                  StencilOpState
	CompareMask, WriteMask                               uint8
	EnableDepthTest, EnableDepthWrite, EnableStencilTest bool
	_                                                    [3]byte
}

// ColorTargetBlendState is SDL_GPUColorTargetBlendState.
type ColorTargetBlendState struct {
	SrcColorBlendfactor, DstColorBlendfactor BlendFactor
	ColorBlendOp                             BlendOp
	SrcAlphaBlendfactor, DstAlphaBlendfactor BlendFactor
	AlphaBlendOp                             BlendOp
	ColorWriteMask                           uint8
	EnableBlend, EnableColorWriteMask        bool
	_                                        [2]byte
}

// ColorTargetDescription is SDL_GPUColorTargetDescription.
type ColorTargetDescription struct {
	Format     TextureFormat
	BlendState ColorTargetBlendState
}

// targetInfo is SDL_GPUGraphicsPipelineTargetInfo.
type targetInfo struct {
	ColorTargetDescriptions uintptr
	NumColorTargets         uint32
	DepthStencilFormat      TextureFormat
	HasDepthStencilTarget   bool
	_                       [3]byte
}

// pipelineCreateInfo is SDL_GPUGraphicsPipelineCreateInfo.
type pipelineCreateInfo struct {
	VertexShader, FragmentShader Shader
	VertexInputState             vertexInputState
	PrimitiveType                PrimitiveType
	RasterizerState              RasterizerState
	MultisampleState             multisampleState
	DepthStencilState            DepthStencilState
	TargetInfo                   targetInfo
	Props                        Properties
}

// ColorTargetInfo is SDL_GPUColorTargetInfo.
type ColorTargetInfo struct {
	Texture                       Texture
	MipLevel, LayerOrDepthPlane   uint32
	ClearColor                    [4]float32
	LoadOp                        LoadOp
	StoreOp                       StoreOp
	ResolveTexture                Texture
	ResolveMipLevel, ResolveLayer uint32
	Cycle, CycleResolveTexture    bool
	_                             [2]byte
}

// DepthStencilTargetInfo is SDL_GPUDepthStencilTargetInfo.
type DepthStencilTargetInfo struct {
	Texture        Texture
	ClearDepth     float32
	LoadOp         LoadOp
	StoreOp        StoreOp
	StencilLoadOp  LoadOp
	StencilStoreOp StoreOp
	Cycle          bool
	ClearStencil   uint8
	_              [2]byte
}

// BufferBinding is SDL_GPUBufferBinding.
type BufferBinding struct {
	Buffer Buffer
	Offset uint32
}

// TextureSamplerBinding is SDL_GPUTextureSamplerBinding.
type TextureSamplerBinding struct {
	Texture Texture
	Sampler Sampler
}

// TextureTransferInfo is SDL_GPUTextureTransferInfo.
type TextureTransferInfo struct {
	TransferBuffer                     TransferBuffer
	Offset, PixelsPerRow, RowsPerLayer uint32
}

// TextureLocation is SDL_GPUTextureLocation.
type TextureLocation struct {
	Texture                  Texture
	MipLevel, Layer, X, Y, Z uint32
}

// TextureRegion is SDL_GPUTextureRegion.
type TextureRegion struct {
	Texture                           Texture
	MipLevel, Layer, X, Y, Z, W, H, D uint32
}

// transferLocation is SDL_GPUTransferBufferLocation.
type transferLocation struct {
	TransferBuffer TransferBuffer
	Offset         uint32
}

// bufferRegion is SDL_GPUBufferRegion.
type bufferRegion struct {
	Buffer       Buffer
	Offset, Size uint32
}
