// Package environment prefilters equirectangular panoramas for image-based lighting.
package environment

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"
	"sync"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
)

// The prefiltered map is a vertical stack of bands: GGX-convolved radiance at
// roughness 0.2, 0.4, ... 1, followed by diffuse irradiance.
const (
	bandWidth, bandHeight = 128, 64
	specularBandCount     = 5

	maxWidth     = 4096
	maxHalfFloat = 65504
)

// ErrMissing is the error for a released or zero environment.
var ErrMissing = errors.New("the environment is released or empty; create one with draw.LoadEnvironment")

// Environment is a prefiltered panorama in CPU memory. It is safe for concurrent use.
type Environment struct {
	copies *resource.Copies[*Maps]

	mu                    sync.Mutex
	radiance, prefiltered *panorama // nil once released
}

// Maps is an environment's textures on one device.
type Maps struct {
	Radiance, Prefiltered resource.Binding
	// Above and Below are the irradiance for the normals +y and -y.
	Above, Below [3]float32
}

// Evict implements resource.Copy.
func (m *Maps) Evict(g *resource.Garbage) {
	m.Radiance.Texture.Evict(g)
	m.Prefiltered.Texture.Evict(g)
}

// New validates, copies and prefilters a panorama of linear radiance, top row first.
func New(width, height int, pix [][3]float32) (*Environment, error) {
	if width < 1 || height < 1 || len(pix)%width != 0 || len(pix)/width != height {
		return nil, fmt.Errorf("the size is %dx%d, but there are %d pixels; pass width*height pixels, and at least one", width, height, len(pix))
	}
	for i, light := range pix {
		if !mathx.IsFinite(light[:]...) || slices.Min(light[:]) < 0 {
			return nil, fmt.Errorf("pixel %d,%d is negative, NaN or infinite", i%width, i/width)
		}
	}
	source := panorama{width, height, pix}
	radiance := source.resize(min(width, maxWidth), min(height, maxWidth/2))
	fine := radiance.resize(bandWidth, bandHeight)
	coarse := fine.resize(bandWidth/2, bandHeight/2)
	blurred := newPanorama(bandWidth, (specularBandCount+1)*bandHeight)
	band := func(i int) *panorama { return &panorama{bandWidth, bandHeight, blurred.pix[i*bandWidth*bandHeight:]} }
	fine.convolveInto(band(0), newGGXKernel(1.0/specularBandCount))
	for i := 1; i < specularBandCount; i++ {
		coarse.convolveInto(band(i), newGGXKernel(float64(i+1)/specularBandCount))
	}
	coarse.convolveInto(band(specularBandCount), lambertKernel)

	e := &Environment{radiance: &radiance, prefiltered: &blurred}
	e.copies = resource.NewCopies[*Maps](e)
	return e, nil
}

// Release frees the environment once the draws already recorded have executed.
func (e *Environment) Release() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.radiance, e.prefiltered = nil, nil
	e.copies.Retire()
}

// GetMaps returns the environment's maps on a device.
func (e *Environment) GetMaps(d *resource.Device) (*Maps, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.radiance == nil {
		return nil, ErrMissing
	}
	maps, ok := e.copies.Get(d)
	if !ok {
		maps = &Maps{
			Radiance: e.radiance.upload(d, true), Prefiltered: e.prefiltered.upload(d, false),
			Above: e.prefiltered.row(specularBandCount * bandHeight)[0], Below: e.prefiltered.row(e.prefiltered.height - 1)[0],
		}
		e.copies.Add(d, maps)
	}
	return maps, nil
}

func (p *panorama) upload(d *resource.Device, mipmaps bool) resource.Binding {
	texture := d.NewTexture(gpu.RGBA16F, p.width, p.height, mipmaps)
	texture.WriteFrom(image.Rect(0, 0, p.width, p.height), p)
	return texture.Bind(gpu.Sampler{WrapU: gpu.Repeat, NoMipmaps: !mipmaps})
}

// Row implements resource.Rows.
func (p *panorama) Row(y int, to []byte) {
	for x, light := range p.row(y) {
		for i, value := range [...]float32{light[0], light[1], light[2], 1} {
			if !(value < maxHalfFloat) {
				value = maxHalfFloat
			}
			binary.LittleEndian.PutUint16(to[8*x+2*i:], resource.ToHalf(value))
		}
	}
}

// Done implements resource.Rows.
func (p *panorama) Done() {}
