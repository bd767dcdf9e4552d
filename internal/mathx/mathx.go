// Package mathx has float32 arithmetic, rectangles and the sRGB transfer function.
package mathx

import "math"

// IsFinite reports whether none of the values is NaN or infinite.
func IsFinite(values ...float32) bool {
	for _, v := range values {
		if v*0 != 0 {
			return false
		}
	}
	return true
}

// Abs returns v without its sign.
func Abs(v float32) float32 { return math.Float32frombits(math.Float32bits(v) &^ (1 << 31)) }

// Sqrt returns the square root.
func Sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

// Floor rounds down.
func Floor(v float32) float32 { return float32(math.Floor(float64(v))) }
