package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
)

func script(t *testing.T) string {
	path, err := filepath.Abs("../../browser.sh")
	Must(t, err)
	return path
}

func TestRunningAProgram(t *testing.T) {
	wasm := Build(t, "testdata/program", Wasm...)
	const badBuffer = "device.createBuffer({size: 4, usage: 0});"
	const emptyDraw = `
		const module = device.createShaderModule({code: "@vertex fn v() -> @builtin(position) vec4f { return vec4f(); }"});
		const depthStencil = {format: "depth32float", depthWriteEnabled: true, depthCompare: "less"};
		const pass = device.createRenderBundleEncoder({colorFormats: [], depthStencilFormat: depthStencil.format});
		pass.setPipeline(device.createRenderPipeline({layout: "auto", vertex: {module}, depthStencil}));
		pass.draw(0);`
	for _, c := range []struct {
		name           string
		args           []string
		code           int
		stdout, stderr string
	}{
		{"streams", []string{"echo", "-a", "b c"}, 7, `["-a" "b c"] héllo input`, "to standard error"},
		{"panic", []string{"panic"}, 2, "", "panic: on purpose"},
		{"exception", []string{"throw"}, 1, "", "thrown on purpose"},
		{"valid WebGPU", []string{"gpu", "device.createBuffer({size: 4, usage: GPUBufferUsage.VERTEX}); device.destroy();"}, 0, "", ""},
		{"WebGPU error", []string{"gpu", badBuffer}, 1, "", "CreateBuffer"},
		{"WebGPU error before destroy", []string{"gpu", badBuffer + "device.destroy();"}, 1, "", "CreateBuffer"},
		{"WebGPU warning", []string{"gpu", emptyDraw}, 1, "", "vertex count of 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var stdout, stderr strings.Builder
			cmd := exec.Command(script(t), append([]string{wasm}, c.args...)...)
			cmd.Env = append(os.Environ(), "GREETING=héllo", "TOO_LONG="+strings.Repeat("x", 9000))
			cmd.Stdin = strings.NewReader("input")
			cmd.Stdout = &stdout
			cmd.Stderr = &stderr
			err := cmd.Run()
			if cmd.ProcessState.ExitCode() != c.code || stdout.String() != c.stdout {
				t.Errorf("got %v and %q, expected code %d and %q\n%s", err, &stdout, c.code, c.stdout, &stderr)
			}
			Contains(t, stderr.String(), c.stderr, "leaving out $TOO_LONG")
		})
	}
}

func TestGoTestHasRealFiles(t *testing.T) {
	output := filepath.Join(t.TempDir(), "output")
	cmd := exec.Command("go", "test", "-count=1", "-exec", script(t), "./testdata/files")
	cmd.Env = append(append(os.Environ(), Wasm...), "OUTPUT="+output)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	written, err := os.ReadFile(output)
	Must(t, err)
	Contains(t, string(written), "from the browser")
}

func TestOutputStreamsAndASignalCleansUp(t *testing.T) {
	cmd := exec.Command(script(t), Build(t, "testdata/program", Wasm...), "wait")
	// The path must be short, because the browser creates a socket there.
	temporary, err := os.MkdirTemp("", "run")
	Must(t, err)
	defer os.RemoveAll(temporary)
	cmd.Env = append(os.Environ(), "TMPDIR="+temporary)
	stdout, err := cmd.StdoutPipe()
	Must(t, err)
	Must(t, cmd.Start())
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	Contains(t, line, "waiting")
	Must(t, cmd.Process.Signal(syscall.SIGTERM))
	if cmd.Wait() == nil {
		t.Error("a program that was stopped succeeded")
	}
	if leftovers, _ := os.ReadDir(temporary); len(leftovers) > 0 {
		t.Errorf("the run left %v", leftovers)
	}
}

func TestAFileThatIsNotWasmIsRefused(t *testing.T) {
	out, _ := exec.Command(script(t), "main.go").CombinedOutput()
	Contains(t, string(out), "main.go is not WebAssembly")
}

func TestFilesNeedTheToken(t *testing.T) {
	url, err := serve(&program{})
	Must(t, err)
	Contains(t, url, "http://127.0.0.1:")
	host := url[:strings.LastIndex(url[:len(url)-1], "/")+1]
	for base, expected := range map[string]int{url: http.StatusOK, host: http.StatusForbidden, host + "guess/": http.StatusForbidden} {
		reply, err := http.Post(base+"files", "application/json", strings.NewReader(`{"name": "cwd"}`))
		Must(t, err)
		body, _ := io.ReadAll(reply.Body)
		reply.Body.Close()
		if reply.StatusCode != expected {
			t.Errorf("%sfiles answered %s, expected %d: %s", base, reply.Status, expected, body)
		}
	}
}
