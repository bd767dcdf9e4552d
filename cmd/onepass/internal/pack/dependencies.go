package pack

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	// linuxSystemLibrary matches the C runtime, and the display, audio and device libraries
	// that a distribution's own SDL links to.
	linuxSystemLibrary = regexp.MustCompile(`^(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|X.*|xcb.*|wayland-.*|xkbcommon.*|decor-0|` +
		`drm|gbm|E?GL.*|OpenGL|vulkan|asound|pulse.*|pipewire-.*|jack|sndio|udev|dbus-1|ibus-.*|usb-.*|uring.*|unwind.*|fribidi|thai))\.so`)
	// windowsRuntimeLibrary matches the compiler runtimes and ports that Windows does not include.
	windowsRuntimeLibrary = regexp.MustCompile(`(?i)^(lib|iconv|vcruntime|msvcp\d)`)
)

// listNonSystemDependencies returns the libraries that a valid shared library needs, and
// that a player's system does not provide.
func listNonSystemDependencies(data []byte, platform Platform) (names []string) {
	switch platform.System {
	case Linux:
		if file, err := elf.NewFile(bytes.NewReader(data)); err == nil {
			names, _ = file.ImportedLibraries()
		}
		return slices.DeleteFunc(names, linuxSystemLibrary.MatchString)
	case Windows:
		return slices.DeleteFunc(listImportedDLLs(data), func(name string) bool { return !windowsRuntimeLibrary.MatchString(name) })
	}
	file, err := macho.NewFile(bytes.NewReader(data))
	if fat, fatErr := macho.NewFatFile(bytes.NewReader(data)); fatErr == nil {
		file, err = fat.Arches[0].File, nil
	}
	if err == nil {
		names, _ = file.ImportedLibraries()
	}
	return slices.DeleteFunc(names, func(name string) bool {
		return strings.HasPrefix(name, "/usr/lib/") || strings.HasPrefix(name, "/System/")
	})
}

func listImportedDLLs(data []byte) (names []string) {
	file, err := pe.NewFile(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	symbols, _ := file.ImportedSymbols()
	for _, symbol := range symbols {
		_, name, _ := strings.Cut(symbol, ":")
		names = append(names, name)
	}
	return slices.Compact(names)
}

// checkDependencies returns an error if sdl needs a library that neither the player's
// system nor the assets provide.
func checkDependencies(sdl library, platform Platform, assets []entry) error {
	for _, name := range listNonSystemDependencies(sdl.data, platform) {
		if !slices.ContainsFunc(assets, func(e entry) bool { return strings.EqualFold(e.name, path.Base(name)) }) {
			return fmt.Errorf("cannot pack %s: it needs %s, which players do not have; use a self-contained build of SDL, "+
				"or put that library beside it with -assets", sdl.path, name)
		}
	}
	return nil
}
