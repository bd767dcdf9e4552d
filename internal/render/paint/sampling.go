package paint

import (
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// Filter is a texture filter. Its values are those of target.Filter.
type Filter uint8

// The filters.
const (
	Linear Filter = iota
	Nearest
	Mipmapped
	filterCount
)

// Sampling packs a filter and an address mode in one byte.
type Sampling uint8

// AnySampling is for quads that map texels 1:1 to pixels, which every sampler draws alike.
const AnySampling Sampling = 0

// SamplingOf packs a filter and an address mode.
func SamplingOf(filter Filter, wrap gpu.Wrap) Sampling {
	return 1 + Sampling(filter) + Sampling(filterCount)*Sampling(wrap)
}

func (s Sampling) filter() Filter { return Filter(s-1) % filterCount }

func (s Sampling) wrap() gpu.Wrap { return gpu.Wrap(Filter(s-1) / filterCount) }

// Sampler returns the corresponding GPU sampler.
func (s Sampling) Sampler() gpu.Sampler {
	if s == AnySampling {
		return gpu.NearestSampler
	}
	nearest := s.filter() == Nearest
	return gpu.Sampler{NearestMin: nearest, NearestMag: nearest, NoMipmaps: nearest, WrapU: s.wrap(), WrapV: s.wrap()}
}

// GetVariant returns the variant of an image that supports this sampling.
func (s Sampling) GetVariant() resource.Variant {
	if s <= SamplingOf(Nearest, gpu.Clamp) {
		return resource.VariantAtlas
	}
	return s.GetStandaloneVariant()
}

// GetStandaloneVariant is GetVariant for an image that must not be in the atlas.
func (s Sampling) GetStandaloneVariant() resource.Variant {
	if s.filter() == Mipmapped {
		return resource.VariantMipmapped
	}
	return resource.VariantPlain
}
