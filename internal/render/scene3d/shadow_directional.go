package scene3d

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader/abi"
)

// directionalSettings is a directional light's shadow settings. A size of 0 means no shadows.
type directionalSettings struct {
	direction geom.Vec3
	distance  float32
	size      int
	cascades  int // 0 chooses automatically
}

// directionalShadow accumulates the bounds that position a directional light's tiles.
//
// Shadow edges shimmer if a tile's texel size or grid changes between frames. The size
// therefore depends only on the casters, all of which are known whatever the camera
// sees, or on the camera's projection. The receivers only select and position tiles.
type directionalShadow struct {
	directionalSettings
	toLight [3][4]float32 // view space to light space

	casters extent // in light space, as are the other extents
	// A horizontal floor cannot shadow itself, so however large it is, a map need only
	// span the other casters. The first flat, horizontal caster sets floorHeight.
	offFloorCasters extent
	floorHeight     float32
	hasFloor        bool
	// nearestTall is the minimum view depth of the casters that are not floors or slabs.
	nearestTall float32
	// hasUnboundedCaster is set if a vertex function may move a caster out of its bounds.
	hasUnboundedCaster bool
	landmarks          landmarks

	receivers         extent  // of the visible draws
	nearest, farthest float32 // the receivers' range of view depth
	// nonCasters is the receivers that cast no shadow, and nonCasterBounds the same in view space.
	nonCasters, nonCasterBounds extent
	hasUnboundedReceiver        bool

	cascadePlan
	anchor geom.Vec3 // a point of the texel grid, in view space
}

func (d *directionalShadow) getLightView() geom.Mat4 {
	return geom.LookAt(geom.Vec3{}, d.direction, geom.Vec3{0, 1, 0})
}

func (d *directionalShadow) init(settings directionalSettings) {
	d.directionalSettings = settings
	d.nearest, d.nearestTall = math.MaxFloat32, math.MaxFloat32
	toLight := d.getLightView()
	setRows(&d.toLight, &toLight)
}

func (d *directionalShadow) addCaster(v *View, bounds *aabb, isUnbounded bool) {
	var inLight aabb
	inLight.setTransformed(bounds, &d.toLight)
	d.casters.add(&inLight)
	d.hasUnboundedCaster = d.hasUnboundedCaster || isUnbounded
	d.landmarks.add(bounds)

	isFlat := bounds.halfSize[1] == 0
	if isFlat && !d.hasFloor {
		d.floorHeight, d.hasFloor = bounds.center[1], true
	}
	if !isFlat || bounds.center[1] != d.floorHeight {
		d.offFloorCasters.add(&inLight)
	}
	if isSlab := 16*bounds.halfSize[1] < min(bounds.halfSize[0], bounds.halfSize[2]); !isSlab {
		depth, radius := bounds.projectOnto(&v.depthPlane)
		d.nearestTall = min(d.nearestTall, max(depth-radius, 0))
	}
}

// addReceiver takes a visible draw's object-space bounds, its transform, and its view-space bounds.
func (d *directionalShadow) addReceiver(v *View, localBounds *aabb, rows *[3][4]float32, bounds *aabb, casts bool) {
	depth, radius := bounds.projectOnto(&v.depthPlane)
	nearest := max(depth-radius, 0)
	// Most of a large floor may be outside the frustum, and much nearer than its visible part.
	if nearest < d.nearest && radius > d.distance/16 && !v.containsBox(bounds) && !v.isInsideBox(bounds) {
		nearest = v.getNearestVisibleDistance(localBounds, rows)
	}
	d.nearest = min(d.nearest, nearest)
	d.farthest = max(d.farthest, depth+radius)

	var inLight aabb
	inLight.setTransformed(bounds, &d.toLight)
	d.receivers.add(&inLight)
	if !casts {
		d.nonCasters.add(&inLight)
		d.nonCasterBounds.add(bounds)
	}
}

