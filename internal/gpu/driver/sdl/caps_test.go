//go:build !js

package sdl_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver/sdl"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestMain(m *testing.M) { Main(m) }

func TestFailedProbeLowersSampleCount(t *testing.T) {
	d := Open(t, target.DeviceOptions{Headless: true, Width: 1, Height: 1})
	subject := NewTarget(t, 1, 1, target.Options{})
	objects, lowered := CountLiveObjects(), 0
	// Three probes affect the result: both depth formats and RGBA8, each at 4x.
	for failingCall := range 24 {
		libsdl.FailCall("SDL_CreateGPUTexture", failingCall)
		Must(t, GetSDLDevice(d).ChangeQuirks(func(q *sdl.Quirks) { q.ProbeSamples = true }))
		libsdl.FailCall("SDL_CreateGPUTexture", 0)
		if d.Samples(subject) < 4 {
			lowered++
		}
	}
	if lowered != 3 || CountLiveObjects() != objects {
		t.Errorf("%d refusals lowered the count, expected 3; %d probes leaked", lowered, CountLiveObjects()-objects)
	}
}

func TestValidationMessagesAreCaptured(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("validation messages are captured only on Linux")
	}
	// The second iteration checks that message capture survives closing the first device.
	for range 2 {
		d := Open(t, target.DeviceOptions{Headless: true, Width: 1, Height: 1})
		_, handle := d.Handles()
		device := libsdl.AdoptDevice(handle)
		sampler, _ := device.CreateSampler(libsdl.SamplerCreateInfo{MaxLod: -1})
		device.ReleaseSampler(sampler)
		if messages := TakeValidationMessages(); !strings.Contains(messages, "VUID-VkSamplerCreateInfo-maxLod") {
			t.Errorf("a sampler with MaxLod < MinLod gave the messages %q", messages)
		}
		Must(t, d.Close())
	}
}
