//go:build js

package webgpu

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// ErrNoSDL is the error for sharing native objects with a host application.
var ErrNoSDL = errors.New("a browser has no SDL, so there are no windows, devices or textures to share with a host")

// Device is a driver.Device.
type Device struct {
	gpu    *object
	window *window // nil when headless
	info   driver.Info
	caps   gpu.Caps
	timed  bool

	nextID  uintptr
	staging []byte
	encoder encoder
}

// Open requests a WebGPU device and, unless config is headless, finds or creates a canvas.
func Open(config driver.Config) (*Device, error) {
	if config.UsesHostObjects() {
		return nil, ErrNoSDL
	}
	d := &Device{gpu: newObject("GPU"), encoder: newEncoder()}
	if err := d.gpu.call("open", !config.Headless, config.TimePasses); err != nil {
		d.gpu.close()
		return nil, err
	}
	d.info = driver.Info{GPU: d.gpu.Get("name").String(), Backend: "webgpu"}
	d.timed = d.gpu.Get("timed").Bool()
	d.caps = gpu.Caps{
		Depth: gpu.D32F, DepthStencil: gpu.D24S8, SampledDepth: gpu.D32F,
		RowAlignment: 256, BuildsMipmaps: true, ResolvesIntoScreen: true,
		HasTransient: d.gpu.Get("hasTransient").Bool(),
	}
	d.applySoftwareWorkarounds(d.gpu.Get("isFallback").Bool())
	if d.gpu.Get("hasFloatDepthStencil").Bool() {
		d.caps.DepthStencil = gpu.D32FS8 // reversed-Z needs float depth
	}
	for _, f := range gpu.ColorFormats {
		d.caps.SampleCounts[f] = 4
	}
	if config.Headless {
		return d, nil
	}
	if err := d.openWindow(&config); err != nil {
		d.gpu.close()
		return nil, err
	}
	return d, nil
}

// applySoftwareWorkarounds sets the caps that depend on the driver. Firefox does not name
// its adapter, so an unnamed fallback adapter gets the workarounds of both software drivers.
func (d *Device) applySoftwareWorkarounds(isFallback bool) {
	name := strings.ToLower(d.info.GPU)
	isUnknown := isFallback && name == ""
	// SwiftShader, and lavapipe 22.3 under Firefox, resolve into array layers incorrectly.
	d.caps.ResolvesIntoSlices = !isUnknown && !strings.Contains(name, "swiftshader")
	d.caps.LeaksScissor = isUnknown || strings.Contains(name, "llvmpipe")
}

func (d *Device) openWindow(config *driver.Config) (err error) {
	if d.window, err = openWindow(d.gpu, config); err != nil {
		return err
	}
	d.caps.ScreenFormat = gpu.BGRA8
	if d.gpu.Get("canvasFormat").String() == formats[gpu.RGBA8] {
		d.caps.ScreenFormat = gpu.RGBA8
	}
	return nil
}

// Close implements driver.Device.
func (d *Device) Close() error {
	if d.window != nil {
		d.window.page.close()
	}
	d.gpu.close()
	return nil
}

// wrapDeviceLoss wraps err in a LostError if the device is lost.
func (d *Device) wrapDeviceLoss(err error) error {
	if err != nil && d.gpu.Get("lost").Truthy() {
		return &driver.LostError{Cause: err}
	}
	return err
}

// Wait implements driver.GPU.
func (d *Device) Wait(unfinished int) error { return d.wrapDeviceLoss(d.gpu.call("wait", unfinished)) }

// Window implements driver.Device.
func (d *Device) Window() driver.Window {
	if d.window == nil {
		return nil
	}
	return d.window
}

// Caps implements driver.GPU.
func (d *Device) Caps() *gpu.Caps { return &d.caps }

// Info implements driver.Device.
func (d *Device) Info() driver.Info { return d.info }

// Handles implements driver.Device.
func (d *Device) Handles() (window, device unsafe.Pointer) { return nil, nil }

// TextureHandle implements driver.Device.
func (d *Device) TextureHandle(gpu.TextureID) (unsafe.Pointer, error) {
	return nil, fmt.Errorf("the texture has no handle: %w", ErrNoSDL)
}
