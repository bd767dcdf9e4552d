package driver

import (
	"image"
	"time"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/msaa"
)

// Screen is the TextureID of the swapchain image, which is valid only as a color
// or resolve attachment. If AcquireScreen has not been called, Submit acquires the
// image for the last command, and skips that command if no image is available.
const Screen = ^gpu.TextureID(0)

// UploadAlignment is the required alignment of Staged.Offset in a texture upload.
const UploadAlignment = 512

// CommandKind identifies the operation of a Command.
type CommandKind uint8

// The command kinds, with the Command fields that each reads.
const (
	RenderPass   CommandKind = iota // Width, Height, Pass
	CopyTexture                     // Width, Height, From, To
	UploadPixels                    // Width, Height, Staged, Format, To
	UploadBuffer                    // Staged, Buffer, Size, Discard
	BuildMipmaps                    // To
	Download                        // Width, Height, Format, From, Into; a depth texture only in full
)

// Command is one GPU operation. Commands execute in order.
type Command struct {
	Kind          CommandKind
	Width, Height int
	Pass          Pass

	From, To Location
	Format   gpu.Format
	Staged   Staged
	Into     DownloadID

	Buffer BufferRange
	Size   int
	// Discard allows the rest of the buffer to become undefined, so that the upload
	// does not wait for earlier submits.
	Discard bool
}

// Location is a texel origin in one mip level and layer of a texture.
type Location struct {
	Texture      gpu.TextureID
	Level, Layer int
	InVolume     bool // Layer is a depth slice of a 3D texture
	X, Y         int
}

// Staged is a byte offset and row pitch in the memory that Stage returned.
type Staged struct{ Offset, Pitch int }

// BufferRange is the part of a buffer from Offset to its end.
type BufferRange struct {
	Buffer gpu.BufferID
	Offset int
}

// Pass is a render pass.
type Pass struct {
	Colors  [gpu.MaxOutputs]ColorAttachment
	Outputs int
	Depth   DepthAttachment // Texture is 0 if there is no depth attachment
	Draws   []Draw
	Untimed bool // excluded from SubmitResult.PassTimes
}

// ColorAttachment is one color output of a pass.
type ColorAttachment struct {
	Target  Location
	Load    msaa.LoadOp
	Store   msaa.StoreOp
	Clear   [4]float32
	Resolve Location // Texture is 0 unless Store resolves
	// Cycle and CycleResolve allow the driver to give Target and Resolve new memory
	// instead of waiting for earlier uses.
	Cycle, CycleResolve bool
}

// DepthAttachment is the depth-stencil attachment of a pass.
type DepthAttachment struct {
	Texture             gpu.TextureID
	Load, StencilLoad   msaa.LoadOp
	Store, StencilStore msaa.StoreOp
	Clear               float32
	ClearStencil        uint8
	Cycle               bool
}

// Draw is one draw call, with all the state that it needs.
type Draw struct {
	Pipeline PipelineID
	// Textures has an entry for each sampler. The first VertexTextures are the
	// vertex stage's.
	Textures       []Binding
	VertexTextures int
	Uniforms       *Uniforms

	Vertices [gpu.MaxSlots]BufferRange
	Slots    int
	Strides  [gpu.MaxSlots]int
	Indices  BufferRange // Buffer is 0 for a non-indexed draw

	Count, Instances int
	Scissor          image.Rectangle // inside the pass, and not empty
	StencilReference uint8
}

// Binding is a texture and its sampler state.
type Binding struct {
	Texture gpu.TextureID
	Sampler gpu.Sampler
}

// Uniforms holds each block's bytes, by stage and slot.
type Uniforms = [2][shader.MaxBlocks][]byte

// SubmitResult is the outcome of a successful Submit.
type SubmitResult struct {
	// SkippedScreen reports that the last command was skipped for lack of a swapchain image.
	SkippedScreen bool
	// PassTimes has the GPU time of each pass that is not Untimed. It is nil unless
	// Config.TimePasses is set and the back end has timestamp queries.
	PassTimes []time.Duration
	// Waited is the time spent blocked on the GPU or the display.
	Waited time.Duration
}
