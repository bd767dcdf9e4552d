// Package harness_test runs the store-op harness's page at a phone's size.
package harness_test

import (
	"encoding/json"
	"flag"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

var screenshots = flag.String("screenshots", "", "save screenshots of the page in this `directory`")

var phone = page.Viewport{Width: 390, Height: 844, PixelRatio: 2, Phone: true}

// goRun runs a command of the main module, and returns its standard output.
func goRun(t *testing.T, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", append([]string{"run", "-C", "../../.."}, args...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	Must(t, err)
	return string(out)
}

func evaluate[T any](t *testing.T, p *page.Page, expression string) (value T) {
	t.Helper()
	Must(t, p.Evaluate(expression, &value))
	return value
}

func saveScreenshot(t *testing.T, p *page.Page, name string) {
	if *screenshots == "" {
		return
	}
	img, err := p.Screenshot()
	Must(t, err)
	file, err := os.Create(filepath.Join(*screenshots, name+".png"))
	Must(t, err)
	defer file.Close()
	Must(t, png.Encode(file, img))
}

// waitForResults returns the JSON of the page's download link.
func waitForResults(t *testing.T, p *page.Page) string {
	t.Helper()
	Must(t, p.WaitFor(`document.getElementById("results") && !document.querySelector("progress")`))
	if warnings := evaluate[string](t, p, `document.getElementById("warnings").innerText`); warnings != "" {
		t.Fatalf("the page warns: %s", warnings)
	}
	return evaluate[string](t, p, `fetch(document.querySelector("a[download$=json]").href).then(file => file.text())`)
}

func TestThePageRunsOnAPhoneAndItsJSONOpens(t *testing.T) {
	site := t.TempDir()
	goRun(t, "./cmd/onepass", "web", "-o", site, "./bench")
	server := httptest.NewServer(http.FileServer(http.Dir(site)))
	t.Cleanup(server.Close)
	const small = "?arg=-size=320x180&arg=-frames=3&arg=-hold=50ms&arg=-policy=Auto,StoreAll&arg=-scene=forward,ramp"
	p := Open(t, server.URL+small, page.Options{Viewport: phone})

	Must(t, p.WaitFor(`document.getElementById("progress")?.position > 0.5 && document.querySelector("canvas").clientWidth > 300`))
	saveScreenshot(t, p, "running")
	stored := waitForResults(t, p)
	saveScreenshot(t, p, "results")

	// Two scenes, with two charts each, of two policies.
	const visibleBars = `[...document.querySelectorAll(".chart .track")].filter(bar => bar.clientWidth > 200).length`
	if bars := evaluate[int](t, p, visibleBars); bars != 8 {
		t.Errorf("%d bars are wide enough to read, expected 8", bars)
	}
	if width := evaluate[int](t, p, "document.documentElement.scrollWidth"); width > phone.Width {
		t.Errorf("the page is %d wide, on a phone of %d", width, phone.Width)
	}
	Contains(t, evaluate[string](t, p, "document.body.innerText"),
		"Download JSON", "every policy drew the same image", "modelled written MB", "measured GPU ms", "measured passes held")
	Must(t, p.Evaluate(`document.querySelector(".chart").scrollIntoView()`, nil))
	saveScreenshot(t, p, "charts")

	checkRows(t, stored)
	path := filepath.Join(t.TempDir(), "phone.json")
	Must(t, os.WriteFile(path, []byte(stored), 0o600))
	Contains(t, goRun(t, "./bench", "-read", path), "webgpu. 320x180 at 4x", "GPU ms", "1 screen", "passes held")
	if again := goRun(t, "./bench", "-read", path, "-json"); again != stored {
		t.Errorf("-read changed\n%s\ninto\n%s", stored, again)
	}

	Must(t, p.Navigate(server.URL+"?arg=-backend=vulkan"))
	Must(t, p.WaitFor(`document.body?.innerText.includes("The run failed") && !document.querySelector("progress")`))
	Contains(t, evaluate[string](t, p, "document.body.innerText"), "a browser has only webgpu")
}

func checkRows(t *testing.T, stored string) {
	var rows []struct {
		Scene, Policy string
		Device        struct{ SDL string }
		Limit         *struct{ Held, Dropped int }
		Plan          []struct {
			Written int     `json:"bytes_written"`
			GPUMS   float64 `json:"gpu_ms"`
		}
	}
	Must(t, json.Unmarshal([]byte(stored), &rows))
	if len(rows) != 4 {
		t.Fatalf("expected 4 rows in\n%s", stored)
	}
	const imageBytes = 320 * 180 * 4
	firstPassWrites := map[string]int{"Auto": imageBytes, "StoreAll": 9 * imageBytes}
	for _, r := range rows {
		name := r.Scene + " " + r.Policy
		if r.Device.SDL != "" || r.Plan[0].Written != firstPassWrites[r.Policy] {
			t.Errorf("%s has SDL %q, and its first pass writes %d bytes", name, r.Device.SDL, r.Plan[0].Written)
		}
		for i, pass := range r.Plan {
			if pass.GPUMS <= 0 {
				t.Errorf("%s: pass %d has no GPU time", name, i+1)
			}
		}
		// A software driver cannot sustain the ramp's highest load.
		if found := r.Limit != nil && r.Limit.Dropped > r.Limit.Held; found != (r.Scene == "ramp") {
			t.Errorf("%s has the limit %+v", name, r.Limit)
		}
	}
}
