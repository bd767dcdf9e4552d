package obj

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
)

type mapKind uint8

const (
	diffuseMap mapKind = iota
	opacityMap
	emissiveMap
	roughnessMap
	metallicMap
	normalMap
	bumpMap
	mapKinds
)

var mapKeywords = map[string]mapKind{
	"map_kd": diffuseMap, "map_d": opacityMap, "map_ke": emissiveMap, "map_pr": roughnessMap, "map_pm": metallicMap,
	"norm": normalMap, "map_kn": normalMap, "bump": bumpMap, "map_bump": bumpMap,
}

// mapOptions contains the maximum argument count of each option.
var mapOptions = map[string]int{
	"-o": 3, "-s": 3, "-t": 3, "-mm": 2, "-bm": 1, "-boost": 1, "-texres": 1,
	"-clamp": 1, "-blendu": 1, "-blendv": 1, "-cc": 1, "-imfchan": 1, "-type": 1, "-colorspace": 1,
}

// An mtlMap is a parsed map statement. Its image is nil if it could not be loaded.
type mtlMap struct {
	file          string
	offset, scale vec3
	bumpScale     float32
	clamp         bool
	image         *modelfile.Image
}

// parseMap parses the options, and takes the text before or after them as the file name.
func parseMap(text string) mtlMap {
	m := mtlMap{scale: vec3{1, 1, 1}, bumpScale: 1}
	name := "" // the text from the start of the name
	for text != "" {
		field, rest := textscan.CutField(text)
		option := strings.ToLower(field)
		if mapOptions[option] > 0 && rest != "" {
			text = m.readOption(option, rest)
			continue
		}
		if name == "" {
			name = text
		}
		m.file, text = textscan.TrimBlanks(name[:len(name)-len(rest)]), rest
	}
	return m
}

func (m *mtlMap) readOption(option, text string) (rest string) {
	for i := range mapOptions[option] {
		field, after := textscan.CutField(text)
		v, err := textscan.ParseNumber(field)
		if err != nil && mapOptions[option] > 1 {
			break
		}
		switch {
		case option == "-o":
			m.offset[i] = v
		case option == "-s":
			m.scale[i] = v
		case option == "-bm" && err == nil:
			m.bumpScale = v
		case option == "-clamp":
			m.clamp = strings.EqualFold(field, "on")
		}
		text = after
	}
	return text
}

func (lib *library) loadMap(e *mtlEntry, s textscan.Statement) (mtlMap, error) {
	m := parseMap(s.Rest)
	name, err := lib.Resolver.Resolve(m.file, path.Dir(e.file), lib.Directory)
	if bare := textscan.StripTrailingComment(m.file); err != nil && bare != m.file {
		name, err = lib.Resolver.Resolve(bare, path.Dir(e.file), lib.Directory)
	}
	if err == nil {
		m.image, err = lib.LoadImage(name)
	}
	if err != nil {
		err = fmt.Errorf("%s line %d: texture %.200q: %w", e.file, s.Line, m.file, err)
		if errors.Is(err, modelfile.ErrLimit) {
			return m, err
		}
		lib.Warn("%v", err)
	}
	return m, nil
}

// newMapTexture applies the map's options to p, with v flipped like the mesh's UVs.
func (lib *library) newMapTexture(m mtlMap, p *modelfile.Image) *modelfile.Texture {
	t := lib.NewTexture(p)
	t.Transform = [6]float32{m.scale[0], 0, 0, m.scale[1], m.offset[0], 1 - m.scale[1] - m.offset[1]}
	if m.clamp {
		t.WrapU, t.WrapV = modelfile.Clamp, modelfile.Clamp
	}
	return t
}

func (lib *library) addMaps(m *modelfile.Material, e *mtlEntry) (err error) {
	var maps [mapKinds]mtlMap
	for kind := range mapKinds {
		if s, ok := e.maps[kind]; ok {
			if maps[kind], err = lib.loadMap(e, s); err != nil {
				return err
			}
		}
	}
	if glow := maps[emissiveMap]; glow.image != nil {
		m.EmissiveMap = lib.newMapTexture(glow, glow.image)
		if m.Emissive == (vec3{}) {
			m.Emissive = vec3{1, 1, 1}
		}
	} else if glow.file != "" {
		m.Emissive = vec3{} // without its map, the entire surface would be emissive
	}
	lib.addNormalMap(m, maps[normalMap], maps[bumpMap])
	if err := lib.addColorMap(m, maps[diffuseMap], maps[opacityMap]); err != nil {
		return err
	}
	return lib.addSurfaceMap(m, maps[roughnessMap], maps[metallicMap])
}

// addNormalMap examines a bump map's colours, since exporters use that statement for both normal
// maps and height maps.
func (lib *library) addNormalMap(m *modelfile.Material, normal, bump mtlMap) {
	if normal.image == nil && bump.image != nil {
		if !lib.getTraits(bump.image).normals {
			lib.Warn("material %.80q: the height map %.200q is ignored", m.Name, bump.file)
			return
		}
		normal = bump
	}
	if normal.image != nil {
		m.NormalMap, m.NormalScale = lib.newMapTexture(normal, normal.image), normal.bumpScale
	}
}

func (lib *library) addColorMap(m *modelfile.Material, color, opacity mtlMap) (err error) {
	p := color.image
	if opacity.image != nil && opacity.image != p {
		if p, err = lib.merge(colorAndOpacity, color.image, opacity.image); err != nil {
			return err
		}
	}
	if p == nil {
		return nil
	}
	if color.image == nil {
		color = opacity
	}
	if !lib.getTraits(p).visible {
		lib.Warn("material %.80q is invisible: its map is fully transparent", m.Name)
	}
	m.BaseMap, m.Alpha = lib.newMapTexture(color, p), max(m.Alpha, lib.getTraits(p).alpha)
	return nil
}

func (lib *library) addSurfaceMap(m *modelfile.Material, roughness, metallic mtlMap) error {
	if roughness.image == nil && metallic.image == nil {
		return nil
	}
	p, err := lib.merge(roughnessAndMetal, roughness.image, metallic.image)
	if err != nil {
		return err
	}
	options := metallic
	if metallic.image != nil {
		m.Metallic = 1
	}
	if roughness.image != nil {
		m.Roughness, options = 1, roughness
	}
	m.MetallicRoughnessMap = lib.newMapTexture(options, p)
	return nil
}
