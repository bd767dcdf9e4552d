package gltf

import (
	"fmt"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

func (g *reader) readVariantNames() error {
	type list struct{ Variants []struct{ Name string } }
	return readExtension(g, "extensions", g.doc.Extensions, extVariants, list{}, func(in *list) error {
		for _, variant := range in.Variants {
			g.Model.Variants = append(g.Model.Variants, variant.Name)
		}
		return nil
	})
}

type mappingJSON struct {
	Material integer
	Variants []integer
}

func (g *reader) readVariants(p *modelfile.Primitive, from extensionsJSON) error {
	type list struct{ Mappings objects }
	location := fmt.Sprintf("meshes[%d]", len(g.Model.Meshes))
	return readExtension(g, location, from, extVariants, list{}, func(in *list) error {
		materials := map[int]int{}
		err := forEachObject(&g.Budget, "mappings", in.Mappings, mappingJSON{Material: absent}, func(mapping *mappingJSON) error {
			if err := checkRequired("material", mapping.Material, len(g.doc.Materials)); err != nil {
				return err
			}
			if !g.uvSlots[p.Material].isCompatible(g.uvSlots[mapping.Material]) {
				g.Warn("%s: material %d is omitted from the variants, since it needs other UV sets than material %d", location, mapping.Material, p.Material)
				return nil
			}
			for _, variant := range mapping.Variants {
				if err := modelfile.CheckIndex("variant", int(variant), len(g.Model.Variants)); err != nil {
					return err
				}
				materials[int(variant)] = int(mapping.Material)
			}
			return nil
		})
		if err == nil {
			p.Variants = materials
		}
		return err
	})
}
