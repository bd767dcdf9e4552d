package gltf

import (
	"cmp"
	"image"
	"slices"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/vecmath"
	"github.com/onepass/onepass/internal/mathx"
)

type specularGlossinessJSON struct {
	DiffuseFactor, SpecularFactor             []float32
	GlossinessFactor                          float32
	DiffuseTexture, SpecularGlossinessTexture textureInfoJSON
}

// readSpecularGlossiness converts a specular-glossiness material losslessly, to a dielectric
// with an infinite IOR, whose reflectance then equals its specular colour.
func (r materialExtensionReader) readSpecularGlossiness(in *specularGlossinessJSON) error {
	fallback := &r.Model.Materials[r.index]
	glossiness := vecmath.Saturate(in.GlossinessFactor)
	specular := &modelfile.Specular{Strength: 1, Color: vec3{1, 1, 1}}
	m := *fallback
	m.BaseColor = vec4{1, 1, 1, 1}
	m.Metallic = 0
	m.Roughness = 1 - glossiness
	m.MetallicRoughnessMap = nil
	m.Extensions.IOR = infiniteIOR
	m.Extensions.Specular = specular
	err := cmp.Or(
		setUnitVector("diffuseFactor", m.BaseColor[:], in.DiffuseFactor),
		setUnitVector("specularFactor", specular.Color[:], in.SpecularFactor),
		r.setMap("diffuseTexture", &m.BaseMap, &in.DiffuseTexture),
		r.setMap("specularGlossinessTexture", &specular.ColorMap, &in.SpecularGlossinessTexture),
	)
	if err != nil {
		return err
	}
	r.assignUVSets(r.index, []**modelfile.Texture{&m.BaseMap, &specular.ColorMap})
	switch {
	case specular.ColorMap != nil:
		m.Roughness = 1
		m.MetallicRoughnessMap, err = r.createRoughnessMap(&in.SpecularGlossinessTexture, *specular.ColorMap, glossiness)
		if err != nil {
			return err
		}
	case in.SpecularGlossinessTexture.Index != nil:
		// Without its map the surface would be a mirror, so it becomes a rough dielectric.
		m.Roughness = 1
		m.Extensions.IOR = 0
	}
	if r.required[extSpecularGlossiness] {
		*fallback = m
	} else {
		fallback.Extensions.Replacement = &m
	}
	return nil
}

// createRoughnessMap returns a map, with the sampler of like, whose green is 1 - glossiness ×
// the source's alpha. A factor cannot express that, since it only multiplies.
func (g *reader) createRoughnessMap(source *textureInfoJSON, like modelfile.Texture, glossiness float32) (*modelfile.Texture, error) {
	from := g.images[g.textures[*source.Index].Source].decoded
	converted, err := g.GetImage(modelfile.ImageKey{Operation: "glossiness to roughness", Sources: [2]*modelfile.Image{from}, Factor: glossiness}, func() (image.Image, error) {
		size := from.Pixels.Bounds().Size()
		if err := g.ChargePixels(size.X * size.Y); err != nil {
			return nil, err
		}
		out := imagefile.Straight(from.Pixels)
		for pixel := range slices.Chunk(out.Pix, 4) {
			roughness := mathx.ToUnorm8(1 - glossiness*float32(pixel[3])/255)
			*(*[4]byte)(pixel) = [4]byte{255, roughness, 0, 255}
		}
		return out, nil
	})
	if err != nil {
		return nil, err
	}
	like.Image = g.NewTexture(converted).Image
	return &like, nil
}
