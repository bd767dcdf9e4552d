package obj

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
	"github.com/onepass/onepass/internal/asset/readfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
)

// An mtlEntry contains the statements of one newmtl. A nil field is absent.
type mtlEntry struct {
	name, file                                                           string
	diffuse, emissive                                                    *vec3
	dissolve, transparency, specularExponent, roughness, metallic, illum *float32
	maps                                                                 map[mapKind]textscan.Statement
	index                                                                int // in Model.Materials, or -1 until used
}

// A library contains the materials of all the MTL files that an OBJ refers to.
type library struct {
	*modelfile.Loader
	exact, folded map[string]*mtlEntry
	fallback      mtlEntry
	read          map[string]bool
	traits        map[*modelfile.Image]imageTraits

	invalidNameFile string // an MTL file with a material name that is not valid UTF-8, or ""
}

func readLibraries(l *modelfile.Loader, mtllibs []textscan.Statement) (*library, error) {
	lib := &library{
		Loader: l, exact: map[string]*mtlEntry{}, folded: map[string]*mtlEntry{},
		fallback: mtlEntry{index: -1}, read: map[string]bool{}, traits: map[*modelfile.Image]imageTraits{},
	}
	for _, s := range mtllibs {
		for _, ref := range lib.splitNames(s.Rest) {
			if err := lib.readFile(ref); errors.Is(err, modelfile.ErrLimit) {
				return nil, fmt.Errorf("line %d: %w", s.Line, err)
			} else if err != nil {
				l.Warn("line %d: material library %.200q: %v", s.Line, ref, err)
			}
		}
	}
	return lib, nil
}

// splitNames distinguishes one file name with spaces from a list of names.
func (lib *library) splitNames(text string) (refs []string) {
	line := text
	text = textscan.StripTrailingComment(text)
	for rest := text; rest != ""; {
		var field string
		field, rest = textscan.CutField(rest)
		if rest == "" || strings.EqualFold(path.Ext(strings.Trim(field, `"`)), ".mtl") {
			refs, text = append(refs, textscan.TrimBlanks(text[:len(text)-len(rest)])), rest
		}
	}
	exists := func(ref string) bool {
		_, err := lib.Resolver.Resolve(ref, lib.Directory)
		return err == nil
	}
	// A list is tried first, because the resolver would take its earlier names for directories.
	if !slices.ContainsFunc(refs, exists) && exists(line) {
		return []string{line}
	}
	return refs
}

func (lib *library) readFile(ref string) error {
	file, err := lib.Resolver.Resolve(ref, lib.Directory)
	if err != nil || lib.read[file] {
		return err
	}
	lib.read[file] = true
	data, err := lib.ReadFile(file)
	if err != nil {
		return err
	}
	text := textscan.TrimPadding(readfile.DecodeText(data))
	if strings.Contains(text, "\x00") {
		return fmt.Errorf("it contains zero bytes, so it is binary or text in another encoding; %s", readfile.EncodingHint)
	}
	var entry *mtlEntry
	for s := range textscan.IterateStatements(text) {
		if s.Keyword == "newmtl" {
			if err := lib.Charge(1, modelfile.ObjectBytes); err != nil {
				return err
			}
			entry = &mtlEntry{name: s.Rest, file: file, index: -1}
			lib.define(entry)
		} else if entry != nil {
			if err := entry.set(s); err != nil {
				lib.Warn("%s line %d: %s is ignored: %v", file, s.Line, s.Keyword, err)
			}
		}
	}
	return nil
}

// define ignores a material whose name is already defined.
func (lib *library) define(e *mtlEntry) {
	lib.exact[e.name] = cmp.Or(lib.exact[e.name], e)
	if !utf8.ValidString(e.name) {
		lib.invalidNameFile = e.file
	}
	loose := normalizeName(e.name)
	lib.folded[loose] = cmp.Or(lib.folded[loose], e)
}

func normalizeName(name string) string {
	return readfile.FoldName(strings.Join(strings.Fields(strings.Trim(textscan.StripTrailingComment(name), `"`)), " "))
}

