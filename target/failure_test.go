//go:build !js

package target_test

import (
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func failCall(name string, n int) { libsdl.FailCall(name, n) }

// expectNoLeaks must come before the test opens its devices, so as to run after they close.
func expectNoLeaks(t *testing.T) {
	before := CountLiveObjects()
	t.Cleanup(func() {
		if leaked := CountLiveObjects() - before; leaked != 0 {
			t.Errorf("%d GPU objects outlived their device", leaked)
		}
	})
}

// busyScene needs a new object of every kind that a device creates.
type busyScene struct {
	kept, cube, uploaded, transient *target.Target
	quad                            target.Draw
}

func newBusyScene(t *testing.T, d *target.Device) *busyScene {
	s := &busyScene{
		kept: NewTarget(t, 8, 8, target.Options{Keep: target.KeepDepth, Mipmaps: true}), cube: NewTarget(t, 4, 4, target.Options{Shape: target.Cube}),
		uploaded: NewTarget(t, 2, 2, target.Options{}), transient: NewTarget(t, 16, 8, target.Options{Keep: target.KeepNothing}),
		quad: leftHalf(Green),
	}
	s.quad.Indices = newBuffer(t, []uint32{0, 1, 2, 2, 1, 3}).Data()
	frame(t, d, func(f *target.Frame) {
		f.Clear(s.kept, value(Blue))
		f.Draw(s.kept, fillWithDepth(leftSide, 0.25, Red))
		f.Clear(s.cube.Slice(0, 2), value(White))
		f.Draw(s.transient, s.quad) // culled, but it uploads the indices
	})
	Must(t, s.uploaded.Upload(GenerateImage(2, 2, MakeUniform(yellow)), 0, 0))
	return s
}

func (s *busyScene) record(f *target.Frame) {
	f.Draw(s.transient, show(everywhere, s.kept))
	f.Draw(s.kept, fillWithDepth(everywhere, 0.5, cyan))
	f.Draw(s.cube.Slice(0, 2), show(everywhere, s.transient))
	f.Draw(s.cube.Slice(0, 2), s.quad)
	large := leftHalf(Green) // more vertices than the stream buffer's capacity
	large.Vertices = target.Stream(make([]vertex, 1<<13))
	f.Draw(s.kept, large)
	f.Draw(s.cube.Slice(0, 3), show(rightSide, s.uploaded))
}

func (s *busyScene) expectBefore(t *testing.T, d *target.Device) {
	t.Helper()
	expectHalves(t, d, s.kept, Red, Blue)
	expectHalves(t, d, s.kept.Slice(2, 0), Red, Blue)
	expectImage(t, d, s.cube.Slice(0, 2), MakeUniform(White))
	expectImage(t, d, s.uploaded, MakeUniform(yellow))
}

func (s *busyScene) expectAfter(t *testing.T, d *target.Device) {
	t.Helper()
	expectHalves(t, d, s.kept, Red, cyan)
	expectHalves(t, d, s.cube.Slice(0, 2), Green, Blue)
	expectHalves(t, d, s.cube.Slice(0, 3), Transparent, yellow)
}

var allocations = []string{
	"SDL_CreateGPUTexture", "SDL_CreateGPUBuffer", "SDL_CreateGPUTransferBuffer", "SDL_MapGPUTransferBuffer",
	"SDL_CreateGPUShader", "SDL_CreateGPUGraphicsPipeline", "SDL_CreateGPUSampler",
}

// What a failed frame has created stays for the next, so failing the first
// call and then always a later one reaches every kind. The fake driver's tests
// reach every call.
func TestAFailedAllocationDropsOnlyItsFrame(t *testing.T) {
	expectNoLeaks(t)
	for _, call := range allocations {
		t.Run(call, func(t *testing.T) {
			d := headless(t)
			s, failures := newBusyScene(t, d), 0
			for ; failures < 50; failures++ {
				f, err := d.Begin()
				Must(t, err)
				s.record(f)
				nth := min(failures+1, 2)
				if call == "SDL_CreateGPUShader" {
					nth = min(failures+1, 3) // a program's two shaders are created together
				}
				failCall(call, nth)
				err = f.End()
				failCall(call, 0)
				if err == nil {
					break
				}
				ExpectError(t, err, call, "injected")
				s.expectBefore(t, d)
			}
			if failures == 0 {
				t.Error("the frame never made the call")
			}
			s.expectAfter(t, d)
		})
	}
}

func TestAFailedReadLosesNoDraws(t *testing.T) {
	expectNoLeaks(t)
	for _, call := range []string{"SDL_CreateGPUTexture", "SDL_CreateGPUTransferBuffer", "SDL_MapGPUTransferBuffer"} {
		for n := 1; n <= 2; n++ {
			t.Run(call, func(t *testing.T) {
				d := headless(t)
				s := newBusyScene(t, d)
				frame(t, d, func(f *target.Frame) {
					s.record(f)
					failCall(call, n)
					_, err := d.Read(s.kept)
					ExpectError(t, err, "Device.Read", call)
				})
				s.expectAfter(t, d)

				Must(t, s.uploaded.Upload(GenerateImage(1, 2, MakeUniform(Black)), 0, 0))
				failCall("SDL_CreateGPUTransferBuffer", 1)
				_, err := d.Read(s.uploaded)
				ExpectError(t, err, "Device.Read", "injected")
				expectHalves(t, d, s.uploaded, Black, yellow)
			})
		}
	}
}

func TestALostDeviceStaysLostAndCloses(t *testing.T) {
	expectNoLeaks(t)
	for _, call := range []string{
		"SDL_AcquireGPUCommandBuffer", "SDL_SubmitGPUCommandBufferAndAcquireFence", "SDL_WaitAndAcquireGPUSwapchainTexture",
	} {
		t.Run(call, func(t *testing.T) {
			window := call == "SDL_WaitAndAcquireGPUSwapchainTexture"
			if window {
				UseDisplay(t)
			}
			d := Open(t, target.DeviceOptions{Headless: !window, Width: 16, Height: 16})
			s := newBusyScene(t, d)
			f, err := d.Begin()
			Must(t, err)
			s.record(f)
			failCall(call, 1)
			ExpectError(t, f.End(), "lost", call)
			_, err = d.Begin()
			ExpectError(t, err, "lost", call)
			_, err = d.Read(s.kept)
			ExpectError(t, err, "lost", call)
			ExpectError(t, d.Wait(), "lost", call)
			Must(t, d.Close())
			if strings.Contains(call, "Submit") {
				// SDL never frees a command buffer's resources unless it is submitted.
				for line := range strings.Lines(TakeValidationMessages()) {
					if strings.HasPrefix(line, "VUID") && !strings.HasPrefix(line, "VUID-vkDestroyDevice") {
						t.Error(line)
					}
				}
			}
			expectImage(t, headless(t), s.kept, MakeUniform(Transparent))
		})
	}
}
