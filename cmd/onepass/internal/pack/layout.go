package pack

import (
	"fmt"
	"html"
	"io/fs"
	"path"
	"strings"
)

// layout has the archive's directory for each kind of file.
type layout struct{ program, library, resources string }

func newLayout(opts Options) layout {
	if opts.Platform.System != MacOS {
		return layout{opts.Name, opts.Name, opts.Name}
	}
	contents := opts.Name + ".app/Contents/"
	return layout{contents + "MacOS", contents + "Frameworks", contents + "Resources"}
}

// contents is everything in an archive except the executable.
type contents struct {
	library, license []byte // nil if SDL is left out
	assets           []entry
}

// arrangeEntries returns the archive's entries. The first is the executable, whose data the caller sets.
func arrangeEntries(c contents, opts Options) ([]entry, error) {
	system := opts.Platform.System
	directories := newLayout(opts)
	program := path.Join(directories.program, opts.Name)
	if system == Windows {
		program += ".exe"
	}
	entries := []entry{{name: program, mode: executableMode}}
	if c.library != nil {
		entries = append(entries, entry{name: path.Join(directories.library, libraryNames[system][0]), mode: executableMode, data: c.library})
	}
	if c.license != nil {
		entries = append(entries, entry{name: path.Join(directories.resources, "LICENSE-SDL.txt"), mode: regularMode, data: c.license})
	}
	for _, asset := range c.assets {
		asset.name = path.Join(directories.resources, asset.name)
		entries = append(entries, asset)
	}
	if system == MacOS {
		entries = append(entries, entry{name: path.Join(directories.program, "../Info.plist"), mode: regularMode, data: renderInfoPlist(opts)})
		entries = append(entries, createAssetLinks(c.assets, directories)...)
	}
	return entries, checkNames(entries, system)
}

// createAssetLinks returns symbolic links that make the assets appear beside the executable, as
// on other systems. A bundle can be signed only if its data is in Resources.
func createAssetLinks(assets []entry, directories layout) []entry {
	var links []entry
	linked := map[string]bool{}
	for _, asset := range assets {
		top, _, _ := strings.Cut(asset.name, "/")
		if !linked[top] {
			links = append(links, entry{name: path.Join(directories.program, top), mode: fs.ModeSymlink | executableMode, data: []byte("../Resources/" + top)})
		}
		linked[top] = true
	}
	return links
}

func renderInfoPlist(opts Options) []byte {
	var text strings.Builder
	text.WriteString("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n<dict>\n")
	for _, pair := range [][2]string{
		{"CFBundleExecutable", opts.Name},
		{"CFBundleName", opts.Name},
		{"CFBundleIdentifier", opts.BundleID},
		{"CFBundleVersion", opts.Version},
		{"CFBundleShortVersionString", opts.Version},
		{"CFBundlePackageType", "APPL"},
		{"CFBundleInfoDictionaryVersion", "6.0"},
	} {
		fmt.Fprintf(&text, "\t<key>%s</key><string>%s</string>\n", pair[0], html.EscapeString(pair[1]))
	}
	text.WriteString("\t<key>NSHighResolutionCapable</key><true/>\n</dict>\n</plist>\n")
	return []byte(text.String())
}
