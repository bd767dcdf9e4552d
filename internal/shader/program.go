// Package shader represents compiled shaders as plain data: the code for each back
// end, its reflected interface, and the rules that fill its uniforms from a Go struct.
package shader

import (
	"fmt"
	"strings"
	"sync"
)

// Limits that every back end supports. Samplers and blocks are counted per stage.
const (
	MaxSamplers  = 16
	MaxBlocks    = 4
	MaxBlockSize = 4096
	MaxInputs    = 16
	MaxOutputs   = 4
)

// Extension is the file extension of a bundle.
const Extension = ".shader"

// GenerateCommand runs the bundle generator.
const GenerateCommand = "go run github.com/onepass/onepass/shaders/gen"

// InstallNaga is the command that lets the generator write WGSL.
const InstallNaga = GenerateCommand + " -install-naga"

// Kind is determined by the entry functions that the source defines.
type Kind uint8

// The kinds of shader.
const (
	Raw    Kind = iota // defines main, for both stages
	Effect             // defines effect, for 2D draws
	Mesh               // defines vertex, fragment or both, for meshes
)

// StageID identifies a stage of a Program.
type StageID uint8

// The stages.
const (
	VertexStage StageID = iota
	FragmentStage
)

// Dim is the dimensionality of a sampled texture.
type Dim uint8

// The supported sampler types.
const (
	Dim2D Dim = iota
	DimArray
	DimCube
	Dim3D
)

// Scalar is the type of one component. A GLSL bool is stored as Uint.
type Scalar uint8

// The scalar types.
const (
	Float Scalar = iota
	Int
	Uint
)

// Program is a compiled vertex and fragment stage. It is immutable, and compared by pointer.
type Program struct {
	Name       string // the source file's base name, without its extension
	Kind       Kind
	SourceHash string // of the source, its includes and the toolkit code around them
	Vertex     Stage
	Fragment   Stage
	Inputs     []Input  // the attributes that the vertex stage reads, in location order
	Outputs    int      // the number of colour outputs
	Unused     []string // uniforms and samplers that are declared, but read by neither stage
	Traits
	// Adapter is nil unless the program was compiled against another ABI than package abi's.
	Adapter Adapter

	binders sync.Map // reflect.Type to binderResult
}

// Traits are the properties of a program's code that affect how it is drawn.
// Reflect derives all of them from the SPIR-V, and no bundle stores them.
type Traits struct {
	UserDiscards      bool // an effect or mesh function discards, or writes gl_SampleMask
	HasVertexFunction bool // a mesh shader defines vertex
	SetsPointSize     bool
	ReadsDepth        bool // the fragment stage may read gl_FragCoord.z
	WritesDepth       bool // the fragment stage writes gl_FragDepth, so its pass needs a depth attachment
	UsesSampleMask    bool // the fragment stage reads gl_SampleMaskIn or writes gl_SampleMask
}

// Stage is one stage's code and bindings. The entry point is "main", or "main0" in MSL.
// A built-in program has code only in the languages of its platform.
type Stage struct {
	SPIRV     []byte
	MSL, HLSL string
	WGSL      string    // empty in a bundle that was generated without naga
	Samplers  []Sampler // in slot order
	Blocks    []Block   // in slot order
}

// Sampler is a combined texture and sampler.
type Sampler struct {
	Name string
	Dim  Dim
}

// Block is a uniform block.
type Block struct {
	Name    string // the block name, not the instance name
	Size    int    // in bytes, a multiple of 16
	Members []Member
}

// Member is a member of a block, or of a struct inside one.
type Member struct {
	Name   string
	Offset int // in bytes from the start of the block or struct
	Type
}

// Type is a scalar, vector, matrix or struct, or an array of one.
type Type struct {
	Scalar       Scalar
	Components   int // of a vector or a matrix column; 1 for a scalar, 0 for a struct
	Columns      int // 0 unless a matrix
	MatrixStride int
	RowMajor     bool
	Arrays       []Array // outermost first
	Members      []Member
}

// Array is one dimension of an array.
type Array struct {
	Len    int
	Stride int
}

// Input is a vertex attribute. A matrix has one Input for each column.
type Input struct {
	Name       string
	Location   int
	Scalar     Scalar
	Components int
	Column     int
}

// Stage returns the vertex or the fragment stage.
func (p *Program) Stage(id StageID) *Stage {
	if id == VertexStage {
		return &p.Vertex
	}
	return &p.Fragment
}

// Clone returns a shallow copy of p, whose code the caller may replace.
func (p *Program) Clone() *Program {
	return &Program{
		Name: p.Name, Kind: p.Kind, SourceHash: p.SourceHash, Vertex: p.Vertex, Fragment: p.Fragment,
		Inputs: p.Inputs, Outputs: p.Outputs, Unused: p.Unused, Traits: p.Traits, Adapter: p.Adapter,
	}
}

// CheckWGSL returns an error with the commands to run if p cannot be drawn in a browser.
func (p *Program) CheckWGSL() error {
	if p.Vertex.WGSL == "" || p.Fragment.WGSL == "" {
		return fmt.Errorf("%s%s has no WGSL, which a browser needs: run %q once, and then \"go generate ./...\"", p.Name, Extension, InstallNaga)
	}
	return nil
}

// Reserved reports whether the toolkit, not the user, binds the block or sampler called name.
func Reserved(name string) bool {
	const prefix = "onepass"
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
}

// SamplerSet returns the descriptor set, or HLSL space, in which SDL expects the stage's samplers.
func (id StageID) SamplerSet() int { return 2 * int(id) }

// BlockSet returns the descriptor set, or HLSL space, in which SDL expects the stage's uniform blocks.
func (id StageID) BlockSet() int { return 2*int(id) + 1 }
