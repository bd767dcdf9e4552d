// Package examples holds one small program for each feature.
package examples

import (
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestEveryExampleRendersUnderValidation(t *testing.T) {
	dir := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", dir, "./...").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	gallery, err := os.ReadFile("../docs/gallery.md")
	gputest.Must(t, err)
	mains, _ := filepath.Glob("*/main.go")
	for _, source := range mains {
		name := filepath.Dir(source)
		if name == "hello" {
			continue // it takes no flags; package install runs it
		}
		t.Run(name, func(t *testing.T) {
			if !strings.Contains(string(gallery), "gallery/"+name+".png") {
				t.Error("it is not in the gallery; add it to scripts/gallery.sh")
			}
			path := filepath.Join(dir, name+".png")
			run := exec.Command(filepath.Join(dir, name), "-headless", "-frames", "2", "-samples", "4", "-o", path)
			run.Env = append(os.Environ(), "ONEPASS_POISON=1", "ONEPASS_DEBUG=1", "SDL_ASSERT=abort")
			if out, err := run.CombinedOutput(); err != nil || strings.Contains(string(out), "Validation") {
				t.Fatalf("%v\n%s", err, out)
			}
			checkImage(t, path)
			checkAdvice(t, filepath.Join(dir, name), name == "wasteful")
		})
	}
}

// A user's copy of an example cannot import an internal package.
func TestExamplesImportOnlyPublicPackages(t *testing.T) {
	imports, err := exec.Command("go", "list", "-f", `{{range .Imports}}{{$.ImportPath}} imports {{.}}{{"\n"}}{{end}}`, "./...").Output()
	gputest.Must(t, err)
	for line := range strings.Lines(string(imports)) {
		if strings.Contains(line, "/internal/") {
			t.Error(line)
		}
	}
}

func TestUnusualFlagsWorkOrReportAnError(t *testing.T) {
	dir := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", dir, "./shapes", "./viewer").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	gputest.Must(t, os.WriteFile(filepath.Join(dir, "my ship.obj"), []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), 0o666))
	for _, c := range []struct {
		command []string
		status  int
		message string
	}{
		{[]string{"shapes", "-headless", "stray", "-frames", "2"}, 2, `unexpected argument "stray"`},
		{[]string{"shapes", "-headless", "-samples", "3"}, 0, "no 3x MSAA"},
		{[]string{"shapes", "-headless", "-o", "absent/a.png"}, 1, "absent/a.png"},
		{[]string{"viewer", "my ship.obj", "-info"}, 0, "triangles=1"},
		{[]string{"viewer", "-info", "my", "ship.obj"}, 2, `unexpected argument "ship.obj"`},
	} {
		run := exec.Command(filepath.Join(dir, c.command[0]), c.command[1:]...)
		run.Dir = dir
		out, err := run.CombinedOutput()
		if run.ProcessState.ExitCode() != c.status || !strings.Contains(string(out), c.message) {
			t.Errorf("%q gave %v and %q; expected status %d and %q", c.command, err, out, c.status, c.message)
		}
	}
}

// checkAdvice runs enough frames for the advice that needs a history.
func checkAdvice(t *testing.T, program string, expected bool) {
	run := exec.Command(program, "-headless", "-frames", "9")
	run.Env = append(os.Environ(), "ONEPASS_REPORT=-", "ONEPASS_REPORT_FRAME=9")
	out, err := run.CombinedOutput()
	if err != nil || !strings.Contains(string(out), "onepass frame 9") || strings.Contains(string(out), "advice: ") != expected {
		t.Errorf("expected a report, and advice to be %v; got %v\n%s", expected, err, out)
	}
}

func checkImage(t *testing.T, path string) {
	file, err := os.Open(path)
	gputest.Must(t, err)
	defer file.Close()
	img, err := png.Decode(file)
	gputest.Must(t, err)
	counts := map[color.RGBA]int{}
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			counts[color.RGBAModel.Convert(img.At(x, y)).(color.RGBA)]++
		}
	}
	if poisoned := counts[color.RGBA{255, 0, 255, 255}]; len(counts) < 20 || poisoned > 0 {
		t.Errorf("the image has %d colours and %d poisoned pixels", len(counts), poisoned)
	}
}
