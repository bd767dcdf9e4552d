package modelfile

import (
	"image"

	"github.com/onepass/onepass/internal/asset/imagefile"
)

// An Image is decoded once, however many textures use it.
type Image struct {
	Pixels image.Image
	err    error
	index  int // in Model.Images, or -1 until a material uses it
}

// An ImageKey identifies a file, a byte range in memory, or an image derived from others.
type ImageKey struct {
	file   string
	start  *byte
	length int

	Operation string // how the image is derived from Sources
	Sources   [2]*Image
	Factor    float32
}

// GetImage returns the cached result for key, and calls create on a miss.
func (l *Loader) GetImage(key ImageKey, create func() (image.Image, error)) (*Image, error) {
	p := l.images[key]
	if p == nil {
		p = &Image{index: -1}
		p.Pixels, p.err = create()
		l.images[key] = p
	}
	if p.err != nil {
		return nil, p.err
	}
	return p, nil
}

// LoadImage decodes the file that Resolver returned the name of.
func (l *Loader) LoadImage(name string) (*Image, error) {
	return l.GetImage(ImageKey{file: name}, func() (image.Image, error) {
		data, err := l.ReadFile(name)
		if err != nil {
			return nil, err
		}
		return l.decodeWithinBudget(data)
	})
}

// DecodeImage decodes an image that is embedded in a model file.
func (l *Loader) DecodeImage(data []byte) (*Image, error) {
	key := ImageKey{length: len(data)}
	if len(data) > 0 {
		key.start = &data[0]
	}
	return l.GetImage(key, func() (image.Image, error) { return l.decodeWithinBudget(data) })
}

func (l *Loader) decodeWithinBudget(data []byte) (image.Image, error) {
	if err := l.Charge(len(data), 1); err != nil {
		return nil, err
	}
	pixels, err := imagefile.CountPixels(data)
	if err != nil {
		return nil, err
	}
	if err := l.ChargePixels(pixels); err != nil {
		return nil, err
	}
	// glTF requires that colour profiles are ignored.
	return imagefile.DecodeData(data)
}

// NewTexture adds the image to the model, and returns a texture with the default sampler.
func (l *Loader) NewTexture(p *Image) *Texture {
	if p.index < 0 {
		p.index = len(l.Model.Images)
		l.Model.Images = append(l.Model.Images, p.Pixels)
	}
	return &Texture{Image: p.index, Transform: [6]float32{1, 0, 0, 1, 0, 0}, Mipmaps: true}
}
