package vecmath

import "math"

// IdentityQuaternion is the rotation by zero.
var IdentityQuaternion = Vec4{3: 1}

// NormalizeQuaternion gives q length 1. A zero quaternion becomes the identity.
func NormalizeQuaternion(q *Vec4) {
	squared := Dot4(q, q)
	switch {
	case squared == 0:
		*q = IdentityQuaternion
	case math.Abs(squared-1) > 1e-6:
		scale := float32(1 / math.Sqrt(squared))
		for i := range q {
			q[i] *= scale
		}
	}
}

// NewQuaternion returns the rotation about unitAxis.
func NewQuaternion(unitAxis Vec3, radians float32) Vec4 {
	sin, cos := math.Sincos(float64(radians) / 2)
	v := AddScaled(Vec3{}, unitAxis, float32(sin))
	return Vec4{v[0], v[1], v[2], float32(cos)}
}

// MultiplyQuaternions returns the rotation by b and then by a.
func MultiplyQuaternions(a, b Vec4) Vec4 {
	u := Vec3(a[:])
	v := Vec3(b[:])
	axis := AddScaled(AddScaled(Cross(u, v), v, a[3]), u, b[3])
	return Vec4{axis[0], axis[1], axis[2], a[3]*b[3] - Dot(u, v)}
}

// Slerp sets out, which may be a, to the interpolation from a to b along the shorter arc.
func Slerp(out, a, b *Vec4, t float64) {
	cosine := Dot4(a, b)
	fromA, fromB := computeSlerpWeights(min(math.Abs(cosine), 1), t)
	if cosine < 0 {
		fromB = -fromB
	}
	for i := range out {
		out[i] = a[i]*float32(fromA) + b[i]*float32(fromB)
	}
}

// computeSlerpWeights returns sin((1-t)θ)/sin θ and sin(tθ)/sin θ, given cos θ. Trigonometric
// functions would dominate the cost of a pose, so it bisects the arc, at most three times, until
// a short series is accurate.
func computeSlerpWeights(cosine, t float64) (fromA, fromB float64) {
	if !(cosine < 0.98) {
		return evaluateSlerpSeries(cosine-1, 1-t), evaluateSlerpSeries(cosine-1, t)
	}
	halfCosine := math.Sqrt((1 + cosine) / 2)
	weight := 0.5 / halfCosine // the weight of each end in the arc's midpoint
	if t < 0.5 {
		fromA, fromMidpoint := computeSlerpWeights(halfCosine, 2*t)
		return fromA + fromMidpoint*weight, fromMidpoint * weight
	}
	fromMidpoint, fromB := computeSlerpWeights(halfCosine, 2*t-1)
	return fromMidpoint * weight, fromB + fromMidpoint*weight
}

// evaluateSlerpSeries is sin(tθ)/sin θ as a power series in x = cos θ - 1. For x > -0.02, the
// truncation error is below 1e-8.
func evaluateSlerpSeries(x, t float64) float64 {
	tt := t * t
	return t * (1 + (tt-1)*x*(1.0/3)*(1+(tt-4)*x*(1.0/10)*(1+(tt-9)*x*(1.0/21))))
}
