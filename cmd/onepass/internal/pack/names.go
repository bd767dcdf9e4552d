package pack

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	// invalidWindowsName matches a file name that is invalid on Windows.
	invalidWindowsName = regexp.MustCompile(`(?i)[<>:"\\|?*\x00-\x1f]|[. ]$|^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)`)

	bundleVersion            = regexp.MustCompile(`^\d+(\.\d+){0,2}$`)
	invalidBundleIDCharacter = regexp.MustCompile(`[^A-Za-z0-9.-]`)
)

func checkGameName(name string) error {
	if strings.Contains(name, "/") || invalidWindowsName.MatchString(name) {
		return fmt.Errorf("%q is not a valid file name on every system; choose another with -name", name)
	}
	return nil
}

// checkNames returns an error if extracting entries on system would fail or overwrite a file.
func checkNames(entries []entry, system System) error {
	fold := strings.ToLower
	if system == Linux {
		fold = func(name string) string { return name }
	}
	files := map[string]string{}
	for _, e := range entries {
		if system == Windows && slices.ContainsFunc(strings.Split(e.name, "/"), invalidWindowsName.MatchString) {
			return fmt.Errorf("%q is not a valid file name on Windows; rename it", e.name)
		}
		// An earlier file may collide with this entry, or with one of its parent directories.
		for name := e.name; name != "."; name = path.Dir(name) {
			if other, taken := files[fold(name)]; taken {
				return fmt.Errorf("%s and %s would overwrite each other on %s; rename one, or leave it out", other, e.name, system)
			}
		}
		if !e.mode.IsDir() {
			files[fold(e.name)] = e.name
		}
	}
	return nil
}

// defaultBundleID turns example.com/me/game into com.example.me.game.
func defaultBundleID(importPath string) string {
	directories := strings.Split(importPath, "/")
	host := strings.Split(directories[0], ".")
	slices.Reverse(host)
	return invalidBundleIDCharacter.ReplaceAllString(strings.Join(append(host, directories[1:]...), "."), "-")
}
