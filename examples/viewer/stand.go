package main

import (
	"math"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

// disc faces up, so it hides nothing from below.
var disc = func() *draw.Mesh {
	const sides = 128
	data := draw.MeshData{Positions: [][3]float32{{}}}
	for i := range uint32(sides) {
		sin, cos := sincos(2 * math.Pi * float32(i) / sides)
		data.Positions = append(data.Positions, [3]float32{sin, 0, cos})
		data.Indices = append(data.Indices, 0, 1+i, 1+(i+1)%sides)
	}
	return ex.Must(draw.NewMesh(data))
}()

// drawStand draws a disc under the model, to catch its shadow.
func (v *viewer) drawStand(c draw.Canvas) {
	// The corners of the model's box are on a sphere of radius 1.
	radius := float32(math.Sqrt(max(1-float64(v.floor*v.floor), 0.25)))
	transform := geom.Translate(0, v.floor-0.004, 0).Mul(geom.Scale(radius, 1, radius))
	c.WithMaterial(draw.Material{Roughness: 0.8, NoShadow: true}).Mesh(disc, transform, draw.RGB(128, 133, 158))
}
