package main

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
)

// newStudioEnvironment returns a grey room with three softboxes, which gives metals something to reflect.
func newStudioEnvironment() (*draw.Environment, error) {
	const width, height, turn = 256, 128, 6.2831853
	softboxes := []geom.Vec3{{-0.5, 0.7, 0.5}, {0.9, 0.3, 0.3}, {0, 0.5, -0.85}}
	pixels := make([][3]float32, width*height)
	for i := range pixels {
		out, up := sincos(turn / 2 * (float32(i/width) + 0.5) / height)
		sin, cos := sincos(turn * ((float32(i%width)+0.5)/width - 0.5))
		light := 0.2 + 0.3*min(max(0.5+2*up, 0), 1)
		for _, softbox := range softboxes {
			facing := softbox.Normalize().Dot(geom.Vec3{out * cos, up, out * sin})
			light += 3 * min(max(40*(facing-0.94), 0), 1)
		}
		pixels[i] = [3]float32{light, light, light}
	}
	return draw.NewEnvironment(width, height, pixels)
}

// chooseLights returns the environment, with the file's lights or a directional light.
func (v *viewer) chooseLights() []draw.Light {
	ambient := draw.Light{Kind: draw.Ambient, Environment: v.environment}
	if v.usesFileLights {
		v.lights = normalizeLights(v.model.AppendLights(v.lights[:0], v.fit, v.pose))
		ambient.Intensity = 0.3
	} else {
		// The light rotates with the camera, so that no side is left dark.
		direction := geom.Rotate(-v.orbit.Yaw, geom.Vec3{0, 1, 0}).Direction(geom.Vec3{0.45, -0.8, -0.35})
		v.lights = append(v.lights[:0], draw.Light{Direction: direction, Intensity: 0.7, Shadows: true, ShadowSize: 1024})
		ambient.Intensity = 0.85
	}
	if v.showSky {
		ambient.Intensity = 1
	}
	v.lights = append(v.lights, ambient)
	return v.lights
}

// normalizeLights keeps the eight brightest lights, and scales them to light the model
// about fully: exporters disagree on the units by a factor of hundreds.
func normalizeLights(lights []draw.Light) []draw.Light {
	lights = slices.DeleteFunc(lights, func(l draw.Light) bool { // an animation can overflow
		return !isFinite(l.Position[:]...) || !isFinite(l.Direction[:]...) || !isFinite(l.Range, l.Intensity)
	})
	slices.SortStableFunc(lights, func(a, b draw.Light) int { return cmp.Compare(getBrightness(b), getBrightness(a)) })
	lights = lights[:min(len(lights), 8)]
	total := 1e-6
	for _, l := range lights {
		total += getBrightness(l)
	}
	for i := range lights {
		lights[i].Intensity = float32(min(max(1.2*float64(lights[i].Intensity)/total, 1e-20), 1e20))
	}
	// A punctual light gets no shadows, since it may be inside its own bulb.
	if index := slices.IndexFunc(lights, func(l draw.Light) bool { return l.Kind == draw.Directional }); index >= 0 {
		lights[index].Shadows = true
	}
	return lights
}

// getBrightness returns a light's intensity near the center of the fitted model.
func getBrightness(l draw.Light) float64 {
	if l.Kind == draw.Directional {
		return float64(l.Intensity)
	}
	distance := max(float64(geom.Vec3(l.Position).Len()), 0.5)
	return float64(l.Intensity) / (distance * distance)
}

func isPanorama(path string) bool { return strings.EqualFold(filepath.Ext(path), ".hdr") }

// openPanorama replaces the environment, unless there is an error.
func (v *viewer) openPanorama(path string) error {
	environment, err := draw.LoadEnvironment(os.DirFS(filepath.Dir(path)), filepath.Base(path))
	if err != nil {
		return sanitizeError(err)
	}
	v.environment.Release()
	v.environment, v.showSky = environment, true
	return nil
}
