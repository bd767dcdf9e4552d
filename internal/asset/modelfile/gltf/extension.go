package gltf

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

const (
	extLights             = "KHR_lights_punctual"
	extSpecularGlossiness = "KHR_materials_pbrSpecularGlossiness"
	extSpecular           = "KHR_materials_specular"
	extIOR                = "KHR_materials_ior"
	extClearcoat          = "KHR_materials_clearcoat"
	extSheen              = "KHR_materials_sheen"
	extVariants           = "KHR_materials_variants"
	extInstancing         = "EXT_mesh_gpu_instancing"
	extMeshopt            = "EXT_meshopt_compression"
	extMeshoptKHR         = "KHR_meshopt_compression"
)

var supportedExtensions = []string{
	"KHR_texture_transform", "KHR_materials_unlit", "KHR_mesh_quantization", "KHR_materials_emissive_strength", "EXT_texture_webp",
	extLights, extSpecularGlossiness, extSpecular, extIOR, extClearcoat, extSheen, extVariants, extInstancing, extMeshopt, extMeshoptKHR,
}

// suggestedFixes explains how to convert a file that requires an unsupported extension.
var suggestedFixes = map[string]string{
	"KHR_draco_mesh_compression": "convert the file with: npx @gltf-transform/cli copy in.glb out.glb",
	"KHR_texture_basisu":         "install KTX-Software, and convert the file with: npx @gltf-transform/cli ktxdecompress in.glb out.glb",
}

func (g *reader) checkExtensions(header *headerJSON) error {
	for _, name := range header.ExtensionsRequired {
		if slices.Contains(supportedExtensions, name) {
			g.required[name] = true
			continue
		}
		fix, known := suggestedFixes[name]
		if !known {
			fix = "export without it"
		}
		return fmt.Errorf("extensionsRequired: %.80q is not supported: %s", name, fix)
	}
	for _, name := range header.ExtensionsUsed {
		if !slices.Contains(supportedExtensions, name) {
			g.Warn("extensionsUsed: %.80q is ignored", name)
		}
	}
	return nil
}

// extensionsJSON contains an object's undecoded extensions.
type extensionsJSON map[string]json.RawMessage

// UnmarshalJSON treats a value that is not an object as no extensions; some exporters write [].
func (e *extensionsJSON) UnmarshalJSON(text []byte) error {
	if text[0] != '{' {
		return nil
	}
	return json.Unmarshal(text, (*map[string]json.RawMessage)(e))
}

// readExtension decodes the extension name over defaults and calls visit, if the object at
// location has it. An error in an extension that the file does not require becomes a warning.
func readExtension[T any](g *reader, location string, from extensionsJSON, name string, defaults T, visit func(*T) error) error {
	raw, present := from[name]
	if !present {
		return nil
	}
	err := unmarshal(raw, &defaults)
	if err == nil {
		err = visit(&defaults)
	}
	switch {
	case err == nil:
		return nil
	case g.required[name] || errors.Is(err, modelfile.ErrLimit):
		return fmt.Errorf("%s: %w", name, err)
	}
	g.Warn("%s: %s is ignored: %v", location, name, err)
	return nil
}
