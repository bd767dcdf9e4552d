package abi

// PlaneFog is the fog of 2D draws on a world plane. The zero value is no fog.
type PlaneFog struct {
	// FromPixels has the columns of a 4x3 matrix that takes a pixel x, y, 1 to the
	// homogeneous offset of its point from the eye.
	FromPixels [3][4]float32
	Color      [3]float32 // linear
	Density    float32
	Start      float32
	// Orthographic is set if the offset's x is the view depth, which replaces its length.
	Orthographic Bool
	_            [2]int32
}
