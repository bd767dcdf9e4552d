//go:build !js

package libsdl

import "image"

// Window is an SDL_Window pointer.
type Window uintptr

// WindowFlags is SDL_WindowFlags.
type WindowFlags uint64

// The window flags.
const (
	WindowFullscreen WindowFlags = 0x1     // SDL_WINDOW_FULLSCREEN
	WindowOccluded   WindowFlags = 0x4     // SDL_WINDOW_OCCLUDED
	WindowHidden     WindowFlags = 0x8     // SDL_WINDOW_HIDDEN
	WindowBorderless WindowFlags = 0x10    // SDL_WINDOW_BORDERLESS
	WindowResizable  WindowFlags = 0x20    // SDL_WINDOW_RESIZABLE
	WindowMinimized  WindowFlags = 0x40    // SDL_WINDOW_MINIMIZED
	WindowFocused    WindowFlags = 0x200   // SDL_WINDOW_INPUT_FOCUS
	WindowHighDPI    WindowFlags = 0x2000  // SDL_WINDOW_HIGH_PIXEL_DENSITY
	WindowOnTop      WindowFlags = 0x10000 // SDL_WINDOW_ALWAYS_ON_TOP
)

var (
	createWindow        = bind("SDL_CreateWindow")
	destroyWindow       = bind("SDL_DestroyWindow")
	getWindowID         = bind("SDL_GetWindowID")
	getWindowFromID     = bind("SDL_GetWindowFromID")
	getWindowFlags      = bind("SDL_GetWindowFlags")
	getWindowPixels     = bind("SDL_GetWindowSizeInPixels")
	getWindowScale      = bind("SDL_GetWindowDisplayScale")
	getWindowDensity    = bind("SDL_GetWindowPixelDensity")
	setWindowSize       = bind("SDL_SetWindowSize")
	syncWindow          = bind("SDL_SyncWindow")
	getWindowDisplay    = bind("SDL_GetDisplayForWindow")
	setWindowTitle      = bind("SDL_SetWindowTitle")
	setWindowIcon       = bind("SDL_SetWindowIcon")
	setWindowFullscreen = bind("SDL_SetWindowFullscreen")
	setRelativeMouse    = bind("SDL_SetWindowRelativeMouseMode")
	getWindowPosition   = bind("SDL_GetWindowPosition")
	setWindowPosition   = bind("SDL_SetWindowPosition")
	setWindowMinSize    = bind("SDL_SetWindowMinimumSize")
	setWindowBordered   = bind("SDL_SetWindowBordered")
	setWindowOnTop      = bind("SDL_SetWindowAlwaysOnTop")
	outX, outY          int32
	outWidth, outHeight int32
)

// CreateWindow opens a window. Its size is in the system's window units.
func CreateWindow(title string, width, height int, flags WindowFlags) (Window, error) {
	return create[Window](createWindow, cString(title), uintptr(width), uintptr(height), uintptr(flags))
}

// Destroy closes the window.
func (w Window) Destroy() { destroyWindow.call(uintptr(w)) }

// ID returns the window's identifier in events.
func (w Window) ID() uint32 { return uint32(getWindowID.call(uintptr(w))) }

// Known reports whether this instance of SDL created the window.
func (w Window) Known() bool { return Window(getWindowFromID.call(uintptr(w.ID()))) == w }

// Flags returns the window's state.
func (w Window) Flags() WindowFlags { return WindowFlags(getWindowFlags.call(uintptr(w))) }

// Pixels returns the size of the window's contents in pixels.
func (w Window) Pixels() (width, height int) {
	getWindowPixels.call(uintptr(w), copyToScratch(&outWidth, 0), copyToScratch(&outHeight, 0))
	return int(outWidth), int(outHeight)
}

// DisplayScale returns pixels per logical unit. It allocates.
func (w Window) DisplayScale() float32 { return floatResult(getWindowScale, uintptr(w)) }

// PixelDensity returns pixels per window unit. It allocates.
func (w Window) PixelDensity() float32 { return floatResult(getWindowDensity, uintptr(w)) }

// SetSize resizes the window, in window units, and waits for the system.
func (w Window) SetSize(width, height int) error {
	if err := setWindowSize.callChecked(uintptr(w), uintptr(width), uintptr(height)); err != nil {
		return err
	}
	syncWindow.call(uintptr(w))
	return nil
}

// Display identifies the display that holds most of the window.
func (w Window) Display() Display { return Display(getWindowDisplay.call(uintptr(w))) }

// SetTitle sets the text of the title bar.
func (w Window) SetTitle(title string) error {
	return setWindowTitle.callChecked(uintptr(w), cString(title))
}

// SetIcon copies img to the window's icon.
func (w Window) SetIcon(img *image.NRGBA) error {
	return withSurface(img, func(surface uintptr) error { return setWindowIcon.callChecked(uintptr(w), surface) })
}

// SetFullscreen covers the desktop or stops doing so, and waits for the system.
func (w Window) SetFullscreen(on bool) error {
	if err := setWindowFullscreen.callChecked(uintptr(w), cBool(on)); err != nil {
		return err
	}
	syncWindow.call(uintptr(w))
	return nil
}

// SetRelativeMouse hides the cursor and confines it to the window while the window has focus.
func (w Window) SetRelativeMouse(on bool) error {
	return setRelativeMouse.callChecked(uintptr(w), cBool(on))
}

// Position returns the top left of the window's contents on the desktop.
func (w Window) Position() (image.Point, error) {
	err := getWindowPosition.callChecked(uintptr(w), copyToScratch(&outX, 0), copyToScratch(&outY, 0))
	return image.Pt(int(outX), int(outY)), err
}

// SetPosition moves the window, and waits for the system.
func (w Window) SetPosition(to image.Point) error {
	if err := setWindowPosition.callChecked(uintptr(w), uintptr(to.X), uintptr(to.Y)); err != nil {
		return err
	}
	syncWindow.call(uintptr(w))
	return nil
}

// SetMinSize takes window units, or 0 for no limit. It enlarges a smaller window.
func (w Window) SetMinSize(width, height int) error {
	return setWindowMinSize.callChecked(uintptr(w), uintptr(width), uintptr(height))
}

// SetBordered shows or hides the title bar and frame.
func (w Window) SetBordered(on bool) error {
	return setWindowBordered.callChecked(uintptr(w), cBool(on))
}

// SetAlwaysOnTop sets whether the window stays above others. Before SDL 3.4 it succeeds even where it is unsupported.
func (w Window) SetAlwaysOnTop(on bool) error {
	return setWindowOnTop.callChecked(uintptr(w), cBool(on))
}
