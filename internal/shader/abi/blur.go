package abi

// These blocks are for built-in shaders only. No user's bundle depends on them.

// BlurBlock is OnepassBlur in blur.glsl. Its lengths are in source texels.
type BlurBlock struct {
	FirstCenter, Stride [2]float32 // of the output texels
	Radius, Falloff     [2]float32 // a Gaussian's weight is exp(Falloff·distance²)
	Viewport            [4]float32 // minimum and maximum; nothing outside contributes
	Contents            [4]float32 // the first and last texels that are not transparent
	TexelUV             [2]float32 // one texel, in texture coordinates
	IsTent              float32    // 1 for a tent filter, 0 for a Gaussian
	WeightBias          float32    // subtracted from each weight
	Threshold           float32
	IsEncoded           float32 // 1 if the source is sRGB-encoded
	TentFiltered        float32 // 1 if the source was downsampled with a tent filter
	_                   float32
}

// BloomBlock is Bloom in bloom.glsl.
type BloomBlock struct {
	// Each maps uv to one texture's coordinates: a scale (xy) and an offset (zw).
	BaseUV, NarrowUV, WideUV [4]float32
	// Each bounds the valid contents, in texture coordinates.
	BaseBounds, NarrowBounds [4]float32
	Strength                 float32
	// Each is 1 for sRGB-encoded values, or 0 for linear light.
	EncodedSource, EncodedTarget float32
	Tone                         int32 // as in Look
}
