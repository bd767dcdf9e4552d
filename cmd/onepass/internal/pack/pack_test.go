package pack

import (
	"archive/zip"
	"bytes"
	"debug/macho"
	"debug/pe"
	"encoding/xml"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"testing"
	"testing/fstest"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

// enterGame changes to a temporary module that contains a small game and SDL's downloads.
func enterGame(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("ONEPASS_SDL", "")
	Must(t, os.CopyFS(".", fstest.MapFS{
		"go.mod":               {Data: []byte("module example.com/me/my_game/v2\n")},
		"main.go":              {Data: []byte("package main\nfunc main() {}\n")},
		"LICENSE":              {Data: []byte("The game's own")},
		"library/library.go":   {Data: []byte("package library\n")},
		"broken/main.go":       {Data: []byte("package main\nfunc main() { absent() }\n")},
		"assets/maps/one.txt":  {Data: []byte("a map")},
		"assets/saves":         {Mode: fs.ModeDir},
		"libSDL3.dylib":        {Data: universalSDL},
		"sdl/LICENSE.txt":      {Data: []byte(licenseText)},
		"sdl/lib/x64/SDL3.dll": {Data: windowsSDL},
	}))
}

// unzip returns the entries of an archive. A link's data is its target.
func unzip(t *testing.T, path string) fstest.MapFS {
	archive, err := zip.OpenReader(path)
	Must(t, err)
	defer archive.Close()
	files := fstest.MapFS{}
	for _, file := range archive.File {
		reader, err := file.Open()
		Must(t, err)
		data, err := io.ReadAll(reader)
		Must(t, err)
		files[file.Name] = &fstest.MapFile{Data: data, Mode: file.Mode()}
	}
	return files
}

func expectFile(t *testing.T, files fs.FS, name string, expected []byte) {
	t.Helper()
	if got, err := fs.ReadFile(files, name); err != nil || !bytes.Equal(got, expected) {
		t.Errorf("%s holds %.40q, error %v; expected %.40q", name, got, err, expected)
	}
}

func TestWindowsArchiveContents(t *testing.T) {
	enterGame(t)
	opts := Options{Package: ".", Platform: windowsAMD64, SDL: "sdl/lib/x64/SDL3.dll", Assets: []string{"assets", "LICENSE"}, Archive: "assets/game.zip"}
	// The second run finds the first one's archive among the assets.
	for _, subsystem := range []uint16{pe.IMAGE_SUBSYSTEM_WINDOWS_GUI, pe.IMAGE_SUBSYSTEM_WINDOWS_CUI} {
		opts.Console = subsystem == pe.IMAGE_SUBSYSTEM_WINDOWS_CUI
		_, err := Pack(t.Context(), opts)
		Must(t, err)
		files := unzip(t, opts.Archive)
		expected := []string{
			"my_game/LICENSE", "my_game/LICENSE-SDL.txt", "my_game/SDL3.dll", "my_game/assets/", "my_game/assets/maps/",
			"my_game/assets/maps/one.txt", "my_game/assets/saves/", "my_game/my_game.exe",
		}
		if got := slices.Sorted(maps.Keys(files)); !slices.Equal(got, expected) {
			t.Fatalf("the archive holds %q, expected %q", got, expected)
		}
		expectFile(t, files, "my_game/LICENSE-SDL.txt", []byte(licenseText))
		program, err := pe.NewFile(bytes.NewReader(files["my_game/my_game.exe"].Data))
		Must(t, err)
		if got := program.OptionalHeader.(*pe.OptionalHeader64).Subsystem; got != subsystem {
			t.Errorf("the subsystem is %d, expected %d", got, subsystem)
		}
	}
}

func TestMacOSBundleContents(t *testing.T) {
	enterGame(t)
	_, err := Pack(t.Context(), Options{Package: ".", Platform: macARM64, Name: "Q&A", Version: "1.4", License: "sdl/LICENSE.txt", Assets: []string{"assets/maps"}})
	Must(t, err)
	files := unzip(t, "Q&A-macos-arm64.zip")
	const contents = "Q&A.app/Contents/"
	expectFile(t, files, contents+"Frameworks/libSDL3.0.dylib", universalSDL)
	expectFile(t, files, contents+"Resources/LICENSE-SDL.txt", []byte(licenseText))
	expectFile(t, files, contents+"Resources/assets/maps/one.txt", []byte("a map"))
	expectFile(t, files, contents+"MacOS/assets/maps/one.txt", []byte("a map"))

	var plist struct {
		Keys    []string `xml:"dict>key"`
		Strings []string `xml:"dict>string"`
	}
	Must(t, xml.Unmarshal(files[contents+"Info.plist"].Data, &plist))
	value := func(key string) string { return plist.Strings[slices.Index(plist.Keys, key)] }
	if value("CFBundleIdentifier") != "com.example.me.my-game.v2" || value("CFBundleVersion") != "1.4" || !slices.Contains(plist.Keys, "NSHighResolutionCapable") {
		t.Errorf("Info.plist holds %q", plist)
	}
	executable := files[contents+"MacOS/"+value("CFBundleExecutable")]
	program, err := macho.NewFile(bytes.NewReader(executable.Data))
	Must(t, err)
	if program.Cpu != macho.CpuArm64 || executable.Mode != 0o755 {
		t.Errorf("the program is for %v, with mode %v", program.Cpu, executable.Mode)
	}
}

func TestArchiveWithoutSDL(t *testing.T) {
	enterGame(t)
	result, err := Pack(t.Context(), Options{Package: ".", Platform: windowsAMD64, SDL: NoSDL})
	Must(t, err)
	if got := slices.Collect(maps.Keys(unzip(t, result.Archive))); !slices.Equal(got, []string{"my_game/my_game.exe"}) {
		t.Errorf("the archive holds %q", got)
	}
}

func TestFailedPackChangesNoFile(t *testing.T) {
	enterGame(t)
	Must(t, os.CopyFS(".", fstest.MapFS{"sdl3.DLL/x": {}, "odd/what?.txt": {}}))
	Must(t, writeArchive(t.Context(), "game.zip", writeZip, nil))
	earlier, err := os.ReadFile("game.zip")
	Must(t, err)
	Must(t, os.Symlink("..", "broken/loop"))
	before, err := os.ReadDir(".")
	Must(t, err)
	for expected, mutateOptions := range map[string]func(*Options){
		"found no SDL3 for windows-amd64":  func(o *Options) { o.SDL = "" },
		"cannot read SDL's library":        func(o *Options) { o.SDL = "absent.dll" },
		"the game is for windows-arm64":    func(o *Options) { o.Platform.Arch = "arm64" },
		"LICENSE is not SDL's licence":     func(o *Options) { o.License = "LICENSE" },
		"name that with -sdl-license":      func(o *Options) { o.Platform, o.SDL = macARM64, "" },
		"main.go must end in .zip":         func(o *Options) { o.Archive = "main.go" },
		"no package main":                  func(o *Options) { o.Package = "./library" },
		"matches 2 programs":               func(o *Options) { o.Package = "./..." },
		"main.go is a file":                func(o *Options) { o.Package = "main.go" },
		"undefined: absent":                func(o *Options) { o.Package = "./broken" },
		"choose another with -name":        func(o *Options) { o.Name = "../game" },
		"up to three numbers":              func(o *Options) { o.Version = "v1" },
		"only letters, digits":             func(o *Options) { o.BundleID = "my game" },
		"cannot pack the assets absent":    func(o *Options) { o.Assets = []string{"absent"} },
		"has no name to use":               func(o *Options) { o.Assets = []string{"."} },
		"loop is a symbolic link":          func(o *Options) { o.Assets = []string{"broken"} },
		"both an asset and the output":     func(o *Options) { o.Assets = []string{"game.zip"} },
		"would overwrite each other":       func(o *Options) { o.Assets = []string{"sdl3.DLL/x"} },
		"not a valid file name on Windows": func(o *Options) { o.Assets = []string{"odd"} },
	} {
		opts := Options{Package: ".", Platform: windowsAMD64, SDL: "sdl/lib/x64/SDL3.dll", Archive: "game.zip"}
		mutateOptions(&opts)
		_, err := Pack(t.Context(), opts)
		ExpectError(t, err, expected)
	}
	expectFile(t, os.DirFS("."), "game.zip", earlier)
	if after, _ := os.ReadDir("."); len(after) != len(before) {
		t.Errorf("the directory contained %v, and now contains %v", before, after)
	}
}
