// Raw uses package target alone, with its own vertices and shader. It draws a
// knot to an offscreen MSAA target, and shows that on each face of a cube.
package main

import (
	"embed"

	"github.com/onepass/onepass/draw/geom"
	ex "github.com/onepass/onepass/examples/example"
	"github.com/onepass/onepass/shaders"
	"github.com/onepass/onepass/target"
)

//go:generate go run github.com/onepass/onepass/shaders/gen lit.glsl
//go:embed lit.shader
var files embed.FS

// The fields of both structs are matched to lit.glsl by name.
type (
	vertex struct {
		Position, Normal geom.Vec3
		UV               [2]float32
		Color            [4]uint8
	}
	uniforms struct {
		Model, ViewProjection geom.Mat4
		Gloss                 float32
		BaseMap               *target.Target
	}
)

func rotate(yaw, pitch float32) geom.Mat4 {
	return geom.Rotate(pitch, geom.Vec3{1, 0, 0}).Mul(geom.Rotate(yaw, geom.Vec3{0, 1, 0}))
}

func getViewProjection(aspect float32) geom.Mat4 {
	camera := geom.Camera{Eye: geom.Vec3{0, 0, 6}, FOV: 0.64, Near: 1, Far: 12}
	return camera.Projection(aspect).Mul(camera.View())
}

func main() {
	lit := ex.Must(shaders.Load(files, "lit.shader"))
	upload := func(vertices []vertex, indices []uint32) target.Draw {
		return target.Draw{
			Shader:   lit,
			Vertices: ex.Must(target.NewBuffer(vertices)).Data(),
			Indices:  ex.Must(target.NewBuffer(indices)).Data(),
			State:    target.State{DepthTest: target.Less, DepthWrite: true, Cull: target.CullBack},
		}
	}
	knot, cube := upload(buildKnotMesh()), upload(buildCubeMesh())
	white := ex.Must(target.New(1, 1, target.Options{Name: "white", Samples: 1, Keep: target.KeepNothing}))
	face := ex.Must(target.New(384, 384, target.Options{Name: "face", Samples: ex.Samples(), Mipmaps: true, Keep: target.KeepNothing}))

	ex.RunRaw(target.DeviceOptions{Title: "raw"}, func(d *target.Device, f *target.Frame) error {
		t := float32(f.Time())
		width, height := d.Screen().Size()
		knot.Uniforms = uniforms{Model: rotate(0.15+t, 0.2), ViewProjection: getViewProjection(1), Gloss: 0.7, BaseMap: white}
		cube.Uniforms = uniforms{Model: rotate(0.6+t/4, 0.45), ViewProjection: getViewProjection(float32(width) / float32(height)), BaseMap: face}

		f.Clear(d.Screen(), [4]float32{0.07, 0.08, 0.13, 1})
		f.Clear(white, [4]float32{1, 1, 1, 1})
		f.Clear(face, [4]float32{0.18, 0.22, 0.38, 1})
		f.Draw(face, knot)
		f.Draw(d.Screen(), cube)
		return nil
	})
}
