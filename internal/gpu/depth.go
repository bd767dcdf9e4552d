package gpu

// DepthMapping is a set of conversions between a shader's depth values and those
// of its pass. The zero value converts nothing.
type DepthMapping uint8

// The conversions.
const (
	// SignedClipDepth is for a vertex stage whose clip-space z is from -w to w, as in OpenGL.
	SignedClipDepth DepthMapping = 1 << iota
	// InvertClipDepth turns the vertex stage's depth d into 1 - d.
	InvertClipDepth
	// InvertFragmentDepth does the same to gl_FragCoord.z and gl_FragDepth.
	InvertFragmentDepth

	// DepthMappingCount is the number of sets.
	DepthMappingCount
)

// GetClipScales returns the factors of z and w whose sum is the converted clip-space z.
func (m DepthMapping) GetClipScales() (zScale, wScale float32) {
	zScale, wScale = 1, 0
	if m&SignedClipDepth != 0 {
		zScale, wScale = 0.5, 0.5
	}
	if m&InvertClipDepth != 0 {
		zScale, wScale = -zScale, 1-wScale
	}
	return zScale, wScale
}

// reversedBiasScale compensates for the unit of a constant depth bias, which is
// the last bit of a float. Near 0 that is far below the error of a transform.
const reversedBiasScale = 64

// ReverseDepth changes the depth test and bias to their equivalents under reversed-Z.
func (s *State) ReverseDepth() {
	s.Depth.Test = mirroredCompares[s.Depth.Test]
	s.DepthBias *= -reversedBiasScale
	s.SlopeBias *= -1
}

var mirroredCompares = [...]Compare{
	Always: Always, Never: Never, Equal: Equal, NotEqual: NotEqual,
	Less: Greater, Greater: Less, LessOrEqual: GreaterOrEqual, GreaterOrEqual: LessOrEqual,
}
