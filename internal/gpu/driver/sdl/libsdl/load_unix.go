//go:build !windows && !js

package libsdl

import (
	"runtime"

	"github.com/ebitengine/purego"
)

func open(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_GLOBAL)
}

func findSymbol(library uintptr, name string) uintptr {
	address, _ := purego.Dlsym(library, name)
	return address
}

// findLoadedLibrary finds an SDL library that the process has already loaded. It takes no
// reference, so that the owner can still unload the library.
func findLoadedLibrary() (uintptr, bool) {
	// A lookup in RTLD_DEFAULT would make glibc pin the library permanently. A lookup by
	// soname also finds a library that was loaded without RTLD_GLOBAL.
	if runtime.GOOS == "linux" {
		if library, err := purego.Dlopen(libraryNames["linux"][0], purego.RTLD_NOW|rtldNoLoad); err == nil {
			_ = purego.Dlclose(library) // its owner's reference keeps the handle valid
			return library, true
		}
	}
	return purego.RTLD_DEFAULT, findSymbol(purego.RTLD_DEFAULT, createDevice.name) != 0
}

// UnderWine reports whether the process runs under Wine, whose Direct3D reports a fictitious GPU name.
func UnderWine() bool { return false }

// rtldNoLoad is Linux's flag for finding a library only if it is loaded already.
const rtldNoLoad = 4
