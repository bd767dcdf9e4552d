// Package modelfile contains what the readers of model files share: the data that
// they produce, limits, file and image loading, and geometry processing. The readers
// are its subpackages gltf, obj, ply and stl.
//
// The data types mirror those of package draw/model, which documents them. That
// package imports the readers, and converts their result.
package modelfile

import "image"

type Model struct {
	Meshes     []Mesh
	Materials  []Material
	Images     []image.Image
	Nodes      []Node
	Scenes     []Scene
	Scene      int
	Skins      []Skin
	Animations []Animation
	Lights     []Light
	Cameras    []Camera
	Variants   []string
	Warnings   []string
}

type Mesh struct {
	Name        string
	Primitives  []Primitive
	Weights     []float32
	TargetNames []string
}

type Mode uint8

const (
	Triangles Mode = iota
	Lines
	Points
)

type Primitive struct {
	Mode      Mode
	Positions [][3]float32
	Normals   [][3]float32
	Tangents  [][4]float32
	UVs       [2][][2]float32
	Colors    [][4]float32
	Joints    [][][4]uint16
	Weights   [][][4]float32
	Targets   []MorphTarget
	Indices   []uint32
	Material  int
	Variants  map[int]int
}

type MorphTarget struct {
	Positions, Normals, Tangents [][3]float32
}

type AlphaMode uint8

const (
	AlphaOpaque AlphaMode = iota
	AlphaMask
	AlphaBlend
)

type Material struct {
	Name                 string
	BaseColor            [4]float32
	Metallic             float32
	Roughness            float32
	Emissive             [3]float32
	NormalScale          float32
	OcclusionStrength    float32
	BaseMap              *Texture
	MetallicRoughnessMap *Texture
	NormalMap            *Texture
	OcclusionMap         *Texture
	EmissiveMap          *Texture
	Alpha                AlphaMode
	AlphaCutoff          float32
	DoubleSided          bool
	Unlit                bool
	Extensions           MaterialExtensions
}

type Wrap uint8

const (
	Repeat Wrap = iota
	Clamp
	Mirror
)

type Texture struct {
	Image        int
	UVSet        int
	Transform    [6]float32
	WrapU, WrapV Wrap
	MagNearest   bool
	MinNearest   bool
	Mipmaps      bool
}

type Node struct {
	Name        string
	Children    []int
	Mesh        int
	Skin        int
	Translation [3]float32
	Rotation    [4]float32
	Scale       [3]float32
	Matrix      *[16]float32
	Weights     []float32
	Instances   [][16]float32
}

type Scene struct {
	Name  string
	Nodes []int
}

type Skin struct {
	Name        string
	Joints      []int
	InverseBind [][16]float32
}

type Animation struct {
	Name     string
	Duration float32
	Channels []Channel
}

type Property uint8

const (
	Translation Property = iota
	Rotation
	Scale
	MorphWeights
)

type Interpolation uint8

const (
	Linear Interpolation = iota
	Step
	CubicSpline
)

type Channel struct {
	Node          int
	Property      Property
	Interpolation Interpolation
	Times         []float32
	Values        []float32
}

type MaterialExtensions struct {
	Replacement *Material
	Required    bool
	IOR         float32
	Specular    *Specular
	Clearcoat   *Clearcoat
	Sheen       *Sheen
}

type Specular struct {
	Strength    float32
	Color       [3]float32
	StrengthMap *Texture
	ColorMap    *Texture
}

type Clearcoat struct {
	Strength     float32
	Roughness    float32
	NormalScale  float32
	StrengthMap  *Texture
	RoughnessMap *Texture
	NormalMap    *Texture
}

type Sheen struct {
	Color        [3]float32
	Roughness    float32
	ColorMap     *Texture
	RoughnessMap *Texture
}

// ListCoreMaps returns pointers to the material's own maps, in order of importance.
func (m *Material) ListCoreMaps() []**Texture {
	return []**Texture{&m.BaseMap, &m.NormalMap, &m.MetallicRoughnessMap, &m.EmissiveMap, &m.OcclusionMap}
}

// ListMaps returns pointers to the extensions' maps, excluding those of Replacement.
func (e *MaterialExtensions) ListMaps() (textures []**Texture) {
	if s := e.Specular; s != nil {
		textures = append(textures, &s.ColorMap, &s.StrengthMap)
	}
	if c := e.Clearcoat; c != nil {
		textures = append(textures, &c.StrengthMap, &c.RoughnessMap, &c.NormalMap)
	}
	if s := e.Sheen; s != nil {
		textures = append(textures, &s.ColorMap, &s.RoughnessMap)
	}
	return textures
}

type LightKind uint8

const (
	DirectionalLight LightKind = iota
	PointLight
	SpotLight
)

type Light struct {
	Name                   string
	Node                   int
	Kind                   LightKind
	Color                  [3]float32
	Intensity              float32
	Range                  float32
	InnerAngle, OuterAngle float32
}

type Camera struct {
	Name      string
	Node      int
	FOV       float32
	Height    float32
	Aspect    float32
	Near, Far float32
}

// IndicesPerElement returns 3, 2 or 1.
func (m Mode) IndicesPerElement() int { return 3 - int(m) }
