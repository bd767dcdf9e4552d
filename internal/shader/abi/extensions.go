package abi

// ExtensionsBlockName names a block that only built-in shaders declare.
const ExtensionsBlockName = "OnepassExtensions"

// The texture maps of the glTF material extensions, in the shader's order.
const (
	SpecularMap = iota
	SpecularColorMap
	SheenColorMap
	SheenRoughnessMap
	CoatMap
	CoatRoughnessMap
	CoatNormalMap
	ExtensionMapCount
)

// ExtensionSamplers names each map's sampler.
var ExtensionSamplers = [ExtensionMapCount]string{
	"onepassSpecularMap", "onepassSpecularColorMap", "onepassSheenColorMap", "onepassSheenRoughnessMap",
	"onepassCoatMap", "onepassCoatRoughnessMap", "onepassCoatNormalMap",
}

// ExtensionsBlock is the shader's OnepassExtensions.
type ExtensionsBlock struct {
	Reflectance      [3]float32 // the dielectric's, at normal incidence
	SpecularStrength float32
	SheenColor       [3]float32
	SheenRoughness   float32
	UVRows           [ExtensionMapCount][2][4]float32
	Coat             float32
	CoatRoughness    float32
	CoatNormalScale  float32
	_                int32
}
