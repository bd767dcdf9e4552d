//go:build !js

package libsdl

import (
	"fmt"
	"math/bits"
	"strings"
	"unsafe"
)

var (
	createDevice        = bind("SDL_CreateGPUDeviceWithProperties")
	destroyDevice       = bind("SDL_DestroyGPUDevice")
	deviceDriver        = bind("SDL_GetGPUDeviceDriver")
	deviceShaderFormats = bind("SDL_GetGPUShaderFormats")
	deviceProperties    = bindSince(V(4, 0), "SDL_GetGPUDeviceProperties")
	supportsFormat      = bind("SDL_GPUTextureSupportsFormat")
	supportsSamples     = bind("SDL_GPUTextureSupportsSampleCount")
	claimWindow         = bind("SDL_ClaimWindowForGPUDevice")
	releaseWindow       = bind("SDL_ReleaseWindowFromGPUDevice")
	swapchainFormat     = bind("SDL_GetGPUSwapchainTextureFormat")
	supportsPresentMode = bind("SDL_WindowSupportsGPUPresentMode")
	setSwapchain        = bind("SDL_SetGPUSwapchainParameters")
	waitIdle            = bind("SDL_WaitForGPUIdle")
	waitFences          = bind("SDL_WaitForGPUFences")
	releaseFence        = bind("SDL_ReleaseGPUFence")
)

// Device holds an SDL_GPUDevice, its open command buffer and its open pass.
type Device struct {
	handle, commands, pass uintptr

	arguments
	held     commandScratch
	creating objectScratch
}

// AdoptDevice wraps a device that a host made.
func AdoptDevice(handle unsafe.Pointer) *Device { return &Device{handle: uintptr(handle)} }

// Handle returns the SDL_GPUDevice.
func (d *Device) Handle() unsafe.Pointer { return Pointer(d.handle) }

func (d *Device) callBool(p *proc, args ...uintptr) bool { return uint8(d.call(p, args...)) != 0 }

func (d *Device) callChecked(p *proc, args ...uintptr) error {
	if d.callBool(p, args...) {
		return nil
	}
	return p.lastError()
}

// The properties of a new device.
const (
	deviceName  = "SDL.gpu.device.create.name"          // SDL_PROP_GPU_DEVICE_CREATE_NAME_STRING
	deviceDebug = "SDL.gpu.device.create.debugmode"     // SDL_PROP_GPU_DEVICE_CREATE_DEBUGMODE_BOOLEAN
	deviceSPIRV = "SDL.gpu.device.create.shaders.spirv" // SDL_PROP_GPU_DEVICE_CREATE_SHADERS_SPIRV_BOOLEAN
	deviceDXBC  = "SDL.gpu.device.create.shaders.dxbc"  // SDL_PROP_GPU_DEVICE_CREATE_SHADERS_DXBC_BOOLEAN
	deviceMSL   = "SDL.gpu.device.create.shaders.msl"   // SDL_PROP_GPU_DEVICE_CREATE_SHADERS_MSL_BOOLEAN
)

// optionalFeatures are the GPU features that SDL 3.4 requires unless told otherwise.
var optionalFeatures = []string{
	"SDL.gpu.device.create.feature.clip_distance",
	"SDL.gpu.device.create.feature.depth_clamping",
	"SDL.gpu.device.create.feature.indirect_draw_first_instance",
	"SDL.gpu.device.create.feature.anisotropy",
}

// allowResourceBindingTier1 admits Haswell and Broadwell GPUs on Direct3D 12, from SDL 3.4.
// It limits only storage resources, which onepass does not use.
var allowResourceBindingTier1 = "SDL.gpu.device.create.d3d12.allowtier1resourcebinding"

// DeviceRequest has the parameters of CreateDevice.
type DeviceRequest struct {
	Backend string
	Format  ShaderFormat
	Debug   bool
	// MinimalFeatures does not require the GPU features that onepass itself never uses.
	MinimalFeatures bool
}

