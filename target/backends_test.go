//go:build !js

package target_test

import (
	"image/color"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver/sdl"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

const tinyHeap = 12

// enableQuirksOf turns on another back end's workarounds, as well as Vulkan's own.
func enableQuirksOf(t *testing.T, d *target.Device, backend string) {
	changeQuirks(t, d, func(q *sdl.Quirks) {
		own := *q
		*q = sdl.QuirksOf(backend, libsdl.V(2, 16))
		q.ShaderFormat, q.StaleSwapchainSize = own.ShaderFormat, own.StaleSwapchainSize
		q.RepeatRolloverPush = q.RepeatRolloverPush || own.RepeatRolloverPush
		q.RowAlignment = max(q.RowAlignment, own.RowAlignment)
		q.ResolveThroughScratch, q.SpreadClearColors = own.ResolveThroughScratch, own.SpreadClearColors
		q.SamplerHeap = min(q.SamplerHeap, tinyHeap)
	})
}

func changeQuirks(t *testing.T, d *target.Device, change func(*sdl.Quirks)) {
	Must(t, GetSDLDevice(d).ChangeQuirks(change))
}

// drawColumns draws each column from a texture of its own.
func drawColumns(t *testing.T, f *target.Frame, to *target.Target, columns int) {
	for x := range columns {
		source := NewTarget(t, 1, 1, target.Options{Samples: 1})
		Must(t, source.Upload(GenerateImage(1, 1, MakeUniform(columnColor(x, 0))), 0, 0))
		left, width := 2*float32(x)/float32(columns)-1, 2/float32(columns)
		f.Draw(to, show(vec4{left, 1, left + width, -1}, source))
	}
}

func columnColor(x, _ int) color.RGBA { return color.RGBA{uint8(x), uint8(255 - x), 0, 255} }

func TestD3D12WorkaroundsOnVulkan(t *testing.T) {
	d := headless(t)
	enableQuirksOf(t, d, sdl.D3D12)
	t.Run("row pitch", func(t *testing.T) {
		checkUploads(t, d, target.RGBA8)
		checkUploads(t, d, target.RGBA16F)
		narrow := NewTarget(t, 3, 5, target.Options{})
		Must(t, narrow.Upload(GenerateImage(3, 5, MakeUniform(Red)), 0, 0))
		frame(t, d, func(f *target.Frame) { f.Draw(d.Screen(), show(everywhere, narrow)) })
		if got := d.Report().Uploaded; got != 5*256 {
			t.Errorf("five rows took %d bytes, expected 256 each", got)
		}
	})
	t.Run("mipmaps are drawn", func(t *testing.T) {
		failCall("SDL_GenerateMipmapsForGPUTexture", 1)
		defer failCall("SDL_GenerateMipmapsForGPUTexture", 0)
		checkMipmaps(t, d)
	})
	t.Run("the sampler heap splits passes", func(t *testing.T) {
		out := NewTarget(t, 32, 1, target.Options{Name: "out"})
		frame(t, d, func(f *target.Frame) { drawColumns(t, f, out, 32) })
		// A pass reserves five samplers for the engine.
		if got := len(getPasses(d, "out")); got != 5 {
			t.Errorf("32 samplers took %d passes, expected 5 of at most 7", got)
		}
		expectImage(t, d, out, columnColor)
	})
	t.Run("uniform buffers roll over", func(t *testing.T) {
		changeQuirks(t, d, func(q *sdl.Quirks) { q.SamplerHeap = 0 })
		defer enableQuirksOf(t, d, sdl.D3D12)
		out := NewTarget(t, 256, 1, target.Options{Samples: 1})
		frame(t, d, func(f *target.Frame) {
			for x := range 256 {
				f.Draw(out, fill(vec4{float32(x)/128 - 1, 1, 1, -1}, columnColor(x, 0)))
			}
			// The 128th push is the one that D3D12 loses, without the workaround.
			if d.Info().Backend != sdl.D3D12 {
				failCall("SDL_PushGPUFragmentUniformData", 128)
			}
		})
		expectImage(t, d, out, columnColor)
	})
	t.Run("vertex buffers are bound again for each layout", func(t *testing.T) {
		out := NewTarget(t, 8, 8, target.Options{})
		instanced, _ := newStripesDraw(t)
		drawAll(t, d, out, leftHalf(White), instanced, fillValues(everywhere, 0), box(0.5, 1, 1, -1, 0, Red), instanced)
		expectImage(t, d, out, expectStripes)
	})
	runRandomPrograms(t, d, "random", 25)
}

func TestTheSamplerHeapSplitsCommandBuffersInAWindow(t *testing.T) {
	UseDisplay(t)
	d := Open(t, target.DeviceOptions{Title: "heap", Width: 64, Height: 16})
	enableQuirksOf(t, d, sdl.D3D12)
	for range 3 {
		frame(t, d, func(f *target.Frame) { drawColumns(t, f, d.Screen(), 64) })
	}
	Must(t, d.Wait())
	WaitForWindowImage(t, "heap", GenerateImage(64, 16, columnColor))
	passes := d.Report().Passes
	for i, p := range passes {
		if p.Swapchain != (i == len(passes)-1) {
			t.Errorf("only the last command buffer may use the swapchain:\n%v", d.Report())
		}
	}

	// Ten passes cannot share fewer than nine command buffers.
	f, err := d.Begin()
	Must(t, err)
	drawColumns(t, f, d.Screen(), 64)
	failCall("SDL_AcquireGPUCommandBuffer", 9)
	defer failCall("SDL_AcquireGPUCommandBuffer", 0)
	ExpectError(t, f.End(), "lost")
}

// Metal and D3D12 resolve straight into a level or layer. On Vulkan that can be
// right for only one slice of a texture, and on Mesa 22.3 for only layer 0.
func TestResolvingStraightIntoALevel(t *testing.T) {
	d := headless(t)
	enableQuirksOf(t, d, sdl.Metal)
	changeQuirks(t, d, func(q *sdl.Quirks) { q.ResolveThroughScratch = false })
	subject := NewTarget(t, 16, 16, target.Options{Levels: 2})
	for _, c := range palette[:2] {
		drawAll(t, d, subject.Slice(1, 0), fill(leftSide, c))
		if copies := d.Report().Copies; len(copies) != 0 {
			t.Errorf("the resolve took copies: %v", copies)
		}
		expectHalves(t, d, subject.Slice(1, 0), c, Transparent)
		expectImage(t, d, subject.Slice(0, 0), MakeUniform(Transparent))
	}
}
