package gltf

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

type imageJSON struct {
	URI        string `json:"uri"`
	BufferView integer

	isDecoded bool
	decoded   *modelfile.Image // nil if it could not be decoded
}

func (g *reader) readImages() error {
	return forEachObject(&g.Budget, "images", g.doc.Images, imageJSON{BufferView: absent}, func(in *imageJSON) error {
		g.images = append(g.images, *in)
		return checkOptional("buffer view", in.BufferView, len(g.views))
	})
}

// getImageByIndex decodes an image on first use. It returns nil if that fails.
func (g *reader) getImageByIndex(index integer) (*modelfile.Image, error) {
	in := &g.images[index]
	if in.isDecoded {
		return in.decoded, nil
	}
	var err error
	in.isDecoded = true
	if in.decoded, err = g.decodeImageSource(in); errors.Is(err, modelfile.ErrLimit) {
		return nil, fmt.Errorf("images[%d]: %w", index, err)
	} else if err != nil {
		g.Warn("images[%d]: %v", index, err)
	}
	return in.decoded, nil
}

func (g *reader) decodeImageSource(in *imageJSON) (*modelfile.Image, error) {
	switch {
	case in.BufferView != absent:
		return g.DecodeImage(g.views[in.BufferView].data)
	case in.URI == "":
		return nil, errors.New("it has neither a uri nor a buffer view")
	case isDataURI(in.URI):
		data, err := decodeDataURI(in.URI)
		if err != nil {
			return nil, err
		}
		return g.DecodeImage(data)
	}
	var p *modelfile.Image
	name, err := g.Resolver.ResolveURI(in.URI, g.Directory)
	if err == nil {
		p, err = g.LoadImage(name)
	}
	if err != nil {
		return nil, fmt.Errorf("%.200q: %w", in.URI, err)
	}
	return p, nil
}

type samplerJSON struct{ MagFilter, MinFilter, WrapS, WrapT integer }

func (g *reader) readSamplers() error {
	const nearest, linear, nearestMipNearest, nearestMipLinear = 9728, 9729, 9984, 9986
	wraps := map[integer]modelfile.Wrap{33071: modelfile.Clamp, 33648: modelfile.Mirror}
	return forEachObject(&g.Budget, "samplers", g.doc.Samplers, samplerJSON{}, func(in *samplerJSON) error {
		g.samplers = append(g.samplers, modelfile.Texture{
			WrapU:      wraps[in.WrapS],
			WrapV:      wraps[in.WrapT],
			MagNearest: in.MagFilter == nearest,
			MinNearest: in.MinFilter == nearest || in.MinFilter == nearestMipNearest || in.MinFilter == nearestMipLinear,
			Mipmaps:    in.MinFilter != nearest && in.MinFilter != linear,
		})
		return nil
	})
}

type textureJSON struct {
	Sampler, Source integer
	Extensions      struct {
		WebP struct{ Source integer } `json:"EXT_texture_webp"`
	}
}

func (g *reader) readTextures() error {
	defaults := textureJSON{Sampler: absent, Source: absent}
	defaults.Extensions.WebP.Source = absent
	return forEachObject(&g.Budget, "textures", g.doc.Textures, defaults, func(in *textureJSON) error {
		if in.Source == absent {
			in.Source = in.Extensions.WebP.Source
		}
		g.textures = append(g.textures, *in)
		return cmp.Or(checkOptional("sampler", in.Sampler, len(g.samplers)), checkOptional("image", in.Source, len(g.images)))
	})
}

type textureInfoJSON struct {
	Index           *integer
	TexCoord        integer
	Scale, Strength *float32
	Extensions      struct {
		Transform struct {
			Offset, Scale []float32
			Rotation      float32
			TexCoord      *integer
		} `json:"KHR_texture_transform"`
	}
}

// readTexture returns nil for a map that is absent or unreadable. UVSet is still the file's
// TEXCOORD index, which may exceed 1.
func (g *reader) readTexture(info *textureInfoJSON) (*modelfile.Texture, error) {
	if info.Index == nil {
		return nil, nil
	}
	if err := modelfile.CheckIndex("texture", int(*info.Index), len(g.textures)); err != nil {
		return nil, err
	}
	in := g.textures[*info.Index]
	if in.Source == absent {
		g.Warn("textures[%d]: it has no image in a supported format", *info.Index)
		return nil, nil
	}
	p, err := g.getImageByIndex(in.Source)
	if p == nil {
		return nil, err
	}
	t := g.NewTexture(p)
	if in.Sampler != absent {
		image := t.Image
		*t = g.samplers[in.Sampler]
		t.Image = image
	}
	transform := &info.Extensions.Transform
	t.UVSet = int(*cmp.Or(transform.TexCoord, &info.TexCoord))
	offset, scale := [2]float32{}, [2]float32{1, 1}
	err = cmp.Or(setVector("offset", offset[:], transform.Offset), setVector("scale", scale[:], transform.Scale))
	sin64, cos64 := math.Sincos(float64(transform.Rotation))
	sin, cos := float32(sin64), float32(cos64)
	t.Transform = [6]float32{cos * scale[0], 0 - sin*scale[0], sin * scale[1], cos * scale[1], offset[0], offset[1]}
	return t, err
}
