package gltf

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

type instancingJSON struct{ Attributes attributesJSON }

func (g *reader) readInstances(node *modelfile.Node, in *instancingJSON) error {
	const bytesPerInstance = 160 // its matrix and its Part
	if node.Mesh < 0 || node.Skin >= 0 {
		return errors.New("the node must have a mesh and no skin")
	}
	count, err := g.countInstances(in.Attributes)
	if err != nil {
		return err
	}
	if err := g.Charge(count, bytesPerInstance); err != nil {
		return err
	}
	r := &vertexReader{reader: g, count: count}
	translations := readAttribute(r, in.Attributes, "TRANSLATION", requireFinite, toVec3, "VEC3")
	rotations := readAttribute(r, in.Attributes, "ROTATION", requireFinite|forceNormalized, func(v []float32) vec4 { return vec4(v) }, "VEC4")
	scales := readAttribute(r, in.Attributes, "SCALE", requireFinite, toVec3, "VEC3")
	if r.err != nil {
		return r.err
	}
	modelfile.EnsureAttribute(&translations, count, vec3{})
	modelfile.EnsureAttribute(&rotations, count, vecmath.IdentityQuaternion)
	modelfile.EnsureAttribute(&scales, count, vec3{1, 1, 1})
	node.Instances = make([]mat4, count)
	for i := range node.Instances {
		vecmath.ComposeTRS(&node.Instances[i], &translations[i], &rotations[i], &scales[i])
	}
	return nil
}

func (g *reader) countInstances(attributes attributesJSON) (count int, err error) {
	for i, name := range slices.Sorted(maps.Keys(attributes)) {
		if err := checkRequired("accessor", attributes[name], len(g.accessors)); err != nil {
			return 0, fmt.Errorf("%.40q: %w", name, err)
		}
		elements := g.accessors[attributes[name]].count
		if i > 0 && elements != count {
			return 0, fmt.Errorf("%.40q has %d elements for %d instances", name, elements, count)
		}
		count = elements
	}
	if count == 0 {
		return 0, errors.New("it has no instances")
	}
	return count, nil
}
