package target

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/backend"
	"github.com/onepass/onepass/msaa"
)

// DeviceOptions configures a device. The zero value is a resizable 640x480 window with
// 4x MSAA and vsync.
type DeviceOptions struct {
	Title string
	// Icon, if set, is passed to [Device.SetIcon]. An invalid image is an error, but a
	// desktop without icon support is not.
	Icon image.Image
	// Width and Height are in logical units. The default is the design's size,
	// or 640x480.
	Width, Height int
	// MinWidth and MinHeight are passed to [Device.SetMinSize], where that is supported.
	MinWidth, MinHeight int
	// DesignWidth and DesignHeight, if set, are a virtual resolution: the screen's size
	// in logical units, independent of the window's. It is scaled to fit and letterboxed,
	// and pointer positions are in its units. It costs no pass, and curves and text are
	// drawn at the window's resolution. See [Device.ScreenArea].
	DesignWidth, DesignHeight int
	// PixelArt scales the design by an integer, if it fits at all, and makes Nearest
	// the default filter of package draw's canvases. On offscreen targets it also turns
	// off the antialiasing of shapes, and makes the default sample count 1.
	PixelArt bool
	// Scale is the pixels per logical unit (the DPI scale). The default follows the
	// display, and is 1 when headless.
	Scale float32
	// Samples is the screen's maximum MSAA sample count: 0 means 4, and 1 disables MSAA.
	// An unsupported count is lowered; see [Device.Samples].
	Samples int
	// Headless opens no window and needs no display. The screen is then an
	// offscreen target, which can be read after the frame.
	Headless bool
	// FixedSize makes the window non-resizable.
	FixedSize bool
	// Fullscreen covers the desktop from the start. Width and Height are then
	// the size that the window has on leaving fullscreen.
	Fullscreen bool
	// Borderless and AlwaysOnTop set those window states, where the system supports them.
	Borderless, AlwaysOnTop bool
	// NoVSync presents frames as soon as they are ready, if the system supports that.
	NoVSync bool
	// MaxFrameRate is passed to [Device.SetMaxFrameRate].
	MaxFrameRate float32
	// InlineComposing says that the program draws [Input.Composing] in its text, as
	// package ui does. Without it, Windows and X11 show that in a box of their own.
	InlineComposing bool

	// MemoryBudget, unless 0, limits the bytes of the device's textures and buffers; see
	// [msaa.Report.GPUMemory]. An allocation beyond it is an error from End, like one
	// that the driver refuses.
	MemoryBudget int64

	// Policy selects how passes and store ops are chosen. The default, Auto, is the
	// fastest.
	Policy msaa.Policy
	// Poison fills the attachments that a pass discards with garbage, as a tile GPU
	// would. It is slow, and does not change a correct frame.
	Poison bool
	// Debug enables SDL's checks and the driver's validation layer.
	Debug bool
	// TimePasses measures [msaa.Pass.GPUTime] where that is possible, which makes
	// End wait for the GPU.
	TimePasses bool
	// Backend is "vulkan", "metal", "direct3d12" or "webgpu". The default is
	// WebGPU in a browser, Metal on macOS and Vulkan elsewhere, then Direct3D 12
	// on Windows.
	Backend string

	// Canvas is, in a browser, the id of the canvas element to draw on. The default is
	// the one with the id "onepass" or, if there is none, a new one that fills the page.
	Canvas string

	// HostWindow and HostDevice adopt an SDL_Window and an SDL_GPUDevice that
	// the program made itself. onepass then calls SDL on the caller's thread,
	// leaves the window's events to the host, and destroys neither. A
	// HostDevice without a HostWindow is headless.
	HostWindow, HostDevice unsafe.Pointer
}

func (o *DeviceOptions) usesHostObjects() bool { return o.HostWindow != nil || o.HostDevice != nil }

func (o *DeviceOptions) normalize() error {
	if err := o.checkDesign(); err != nil {
		return err
	}
	o.Width, o.Height = cmp.Or(o.Width, o.DesignWidth, 640), cmp.Or(o.Height, o.DesignHeight, 480)
	o.Headless = o.Headless || o.HostDevice != nil && o.HostWindow == nil
	switch {
	case o.Width < 1 || o.Height < 1 || o.Width > gpu.MaxDimension || o.Height > gpu.MaxDimension:
		return fmt.Errorf("size %dx%d: width and height must be from 1 to %d", o.Width, o.Height, gpu.MaxDimension)
	case o.Scale != 0 && !(o.Scale >= 0.125 && o.Scale <= 16):
		return fmt.Errorf("a Scale of %v is not between 0.125 and 16", o.Scale)
	case o.Headless && o.HostWindow != nil:
		return errors.New("a headless device cannot adopt a HostWindow")
	case o.MemoryBudget < 0:
		return fmt.Errorf("a MemoryBudget of %d is negative; use 0 for none", o.MemoryBudget)
	case o.Backend != "" && !slices.Contains(backend.Names, o.Backend):
		return fmt.Errorf("unknown Backend %q; the back ends are %s", o.Backend, strings.Join(backend.Names, ", "))
	}
	if !o.usesHostObjects() {
		if err := checkWindowSize(o.Width, o.Height, cmp.Or(o.Scale, 1)); err != nil {
			return err
		}
	}
	if err := cmp.Or(checkSamples(o.Samples), checkFrameRate(o.MaxFrameRate), checkMinSize(o.MinWidth, o.MinHeight, cmp.Or(o.Scale, 1))); err != nil {
		return err
	}
	if _, err := o.Policy.MarshalText(); err != nil {
		return err
	}
	if err := checkTitle(o.Title); err != nil {
		return err
	}
	if o.Icon != nil {
		if _, err := convertIconPixels(o.Icon); err != nil {
			return fmt.Errorf("the Icon: %w", err)
		}
	}
	return o.applyEnvironment()
}

func (o *DeviceOptions) checkDesign() error {
	switch width, height := o.DesignWidth, o.DesignHeight; {
	case width == 0 && height == 0 && o.PixelArt:
		return errors.New("the option PixelArt needs a DesignWidth and a DesignHeight")
	case width == 0 && height == 0:
	case min(width, height) < 1 || max(width, height) > gpu.MaxDimension:
		return fmt.Errorf("a design of %dx%d: width and height must be from 1 to %d", width, height, gpu.MaxDimension)
	}
	return nil
}

func (o *DeviceOptions) driverConfig() driver.Config {
	return driver.Config{
		Backend: o.Backend, Debug: o.Debug, Headless: o.Headless, TimePasses: o.TimePasses, Canvas: o.Canvas,
		Title: cmp.Or(o.Title, "onepass"), Width: o.Width, Height: o.Height, Scale: o.Scale,
		FixedSize: o.FixedSize, Fullscreen: o.Fullscreen, NoVSync: o.NoVSync,
		Borderless: o.Borderless, AlwaysOnTop: o.AlwaysOnTop, InlineComposing: o.InlineComposing,
		HostWindow: o.HostWindow, HostDevice: o.HostDevice,
	}
}
