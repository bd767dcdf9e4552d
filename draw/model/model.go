// Package model reads glTF 2.0, Wavefront OBJ, STL and PLY files as plain data, and evaluates
// skeletal animation and morph targets on the CPU. It needs no GPU.
//
// Colours are linear with straight alpha. Texture coordinates start at the top
// left of the image. Matrices are column-major, and front faces wind
// counter-clockwise. An int that refers to something is an index into the
// [Model]'s slice of that kind.
package model

import "image"

// A Model contains the data of a model file. Animation channels may share their slices, so copy
// one before modifying it.
type Model struct {
	Meshes     []Mesh
	Materials  []Material
	Images     []image.Image // only those that a material uses; no element is nil
	Nodes      []Node
	Scenes     []Scene // Load returns at least one
	Scene      int     // the default scene
	Skins      []Skin
	Animations []Animation
	Lights     []Light  // one for each node of the default scene that has a light
	Cameras    []Camera // one for each node of the default scene that has a camera
	Variants   []string // the names of the material variants; see Primitive.Variants
	Warnings   []string // what was missing or ignored, one line each
}

// A Mesh is the geometry that a node draws.
type Mesh struct {
	Name        string
	Primitives  []Primitive
	Weights     []float32 // the default weight of each morph target
	TargetNames []string  // nil, or the name of each morph target
}

// Mode is a primitive's topology. Strips, fans and loops in a file are converted to lists.
type Mode uint8

// The modes use three, two and one index per element.
const (
	Triangles Mode = iota
	Lines
	Points
)

// A Primitive is geometry with one material (a submesh). Each vertex attribute is either nil or
// as long as Positions.
type Primitive struct {
	Mode      Mode
	Positions [][3]float32
	Normals   [][3]float32 // unit length; nil means flat shading
	Tangents  [][4]float32 // the bitangent is cross(normal, xyz) * w
	UVs       [2][][2]float32
	Colors    [][4]float32 // vertex colours, which multiply the material's base colour
	// Joints and Weights contain sets of four skinning influences, as [set][vertex]. A joint is
	// an index into the Joints of the node's skin. A vertex's weights sum to 1.
	Joints   [][][4]uint16
	Weights  [][][4]float32
	Targets  []MorphTarget
	Indices  []uint32 // never empty, even if the file's geometry is not indexed
	Material int      // always valid: Load appends a default where one is needed
	// Variants maps an index into the model's Variants to the material for that variant. In any
	// other variant, the primitive uses Material.
	Variants map[int]int
}

// A MorphTarget (blend shape) contains offsets that are scaled by a weight and added to a
// primitive's vertices. Each slice is either nil or as long as the primitive's Positions.
type MorphTarget struct {
	Positions, Normals, Tangents [][3]float32
}

// AlphaMode specifies how a material's alpha is used.
type AlphaMode uint8

// The alpha modes of glTF.
const (
	AlphaOpaque AlphaMode = iota // alpha is ignored
	AlphaMask                    // alpha test: drawn where alpha is at least AlphaCutoff
	AlphaBlend                   // alpha blending
)

// A Material is glTF's metallic-roughness PBR material. A map multiplies its factor, and is nil when absent.
type Material struct {
	Name              string
	BaseColor         [4]float32
	Metallic          float32
	Roughness         float32
	Emissive          [3]float32 // may exceed 1
	NormalScale       float32
	OcclusionStrength float32

	BaseMap              *Texture // sRGB, with alpha
	MetallicRoughnessMap *Texture // roughness in green, metalness in blue
	NormalMap            *Texture // tangent space, with green up
	OcclusionMap         *Texture // in red
	EmissiveMap          *Texture // sRGB

	Alpha       AlphaMode
	AlphaCutoff float32
	DoubleSided bool
	Unlit       bool

	Extensions MaterialExtensions
}

// Wrap is the address mode for texture coordinates outside the range 0 to 1.
type Wrap uint8

// The address modes.
const (
	Repeat Wrap = iota
	Clamp
	Mirror
)

// A Texture is an image with its sampler state and UV transform.
type Texture struct {
	Image int
	UVSet int // 0 or 1
	// Transform maps (u, v) to (T[0]u + T[2]v + T[4], T[1]u + T[3]v + T[5]).
	Transform    [6]float32
	WrapU, WrapV Wrap
	MagNearest   bool
	MinNearest   bool
	Mipmaps      bool
}

// A Node is an element of the scene graph. Its local transform is Matrix if that is not nil, and
// otherwise Scale, then Rotation, then Translation.
type Node struct {
	Name        string
	Children    []int
	Mesh        int // -1 for none
	Skin        int // -1 for none
	Translation [3]float32
	Rotation    [4]float32 // a quaternion, as x, y, z, w
	Scale       [3]float32
	Matrix      *[16]float32
	Weights     []float32 // if not empty, they replace the mesh's morph weights
	// Instances, if not empty, draws the mesh once with each matrix, in the node's space. They
	// do not apply to a skinned mesh or to children.
	Instances [][16]float32
}

// A Scene lists root nodes.
type Scene struct {
	Name  string
	Nodes []int
}

// A Skin lists the joints (bones) that deform a mesh.
type Skin struct {
	Name        string
	Joints      []int
	InverseBind [][16]float32 // one for each joint; nil means identities
}

// An Animation (clip) contains keyframes for nodes.
type Animation struct {
	Name     string
	Duration float32 // the time of its last keyframe, in seconds
	Channels []Channel
}

// Property is the node property that a channel animates.
type Property uint8

// A value of these properties has 3, 4 and 3 components, and one per morph target.
const (
	Translation Property = iota
	Rotation
	Scale
	MorphWeights
)

// Interpolation specifies how a channel is evaluated between keyframes.
type Interpolation uint8

// The interpolations of glTF.
const (
	Linear      Interpolation = iota // slerp for rotations
	Step                             // constant until the next keyframe
	CubicSpline                      // each keyframe has an in-tangent, a value and an out-tangent
)

// A Channel contains the keyframes of one property of one node.
type Channel struct {
	Node          int
	Property      Property
	Interpolation Interpolation
	Times         []float32 // in seconds, ascending
	Values        []float32 // the keyframe values, concatenated
}