// CreateDevice opens a back end, and returns the name of its GPU if SDL gives
// one. It must be called inside Thread.Do.
func CreateDevice(request DeviceRequest) (d *Device, gpuName string, err error) {
	properties := NewProperties()
	defer properties.Destroy()
	properties.SetText(deviceName, request.Backend)
	properties.SetFlag(deviceDebug, request.Debug)
	properties.SetFlag(map[ShaderFormat]string{SPIRV: deviceSPIRV, DXBC: deviceDXBC, MSL: deviceMSL}[request.Format], true)
	for _, feature := range optionalFeatures {
		properties.SetFlag(feature, !request.MinimalFeatures)
	}
	properties.SetFlag(allowResourceBindingTier1, request.MinimalFeatures)
	d = new(Device)
	log := captureLog(func() { d.handle, err = create[uintptr](createDevice, uintptr(properties)) })
	if err != nil {
		return nil, "", withLog(err, log)
	}
	for _, line := range log {
		label, value, _ := strings.Cut(line, ": ")
		if strings.HasSuffix(label, " Device") || strings.HasSuffix(label, " Adapter") {
			return d, value, nil
		}
	}
	return d, d.Name(), nil
}

func withLog(err error, log []string) error {
	if len(log) == 0 {
		return err
	}
	return fmt.Errorf("%w (%s)", err, strings.Join(log, "; "))
}

// Name returns the GPU's name from SDL 3.4 on, and "" before. It must be called
// inside Thread.Do.
func (d *Device) Name() string {
	if deviceProperties.address == 0 {
		return ""
	}
	properties := uint32(d.call(deviceProperties, d.handle))
	return goString(getStringProperty.call(uintptr(properties), cString("SDL.gpu.device.name"), 0))
}

// Destroy closes the device.
func (d *Device) Destroy() { d.call(destroyDevice, d.handle) }

// Backend returns "vulkan", "metal" or "direct3d12".
func (d *Device) Backend() string { return goString(d.call(deviceDriver, d.handle)) }

// ShaderFormats returns the formats that the device takes.
func (d *Device) ShaderFormats() ShaderFormat {
	return ShaderFormat(d.call(deviceShaderFormats, d.handle))
}

// SupportsFormat reports whether such a texture can be made.
func (d *Device) SupportsFormat(format TextureFormat, kind TextureType, usage TextureUsage) bool {
	return d.callBool(supportsFormat, d.handle, uintptr(format), uintptr(kind), uintptr(usage))
}

// SampleCountOf converts 1, 2, 4 or 8.
func SampleCountOf(samples int) SampleCount { return SampleCount(bits.TrailingZeros(uint(samples))) }

// SupportsSamples reports whether the format can have that many samples.
func (d *Device) SupportsSamples(format TextureFormat, samples int) bool {
	return d.callBool(supportsSamples, d.handle, uintptr(format), uintptr(SampleCountOf(samples)))
}

// Claim creates a swapchain for the window.
func (d *Device) Claim(w Window) error { return d.callChecked(claimWindow, d.handle, uintptr(w)) }

// Unclaim destroys the window's swapchain.
func (d *Device) Unclaim(w Window) { d.call(releaseWindow, d.handle, uintptr(w)) }

// SwapchainFormat returns NoFormat for a window that is not claimed. It must be
// called inside Thread.Do, to silence what a debug device logs about that.
func (d *Device) SwapchainFormat(w Window) (format TextureFormat) {
	captureLog(func() { format = TextureFormat(d.call(swapchainFormat, d.handle, uintptr(w))) })
	return format
}

// SupportsPresentMode reports whether a claimed window can use the mode.
func (d *Device) SupportsPresentMode(w Window, mode PresentMode) bool {
	return d.callBool(supportsPresentMode, d.handle, uintptr(w), uintptr(mode))
}

// SetPresentMode rebuilds a claimed window's swapchain.
func (d *Device) SetPresentMode(w Window, mode PresentMode) error {
	return d.callChecked(setSwapchain, d.handle, uintptr(w), compositionSDR, uintptr(mode))
}

// Wait waits for a fence. Polling one is broken on Metal in SDL 3.4.14.
func (d *Device) Wait(f Fence) error {
	return d.callChecked(waitFences, d.handle, 1, copyToScratch(&d.held.fence, f), 1)
}

// WaitIdle waits for every submit.
func (d *Device) WaitIdle() error { return d.callChecked(waitIdle, d.handle) }

// ReleaseFence frees a fence, which must have been waited for.
func (d *Device) ReleaseFence(f Fence) { d.call(releaseFence, d.handle, uintptr(f)) }
