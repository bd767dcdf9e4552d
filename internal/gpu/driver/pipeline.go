package driver

import "github.com/onepass/onepass/internal/gpu"

// Framebuffer is the attachment layout that a pipeline is compiled for. It is comparable.
type Framebuffer struct {
	Formats [gpu.MaxOutputs]gpu.Format
	Outputs int
	Depth   gpu.Format // NoFormat if there is no depth attachment
	Samples int
}

// PipelineDesc describes a pipeline. Its SkipOutputs includes the outputs that
// the program does not write.
type PipelineDesc struct {
	Program ProgramID
	gpu.State
	Framebuffer
	// Slots lists the vertex buffers without gaps. At least one attribute reads each.
	Slots      []gpu.Slot
	Attributes []Attribute
	// Unfiltered has a bit for each of a draw's Textures whose format is not
	// Filterable.
	Unfiltered uint32
}

// Attribute maps vertex buffer data to one input of the vertex stage.
type Attribute struct {
	Location, Slot, Offset int
	Format                 gpu.VertexFormat
}

// PipelineResult is a new pipeline, or the error that prevented it.
type PipelineResult struct {
	ID  PipelineID
	Err error
}
