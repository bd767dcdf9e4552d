package geom

import (
	"cmp"
	"math"
)

// Camera is a look-at camera. The zero value looks at the origin from 3, 3, 5; an
// Eye that equals its Target is offset by that vector.
type Camera struct {
	Eye, Target [3]float32
	Up          [3]float32 // the default is y
	// FOV is the vertical field of view. The default is π/4.
	FOV float32
	// Height, if not 0, makes the camera orthographic, with a view that many units high.
	Height float32
	// Near and Far are the clip plane distances. The defaults are 0.1 and 1000.
	Near, Far float32
}

// View returns the view matrix, from world space to camera space.
func (c Camera) View() Mat4 {
	if c.Eye == c.Target {
		c.Eye = Vec3(c.Target).Add(Vec3{3, 3, 5})
	}
	return LookAt(c.Eye, c.Target, cmp.Or(c.Up, [3]float32{0, 1, 0}))
}

// Projection returns the projection matrix for an aspect ratio (width / height).
func (c Camera) Projection(aspect float32) Mat4 {
	near, far := cmp.Or(c.Near, 0.1), cmp.Or(c.Far, 1000)
	if half := c.Height / 2; half != 0 {
		return Orthographic(-half*aspect, half*aspect, -half, half, near, far)
	}
	return Perspective(cmp.Or(c.FOV, math.Pi/4), aspect, near, far)
}

// maxPitch is just under π/2, beyond which the view would flip.
const maxPitch = math.Pi/2 - 0.01

// getAxes returns the camera's axes for yaw and pitch. With both 0, forward is -z.
func getAxes(yaw, pitch float32) (forward, right Vec3) {
	sinYaw, cosYaw := sincos(yaw)
	sinPitch, cosPitch := sincos(pitch)
	return Vec3{sinYaw * cosPitch, sinPitch, -cosYaw * cosPitch}, Vec3{cosYaw, 0, sinYaw}
}

// Orbit is a camera controller that orbits a target. Yaw rotates the view to the
// right and Pitch rotates it up, so a negative Pitch looks down on the target.
//
// With both at 0 it looks along -z.
type Orbit struct {
	Target     [3]float32
	Yaw, Pitch float32
	Distance   float32 // the default is 5
}

// Turn adds to Yaw and Pitch, and clamps Pitch to just inside ±π/2.
func (o *Orbit) Turn(yaw, pitch float32) {
	o.Yaw, o.Pitch = o.Yaw+yaw, min(max(o.Pitch+pitch, -maxPitch), maxPitch)
}

// Zoom reduces Distance by 10% per step, such as a mouse wheel's.
func (o *Orbit) Zoom(steps float32) {
	o.Distance = o.distance() * float32(math.Pow(0.9, float64(steps)))
}

// Pan moves Target parallel to the view plane, in multiples of Distance.
func (o *Orbit) Pan(right, up float32) {
	forward, side := getAxes(o.Yaw, o.Pitch)
	o.Target = side.Mul(right).Add(side.Cross(forward).Mul(up)).Mul(o.distance()).Add(o.Target)
}

func (o Orbit) distance() float32 { return cmp.Or(o.Distance, 5) }

// Camera returns the orbit's camera, with Near = Distance/100 and Far = 100·Distance.
func (o Orbit) Camera() Camera {
	forward, _ := getAxes(o.Yaw, o.Pitch)
	d := o.distance()
	return Camera{Eye: Vec3(o.Target).Sub(forward.Mul(d)), Target: o.Target, Near: d / 100, Far: d * 100}
}

// Fly is a first-person camera controller. Yaw rotates it to the right and Pitch rotates it up.
//
// The zero value is at the origin, and looks along -z.
type Fly struct {
	Position   [3]float32
	Yaw, Pitch float32
}

// Turn adds to Yaw and Pitch, and clamps Pitch to just inside ±π/2.
func (f *Fly) Turn(yaw, pitch float32) {
	f.Yaw, f.Pitch = f.Yaw+yaw, min(max(f.Pitch+pitch, -maxPitch), maxPitch)
}

// Move translates along the camera's right vector, +y, and the view direction.
func (f *Fly) Move(right, up, forward float32) {
	ahead, side := getAxes(f.Yaw, f.Pitch)
	f.Position = side.Mul(right).Add(Vec3{0, up, 0}).Add(ahead.Mul(forward)).Add(f.Position)
}

// Camera returns the controller's camera. Its Target is one unit ahead, or farther if
// float32 rounding at that position would change the view direction.
func (f Fly) Camera() Camera {
	forward, _ := getAxes(f.Yaw, f.Pitch)
	ahead := max(1, Vec3(f.Position).Len()/1024)
	return Camera{Eye: f.Position, Target: forward.Mul(ahead).Add(f.Position)}
}

// Forward returns the unit view direction.
func (c Camera) Forward() Vec3 {
	v := c.View()
	return Vec3{-v[2], -v[6], -v[10]}
}

// Right returns the camera's unit right vector.
func (c Camera) Right() Vec3 {
	v := c.View()
	return Vec3{v[0], v[4], v[8]}
}
