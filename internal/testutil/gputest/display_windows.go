package gputest

import (
	"image"
	"syscall"
	"testing"
	"unsafe"
)

// UseDisplay does nothing: windows open on the current desktop.
func UseDisplay(testing.TB) {}

func stopDisplay() {}

var user32, gdi32 = syscall.NewLazyDLL("user32.dll"), syscall.NewLazyDLL("gdi32.dll")

//go:uintptrescapes
func callProcedure(t testing.TB, library *syscall.LazyDLL, name string, args ...uintptr) uintptr {
	t.Helper()
	result, _, err := library.NewProc(name).Call(args...)
	if result == 0 {
		t.Fatalf("%s: %v", name, err)
	}
	return result
}

// bitmapHeader is BITMAPINFOHEADER.
type bitmapHeader struct {
	size, width, height int32
	planes, bits        uint16
	_                   [6]uint32
}

// TakeScreenshot returns the desktop's pixels in the window with that title.
func TakeScreenshot(t testing.TB, title string) *image.RGBA {
	t.Helper()
	name, err := syscall.UTF16PtrFromString(title)
	Must(t, err)
	window := callProcedure(t, user32, "FindWindowW", 0, uintptr(unsafe.Pointer(name)))
	var client struct{ x, y, width, height int32 }
	callProcedure(t, user32, "GetClientRect", window, uintptr(unsafe.Pointer(&client)))
	callProcedure(t, user32, "ClientToScreen", window, uintptr(unsafe.Pointer(&client)))

	desktop := callProcedure(t, user32, "GetDC", 0)
	defer callProcedure(t, user32, "ReleaseDC", 0, desktop)
	memory := callProcedure(t, gdi32, "CreateCompatibleDC", desktop)
	topDown := bitmapHeader{size: int32(unsafe.Sizeof(bitmapHeader{})), width: client.width, height: -client.height, planes: 1, bits: 32}
	var pixels *byte
	bitmap := callProcedure(t, gdi32, "CreateDIBSection", memory, uintptr(unsafe.Pointer(&topDown)), 0, uintptr(unsafe.Pointer(&pixels)), 0, 0)
	defer callProcedure(t, gdi32, "DeleteObject", bitmap)
	defer callProcedure(t, gdi32, "DeleteDC", memory)
	callProcedure(t, gdi32, "SelectObject", memory, bitmap)
	const sourceCopy = 0x00CC0020
	callProcedure(t, gdi32, "BitBlt", memory, 0, 0, uintptr(client.width), uintptr(client.height), desktop, uintptr(client.x), uintptr(client.y), sourceCopy)

	width, height := int(client.width), int(client.height)
	return convertBGRX(unsafe.Slice(pixels, 4*width*height), 4*width, image.Rect(0, 0, width, height))
}
