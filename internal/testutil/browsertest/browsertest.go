// Package browsertest compiles and runs programs' WGSL in Chromium. It binds them as
// docs/shaders.md specifies, and shares no code with the WebGPU back end.
package browsertest

import (
	_ "embed"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/onepass/onepass/internal/shader"
)

//go:embed page.html
var page []byte

// Size is the width and height of a Job's render target.
const Size = 4

// Job creates a pipeline. With Draw it also draws three vertices, whose attribute at
// location n is n+1 in each component. A texture's red channel is its slot plus one, and
// its green channel is the layer index, both out of 255.
type Job struct {
	Program *shader.Program
	Draw    bool
	Blocks  [2][][]byte // by stage and slot; a missing one is zero
}

// Result is the outcome of a Job.
type Result struct {
	Error  string
	Pixels [][4]float32 // of output 0, from the top left
}

// Run executes jobs in one browser. It skips the test if Chromium is not installed.
func Run(t *testing.T, jobs []Job) []Result {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip(err)
	}
	replies := make(chan []byte, 1)
	server := httptest.NewServer(newHandler(jobs, replies))
	defer server.Close()
	defer startBrowser(t, chromium, server.URL)()

	var results []Result
	select {
	case reply := <-replies:
		if err := json.Unmarshal(reply, &results); err != nil || len(results) != len(jobs) {
			t.Fatalf("the page replied %s", reply)
		}
	case <-time.After(5 * time.Minute):
		t.Fatal("the page did not reply")
	}
	return results
}

func newHandler(jobs []Job, replies chan<- []byte) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { w.Write(page) })
	mux.HandleFunc("GET /jobs", func(w http.ResponseWriter, _ *http.Request) {
		json.NewEncoder(w).Encode(map[string]any{"size": Size, "jobs": jobs})
	})
	mux.HandleFunc("POST /results", func(_ http.ResponseWriter, r *http.Request) {
		reply, _ := io.ReadAll(r.Body)
		replies <- reply
	})
	return mux
}

func startBrowser(t *testing.T, chromium, url string) (stop func()) {
	// The cleanup of t.TempDir would fail while the browser's child processes are still
	// writing.
	profile, err := os.MkdirTemp("", "onepass-chromium-")
	if err != nil {
		t.Fatal(err)
	}
	browser := exec.Command(chromium, "--headless", "--no-sandbox", "--user-data-dir="+profile,
		"--disable-background-networking", "--disable-component-update", "--no-first-run",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader", "--enable-features=Vulkan",
		"--use-vulkan=swiftshader", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", url)
	if err := browser.Start(); err != nil {
		t.Fatal(err)
	}
	return func() {
		if browser.Process.Signal(os.Interrupt) != nil {
			browser.Process.Kill()
		}
		browser.Wait()
		os.RemoveAll(profile)
	}
}
