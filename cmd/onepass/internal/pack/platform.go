package pack

import (
	"cmp"
	"fmt"
	"runtime"
)

// System is an operating system, as GOOS names it.
type System string

const (
	Linux   System = "linux"
	Windows System = "windows"
	MacOS   System = "darwin"
)

// Platform is a target operating system and architecture.
type Platform struct {
	System System
	Arch   string // as GOARCH
}

// ParsePlatform validates the -os and -arch flags. An empty system is this machine's. An
// empty arch is this machine's for that system, and otherwise the system's most common.
func ParsePlatform(system, arch string) (Platform, error) {
	p := Platform{System: System(cmp.Or(system, runtime.GOOS))}
	if system == "macos" {
		p.System = MacOS
	}
	if _, known := libraryNames[p.System]; !known {
		return p, fmt.Errorf("cannot pack for the system %q; the systems are linux, windows and macos", p.System)
	}
	switch {
	case arch != "":
		p.Arch = arch
	case string(p.System) == runtime.GOOS:
		p.Arch = runtime.GOARCH
	case p.System == MacOS:
		p.Arch = "arm64"
	default:
		p.Arch = "amd64"
	}
	if p.Arch != "amd64" && p.Arch != "arm64" {
		return p, fmt.Errorf("cannot pack for the architecture %q; the architectures are amd64 and arm64", p.Arch)
	}
	return p, nil
}

// String returns the name used in flags and archive names.
func (s System) String() string {
	if s == MacOS {
		return "macos"
	}
	return string(s)
}

func (p Platform) String() string { return p.System.String() + "-" + p.Arch }

// libraryNames has SDL's file names on each system. A packed game loads the first.
var libraryNames = map[System][]string{
	Linux:   {"libSDL3.so.0", "libSDL3.so"},
	Windows: {"SDL3.dll"},
	MacOS:   {"libSDL3.0.dylib", "libSDL3.dylib"},
}
