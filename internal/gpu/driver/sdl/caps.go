//go:build !js

package sdl

import (
	"errors"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// Caps implements driver.GPU.
func (d *Device) Caps() *gpu.Caps { return &d.caps }

// ChangeQuirks lets tests run the workarounds of another back end on this one.
func (d *Device) ChangeQuirks(change func(*Quirks)) (err error) {
	change(&d.quirks)
	d.threads.video.Do(func() { err = d.queryCaps() })
	return err
}

func (d *Device) queryCaps() error {
	q, screen := &d.quirks, d.screen.format
	d.caps = gpu.Caps{
		ScreenFormat:       screen,
		RowAlignment:       q.RowAlignment,
		SamplersPerBatch:   q.SamplerHeap,
		BuildsMipmaps:      !q.DrawMipmaps,
		ResolvesIntoSlices: !q.ResolveThroughScratch,
		ResolvesIntoScreen: !(q.NoResolveIntoSRGBSwapchain && screen.IsSRGB()),
		LeaksScissor:       leaksScissor(d.info.Backend, d.info.GPU),
	}
	c := &d.caps
	c.DepthStencil = d.findSupportedFormat(libsdl.UsageDepth, gpu.D32FS8, gpu.D24S8) // reversed-Z needs float depth
	c.Depth = d.findSupportedFormat(libsdl.UsageDepth, gpu.D32F, c.DepthStencil)
	c.SampledDepth = d.findSupportedFormat(libsdl.UsageDepth|libsdl.UsageSampler, gpu.D32F, gpu.D16)
	if c.DepthStencil == gpu.NoFormat || c.SampledDepth == gpu.NoFormat {
		return errors.New("the GPU lacks the depth formats that SDL guarantees")
	}
	for samples := 2; samples <= 8; samples *= 2 {
		if !d.supportsSamples(c.Depth, gpu.UsageDepth, samples) || !d.supportsSamples(c.DepthStencil, gpu.UsageDepth, samples) {
			continue
		}
		for _, f := range gpu.ColorFormats {
			if d.supportsSamples(f, gpu.UsageColor, samples) {
				c.SampleCounts[f] += samples
			}
		}
	}
	return nil
}

func (d *Device) findSupportedFormat(usage libsdl.TextureUsage, candidates ...gpu.Format) gpu.Format {
	for _, f := range candidates {
		if f != gpu.NoFormat && d.sdl.SupportsFormat(formats[f], libsdl.Texture2D, usage) {
			return f
		}
	}
	return gpu.NoFormat
}

func (d *Device) supportsSamples(format gpu.Format, usage gpu.Usage, samples int) bool {
	if !d.quirks.ProbeSamples {
		return d.sdl.SupportsSamples(formats[format], samples)
	}
	// Depth is probed only at sample counts that color supports, because Metal aborts on others.
	asked := format
	if format.IsDepth() {
		asked = gpu.RGBA8
	}
	if !d.sdl.SupportsSamples(formats[asked], samples) {
		return false
	}
	probe, err := d.sdl.CreateTexture(textureInfo(gpu.NewTextureDesc2D(format, usage, 64, 64, samples)))
	d.sdl.ReleaseTexture(probe)
	return err == nil
}
