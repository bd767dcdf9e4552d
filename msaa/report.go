package msaa

import "time"

// Report is the statistics of one frame as it was executed. Its reasons are for
// display, and their wording may change.
type Report struct {
	Policy Policy
	// Advice lists what would make the frame cheaper, the largest saving first.
	Advice []Advice
	Passes []Pass // in the order they ran
	Copies []Copy
	// Skipped lists the targets that needed no pass, because they already contained its
	// result.
	Skipped []Skip
	// Dropped counts the clears and draw calls that were culled because no output depends
	// on them.
	Dropped int
	// Uploaded is the bytes of vertices, indices and pixels sent to the GPU.
	Uploaded int64
	// GPUMemory is the bytes of the device's textures and buffers after the frame,
	// including idle ones and excluding the driver's padding.
	GPUMemory int64
	// CPUTime is measured from the end of Begin until the frame's commands are submitted,
	// excluding waits for the GPU or the display.
	CPUTime time.Duration
}

// Pass is one render pass.
type Pass struct {
	Target        string
	Width, Height int
	Samples       int
	// SamplesReason says why the pass is multisampled or not. It is empty for a target
	// without MSAA.
	SamplesReason string
	Reason        string // why the pass exists
	Swapchain     bool   // it renders or resolves to the swapchain image
	// Redraw says that the pass starts by drawing the target's resolved image into its
	// samples.
	Redraw      bool
	Attachments []Attachment
	Draws       []Draw
	// GPUTime is measured, in a browser that has timestamp queries, for a device
	// opened with TimePasses. Otherwise it is 0. Browsers round it, commonly to
	// 0.1 ms, so add up many frames.
	GPUTime time.Duration
}

// Aspect is the kind of an attachment.
type Aspect uint8

// The aspects.
const (
	Color Aspect = iota
	Depth
	Stencil
)

// String returns "color", "depth" or "stencil".
func (a Aspect) String() string { return getName(a, "color", "depth", "stencil") }

// Attachment is one colour, depth or stencil attachment of a pass.
type Attachment struct {
	Aspect         Aspect
	BytesPerSample int
	Load           LoadOp
	LoadReason     string
	Store          StoreOp
	StoreReason    string
	// Texture and ResolveTexture identify textures within a report: passes that share
	// pooled memory have the same number.
	Texture, ResolveTexture int
}

// Draw is one draw call.
type Draw struct {
	Vertices  int // for each instance
	Instances int
	Reason    string // why it is not part of the call before it
}

// Copy is a copy outside any pass: between textures, or for a ReadLater.
type Copy struct {
	Target string
	Bytes  int64
	Reason string
}

// Skip is a pass that was not run.
type Skip struct {
	Target string
	Draws  int // the draw calls that it would have made
	Reason string
}

// DrawCalls returns the number of draw calls in all passes.
func (r Report) DrawCalls() int {
	calls := 0
	for i := range r.Passes {
		calls += len(r.Passes[i].Draws)
	}
	return calls
}
