package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

func TestMain(m *testing.M) { Main(m) }

func runCommand(t *testing.T, expectedStatus int, available []scene, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	if status := run(args, available, &out, &errs); status != expectedStatus {
		t.Fatalf("%q exited with %d, expected %d\n%s", args, status, expectedStatus, &errs)
	}
	return out.String(), errs.String()
}

func decodeRows(t *testing.T, text string) (rows []row) {
	t.Helper()
	Must(t, json.Unmarshal([]byte(text), &rows))
	return rows
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	Must(t, err)
	return string(data)
}

func assertContains(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from:\n%.2000s", phrase, text)
		}
	}
}

// Poison mode makes the pixel comparison as strict as on a tile-based GPU.
func TestEverySceneHasExpectedTraffic(t *testing.T) {
	const p = 128 * 96 * 4 // bytes in one single-sample image; 4x colour or depth is 4p
	const small = p/4 + 2*p/16
	expected := map[string]struct{ passes, read, written int64 }{
		"forward Auto":            {1, 0, p},
		"forward StoreAll":        {1, 0, 9 * p},
		"forward PerSwitch":       {1, 0, 9 * p},
		"forward SeparateResolve": {2, 4 * p, 5 * p},

		"post Auto":      {5, 0, p + small + p},
		"post StoreAll":  {5, 0, 9*p + small + 5*p},
		"post PerSwitch": {5, 0, 9*p + small + 5*p},

		"interleaved Auto":      {5, 0, 4*p/4 + p},
		"interleaved StoreAll":  {5, 0, 4*5*p/4 + 5*p},
		"interleaved PerSwitch": {97, 92 * 4 * p / 4, 96*5*p/4 + 5*p},

		"continued Auto":      {4, 8 * p, 9*p + p/16 + p + p},
		"continued StoreAll":  {4, 8 * p, 9*p + p/16 + 9*p + 5*p},
		"continued PerSwitch": {4, 8 * p, 9*p + p/16 + 9*p + 5*p},

		"painting (redraw) Auto":      {2, p, p + p},
		"painting (redraw) StoreAll":  {2, p, 5*p + 5*p},
		"painting (redraw) PerSwitch": {2, p, 5*p + 5*p},
		"painting (kept) Auto":        {2, 4 * p, 5*p + p},
		"painting (kept) StoreAll":    {2, 4 * p, 5*p + 5*p},
		"painting (kept) PerSwitch":   {2, 4 * p, 5*p + 5*p},

		"smooth (turned) Auto":       {3, p + p/4, p + p/4 + p},
		"smooth (turned) StoreAll":   {3, p + p/4, 5 * (p + p/4 + p)},
		"smooth (turned) PerSwitch":  {3, p + p/4, 5 * (p + p/4 + p)},
		"smooth (upright) Auto":      {3, p + p/4, p + p/4 + p},
		"smooth (upright) StoreAll":  {3, p + p/4, p + p/4 + p},
		"smooth (upright) PerSwitch": {3, p + p/4, p + p/4 + p},

		"panel (moving) Auto":      {2, 0, p + p},
		"panel (moving) StoreAll":  {2, 0, 9*p + p},
		"panel (moving) PerSwitch": {2, 0, 9*p + p},
		"panel (still) Auto":       {1, 0, p},
		"panel (still) StoreAll":   {1, 0, p},
		"panel (still) PerSwitch":  {2, 0, 9*p + p},
	}
	s := settings{width: 128, height: 96, samples: 4, frames: 1, fps: 50}
	d, err := draw.Open(EnableValidation(t, draw.Options{Headless: true, Width: s.width, Height: s.height}))
	AdoptDevice(t, d, err)
	for _, sc := range scenes {
		rows, err := measure(d, sc, s, func(float64) {})
		Must(t, err)
		Must(t, checkPixels(rows))
		for _, r := range rows {
			name := r.sceneLabel() + " " + r.Policy.String()
			w := expected[name]
			delete(expected, name)
			if int64(r.Passes) != w.passes || r.BytesRead != w.read || r.BytesWritten != w.written || r.GBPerSecond != float64(w.read+w.written)*50/1e9 {
				t.Errorf("%s: %d passes read %d and wrote %d, %v GB/s; expected %v", name, r.Passes, r.BytesRead, r.BytesWritten, r.GBPerSecond, w)
			}
			if (r.PolicyDifference == nil) != (r.Policy == msaa.Auto) {
				t.Errorf("%s: exactly the policies after Auto must be compared", name)
			}
			if r.image.RGBAAt(64, 48) == r.image.RGBAAt(0, 0) && r.image.RGBAAt(24, 28) == r.image.RGBAAt(0, 0) {
				t.Errorf("%s drew nothing; see %s", name, SaveImage(t, sc.name, r.image))
			}
			if diff := r.MethodDifference; r.Method == "kept" && (diff.Pixels == 0 || diff.Pixels > 128*96/20) {
				t.Errorf("%s differs from the redraw in %d pixels, expected only seams", name, diff.Pixels)
			}
		}
	}
	if len(expected) > 0 {
		t.Errorf("these did not run: %v", expected)
	}
}

