//go:build !js

package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

var (
	allocations = []string{
		"SDL_CreateGPUTexture", "SDL_CreateGPUBuffer", "SDL_CreateGPUTransferBuffer", "SDL_MapGPUTransferBuffer",
		"SDL_CreateGPUShader", "SDL_CreateGPUGraphicsPipeline", "SDL_CreateGPUSampler",
	}
	// Each of these loses the device.
	submissions = []string{
		"SDL_AcquireGPUCommandBuffer", "SDL_WaitAndAcquireGPUSwapchainTexture", "SDL_SubmitGPUCommandBufferAndAcquireFence",
	}
)

func failCall(name string, n int) { libsdl.FailCall(name, n) }

func failCalls(t *trial) error { return errors.Join(failAllocations(t), failSubmissions(t)) }

// failAllocations fails each allocation that a device's first frame makes, one
// kind at a time, since End returns only the first error.
func failAllocations(t *trial) error {
	a, err := loadAssets(2, true)
	if err != nil {
		return err
	}
	failed := 0
	for _, call := range allocations {
		err := t.withDevice(false, func(d *draw.Device) error {
			count, err := failEachCall(call, d, a)
			failed += count
			return err
		})
		if err != nil {
			return err
		}
	}
	t.addNote("%d injected allocation failures were returned as errors, and the next frame was correct", failed)
	return nil
}

// failEachCall fails the first call, and then the second call of each later frame.
// Objects created by a failed frame are cached, so every allocation fails once.
func failEachCall(call string, d *draw.Device, a *assets) (failed int, _ error) {
	defer failCall(call, 0)
	next := 2
	if call == "SDL_CreateGPUShader" {
		next = 3 // shaders are cached only in pairs
	}
	for failCall(call, 1); ; failCall(call, next) {
		err := runFrame(d, func(f *draw.Frame) error {
			a.draw(f)
			return nil
		})
		if err == nil {
			break
		}
		injected := strings.Contains(err.Error(), call+":") && strings.Contains(err.Error(), "injected")
		if !injected || failed == 500 {
			return failed, err
		}
		failed++
	}
	if failed == 0 {
		return 0, fmt.Errorf("an injected failure of %s was never returned as an error", call)
	}
	failCall(call, 0)
	return failed, a.drawAndVerify(d)
}

func failSubmissions(t *trial) error {
	for _, call := range submissions {
		err := checkNoLeakedObjects(func() error {
			defer failCall(call, 0)
			frames := 0
			err := draw.Run(t.options(false), func(f *draw.Frame) error {
				f.Screen().Clear(red)
				if frames++; frames < 2 {
					return nil
				}
				failCall(call, 1)
				return draw.Quit
			})
			if err == nil || !strings.Contains(err.Error(), call) {
				return fmt.Errorf("after a failed %s, Run returned %v", call, err)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	t.addNote("%d kinds of failed submission ended Run with an error", len(submissions))
	return nil
}
