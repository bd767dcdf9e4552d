package gltf

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

type lightJSON struct {
	Name, Type       string
	Color            []float32
	Intensity, Range float32
	Spot             struct{ InnerConeAngle, OuterConeAngle float32 }
}

var lightKinds = map[string]modelfile.LightKind{"directional": modelfile.DirectionalLight, "point": modelfile.PointLight, "spot": modelfile.SpotLight}

// readLights reads the top-level array that nodes refer to.
func (g *reader) readLights() error {
	type list struct{ Lights objects }
	defaults := lightJSON{Intensity: 1}
	defaults.Spot.OuterConeAngle = math.Pi / 4
	return readExtension(g, "extensions", g.doc.Extensions, extLights, list{}, func(in *list) error {
		return forEachObject(&g.Budget, "lights", in.Lights, defaults, g.addLight)
	})
}

func (g *reader) addLight(in *lightJSON) error {
	kind, known := lightKinds[in.Type]
	if !known {
		return fmt.Errorf("unknown type %.20q", in.Type)
	}
	light := modelfile.Light{Name: in.Name, Kind: kind, Color: vec3{1, 1, 1}, Intensity: max(in.Intensity, 0)}
	if err := setUnitVector("color", light.Color[:], in.Color); err != nil {
		return err
	}
	if kind != modelfile.DirectionalLight {
		light.Range = max(in.Range, 0)
	}
	if kind == modelfile.SpotLight {
		light.OuterAngle = min(max(in.Spot.OuterConeAngle, 0), math.Pi/2)
		light.InnerAngle = min(max(in.Spot.InnerConeAngle, 0), light.OuterAngle)
	}
	g.lights = append(g.lights, light)
	return nil
}

type lightReferenceJSON struct{ Light integer }

func (g *reader) attachLight(node int, in *lightReferenceJSON) error {
	if err := checkRequired("light", in.Light, len(g.lights)); err != nil {
		return err
	}
	light := g.lights[in.Light]
	light.Node = node
	g.Model.Lights = append(g.Model.Lights, light)
	return nil
}
