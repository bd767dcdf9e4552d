package geom

import "math"

// Ray is a half-line. Its intersection tests return the parameter t of the first hit,
// for [Ray.At]. t is a distance if Direction has length 1.
type Ray struct{ Origin, Direction [3]float32 }

// At returns Origin + t·Direction.
func (r Ray) At(t float32) Vec3 { return Vec3(r.Direction).Mul(t).Add(r.Origin) }

// HitPlane intersects the ray with either side of the plane through point.
func (r Ray) HitPlane(point, normal [3]float32) (t float32, hit bool) {
	return validateHit(Vec3(point).Sub(r.Origin).Dot(normal) / Vec3(r.Direction).Dot(normal))
}

// HitSphere intersects the ray with a sphere. A ray that starts inside hits at t = 0.
func (r Ray) HitSphere(center [3]float32, radius float32) (t float32, hit bool) {
	length2 := Vec3(r.Direction).Dot(r.Direction)
	nearest := Vec3(center).Sub(r.Origin).Dot(r.Direction) / length2
	miss := Vec3(r.Origin).Sub(center).Add(Vec3(r.Direction).Mul(nearest))
	half := float32(math.Sqrt(float64((radius*radius - miss.Dot(miss)) / length2)))
	return clipInterval(nearest-half, nearest+half)
}

// HitBox intersects the ray with an axis-aligned box (AABB). A ray that starts inside hits at t = 0.
func (r Ray) HitBox(center, size [3]float32) (t float32, hit bool) {
	enter, leave := float32(0), float32(math.MaxFloat32)
	for i, d := range r.Direction {
		toCenter := center[i] - r.Origin[i]
		low, high := toCenter-size[i]/2, toCenter+size[i]/2
		if d != 0 {
			enter, leave = max(enter, min(low/d, high/d)), min(leave, max(low/d, high/d))
		} else if low > 0 || high < 0 {
			return 0, false
		}
	}
	return clipInterval(enter, leave)
}

func clipInterval(enter, leave float32) (float32, bool) {
	if enter = max(enter, 0); enter <= leave {
		return validateHit(enter)
	}
	return 0, false
}

func validateHit(t float32) (float32, bool) {
	if t >= 0 && t <= math.MaxFloat32 {
		return t, true
	}
	return 0, false
}
