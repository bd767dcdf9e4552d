package libsdl

import (
	"fmt"
	"syscall"
	"unsafe"
)

func open(path string) (uintptr, error) {
	library, err := syscall.LoadLibrary(path)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	return uintptr(library), nil
}

func findSymbol(library uintptr, name string) uintptr {
	address, _ := syscall.GetProcAddress(syscall.Handle(library), name)
	return address
}

var getModuleHandle = syscall.NewLazyDLL("kernel32.dll").NewProc("GetModuleHandleExW")

// findLoadedLibrary finds an SDL library that the process has already loaded. It takes no
// reference, so that the owner can still unload the library.
func findLoadedLibrary() (uintptr, bool) {
	const unchangedRefCount = 2
	name, _ := syscall.UTF16PtrFromString(libraryNames["windows"][0])
	var library uintptr
	found, _, _ := getModuleHandle.Call(unchangedRefCount, uintptr(unsafe.Pointer(name)), uintptr(unsafe.Pointer(&library)))
	return library, int32(found) != 0
}

// UnderWine reports whether the process runs under Wine, whose Direct3D reports a fictitious GPU name.
func UnderWine() bool {
	return syscall.NewLazyDLL("ntdll.dll").NewProc("wine_get_version").Find() == nil
}
