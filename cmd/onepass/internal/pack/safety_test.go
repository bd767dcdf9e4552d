package pack

import (
	"archive/zip"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

// listAssetFiles returns the names of the packed files, without directories.
func listAssetFiles(t *testing.T, paths ...string) string {
	t.Helper()
	list, err := listAssets(paths, "game.zip")
	Must(t, err)
	Must(t, checkNames(list.entries, Linux))
	var names []string
	for _, e := range list.entries {
		if !e.mode.IsDir() {
			names = append(names, e.name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestToolFilesAreExcludedUnlessNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	files := fstest.MapFS{}
	for _, name := range strings.Fields(`map.txt _intro.txt .env .git/config .svn/wc.db CVS/Root sub/.DS_Store sub/._map.txt
		Thumbs.db Desktop.ini __MACOSX/x map.txt~ #map.txt# .map.txt.swp map.txt.bak map.txt.orig hero.blend1 ~$notes.docx`) {
		files["assets/"+name] = &fstest.MapFile{}
	}
	Must(t, os.CopyFS(".", files))
	Must(t, os.Symlink("user@host.1234", "assets/.#map.txt")) // an editor's lock, which dangles
	Must(t, writeArchive(t.Context(), "assets/game-linux-amd64.tar.gz", writeTarGzip, nil))

	if got := listAssetFiles(t, "assets"); got != "assets/_intro.txt assets/map.txt" {
		t.Errorf("packed %s", got)
	}
	got := listAssetFiles(t, "assets", "assets/.env", "assets/map.txt", "assets/")
	if got != "assets/.env assets/_intro.txt assets/map.txt" {
		t.Errorf("with .env named, packed %s", got)
	}
}

func TestLinksOutOfTheAssetsMustBeNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	Must(t, os.CopyFS(".", fstest.MapFS{"assets/map.txt": {}, "assets/.env": {}, "private/key": {}}))
	for target, expected := range map[string]string{"../private/key": "assets/link", ".env": "assets/link", "../private": "assets/link/key"} {
		Must(t, os.Symlink(target, "assets/link"))
		_, err := listAssets([]string{"assets"}, "game.zip")
		ExpectError(t, err, "is a symbolic link to", "-assets "+filepath.Join("assets", "link"))
		if got := listAssetFiles(t, "assets", "assets/link"); got != expected+" assets/map.txt" {
			t.Errorf("with the link to %s named, packed %s", target, got)
		}
		Must(t, os.Remove("assets/link"))
	}
	Must(t, os.Symlink("map.txt", "assets/link"))
	if got := listAssetFiles(t, "assets"); got != "assets/link assets/map.txt" {
		t.Errorf("with a link to an asset, packed %s", got)
	}
}

func TestOnlyAnUnmodifiedArchiveIsReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, format := range map[string]archiveFormat{"game.zip": writeZip, "game.tar.gz": writeTarGzip} {
		Must(t, writeArchive(t.Context(), name, format, []entry{{name: "game", data: []byte("code")}}))
		Must(t, os.Symlink(name, "link-"+name))
		if resolved, err := checkReplaceable("link-" + name); resolved != name {
			t.Errorf("a link to %s resolves to %q, %v", name, resolved, err)
		}
		data, err := os.ReadFile(name)
		Must(t, err)
		data[5]++
		Must(t, os.WriteFile(name, data, 0o666))
		_, err = checkReplaceable(name)
		ExpectError(t, err, name, "modified since")
	}
}

func TestUsersArchiveIsNotReplaced(t *testing.T) {
	enterGame(t)
	file, err := os.Create("assets/levels.zip")
	Must(t, err)
	Must(t, errors.Join(zip.NewWriter(file).Close(), file.Close()))
	Must(t, os.Mkdir("directory.zip", 0o777))
	Must(t, os.Symlink("absent", "dangling.zip"))
	for _, output := range []string{"assets/levels.zip", "directory.zip", "dangling.zip"} {
		_, err := Pack(t.Context(), Options{Package: ".", Platform: windowsAMD64, SDL: NoSDL, Assets: []string{"assets"}, Archive: output})
		ExpectError(t, err, output, "did not write it")
	}
	if files := unzip(t, "assets/levels.zip"); len(files) != 0 {
		t.Errorf("the user's archive now contains %v", files)
	}
}

func TestInterruptedWriteLeavesNoFile(t *testing.T) {
	directory := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := writeArchive(ctx, filepath.Join(directory, "game.zip"), writeZip, []entry{{name: "game"}})
	if files, _ := os.ReadDir(directory); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Errorf("got the error %v and the files %v", err, files)
	}
}

func TestSDLsOwnDependenciesMustBeShipped(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test builds ELF libraries")
	}
	t.Chdir(t.TempDir())
	compile := func(name, source string, libraries ...string) {
		cc := exec.Command("cc", slices.Concat([]string{"-shared", "-fPIC", "-o", name, "-x", "c", "-", "-L."}, libraries)...)
		cc.Stdin = strings.NewReader(source)
		if out, err := cc.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	compile("libiconv.so", "void convert(void) {}")
	compile("libSDL3.so", "void convert(void); double sin(double); double f(double x) { convert(); return sin(x); }", "-liconv", "-lm")
	data, err := os.ReadFile("libSDL3.so")
	Must(t, err)
	sdl := library{"libSDL3.so", data}
	ExpectError(t, checkDependencies(sdl, linuxAMD64, nil), "it needs libiconv.so")
	Must(t, checkDependencies(sdl, linuxAMD64, []entry{{name: "libiconv.so"}}))
}
