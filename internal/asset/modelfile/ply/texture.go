package ply

import (
	"errors"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

// splitByTexture returns one primitive per texture that faces use, with the texture's
// index in Material. Faces without a valid texture get the index textureCount.
func (r *reader) splitByTexture(faces *modelfile.Primitive, textureCount int) (primitives []modelfile.Primitive) {
	indicesByTexture := make([][]uint32, textureCount+1)
	remaining, start := faces.Indices, 0
	for face, end := range r.faceEnds {
		texture := r.faceTextures[face]
		if texture < 0 || texture > textureCount {
			texture = textureCount
		}
		indexCount := 3 * (end - start - 2)
		indicesByTexture[texture] = append(indicesByTexture[texture], remaining[:indexCount]...)
		remaining, start = remaining[indexCount:], end
	}
	for texture, indices := range indicesByTexture {
		if indices != nil {
			p := selectVertices(faces, modelfile.CompactIndices(indices))
			p.Indices, p.Material = indices, texture
			primitives = append(primitives, p)
		}
	}
	return primitives
}

// addMaterials adds a copy of base for each texture that is used. It converts each
// primitive's Material from an index into textures to an index into the model's materials.
func (r *reader) addMaterials(primitives []modelfile.Primitive, base modelfile.Material, textures []string) (err error) {
	materialByTexture := map[int]int{}
	for i := range primitives {
		texture := primitives[i].Material
		if _, exists := materialByTexture[texture]; !exists {
			material := base
			if texture < len(textures) {
				if material.BaseMap, err = r.loadTexture(textures[texture]); err != nil {
					return err
				}
			}
			materialByTexture[texture] = len(r.Model.Materials)
			r.Model.Materials = append(r.Model.Materials, material)
		}
		primitives[i].Material = materialByTexture[texture]
	}
	return r.Charge(len(primitives), modelfile.ObjectBytes)
}

// loadTexture returns nil, after a warning, if the file cannot be loaded.
func (r *reader) loadTexture(reference string) (*modelfile.Texture, error) {
	var img *modelfile.Image
	name, err := r.Resolver.Resolve(reference, r.Directory)
	if err == nil {
		img, err = r.LoadImage(name)
	}
	switch {
	case errors.Is(err, modelfile.ErrLimit):
		return nil, err
	case err != nil:
		r.Warn("texture %.200q: %v", reference, err)
		return nil, nil
	}
	return r.NewTexture(img), nil
}