func TestOneWrongPixelFailsTheRun(t *testing.T) {
	for _, wrongFrame := range []int{0, warmUpFrames} {
		setUpCount := 0
		faulty := scene{"cheat", "", defaultPolicies, []method{{"", func(*targetFactory) drawFrame {
			setUpCount++
			third := setUpCount == 3
			return func(f *draw.Frame, n int) {
				if third && n == wrongFrame {
					f.Screen().FillRect(draw.Rect{X: 7, Y: 7, W: 1, H: 1}, draw.RGB(0, 0, 1))
				}
			}
		}}}}
		stdout, stderr := runCommand(t, 1, []scene{faulty}, "-size=8x8", "-frames=1")
		assertContains(t, stderr, "cheat: PerSwitch differs from Auto in 1 pixels (1.56%), by at most 1 of 255")
		assertContains(t, stdout, "PIXELS DIFFER")
	}
}

func TestFlagsSelectRowsAndOverrideEnvironment(t *testing.T) {
	t.Setenv("ONEPASS_POLICY", "PerSwitch")
	t.Setenv("ONEPASS_POISON", "1")
	stdout, stderr := runCommand(t, 0, scenes, "-json", "-scene=Interleaved, forward,forward", "-policy=store-all,auto", "-samples=1", "-size=32x16", "-frames=2")
	assertContains(t, stderr, "ignoring ONEPASS_POLICY", "ignoring ONEPASS_POISON", "[2/2] forward")
	var got []string
	for _, r := range decodeRows(t, stdout) {
		got = append(got, r.Scene+" "+r.Policy.String())
		if r.Samples != 1 || r.Width != 32 || r.Height != 16 || len(r.EachFrameMS) != 2 || r.Passes > 5 || (r.Device.SDL == "") != inBrowser {
			t.Errorf("row does not match the flags: %+v", r)
		}
	}
	if expected := "interleaved Auto,interleaved StoreAll,forward Auto,forward StoreAll"; strings.Join(got, ",") != expected {
		t.Errorf("the rows are %q, expected %s", got, expected)
	}
	if os.Getenv("ONEPASS_POISON") != "" {
		t.Error("ONEPASS_POISON is still set")
	}
}

func TestInvalidFlagsListValidValues(t *testing.T) {
	for args, expected := range map[string]string{
		"-scene=forward,x":      "forward, post, interleaved, continued, painting",
		"-scene=":               "the scenes are",
		"-policy=fast":          "Auto, StoreAll, PerSwitch, SeparateResolve",
		"-samples=3":            "1, 2, 4 and 8",
		"-size=100":             "WxH",
		"-size=0x5":             "from 1 to 16384",
		"-size=5x5x5":           "WxH",
		"-frames=0":             "from 1 to",
		"-fps=NaN":              "above 0",
		"-hold=5":               "such as 500ms",
		"-hold=0s":              "from 10ms",
		"-backend=gl":           "vulkan, metal, direct3d12",
		"-nope":                 "-scene, -size",
		"forward":               "-scene, -size",
		"-json -benchstat":      "choose one",
		"-read=x.json -fps=120": "-fps has no effect",
	} {
		stdout, stderr := runCommand(t, 2, scenes, strings.Fields(args)...)
		assertContains(t, stderr, expected)
		if stdout != "" {
			t.Errorf("%s printed %q", args, stdout)
		}
	}
	stdout, _ := runCommand(t, 0, scenes, "-list")
	assertContains(t, stdout, "painting", "SeparateResolve")
	stdout, _ = runCommand(t, 0, scenes, "-help")
	assertContains(t, stdout, "-size WxH")
}

func TestUnwritablePageFailsBeforeTheRun(t *testing.T) {
	_, stderr := runCommand(t, 1, scenes, "-html", filepath.Join(t.TempDir(), "missing", "page.html"))
	assertContains(t, stderr, "-html", "page.html")
	if strings.Contains(stderr, "[1/") {
		t.Errorf("a scene ran first: %s", stderr)
	}
}

func TestNamesAreEscapedInEveryFormat(t *testing.T) {
	const name = "</title><script>alert(1)</script>\nBenchmarkForged 1 1 ns/op | \x1b[2J"
	hostile := []scene{{name, name, defaultPolicies, []method{{name, func(s *targetFactory) drawFrame {
		named := s.newTarget(1, target.Options{Name: name})
		return func(f *draw.Frame, _ int) {
			f.On(named).FillRect(draw.Rect{X: 1.5, Y: 1.5, W: 3, H: 3}, draw.White)
			drawFullscreen(f.Screen(), named)
		}
	}}}}}
	html := filepath.Join(t.TempDir(), "page.html")
	for _, format := range []string{"-json", "-json=false", "-markdown", "-benchstat"} {
		stdout, _ := runCommand(t, 0, hostile, format, "-size=8x8", "-frames=1", "-html", html)
		if strings.Contains(stdout, "\nBenchmarkForged") || strings.Contains(stdout, "\x1b") ||
			format != "-json=false" && strings.Contains(strings.ReplaceAll(stdout, `\<`, ""), "<") {
			t.Errorf("%s did not escape a name:\n%s", format, stdout)
		}
		if format == "-json" && decodeRows(t, stdout)[0].Plan[0].Target != name {
			t.Errorf("JSON changed the name:\n%s", stdout)
		}
	}
	page := readFile(t, html)
	assertContains(t, page, "&lt;script&gt;", "data:image/png", "RESOLVE_AND_STORE")
	if strings.Contains(page, "<script") {
		t.Error("the page has a script")
	}
}
