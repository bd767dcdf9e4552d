package pack

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// library is an SDL shared library that is compatible with the target platform.
type library struct {
	path string
	data []byte
}

func readLibrary(path string, platform Platform) (library, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return library{}, fmt.Errorf("cannot read SDL's library: %w", err)
	}
	if err := checkLibrary(data, platform); err != nil {
		return library{}, fmt.Errorf("cannot pack %s: %w", path, err)
	}
	return library{path, data}, nil
}

// revision matches the text that SDL_GetRevision returns in a release.
var revision = regexp.MustCompile(`(?:release|preview|SDL3?)-3\.(\d+)\.(\d+)`)

func checkLibrary(data []byte, platform Platform) error {
	platforms, err := detectPlatforms(data)
	if err != nil {
		return err
	}
	if !slices.Contains(platforms, platform) {
		var names []string
		for _, p := range platforms {
			names = append(names, p.String())
		}
		return fmt.Errorf("it is for %s, and the game is for %s", strings.Join(names, " and "), platform)
	}
	if !bytes.Contains(data, []byte("SDL_CreateGPUDevice\x00")) {
		return errors.New("it is not SDL3, since it lacks SDL_CreateGPUDevice")
	}
	if version := revision.FindSubmatch(data); version != nil {
		minor, _ := strconv.Atoi(string(version[1]))
		patch, _ := strconv.Atoi(string(version[2]))
		if minor < 2 || minor == 2 && patch < 10 {
			return fmt.Errorf("it is SDL 3.%d.%d, and onepass needs 3.2.10 or later", minor, patch)
		}
		if minor == 4 && patch == 4 && platform.System != MacOS {
			return errors.New("it is SDL 3.4.4, whose Vulkan back end can crash; use 3.4.6 or later")
		}
	}
	return nil
}

// findLibrary returns the first compatible library, or an error that explains each rejection.
func findLibrary(platform Platform, programDirectory string) (library, error) {
	var rejections []error
	for _, path := range listLibraryCandidates(platform.System, programDirectory) {
		found, err := readLibrary(path, platform)
		if err == nil {
			return found, nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			rejections = append(rejections, err)
		}
	}
	advice := fmt.Errorf("found no SDL3 for %s; get %s from SDL's releases, github.com/libsdl-org/SDL/releases, "+
		"and put it beside the game's source or name it with -sdl", platform, libraryNames[platform.System][0])
	if platform.System == Linux {
		advice = fmt.Errorf("found no SDL3 for %s; install or build it, and name libSDL3.so.0 with -sdl", platform)
	}
	return library{}, errors.Join(advice, errors.Join(rejections...))
}

func listLibraryCandidates(system System, programDirectory string) []string {
	var paths []string
	if path := os.Getenv("ONEPASS_SDL"); path != "" {
		paths = append(paths, path)
	}
	current, _ := os.Getwd()
	directories := slices.Compact([]string{programDirectory, current})
	if string(system) == runtime.GOOS {
		directories = append(directories, listInstallDirectories(system)...)
	}
	for _, directory := range directories {
		for _, name := range libraryNames[system] {
			paths = append(paths, filepath.Join(directory, name))
		}
	}
	return paths
}

func listInstallDirectories(system System) []string {
	switch system {
	case Windows:
		return filepath.SplitList(os.Getenv("PATH"))
	case MacOS:
		return []string{"/opt/homebrew/lib", "/usr/local/lib"}
	}
	return append(filepath.SplitList(os.Getenv("LD_LIBRARY_PATH")),
		"/usr/local/lib", "/usr/local/lib64", "/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu", "/usr/lib64", "/usr/lib")
}
