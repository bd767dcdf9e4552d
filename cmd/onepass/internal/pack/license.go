package pack

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
)

// licensePaths are the locations of the licence in SDL's downloads, its install tree
// and distribution packages, relative to the library's directory.
var licensePaths = []string{
	"LICENSE.txt", "LICENSE", "LICENSE-SDL.txt", "Resources/LICENSE.txt", "../LICENSE.txt", "../../LICENSE.txt",
	"../share/licenses/SDL3/LICENSE.txt", "../share/licenses/sdl3/LICENSE", "../../share/doc/libsdl3-0/copyright",
}

func readLicense(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read SDL's licence: %w", err)
	}
	// The game's own LICENSE is often beside the library.
	if !bytes.Contains(text, []byte("Sam Lantinga")) {
		return nil, fmt.Errorf("%s is not SDL's licence, which names Sam Lantinga", path)
	}
	return text, nil
}

func findLicense(libraryPath string) (path string, text []byte, err error) {
	linked, err := filepath.EvalSymlinks(libraryPath)
	if err != nil {
		return "", nil, err
	}
	for _, library := range []string{libraryPath, linked} {
		for _, location := range licensePaths {
			path := filepath.Join(filepath.Dir(library), location)
			if text, err := readLicense(path); err == nil {
				return path, text, nil
			}
		}
	}
	return "", nil, fmt.Errorf("found no licence near %s; put the LICENSE.txt of SDL's download or source beside it, "+
		"or name that with -sdl-license", libraryPath)
}
