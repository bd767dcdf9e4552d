package main

import (
	"image/color"
	"math"
	"math/rand/v2"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
)

var (
	orbColor = draw.RGB(70, 240, 255)
	tiles    = [2]draw.Color{draw.RGB(240, 232, 226), draw.RGB(178, 176, 210)}
	rock     = draw.RGB(128, 96, 140)
	haze     = draw.RGB(255, 176, 140)
)

type art struct {
	stripes, glow *draw.Image
	crag          *draw.Mesh
	clouds        []vec
}

func newArt() *art {
	random := rand.New(rand.NewPCG(1, 2))
	a := &art{crag: newCrag(random)}
	a.stripes = ex.GenerateImage(128, 64, func(x, y int) color.Color {
		return ex.Coral.Lerp(draw.White, clamp(6*sin(float32(x+y)*6*math.Pi/128)-2, 0, 1))
	})
	a.glow = ex.GenerateImage(64, 64, func(x, y int) color.Color {
		inside := max(1-vec{float32(x) - 31.5, float32(y) - 31.5}.Len()/32, 0)
		return draw.White.Faded(inside * inside)
	})
	for range 40 {
		around := geom.Rotate(2*math.Pi*random.Float32(), up)
		a.clouds = append(a.clouds, around.Point(vec{35 + 50*random.Float32(), -6 - 18*random.Float32(), 0}).Add(vec{5, 0, -14}))
	}
	return a
}

// newCrag returns faceted rock that hangs from a unit square.
func newCrag(random *rand.Rand) *draw.Mesh {
	const sides, rings = 8, 4
	outline := [sides]vec{{1, 0, 0}, {1, 0, 1}, {0, 0, 1}, {-1, 0, 1}, {-1, 0, 0}, {-1, 0, -1}, {0, 0, -1}, {1, 0, -1}}
	var data draw.MeshData
	for ring, width := range [rings]float32{0.46, 0.38, 0.2, 0} {
		for side, corner := range outline {
			rough := min(float32(ring), 1) * width * random.Float32()
			data.Positions = append(data.Positions, corner.Mul(width-0.3*rough).Sub(up.Mul(0.3*float32(ring)-0.4*rough)))
			if a, b := uint32(ring*sides+side), uint32(ring*sides+(side+1)%sides); ring < rings-1 {
				data.Indices = append(data.Indices, a, b, a+sides, b, b+sides, a+sides)
			}
		}
	}
	return ex.Must(draw.NewMesh(data))
}

func (a *art) drawScene(c draw.Canvas, w *world) {
	drawSky(c)
	lights := []draw.Light{
		{Direction: vec{0.7, -0.75, 0.25}, Color: draw.RGB(255, 214, 170), Intensity: 1.05, Shadows: true, ShadowSize: 1024, Range: 26},
		{Kind: draw.Ambient, Color: draw.RGB(100, 104, 164), Ground: draw.RGB(190, 124, 130)},
	}
	for i, p := range course {
		if w.hasOrb(i) {
			position := p.orb().Add(up.Mul(0.12 * sin(3*w.time+float32(i))))
			lights = append(lights, draw.Light{Kind: draw.Point, Position: position, Color: orbColor, Intensity: 0.9, Range: 4})
		}
	}
	c = c.Lit(lights...)

	for _, p := range course {
		a.drawPlatform(c, p, w.time)
	}
	transform := geom.Translate(w.position[0], w.position[1], w.position[2]).Mul(w.spin)
	c.Transformed(transform).WithMaterial(draw.Material{BaseMap: a.stripes, Roughness: 0.2}).Sphere(vec{}, marbleRadius, draw.White)
	for _, position := range a.clouds {
		c.Tinted(draw.RGBA(255, 226, 214, 220)).Billboard(a.glow, position, [2]float32{30, 7})
	}
	glowing := c.Blended(draw.BlendAdd).Tinted(orbColor)
	for _, light := range lights[2:] {
		c.WithMaterial(draw.Material{Emissive: orbColor, Glow: 3, NoShadow: true}).Sphere(light.Position, 0.24, draw.Black)
		glowing.Billboard(a.glow, light.Position, [2]float32{1.7, 1.7})
		for i := range 5 {
			spark := geom.Rotate(2*w.time+float32(i)*2*math.Pi/5, vec{0.3, 1, 0}).Point(vec{0.5, 0, 0})
			glowing.Billboard(a.glow, spark.Add(light.Position), [2]float32{0.2, 0.2})
		}
	}
}

func drawSky(c draw.Canvas) {
	b := c.Bounds()
	// The horizon is where a far point, level with the camera, appears.
	ahead := c.Ray(b.W/2, b.H/2)
	_, horizon, _ := c.Project(projectToGround(ahead.Direction).Mul(500).Add(ahead.Origin))
	c.Blended(draw.BlendReplace).WithLinearGradient(0, horizon-0.4*b.H, 0, horizon+b.H,
		draw.Stop{Color: draw.RGB(96, 84, 170)},
		draw.Stop{Offset: 0.3, Color: haze},
		draw.Stop{Offset: 0.55, Color: draw.RGB(150, 88, 140)},
		draw.Stop{Offset: 1, Color: draw.RGB(40, 36, 96)},
	).FillRect(b, draw.White)
}

// drawPlatform varies only colours and transforms, so the whole course takes
// one draw call for each of its three meshes.
func (a *art) drawPlatform(c draw.Canvas, p platform, time float32) {
	top, edge := p.top(time), draw.RGB(84, 70, 150)
	for x := range int(p.width) {
		for z := range int(p.depth) {
			position := top.Add(vec{float32(x) - (p.width-1)/2, 0, float32(z) - (p.depth-1)/2})
			c.Plane(position, [2]float32{0.94, 0.94}, tiles[(x+z)%2])
		}
	}
	if p.swing != (vec{}) {
		edge = ex.Orange
	}
	c.Cube(top.Sub(up.Mul(thickness/2+0.005)), vec{p.width, thickness - 0.01, p.depth}, edge)
	if size := min(p.width, p.depth); size > 2 && p.swing == (vec{}) {
		c.Mesh(a.crag, geom.Translate(top[0], top[1]-thickness, top[2]).Mul(geom.Scale(p.width, size, p.depth)), rock)
	}
}
