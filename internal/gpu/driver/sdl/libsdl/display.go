//go:build !js

package libsdl

import (
	"image"
	"slices"
	"unsafe"
)

// Display is an SDL_DisplayID.
type Display uint32

// DisplayMode is SDL_DisplayMode. W and H are in window units.
type DisplayMode struct {
	_                         [2]uint32
	W, H                      int32
	PixelDensity, RefreshRate float32
	_                         [2]int32
	_                         uintptr
}

var (
	getDisplays       = bind("SDL_GetDisplays")
	getPrimaryDisplay = bind("SDL_GetPrimaryDisplay")
	getDisplayName    = bind("SDL_GetDisplayName")
	getDisplayBounds  = bind("SDL_GetDisplayBounds")
	getDisplayMode    = bind("SDL_GetDesktopDisplayMode")
	getDisplayScale   = bind("SDL_GetDisplayContentScale")
	outDisplays       int32
	outBounds         Rect
)

// Displays lists the connected displays, the primary one first.
func Displays() ([]Display, error) {
	list, err := create[uintptr](getDisplays, copyToScratch(&outDisplays, 0))
	if err != nil {
		return nil, err
	}
	defer freeMemory.call(list)
	return slices.Clone(unsafe.Slice((*Display)(Pointer(list)), outDisplays)), nil
}

// PrimaryDisplay returns the display that new windows open on.
func PrimaryDisplay() Display { return Display(getPrimaryDisplay.call()) }

// Name returns the display's name, or "".
func (d Display) Name() string { return goString(getDisplayName.call(uintptr(d))) }

// Bounds returns the display's rectangle on the desktop, in window units.
func (d Display) Bounds() (image.Rectangle, error) {
	err := getDisplayBounds.callChecked(uintptr(d), copyToScratch(&outBounds, Rect{}))
	r := outBounds
	return image.Rect(int(r.X), int(r.Y), int(r.X+r.W), int(r.Y+r.H)), err
}

// Mode returns the mode that the desktop uses on the display.
func (d Display) Mode() (DisplayMode, error) {
	mode, err := create[uintptr](getDisplayMode, uintptr(d))
	if err != nil {
		return DisplayMode{}, err
	}
	return *(*DisplayMode)(Pointer(mode)), nil
}

// ContentScale returns window units per logical unit, or 0 if that is unknown.
func (d Display) ContentScale() float32 { return floatResult(getDisplayScale, uintptr(d)) }
