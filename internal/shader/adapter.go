package shader

import "github.com/onepass/onepass/internal/gpu"

// Adapter converts a draw call from the current ABI to the one that its program was compiled against.
type Adapter interface {
	// Adapt does not modify the bytes that call refers to. The result is drawable
	// even with an error, which reports a feature that the program ignores.
	Adapt(call CallData, arena ByteArena) (CallData, error)
}

// CallData is the part of a draw call that depends on the ABI.
type CallData struct {
	Program      *Program
	Uniforms     [2][MaxBlocks][]byte // by stage and slot
	Instances    []byte
	DepthMapping gpu.DepthMapping
}

// ByteArena allocates memory that is valid until the frame ends.
type ByteArena interface {
	CopyBytes(data []byte) []byte
}
