package libsdl

import (
	"sync/atomic"

	"github.com/ebitengine/purego"
)

var xlibPinned atomic.Bool

// PinXlib pins Xlib in memory, if SDL has loaded it. SDL unloads Xlib with its video
// subsystem, and each reload leaks 50 kB of locale tables.
func PinXlib() {
	if !xlibPinned.Load() {
		_, err := purego.Dlopen("libX11.so.6", purego.RTLD_NOW|rtldNoLoad)
		xlibPinned.Store(err == nil)
	}
}
