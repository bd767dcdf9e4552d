package scene3d

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// punctualShadow identifies a point or spot light's shadow map. Lights that differ
// only in colour share one. A size of 0 means that the light has no shadows.
type punctualShadow struct {
	position     geom.Vec3 // in world space
	direction    geom.Vec3
	tanHalfAngle float32 // of a spot's cone; 0 for a cube map
	maxDistance  float32
	size         int
}

// minSpotCosine is the cosine of the widest cone that gets one tile instead of six.
const minSpotCosine = 0.49

// getPunctualShadow returns the shadow settings of light index.
func (l *Lighting) getPunctualShadow(index int) punctualShadow {
	if l.punctualShadowSizes[index] == 0 {
		return punctualShadow{}
	}
	light := &l.lights[index]
	shadow := punctualShadow{position: geom.Vec3(light.Position[:3]), maxDistance: math.MaxFloat32, size: int(l.punctualShadowSizes[index])}
	if light.Position[3] > 0 {
		shadow.maxDistance = 1 / light.Position[3]
	}
	if cos := getConeCosine(light); cos >= minSpotCosine {
		shadow.direction = geom.Vec3(light.Direction[:3]).Mul(-1)
		shadow.tanHalfAngle = max(mathx.Sqrt(max(1-cos*cos, 0))/cos, 1e-3)
	}
	return shadow
}

// getConeCosine returns the cosine of a light's outer cone angle, or -1 without a cone.
func getConeCosine(light *abi.Light) float32 {
	if light.Cone[0] == 0 {
		return -1
	}
	return -light.Cone[1] / light.Cone[0]
}

func (l *punctualShadow) tileCount() int {
	if l.tanHalfAngle == 0 {
		return abi.CubeTileCount
	}
	return 1
}

// getCubeFaceRotation returns the matrix form of the shader's opRotateToCubeFace.
func getCubeFaceRotation(face int) (m geom.Mat4) {
	axis := face % 3
	m[4*((axis+1)%3)] = 1
	m[4*((axis+2)%3)+1] = 1
	m[4*axis+2] = float32(1 - face/3*2)
	m[15] = 1
	return m
}

// setTileMatrices sets the tile projections of a light at view-space position at. They
// use reversed-Z with an infinite far plane, whose relative precision is uniform.
func (l *punctualShadow) setTileMatrices(b *lightTiles, position geom.Vec3, near float32) {
	tanHalfAngle, rotation := float32(1), geom.Identity()
	if l.tanHalfAngle != 0 {
		tanHalfAngle = l.tanHalfAngle
		rotation = geom.Scale(1, 1, -1).Mul(geom.LookAt(geom.Vec3{}, l.direction, geom.Vec3{0, 1, 0}))
	}
	side := float32(b.tileSize)
	tanHalfAngle *= side / (side - 4) // a two-texel border for the PCF kernel
	projection := geom.Mat4{0: 1 / tanHalfAngle, 5: 1 / tanHalfAngle, 11: 1, 14: near}
	b.shadow = abi.Shadow{ToTile: clipToTile.Mul(projection).Mul(rotation), TexelSize: 2 * tanHalfAngle / side, FadeSlope: hardEdge}
	for i := range b.tileCount {
		if l.tanHalfAngle == 0 {
			rotation = getCubeFaceRotation(i)
		}
		b.toClip[i] = projection.Mul(rotation).Mul(geom.Translate(-position[0], -position[1], -position[2]))
		b.cullPlanes[i] = getSidePlanes(&b.toClip[i])
	}
}

// getSidePlanes returns the left, right, bottom and top planes of a projection's frustum.
func getSidePlanes(toClip *geom.Mat4) (planes [4][4]float32) {
	for i := range 4 {
		x, y, w := toClip[4*i], toClip[4*i+1], toClip[4*i+3]
		planes[0][i], planes[1][i], planes[2][i], planes[3][i] = w+x, w-x, w+y, w-y
	}
	return planes
}

// getDistanceRange returns the minimum and maximum distance from point to the box.
func (b *aabb) getDistanceRange(point geom.Vec3) (minDistance, maxDistance float32) {
	var nearest, farthest geom.Vec3
	for i, center := range b.center {
		away := mathx.Abs(center - point[i])
		nearest[i] = max(away-b.halfSize[i], 0)
		farthest[i] = away + b.halfSize[i]
	}
	return nearest.Len(), farthest.Len()
}
