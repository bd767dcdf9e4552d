// Package gltf reads glTF 2.0 files, as JSON or binary (GLB).
package gltf

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/readfile"
)

type (
	vec3 = [3]float32
	vec4 = [4]float32
	mat4 = [16]float32
)

// A reader converts a glTF document to the loader's model, one top-level array at a time.
type reader struct {
	*modelfile.Loader
	doc       documentJSON
	binary    []byte // the BIN chunk of a GLB
	buffers   [][]byte
	views     []bufferView
	accessors []accessor
	images    []imageJSON
	samplers  []modelfile.Texture
	textures  []textureJSON
	uvSlots   []uvSlots // per material
	lights    []modelfile.Light
	cameras   []cameraOrError
	required  map[string]bool // the extensions in extensionsRequired
}

// Read reads a glTF document into the loader's model. binary is the BIN chunk of a GLB, or nil.
// The caller validates the indices between nodes, skins, scenes and animations.
func Read(l *modelfile.Loader, text string, binary []byte) error {
	if err := checkJSONDepth(text); err != nil {
		return err
	}
	g := &reader{Loader: l, binary: binary, required: map[string]bool{}}
	document := []byte(text)
	err := g.readHeader(document)
	if !utf8.Valid(document) {
		if err != nil {
			return fmt.Errorf("%w (the JSON is not valid UTF-8; %s)", err, readfile.EncodingHint)
		}
		l.Warn("the JSON is not valid UTF-8, so characters of some names are lost; %s", readfile.EncodingHint)
	}
	if err != nil {
		return err
	}
	return modelfile.RunSteps(
		func() error { return unmarshal(document, &g.doc) },
		g.readBuffers, g.readViews, g.readAccessors,
		g.readImages, g.readSamplers, g.readTextures, g.readMaterials, g.readMaterialExtensions,
		g.readVariantNames, g.readLights, g.readCameras,
		g.readMeshes, g.readNodes, g.readSkins, g.readScenes, g.readAnimations,
	)
}

// readHeader runs first, because other glTF versions have a different structure.
func (g *reader) readHeader(document []byte) error {
	var header headerJSON
	if err := unmarshal(document, &header); err != nil {
		return err
	}
	switch asset := header.Asset; {
	case asset.Version == "":
		return errors.New("asset.version is missing: this JSON is not glTF 2.0")
	case !strings.HasPrefix(asset.Version+".", "2."):
		return fmt.Errorf("asset.version: glTF %.20q is not supported, only 2.0", asset.Version)
	case asset.MinVersion != "" && asset.MinVersion != "2.0":
		return fmt.Errorf("asset.minVersion: the file needs glTF %.20q, and only 2.0 is supported", asset.MinVersion)
	}
	return g.checkExtensions(&header)
}
