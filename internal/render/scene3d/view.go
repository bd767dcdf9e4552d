package scene3d

import (
	"errors"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
)

// View is a camera on a canvas. All of a scene's positions are in its view space: world
// space translated to an origin near the camera (camera-relative rendering), so that
// float32 precision does not depend on the distance from the world's origin.
type View struct {
	ToClip        geom.Mat4 // view space to the target's clip space, with depth from 0 to 1
	Reversed      geom.Mat4 // the same with reversed-Z
	Perspective   bool
	Width, Height float32 // of the target in pixels

	origin                 geom.Vec3
	worldToClip            geom.Mat4
	fromReversed           geom.Mat4     // the inverse of Reversed
	clipRows               [4][4]float32 // the rows of ToClip
	pixelHeight            float32       // in world units, where clip-space w is 1
	projection, fromCamera geom.Mat4

	depthPlane [4]float32 // the plane equation of view depth
	eye        [4]float32 // a point, or with w = 0 the direction towards an orthographic camera
	right, up  geom.Vec3
	nearCenter geom.Vec3 // of the near plane
	frustum    [6][4]float32
	mirrored   bool
}

// Camera is a view and a projection matrix in OpenGL's convention.
type Camera struct {
	View, Projection geom.Mat4
	// Base is the world position that View is relative to.
	Base geom.Vec3
	// Focus is the distance to the camera's target, or 0 if it is unknown.
	Focus float32
}

// chooseOrigin returns the origin of view space. It is the world's origin while that
// costs no precision, so that instance data does not change as the camera moves.
func (c *Camera) chooseOrigin() geom.Vec3 {
	fromCamera, _ := c.View.Inverse()
	origin, p := c.Base.Add(geom.Vec3(fromCamera[12:15])), &c.Projection
	near := mathx.Abs(p[14] / (p[10] - 1))
	maxOffset := 256 * near
	if orthographic := p[11] == 0; orthographic {
		// An orthographic eye may be far from what it sees, so use a point in the view volume.
		forward := geom.Vec3(fromCamera[8:11]).Mul(-1)
		for _, ahead := range [...]float32{c.Focus, -origin.Dot(forward) / forward.Dot(forward)} {
			if inRange := mathx.Abs(p[14]-p[10]*ahead) <= 1; inRange && ahead != 0 {
				origin = origin.Add(forward.Mul(ahead))
				break
			}
		}
		height := mathx.Abs(2 / p[5])
		maxOffset = 16 * height
	}
	if origin.Len() > maxOffset {
		return origin
	}
	return geom.Vec3{}
}

// NewView returns the view of c. onTarget transforms OpenGL's clip space to the target's.
func NewView(c *Camera, onTarget geom.Mat4, width, height float32) (View, error) {
	v := View{origin: c.chooseOrigin(), Perspective: c.Projection[11] != 0, Width: width, Height: height}
	moved := toMatrix64(c.View).multiply(toMatrix64(geom.Identity()).withOrigin(c.Base.Mul(-1)).withOrigin(v.origin))
	toClip := toMatrix64(onTarget).multiply(toMatrix64(c.Projection)).multiply(moved)
	v.ToClip, v.Reversed = toClip.toFloat32(), toClip.reversed().toFloat32()
	v.worldToClip = toClip.withOrigin(v.origin.Mul(-1)).toFloat32()
	v.updateDerivedMatrices()

	toCamera := moved.toFloat32()
	fromCamera, invertible := toCamera.Inverse()
	_, hasVolume := c.Projection.Inverse()
	if !mathx.IsFinite(v.ToClip[:]...) || !invertible || !hasVolume {
		return v, errors.New("the camera's view or projection matrix, or the canvas's transform, is NaN, infinite or singular")
	}
	v.projection, v.fromCamera = c.Projection, fromCamera
	// An ordinary projection has a negative determinant, since it looks along -z.
	v.mirrored = !v.ToClip.Mirrors()
	v.depthPlane = [4]float32{-toCamera[2], -toCamera[6], -toCamera[10], -toCamera[14]}
	v.right = geom.Vec3(fromCamera[:3]).Normalize()
	v.up = geom.Vec3(fromCamera[4:7]).Normalize()
	v.eye = [4]float32(fromCamera[12:])
	if !v.Perspective {
		v.eye = [4]float32(fromCamera[8:12])
	}
	v.nearCenter = v.getRay(0, 0).Origin
	for i := range 4 {
		x, y, z, w := v.clipRows[0][i], v.clipRows[1][i], v.clipRows[2][i], v.clipRows[3][i]
		for side, value := range [...]float32{w + x, w - x, w + y, w - y, z, v.Reversed[4*i+2]} {
			v.frustum[side][i] = value
		}
	}
	v.pixelHeight = 2 * geom.Vec3(fromCamera[4:7]).Len() / (mathx.Abs(c.Projection[5]) * geom.Vec3{onTarget[4] * width, onTarget[5] * height}.Len())
	return v, nil
}

func (v *View) updateDerivedMatrices() {
	v.fromReversed, _ = v.Reversed.Inverse()
	for i, value := range v.ToClip {
		v.clipRows[i%4][i/4] = value
	}
}

// Camera returns the identity of an interned view.
func (v *View) Camera() record.Camera { return (*[16]float32)(&v.ToClip) }

// getMaxPixelSize returns the largest height of a pixel within b, in world units.
func (v *View) getMaxPixelSize(b *aabb) float32 {
	w, radius := b.projectOnto(&v.clipRows[3])
	return max(w+radius, 0) * v.pixelHeight
}

func (v *View) intersectsBox(b *aabb) bool { return b.intersectsPlanes(v.frustum[:]) }

// getDepth returns the distance of point in front of the camera, along the view direction.
func (v *View) getDepth(point geom.Vec3) float32 {
	distance, _ := (&aabb{center: point}).projectOnto(&v.depthPlane)
	return distance
}

// WorldRay returns the world-space ray from the near plane through x, y in normalized device coordinates.
func (v *View) WorldRay(x, y float32) geom.Ray {
	ray := v.getRay(x, y)
	ray.Origin = v.origin.Add(ray.Origin)
	return ray
}

func (v *View) getRay(x, y float32) geom.Ray {
	near := v.fromReversed.Point(geom.Vec3{x, y, 1})
	// Using the far plane minimizes the rounding error of the direction.
	far := v.fromReversed.Apply([4]float32{x, y, 0, 1})
	return geom.Ray{Origin: near, Direction: geom.Vec3(far[:3]).Sub(near.Mul(far[3])).Normalize()}
}
