package gltf

import (
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

// uvSlots maps the two elements of Primitive.UVs to the file's TEXCOORD sets.
type uvSlots struct {
	sources [2]integer
	taken   [2]bool // a map uses it
}

// assignUVSets assigns the sets that a material's maps use to a primitive's two slots. Sets 0
// and 1 keep their indices, and a higher set takes a free slot.
func (g *reader) assignUVSets(material int, maps []**modelfile.Texture) {
	slots := &g.uvSlots[material]
	maps = slices.DeleteFunc(maps, func(t **modelfile.Texture) bool { return *t == nil })
	for _, t := range maps {
		if set := (*t).UVSet; set < len(slots.taken) {
			slots.taken[set] = true
		}
	}
	for _, t := range maps {
		set := integer((*t).UVSet)
		slot := slices.Index(slots.sources[:], set)
		if slot < 0 {
			slot = slices.Index(slots.taken[:], false)
		}
		if slot < 0 {
			g.Warn("materials[%d]: a map on a third UV set, TEXCOORD_%d, is ignored", material, set)
			*t = nil
			continue
		}
		slots.sources[slot] = set
		slots.taken[slot] = true
		(*t).UVSet = slot
	}
}

// isCompatible reports whether a primitive read for p has the UV sets that other's maps need.
func (p uvSlots) isCompatible(other uvSlots) bool {
	for i, taken := range other.taken {
		if taken && other.sources[i] != p.sources[i] {
			return false
		}
	}
	return true
}
