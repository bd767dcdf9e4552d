package gpu

// State is the fixed-function state of a pipeline. It is comparable. Its enumerations
// have the same values as those of package target.
type State struct {
	Primitive            Primitive
	Cull                 Cull
	Clockwise            bool // the winding of front faces
	DepthBias, SlopeBias float32
	Depth                DepthState
	DepthMapping         DepthMapping
	Stencil              StencilState
	Blend                Blend
	CustomBlend          BlendState // with BlendCustom
	// SkipOutputs has a bit for each colour output whose writes are masked.
	SkipOutputs uint8
}

// Primitive is a primitive topology.
type Primitive uint8

// The primitives.
const (
	Triangles Primitive = iota
	TriangleStrip
	Lines
	LineStrip
	Points
)

// Cull is a face culling mode.
type Cull uint8

// The culling modes.
const (
	CullNone Cull = iota
	CullFront
	CullBack
)

// Compare is the comparison function of a depth or stencil test.
type Compare uint8

// The comparisons.
const (
	Always Compare = iota
	Never
	Less
	Equal
	LessOrEqual
	Greater
	NotEqual
	GreaterOrEqual
)

// DepthState is a depth test. The zero value needs no depth attachment.
type DepthState struct {
	Enabled, Write bool
	Test           Compare
}

// StencilState is a stencil test. The zero value needs no stencil attachment.
type StencilState struct {
	Enabled             bool
	Front, Back         StencilFace
	ReadMask, WriteMask uint8
}

// StencilFace is the stencil test and ops for front or back faces.
type StencilFace struct {
	Test                  Compare
	Pass, Fail, DepthFail StencilOp
}

// StencilOp changes a stencil value.
type StencilOp uint8

// The stencil ops.
const (
	StencilKeep StencilOp = iota
	StencilZero
	StencilReplace
	StencilIncrement
	StencilDecrement
	StencilInvert
	StencilIncrementWrap
	StencilDecrementWrap
)
