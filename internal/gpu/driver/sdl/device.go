//go:build !js

// Package sdl is the back end for desktops: SDL3's GPU API, on Vulkan, Metal or
// Direct3D 12, with SDL's windows and events.
package sdl

import (
	"errors"
	"fmt"
	"runtime"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// Device is a driver.Device.
type Device struct {
	sdl     *libsdl.Device
	adopted bool // sdl belongs to a host application
	info    driver.Info
	version libsdl.Version
	quirks  Quirks
	caps    gpu.Caps
	threads threads
	started []libsdl.Subsystem
	window  *window // nil when headless

	samplers map[gpu.Sampler]libsdl.Sampler
	programs map[driver.ProgramID]program
	layouts  layoutGate
	staging  staging
	fences   fences
	screen   screen
	encoder  encoder
}

// Open loads SDL, opens the window and creates the GPU device.
func Open(config driver.Config) (_ *Device, err error) {
	d := &Device{samplers: map[gpu.Sampler]libsdl.Sampler{}, programs: map[driver.ProgramID]program{}}
	if config.UsesHostObjects() {
		d.threads.video = libsdl.Callers
	}
	defer idleWait.interrupt()()
	d.threads.video.Do(func() { err = d.start(&config) })
	if err != nil {
		return nil, err
	}
	d.threads.start(d.window != nil)
	d.bindJobs()
	return d, nil
}

func (d *Device) start(config *driver.Config) (err error) {
	if err := libsdl.CheckThread(); err != nil {
		return err
	}
	if d.version, err = libsdl.Load(); err != nil {
		return err
	}
	if err = d.openWindow(config); err == nil {
		err = d.openGPU(config)
	}
	if err != nil {
		d.stopVideo()
	}
	return err
}

func (d *Device) openGPU(config *driver.Config) error {
	if config.HostDevice != nil {
		d.sdl, d.adopted = libsdl.AdoptDevice(config.HostDevice), true
		d.info.GPU = d.sdl.Name()
		return d.configureGPU(config)
	}
	backends := listBackends(runtime.GOOS)
	if config.Backend != "" {
		backends = []string{config.Backend}
	}
	return tryBackends(backends, func(backend string) error {
		if err := d.createGPUDevice(backend, config.Debug); err != nil {
			return err
		}
		return d.configureGPU(config)
	})
}

// tryBackends calls try for each back end until one succeeds. A back end can
// initialize and still fail to claim the window.
func tryBackends(backends []string, try func(backend string) error) error {
	var failures []error
	for _, backend := range backends {
		err := try(backend)
		if err == nil {
			return nil
		}
		failures = append(failures, fmt.Errorf("%s: %w", backend, err))
	}
	return fmt.Errorf("no usable GPU driver: %s\n%w", driverHint(), errors.Join(failures...))
}

// createGPUDevice creates the GPU device, with fewer requirements after each failure.
func (d *Device) createGPUDevice(backend string, debug bool) (err error) {
	request := libsdl.DeviceRequest{Backend: backend, Format: QuirksOf(backend, d.version).ShaderFormat, Debug: debug}
	for _, r := range listDeviceRequests(request, d.version) {
		if d.sdl, d.info.GPU, err = libsdl.CreateDevice(r); err == nil {
			return nil
		}
	}
	return err
}

func listDeviceRequests(request libsdl.DeviceRequest, version libsdl.Version) []libsdl.DeviceRequest {
	requests := []libsdl.DeviceRequest{request}
	// Before 3.2.12, D3D12 fails if Windows lacks its debug layer.
	if request.Debug {
		request.Debug = false
		requests = append(requests, request)
	}
	// Relaxing features comes last, because a user's shader or a host may need them.
	if version >= libsdl.V(4, 0) {
		request.MinimalFeatures = true
		requests = append(requests, request)
	}
	return requests
}

// configureGPU claims the window and queries the capabilities. On failure it destroys the GPU device.
func (d *Device) configureGPU(config *driver.Config) (err error) {
	defer func() {
		if err != nil {
			d.stopGPU()
		}
	}()
	d.info.Backend, d.info.SDL = d.sdl.Backend(), d.version.String()
	d.quirks = QuirksOf(d.info.Backend, d.version)
	d.quirks.BlocksInDrags = runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	if d.sdl.ShaderFormats()&d.quirks.ShaderFormat == 0 {
		return fmt.Errorf("the %s device must be created with its back end's shader format: SPIR-V, MSL or DXBC", d.info.Backend)
	}
	if d.window != nil {
		if err := d.claimWindow(config.NoVSync); err != nil {
			return err
		}
	}
	return d.queryCaps()
}

// Close implements driver.Device.
func (d *Device) Close() error {
	err := d.Wait(0)
	d.fences.releaseFinished(d.sdl)
	d.FreeStaging()
	for _, sampler := range d.samplers {
		d.sdl.ReleaseSampler(sampler)
	}
	d.threads.video.Do(func() {
		d.stopGPU()
		d.stopVideo()
	})
	d.threads.stop()
	return err
}

func (d *Device) stopGPU() {
	if d.screen.claimed {
		d.window.compositor.close()
		d.sdl.Unclaim(d.window.handle)
		d.screen.claimed = false
	}
	if !d.adopted {
		d.sdl.Destroy()
	}
}

// Window implements driver.Device.
func (d *Device) Window() driver.Window {
	if d.window == nil {
		return nil
	}
	return d.window
}

// Info implements driver.Device.
func (d *Device) Info() driver.Info { return d.info }

// Handles implements driver.Device.
func (d *Device) Handles() (window, device unsafe.Pointer) {
	if d.window != nil {
		window = libsdl.Pointer(d.window.handle)
	}
	return window, d.sdl.Handle()
}

// TextureHandle implements driver.Device.
func (d *Device) TextureHandle(id gpu.TextureID) (unsafe.Pointer, error) {
	return libsdl.Pointer(id), nil
}
