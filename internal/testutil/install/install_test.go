// Package install_test installs onepass as a user would, with no network.
package install_test

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/internal/testutil/gputest"
)

const (
	checkout = "../../.."
	module   = "github.com/onepass/onepass"
	version  = "v0.1.0"
)

var install = flag.Bool("install", false, "run the tests that compile every dependency afresh")

func TestMain(m *testing.M) { gputest.Main(m) }

func readFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(checkout, name))
	gputest.Must(t, err)
	return string(data)
}

func readFirstProgram(t *testing.T) string {
	_, rest, found := strings.Cut(readFile(t, "README.md"), "```go\n")
	if !found {
		t.Fatal("the README has no Go program")
	}
	program, _, _ := strings.Cut(rest, "```")
	return program
}

func TestTheREADMEStartsWithTheHelloExample(t *testing.T) {
	example := readFile(t, "examples/hello/main.go")
	if actual, expected := readFirstProgram(t), example[strings.Index(example, "package main\n"):]; actual != expected {
		t.Errorf("the README's first program is\n%s\nexpected\n%s", actual, expected)
	}
}

func TestInstallingFromAModuleZip(t *testing.T) {
	u := newUserHome(t)
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, file := range u.files {
		entry, err := w.Create(module + "@" + version + "/" + name)
		gputest.Must(t, err)
		_, err = entry.Write(file.Data)
		gputest.Must(t, err)
	}
	gputest.Must(t, w.Close())
	proxy, versions := filepath.Join(u.home, "proxy"), module+"/@v/"
	gputest.Must(t, os.CopyFS(proxy, fstest.MapFS{
		versions + "list":            {Data: []byte(version + "\n")},
		versions + version + ".info": {Data: fmt.Appendf(nil, `{"Version": %q}`, version)},
		versions + version + ".mod":  u.files["go.mod"],
		versions + version + ".zip":  {Data: archive.Bytes()},
	}))
	u.env = append(u.env, "GOPROXY="+makeFileURL(proxy)+","+u.downloads)
	u.installAndRun()
}

func TestInstallingFromGit(t *testing.T) {
	u := newUserHome(t)
	repository := filepath.Join(u.home, "onepass")
	gputest.Must(t, os.CopyFS(repository, u.files))
	for _, args := range [][]string{
		{"config", "--global", "user.name", "A user"},
		{"config", "--global", "user.email", "user@example.invalid"},
		{"config", "--global", "url." + makeFileURL(repository) + ".insteadOf", "https://" + module},
		{"init"}, {"add", "--force", "."}, {"commit", "-m", "Release"}, {"tag", version},
	} {
		u.run(repository, "git", args...)
	}
	u.env = append(u.env, "GOPRIVATE="+module)
	u.installAndRun()
}

// userHome is a home directory with its own module cache and git configuration.
type userHome struct {
	t         *testing.T
	home      string
	env       []string
	downloads string       // the checkout's module cache, as a proxy
	files     fstest.MapFS // of the module
}

func makeFileURL(path string) string {
	return "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/")
}

func newUserHome(t *testing.T) *userHome {
	if !*install {
		t.Skip("this is slow; run `make install-test`")
	}
	u := &userHome{t: t, home: t.TempDir(), env: os.Environ(), files: fstest.MapFS{}}
	u.downloads = makeFileURL(filepath.Join(u.run(checkout, "go", "env", "GOMODCACHE"), "cache", "download"))
	tracked := strings.Split(strings.TrimSuffix(u.run(checkout, "git", "ls-files", "-z"), "\x00"), "\x00")
	for _, name := range tracked {
		u.files[name] = &fstest.MapFile{Data: []byte(readFile(t, name))}
	}
	// A module leaves out the modules inside it.
	for _, nested := range tracked {
		for _, name := range tracked {
			if dir, ok := strings.CutSuffix(nested, "/go.mod"); ok && strings.HasPrefix(name, dir+"/") {
				delete(u.files, name)
			}
		}
	}
	u.env = append(u.env,
		"CGO_ENABLED=0", "GOTOOLCHAIN=local", "GOWORK=off", "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=",
		"GOPROXY="+u.downloads, "GOMODCACHE="+filepath.Join(u.home, "modules"),
		// With -trimpath the build cache serves any module cache.
		"GOFLAGS=-modcacherw -trimpath -buildvcs=false",
		"GIT_CONFIG_GLOBAL="+filepath.Join(u.home, "gitconfig"), "GIT_CONFIG_NOSYSTEM=1", "GIT_ALLOW_PROTOCOL=file",
	)
	return u
}

func (u *userHome) run(dir, name string, args ...string) string {
	u.t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, u.env, &stderr
	out, err := cmd.Output()
	if err != nil {
		u.t.Fatalf("%v: %v\n%s", cmd, err, &stderr)
	}
	return strings.TrimSpace(string(out))
}

func (u *userHome) installAndRun() {
	t, game := u.t, filepath.Join(u.home, "game")
	gputest.Must(t, os.CopyFS(game, fstest.MapFS{"main.go": {Data: []byte(readFirstProgram(t))}}))
	u.run(game, "go", "mod", "init", "example.invalid/game")
	u.run(game, "go", "get", module+"/draw@"+version)
	u.run(game, "go", "build", "-o", "game.exe", ".")

	u.run(game, "go", "get", "-tool", module+"/cmd/onepass@"+version)
	if report := u.run(game, "go", "tool", "onepass", "check", "-seeds", "1"); !strings.Contains(report, version) {
		t.Errorf("onepass check does not name its version:\n%s", report)
	}

	// -e, since modules that nothing builds were never downloaded.
	graph := u.run(game, "go", "list", "-m", "-e", "all")
	if !strings.Contains(graph, module+" "+version) {
		t.Errorf("the game's modules lack onepass:\n%s", graph)
	}
	for _, forbidden := range []string{"hajimehoshi/ebiten", "honnef.co/go/tools", "chromedp", "golang.org/x/perf"} {
		if strings.Contains(graph, forbidden) {
			t.Errorf("the game's modules include %s:\n%s", forbidden, graph)
		}
	}

	gputest.UseDisplay(t)
	cmd := exec.Command(filepath.Join(game, "game.exe"))
	cmd.Stderr = os.Stderr
	gputest.Must(t, cmd.Start())
	defer cmd.Process.Kill()
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()
	orange, background := color.RGBA{255, 140, 0, 255}, color.RGBA{24, 24, 40, 255}
	gputest.WaitUntil(t, "the circle", func() bool {
		if len(exited) > 0 {
			t.Fatalf("the program ended early: %v", <-exited)
		}
		return exec.Command("xdotool", "search", "--onlyvisible", "--name", "^hello$").Run() == nil &&
			gputest.TakeScreenshot(t, "hello").RGBAAt(639, 479) == background
	})
	screen := gputest.TakeScreenshot(t, "hello")
	for _, direction := range [][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {0.6, 0.8}, {-0.8, -0.6}} {
		for radius, expected := range map[float64]color.RGBA{0: orange, 97: orange, 103: background} {
			gputest.ExpectPixel(t, screen, 320+int(radius*direction[0]), 240+int(radius*direction[1]), expected, 0)
		}
	}
	gputest.Must(t, cmd.Process.Signal(os.Interrupt))
	gputest.WaitUntil(t, "the program to end", func() bool { return len(exited) > 0 })
	gputest.Must(t, <-exited)
}