// set ignores the statements that have no metallic-roughness equivalent.
func (e *mtlEntry) set(s textscan.Statement) error {
	switch s.Keyword {
	case "kd":
		return setColor(&e.diffuse, s.Rest)
	case "ke":
		return setColor(&e.emissive, s.Rest)
	case "d":
		return setNumber(&e.dissolve, textscan.TrimBlanks(strings.TrimPrefix(s.Rest, "-halo")))
	case "tr":
		return setNumber(&e.transparency, s.Rest)
	case "ns":
		return setNumber(&e.specularExponent, s.Rest)
	case "pr":
		return setNumber(&e.roughness, s.Rest)
	case "pm":
		return setNumber(&e.metallic, s.Rest)
	case "illum":
		return setNumber(&e.illum, s.Rest)
	}
	if kind, ok := mapKeywords[s.Keyword]; ok && s.Rest != "" {
		if e.maps == nil {
			e.maps = map[mapKind]textscan.Statement{}
		}
		e.maps[kind] = s
	}
	return nil
}

func setNumber(into **float32, text string) error {
	var v [1]float32
	_, err := textscan.ParseNumbers(text, v[:], 1, textscan.RejectNonFinite)
	if err == nil {
		*into = &v[0]
	}
	return err
}

// setColor accepts three channels, or one for grey.
func setColor(into **vec3, text string) error {
	var v vec3
	count, err := textscan.ParseNumbers(text, v[:], 1, textscan.RejectNonFinite)
	switch {
	case err != nil:
		return err
	case count == 2:
		return errors.New("it has 2 numbers, not 1 or 3")
	case count == 1:
		v[1], v[2] = v[0], v[0]
	}
	*into = &v
	return nil
}

// addMaterial adds the named material to the model once, and returns its index.
func (lib *library) addMaterial(name string) (int, error) {
	e := cmp.Or(lib.exact[name], lib.folded[normalizeName(name)])
	if e == nil {
		if e = &lib.fallback; name != "" && name != "(null)" { // Blender writes this for no material
			lib.warnUndefined(name)
		}
	}
	if e.index < 0 {
		m := e.toMaterial()
		m.Name = lib.CopyName(e.name)
		if err := lib.addMaps(&m, e); err != nil {
			return 0, err
		}
		if m.BaseColor[3] == 0 {
			lib.Warn("%s: material %.80q has d 0 and is invisible; d 1 is opaque", e.file, e.name)
		}
		e.index = len(lib.Model.Materials)
		lib.Model.Materials = append(lib.Model.Materials, m)
	}
	return e.index, nil
}

// warnUndefined names a non-UTF-8 file as the likely cause, if there is one.
func (lib *library) warnUndefined(name string) {
	switch {
	case !utf8.ValidString(name):
		lib.Warn("material %.80q is not defined: its name is not valid UTF-8; %s", name, readfile.EncodingHint)
	case lib.invalidNameFile != "":
		lib.Warn("material %.80q is not defined, and %s has names that are not valid UTF-8; %s", name, lib.invalidNameFile, readfile.EncodingHint)
	default:
		lib.Warn("material %.80q is not defined", name)
	}
}

// toMaterial converts everything but the maps. OBJ does not specify a winding order, so every
// material is double-sided.
func (e *mtlEntry) toMaterial() modelfile.Material {
	m := modelfile.NewDefaultMaterial()
	m.BaseColor[3] = e.opacity()
	m.Unlit = e.illum != nil && *e.illum == 0
	_, mapped := e.maps[diffuseMap]
	for i := range 3 {
		if e.diffuse != nil && !(mapped && *e.diffuse == vec3{}) {
			m.BaseColor[i] = modelfile.DecodeSRGB(e.diffuse[i])
		}
		if e.emissive != nil {
			strength := max(1, e.emissive[0], e.emissive[1], e.emissive[2])
			m.Emissive[i] = modelfile.DecodeSRGB(e.emissive[i]/strength) * strength
		}
	}
	if m.BaseColor[3] < 1 {
		m.Alpha = modelfile.AlphaBlend
	}
	if e.roughness != nil {
		m.Roughness = vecmath.Saturate(*e.roughness)
	} else if e.specularExponent != nil { // the roughness with the same highlight width as Blinn-Phong
		m.Roughness = float32(math.Pow(2/(float64(max(*e.specularExponent, 0))+2), 0.25))
	}
	if e.metallic != nil {
		m.Metallic = vecmath.Saturate(*e.metallic)
	}
	return m
}

func (e *mtlEntry) opacity() float32 {
	switch {
	case e.dissolve != nil:
		return vecmath.Saturate(*e.dissolve)
	case e.transparency != nil && *e.transparency < 1: // exporters that write "Tr 1" mean opaque
		return vecmath.Saturate(1 - *e.transparency)
	}
	return 1
}
