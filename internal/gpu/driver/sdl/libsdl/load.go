//go:build !js

// Package libsdl binds the part of SDL3 that onepass calls, without cgo.
//
// Arguments go through scratch memory, which keeps calls free of allocation. A
// Device has its own, so its methods need only be called one at a time. Every
// other function must be called inside [Thread.Do].
//
// Each struct's doc comment and each constant's line comment gives its C name;
// a test checks them all against SDL's headers.
package libsdl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// Version is an SDL version, as SDL_VERSIONNUM makes it.
type Version int

// V returns version 3.minor.patch.
func V(minor, patch int) Version { return Version(3_000_000 + minor*1000 + patch) }

func (v Version) String() string { return fmt.Sprintf("%d.%d.%d", v/1_000_000, v/1000%1000, v%1000) }

// PathVariable names the environment variable that points at an SDL library.
const PathVariable = "ONEPASS_SDL"

var (
	oldest = V(2, 10)
	loaded Version
)

// Load finds SDL and binds it. It looks in the process, then at $ONEPASS_SDL,
// beside the executable, and on the system. Each successful Load needs an
// Unload.
func Load() (Version, error) {
	if users > 0 {
		users++
		return loaded, nil
	}
	library, err := find()
	if err != nil {
		return 0, err
	}
	if loaded, err = bindAll(func(name string) uintptr { return findSymbol(library, name) }); err != nil {
		return 0, err
	}
	users++
	return loaded, nil
}

var users int

// Unload ends one use of SDL. The library stays in the process, but the next
// first Load looks again, since a host may have replaced its copy.
func Unload() { users-- }

func find() (uintptr, error) {
	if library, ok := findLoadedLibrary(); ok {
		return library, nil
	}
	if path := os.Getenv(PathVariable); path != "" {
		library, err := open(path)
		if err != nil {
			return 0, fmt.Errorf("cannot load SDL from %s=%s: %w; %s", PathVariable, path, err, installHint())
		}
		return library, nil
	}
	var failures []error
	for _, path := range listCandidatePaths() {
		library, err := open(path)
		if err == nil {
			return library, nil
		}
		failures = append(failures, err)
	}
	return 0, fmt.Errorf("SDL3 was not found: %s\n%w", installHint(), errors.Join(failures...))
}

func listCandidatePaths() []string {
	names := libraryNames[runtime.GOOS]
	if names == nil {
		names = libraryNames["linux"]
	}
	var paths []string
	if exe, err := os.Executable(); err == nil {
		for _, name := range names {
			paths = append(paths, filepath.Join(filepath.Dir(exe), name))
		}
		if runtime.GOOS == "darwin" {
			paths = append(paths, filepath.Join(filepath.Dir(exe), "../Frameworks", names[0]))
		}
	}
	paths = append(paths, names[0])
	if runtime.GOOS != "windows" {
		paths = append(paths, "/usr/local/lib/"+names[0])
	}
	if runtime.GOOS == "darwin" {
		paths = append(paths, "/opt/homebrew/lib/"+names[0])
	}
	return paths
}

var libraryNames = map[string][]string{
	"linux":   {"libSDL3.so.0", "libSDL3.so"},
	"darwin":  {"libSDL3.0.dylib", "libSDL3.dylib"},
	"windows": {"SDL3.dll"},
}

func installHint() string {
	how := "the package libsdl3-0, SDL3 or sdl3, or `make setup` in a checkout of onepass"
	switch runtime.GOOS {
	case "darwin":
		how = "brew install sdl3"
	case "windows":
		how = "put SDL3.dll beside the program"
	}
	return fmt.Sprintf("install SDL %v or later (%s), or set %s to its library file", oldest, how, PathVariable)
}

func bindAll(lookup func(name string) uintptr) (Version, error) {
	if getVersion.address = lookup(getVersion.name); getVersion.address == 0 || lookup(createDevice.name) == 0 {
		return 0, fmt.Errorf("the library found is not SDL3: %s", installHint())
	}
	version := Version(int32(getVersion.call()))
	if version < oldest {
		return 0, fmt.Errorf("SDL %v is too old: %s", version, installHint())
	}
	for _, p := range procs {
		if p.address = lookup(p.name); p.address == 0 && version >= p.since {
			return 0, fmt.Errorf("SDL %v lacks %s: %s", version, p.name, installHint())
		}
	}
	return version, nil
}
