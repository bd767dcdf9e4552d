package play_test

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

// barePage has only Go's wasm_exec.js, without the loader of onepass web.
const barePage = `<!doctype html>
<meta charset="utf-8">
<body>%s
<script src="wasm_exec.js"></script>
<script>
const go = new Go();
go.argv.push(%q);
WebAssembly.instantiateStreaming(fetch("probe.wasm"), go.importObject).then(({ instance }) => go.run(instance));
</script>`

// Passing the file's path builds it in the project's module instead of this one.
var buildProbe = sync.OnceValue(func() error {
	return runInProject(Wasm, "go", "build", "-trimpath", "-ldflags=-s -w",
		"-o", filepath.Join(buildDirectory, "probe.wasm"), "scripts/web/play/testdata/probe/main.go")
})

// probeOptions configures the page that a probe runs in.
type probeOptions struct {
	body     string        // HTML
	options  string        // draw.Options as JSON
	viewport page.Viewport // the default is 320x240
	insecure bool          // served under a name other than localhost
}

// probe is a page that runs testdata/probe.
type probe struct {
	*page.Page
	t *testing.T

	mutex  sync.Mutex
	unread []string
}

func openProbe(t *testing.T, s probeOptions) *probe {
	Must(t, buildProbe())
	root, err := exec.Command("go", "env", "GOROOT").Output()
	Must(t, err)
	routes := http.NewServeMux()
	routes.Handle("/probe.wasm", http.FileServer(http.Dir(buildDirectory)))
	routes.Handle("/wasm_exec.js", http.FileServer(http.Dir(strings.TrimSpace(string(root))+"/lib/wasm")))
	routes.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, barePage, s.body, cmp.Or(s.options, "{}"))
	})
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)

	p := &probe{t: t}
	url := server.URL
	opts := page.Options{Console: p, Viewport: cmp.Or(s.viewport, page.Viewport{Width: 320, Height: 240})}
	if s.insecure {
		url = strings.Replace(url, "127.0.0.1", "game.test", 1)
		opts.Flags = map[string]any{"host-resolver-rules": "MAP game.test 127.0.0.1, MAP * ~NOTFOUND"}
	}
	p.Page = openFocusedPage(t, url, opts)
	return p
}

// startProbe returns after the probe's first frame.
func startProbe(t *testing.T, s probeOptions) *probe {
	p := openProbe(t, s)
	p.expect("focused true")
	return p
}

// Write receives a console message.
func (p *probe) Write(message []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.unread = append(p.unread, strings.Split(strings.TrimSpace(string(message)), "\n")...)
	return len(message), nil
}

func (p *probe) lines() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.unread)
}

// takeLine removes the first unread line that matches expected. The text after "..." may
// occur anywhere in the line.
func (p *probe) takeLine(expected string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	start, phrase, loose := strings.Cut(expected, "...")
	i := slices.IndexFunc(p.unread, func(line string) bool {
		return line == expected || loose && strings.HasPrefix(line, start) && strings.Contains(line, phrase)
	})
	if i >= 0 {
		p.unread = slices.Delete(p.unread, i, i+1)
	}
	return i >= 0
}

// expect waits for each of the lines, in any order.
func (p *probe) expect(lines ...string) {
	p.t.Helper()
	for _, line := range lines {
		if !waitUntil(func() bool { return p.takeLine(line) }) {
			p.t.Fatalf("the probe never printed %q, but:\n%s", line, strings.Join(p.lines(), "\n"))
		}
	}
}

// expectNoLine fails the test if the probe has printed the line.
func (p *probe) expectNoLine(line string) {
	p.t.Helper()
	if p.takeLine(line) {
		p.t.Errorf("the probe printed %q", line)
	}
}

// expectAfter checks that an action was sent, and waits for the lines that it should cause.
func (p *probe) expectAfter(err error, lines ...string) {
	p.t.Helper()
	Must(p.t, err)
	p.expect(lines...)
}

// expectCoverage waits until the probe's image covers exactly area, with a corner marker of that many pixels.
func (p *probe) expectCoverage(what string, area image.Rectangle, corner int) {
	p.t.Helper()
	mark := image.Rectangle{area.Max.Sub(image.Pt(corner, corner)), area.Max}
	waitForScreenshot(p.t, p.Page, what, func(screenshot *image.RGBA) bool {
		return findColorBounds(screenshot, color.RGBA{0, 0, 255, 255}) == area && findColorBounds(screenshot, color.RGBA{255, 0, 0, 255}) == mark
	})
}

// findColorBounds returns the bounding box of the pixels that have color c.
func findColorBounds(screenshot *image.RGBA, c color.RGBA) (bounds image.Rectangle) {
	for y := range screenshot.Rect.Dy() {
		for x := range screenshot.Rect.Dx() {
			if screenshot.RGBAAt(x, y) == c {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}
