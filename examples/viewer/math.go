package main

import (
	"math"
	"slices"
)

func sincos(radians float32) (sin, cos float32) {
	sin64, cos64 := math.Sincos(float64(radians))
	return float32(sin64), float32(cos64)
}

func isFinite(values ...float32) bool {
	return !slices.ContainsFunc(values, func(v float32) bool { return v*0 != 0 })
}
