// Package caller finds the line of the user's program that called onepass.
package caller

import (
	"reflect"
	"runtime"
	"strings"
	"sync"
)

// Site is a source line. Calls from one line return the same pointer, unless the
// compiler inlined it at several addresses.
type Site struct {
	File string
	Line int
}

var module = strings.TrimSuffix(reflect.TypeFor[Site]().PkgPath(), "internal/diagnostics/caller")

// sites maps a return address to its *Site, which is nil inside onepass.
var sites sync.Map

// Find returns the innermost call from outside onepass, or nil.
func Find() *Site {
	var stack [24]uintptr
	for _, address := range stack[:runtime.Callers(2, stack[:])] {
		site, known := sites.Load(address)
		if !known {
			site, _ = sites.LoadOrStore(address, resolveSite(address))
		}
		if site := site.(*Site); site != nil {
			return site
		}
	}
	return nil
}

func resolveSite(address uintptr) *Site {
	frame, _ := runtime.CallersFrames([]uintptr{address}).Next()
	for _, ours := range [...]string{"internal/", "draw.", "draw/ui.", "target."} {
		if strings.HasPrefix(frame.Function, module+ours) {
			return nil
		}
	}
	return &Site{frame.File, frame.Line}
}
