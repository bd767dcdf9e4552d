package main

import (
	"math"

	"github.com/onepass/onepass/draw/geom"
)

// getCirclePoint returns the point of the unit circle at that fraction of a revolution.
func getCirclePoint(fraction float32) (x, y float32) {
	sin, cos := math.Sincos(2 * math.Pi * float64(fraction))
	return float32(cos), float32(sin)
}

// buildKnotMesh returns a tube around a trefoil knot, with a hue that follows its length.
func buildKnotMesh() (vertices []vertex, indices []uint32) {
	const ringCount, sideCount, radius = 160, 16, 0.26
	getCenter := func(t float32) geom.Vec3 {
		x, y := getCirclePoint(2 * t)
		radial, z := getCirclePoint(3 * t)
		return geom.Vec3{x * (0.95 + 0.42*radial), y * (0.95 + 0.42*radial), 0.5 * z}
	}
	for ring := range uint32(ringCount) {
		t := float32(ring) / ringCount
		tangent := getCenter(t + 0.001).Sub(getCenter(t))
		right := tangent.Cross(geom.Vec3{0, 0, 1}).Normalize()
		up := tangent.Cross(right).Normalize()
		color := [4]uint8{3: 255}
		for channel := range 3 {
			level, _ := getCirclePoint(t + float32(channel)/3)
			color[channel] = uint8(170 + 85*level)
		}
		for side := range uint32(sideCount) {
			x, y := getCirclePoint(float32(side) / sideCount)
			normal := right.Mul(x).Add(up.Mul(y))
			vertices = append(vertices, vertex{Position: getCenter(t).Add(normal.Mul(radius)), Normal: normal, Color: color})
			ringStart, nextRingStart := ring*sideCount, (ring+1)%ringCount*sideCount
			nextSide := (side + 1) % sideCount
			indices = append(indices, ringStart+side, ringStart+nextSide, nextRingStart+side)
			indices = append(indices, nextRingStart+side, ringStart+nextSide, nextRingStart+nextSide)
		}
	}
	return vertices, indices
}

func buildCubeMesh() (vertices []vertex, indices []uint32) {
	for face := range uint32(6) {
		var normal, right geom.Vec3
		normal[face%3], right[(face+1)%3] = 1-2*float32(face/3), 1
		down := right.Cross(normal)
		for _, uv := range [][2]float32{{0, 0}, {0, 1}, {1, 0}, {1, 1}} {
			position := normal.Add(right.Mul(2*uv[0] - 1)).Add(down.Mul(2*uv[1] - 1))
			vertices = append(vertices, vertex{position, normal, uv, [4]uint8{255, 255, 255, 255}})
		}
		indices = append(indices, 4*face, 4*face+1, 4*face+2, 4*face+2, 4*face+1, 4*face+3)
	}
	return vertices, indices
}
