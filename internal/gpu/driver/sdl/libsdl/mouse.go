//go:build !js

package libsdl

import (
	"image"
	"runtime"
	"unsafe"
)

// Cursor is an SDL_Cursor pointer.
type Cursor uintptr

// SystemCursor is SDL_SystemCursor.
type SystemCursor uint32

// The system's cursors.
const (
	CursorDefault    SystemCursor = 0  // SDL_SYSTEM_CURSOR_DEFAULT
	CursorText       SystemCursor = 1  // SDL_SYSTEM_CURSOR_TEXT
	CursorWait       SystemCursor = 2  // SDL_SYSTEM_CURSOR_WAIT
	CursorCrosshair  SystemCursor = 3  // SDL_SYSTEM_CURSOR_CROSSHAIR
	CursorResizeNWSE SystemCursor = 5  // SDL_SYSTEM_CURSOR_NWSE_RESIZE
	CursorResizeNESW SystemCursor = 6  // SDL_SYSTEM_CURSOR_NESW_RESIZE
	CursorResizeEW   SystemCursor = 7  // SDL_SYSTEM_CURSOR_EW_RESIZE
	CursorResizeNS   SystemCursor = 8  // SDL_SYSTEM_CURSOR_NS_RESIZE
	CursorMove       SystemCursor = 9  // SDL_SYSTEM_CURSOR_MOVE
	CursorNotAllowed SystemCursor = 10 // SDL_SYSTEM_CURSOR_NOT_ALLOWED
	CursorPointer    SystemCursor = 11 // SDL_SYSTEM_CURSOR_POINTER
)

const pixelFormatRGBA = 0x16762004 // SDL_PIXELFORMAT_RGBA32

var (
	createSystemCursor = bind("SDL_CreateSystemCursor")
	createColorCursor  = bind("SDL_CreateColorCursor")
	destroyCursor      = bind("SDL_DestroyCursor")
	getDefaultCursor   = bind("SDL_GetDefaultCursor")
	setCursor          = bind("SDL_SetCursor")
	showCursor         = bind("SDL_ShowCursor")
	hideCursor         = bind("SDL_HideCursor")
	getMouseFocus      = bind("SDL_GetMouseFocus")
	createSurfaceFrom  = bind("SDL_CreateSurfaceFrom")
	destroySurface     = bind("SDL_DestroySurface")
)

// Create makes a cursor of that shape.
func (s SystemCursor) Create() (Cursor, error) { return create[Cursor](createSystemCursor, uintptr(s)) }

// CreateCursor creates a cursor from an image.
func CreateCursor(img *image.NRGBA, hotX, hotY int) (cursor Cursor, err error) {
	err = withSurface(img, func(surface uintptr) error {
		cursor, err = create[Cursor](createColorCursor, surface, uintptr(hotX), uintptr(hotY))
		return err
	})
	return cursor, err
}

// Destroy frees the cursor, unless it is 0.
func (c Cursor) Destroy() { destroyCursor.call(uintptr(c)) }

// Use sets the cursor of every window. 0 is the default cursor.
func (c Cursor) Use(visible bool) {
	if c == 0 {
		c = Cursor(getDefaultCursor.call())
	}
	setCursor.call(uintptr(c))
	if visible {
		showCursor.call()
	} else {
		hideCursor.call()
	}
}

// MouseFocus returns the window under the mouse, or 0.
func MouseFocus() Window { return Window(getMouseFocus.call()) }

// withSurface wraps img in an SDL_Surface for the duration of use.
func withSurface(img *image.NRGBA, use func(surface uintptr) error) error {
	var pinned runtime.Pinner
	pinned.Pin(&img.Pix[0])
	defer pinned.Unpin()
	surface, err := create[uintptr](createSurfaceFrom, uintptr(img.Rect.Dx()), uintptr(img.Rect.Dy()),
		pixelFormatRGBA, uintptr(unsafe.Pointer(&img.Pix[0])), uintptr(img.Stride))
	if err != nil {
		return err
	}
	defer destroySurface.call(surface)
	return use(surface)
}