// getSceneExtent returns the region in which casters can shadow anything.
func (d *directionalShadow) getSceneExtent() extent {
	region := d.offFloorCasters
	if !region.nonEmpty && d.hasUnboundedCaster {
		return d.casters // a displaced floor can shadow itself
	}
	bounds := &d.nonCasterBounds
	isBeyondFloor := d.direction[1] < 0 && bounds.low[1] < d.floorHeight || d.direction[1] > 0 && bounds.high[1] > d.floorHeight
	if d.hasFloor && bounds.nonEmpty && isBeyondFloor {
		nonCasters := d.nonCasters.toBox()
		region.add(&nonCasters)
	}
	return region.intersectXY(&d.casters)
}

// getVisibleExtent returns the region in which a shadow would be visible.
func (d *directionalShadow) getVisibleExtent(v *View) extent {
	var frustum extent
	toLight, forward := d.getLightView(), geom.Vec3(v.depthPlane[:3])
	for corner := range 4 {
		ray := v.getRay(float32(corner&1*2-1), float32(corner&2-1))
		for _, depth := range [...]float32{d.nearest, d.farthest} {
			t := (depth - v.getDepth(ray.Origin)) / forward.Dot(ray.Direction)
			frustum.add(&aabb{center: toLight.Point(ray.At(t))})
		}
	}
	return frustum.intersectXY(&d.receivers)
}

// setTileMatrices sets the projections of the planned cascades, which share one depth
// range. It returns false if they are not finite.
func (d *directionalShadow) setTileMatrices(v *View, light *lightTiles, cascades *[abi.MaxCascades][4]float32) bool {
	var windows [abi.MaxCascades]shadowWindow
	for i := range light.tileCount {
		windows[i] = d.windows[i].pad(light.tileSize).snap(light.tileSize, transformPoint(&d.toLight, d.anchor))
	}
	first, last := windows[0], windows[light.tileCount-1]
	casters := d.casters.toBox()
	halfDepth := casters.halfSize[2]*1.01 + 4*last.size/float32(light.tileSize)
	if d.hasUnboundedCaster {
		halfDepth += d.distance
	}
	visible := d.getVisibleExtent(v)
	for i, w := range windows[:light.tileCount] {
		left, bottom := w.center[0]-w.size/2, w.center[1]-w.size/2
		projection := geom.Orthographic(left, left+w.size, bottom, bottom+w.size, -casters.center[2]-halfDepth, -casters.center[2]+halfDepth)
		light.toClip[i] = openGLToReversed.Mul(projection).Mul(d.getLightView())
		light.cullPlanes[i] = d.getCullPlanes(w, &visible, light.tileSize)
		scale := first.size / w.size
		offsetU := (first.center[0]-w.center[0])/w.size + (1-scale)/2
		offsetV := (w.center[1]-first.center[1])/w.size + (1-scale)/2
		cascades[i] = [4]float32{offsetU, offsetV, scale}
	}
	texelSize := first.size / float32(light.tileSize)
	light.shadow = abi.Shadow{ToTile: clipToTile.Mul(light.toClip[0]), TexelSize: texelSize, FadeSlope: 1 / cascadeFade}
	if first.isExact {
		light.shadow.FadeSlope = hardEdge
	}
	light.depthBias = texelSize / (2 * halfDepth)
	return mathx.IsFinite(light.shadow.ToTile[:]...)
}

// openGLToReversed maps clip-space depth from -1..1 to 1..0.
var openGLToReversed = geom.Mat4{0: 1, 5: 1, 10: -0.5, 14: 0.5, 15: 1}

// getCullPlanes returns the view-space planes around the part of w that shadows visible receivers.
func (d *directionalShadow) getCullPlanes(w shadowWindow, visible *extent, tileSize int) (planes [4][4]float32) {
	margin := 6 * w.size / float32(tileSize) // the normal offset and the PCF kernel
	for axis := range 2 {
		low, high := w.center[axis]-w.size/2, w.center[axis]+w.size/2
		if !d.hasUnboundedReceiver {
			low, high = max(low, visible.low[axis]-margin), min(high, visible.high[axis]+margin)
		}
		row := d.toLight[axis]
		planes[2*axis] = [4]float32{row[0], row[1], row[2], -low}
		planes[2*axis+1] = [4]float32{-row[0], -row[1], -row[2], high}
	}
	return planes
}
