//go:build !js

package sdl

import (
	"runtime"
	"strings"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// SDL's names for its back ends.
const (
	Vulkan = "vulkan"
	Metal  = "metal"
	D3D12  = "direct3d12"
)

// listBackends lists the back ends to try, in order. Vulkan comes first on
// Windows because it has the most test coverage.
func listBackends(goos string) []string {
	switch goos {
	case "darwin":
		return []string{Metal}
	case "windows":
		return []string{Vulkan, D3D12}
	}
	return []string{Vulkan}
}

func driverHint() string {
	switch runtime.GOOS {
	case "darwin":
		return "onepass needs a Mac with Metal"
	case "windows":
		return "install the GPU vendor's current driver, with Vulkan or Direct3D 12"
	}
	return "install a Vulkan driver (the packages mesa-vulkan-drivers and libvulkan1, or `make setup` in a checkout of onepass)"
}

// Quirks are the constraints and bugs of one back end in one version of SDL.
type Quirks struct {
	ShaderFormat libsdl.ShaderFormat
	// RowAlignment is the row pitch alignment of a texture upload. Metal ignores the
	// pitch, and D3D12's path for unaligned rows reads out of bounds.
	RowAlignment int
	// SamplerHeap is the number of samplers that one command buffer may bind, or 0 for
	// no limit. D3D12 overruns its descriptor heap when a draw crosses the end.
	SamplerHeap int
	// RepeatRolloverPush: the uniform push that starts a new buffer is overwritten by
	// the next push, unless it is issued twice.
	RepeatRolloverPush bool
	// RebindForStride: a new vertex stride takes effect only with a new vertex binding.
	RebindForStride bool
	// ProbeSamples: the sample count query is wrong for depth formats, or does not
	// guarantee that texture creation succeeds.
	ProbeSamples bool
	// ClearValues: textures are created with an optimized clear value.
	ClearValues bool
	// StaleSwapchainSize: an acquire that recreates the swapchain reports the old size.
	StaleSwapchainSize bool
	// ResolveThroughScratch: the framebuffer cache key omits the resolve level and
	// layer, and SwiftShader leaves pixels of layer 0 unresolved.
	ResolveThroughScratch bool
	// SpreadClearColors: when colour targets resolve, the clear colour of
	// target i is read from element 2i.
	SpreadClearColors bool
	// SampledDepthMayFail: some GPUs reject depth textures with sampler usage.
	SampledDepthMayFail bool
	// AbortsOnTextureOOM: when no memory can be bound to a new texture, SDL destroys
	// its image twice, which aborts the process.
	AbortsOnTextureOOM bool
	// UnlockedLayoutCache: two threads that create the first pipelines with one resource
	// layout each insert a layout, and the second destroys the first.
	UnlockedLayoutCache bool
	// DrawMipmaps: SDL generates mipmaps with shaders that need shader model 6, asserts
	// in 3.2.12, and binds samplers and uniforms that the other quirks cannot track.
	DrawMipmaps bool
	// NoResolveIntoSRGBSwapchain: only the view of such an image is sRGB, and SDL passes
	// the view's format to the resolve.
	NoResolveIntoSRGBSwapchain bool
	// BlocksInDrags: the event pump runs a modal loop while a window is moved or
	// resized. This depends on the operating system, not on the back end.
	BlocksInDrags bool
}

// QuirksOf returns the workarounds that a back end needs in an SDL version.
func QuirksOf(backend string, version libsdl.Version) Quirks {
	switch backend {
	case Metal:
		return Quirks{ShaderFormat: libsdl.MSL, RowAlignment: 1, ProbeSamples: true}
	case D3D12:
		return Quirks{
			ShaderFormat: libsdl.DXBC, RowAlignment: 256, SamplerHeap: 2048,
			ProbeSamples: true, ClearValues: true,
			DrawMipmaps: true, NoResolveIntoSRGBSwapchain: true,
			RepeatRolloverPush:  version < libsdl.V(2, 20),
			RebindForStride:     version >= libsdl.V(2, 16),
			SampledDepthMayFail: version < libsdl.V(2, 12),
		}
	}
	return Quirks{
		ShaderFormat: libsdl.SPIRV, RowAlignment: 1, ResolveThroughScratch: true,
		AbortsOnTextureOOM:  version < libsdl.V(4, 20),
		UnlockedLayoutCache: version < libsdl.V(2, 12),
		StaleSwapchainSize:  version < libsdl.V(2, 20),
		SpreadClearColors:   version < libsdl.V(2, 24),
	}
}

// leaksScissor reports whether the driver may be Mesa's llvmpipe, which a translation
// layer can put under any back end. An unnamed GPU, such as a host's before SDL 3.4,
// is assumed to be llvmpipe.
func leaksScissor(backend, gpuName string) bool {
	return strings.Contains(gpuName, "llvmpipe") || backend == Vulkan && gpuName == "" || libsdl.UnderWine()
}

// uniformCursor tracks SDL's write offset in one slot's D3D12 uniform buffer.
type uniformCursor int

// advance accounts for a push, and reports whether it starts a new buffer.
func (c *uniformCursor) advance(size int) (rollover bool) {
	const bufferSize, blockAlignment = 32768, 256
	block := uniformCursor(gpu.AlignUp(size, blockAlignment))
	rollover = *c+block >= bufferSize
	if rollover {
		*c = 0
	}
	*c += block
	return rollover
}

// spreadClearColors copies the clear color and store op of target i to element 2i,
// where SDL reads them when Quirks.SpreadClearColors is set.
func spreadClearColors(colors []libsdl.ColorTargetInfo) (spread [2 * gpu.MaxOutputs]libsdl.ColorTargetInfo) {
	copy(spread[:], colors)
	for i, c := range colors {
		spread[2*i].ClearColor, spread[2*i].StoreOp = c.ClearColor, c.StoreOp
	}
	return spread
}
