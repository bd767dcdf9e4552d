package testfiles

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

// FindFont returns the path of the installed font with that file name, or skips the test and says why.
func FindFont(t testing.TB, fileName string) string {
	t.Helper()
	path, ok := installedFonts()[fileName]
	if !ok {
		t.Skipf("the font %s is not installed under any of %q", fileName, getFontDirectories())
	}
	return path
}

var installedFonts = sync.OnceValue(func() map[string]string {
	paths := map[string]string{}
	for _, directory := range getFontDirectories() {
		// A directory that is missing or unreadable contributes no fonts.
		_ = filepath.WalkDir(directory, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && paths[entry.Name()] == "" {
				paths[entry.Name()] = path
			}
			return nil
		})
	}
	return paths
})

func getFontDirectories() []string {
	home, _ := os.UserHomeDir()
	switch runtime.GOOS {
	case "windows":
		return []string{
			filepath.Join(os.Getenv("WINDIR"), "Fonts"),
			filepath.Join(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts"),
			"/usr/share/fonts", // under Wine
		}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library", "Fonts")}
	}
	return []string{
		"/usr/share/fonts", "/usr/local/share/fonts",
		filepath.Join(home, ".local", "share", "fonts"), filepath.Join(home, ".fonts"),
	}
}
