// Package site_test opens in a browser the sites that onepass web builds from a user's module.
package site_test

import (
	"bufio"
	"fmt"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

func command(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.Command(Build(t, "../../../cmd/onepass"), append([]string{"web"}, args...)...)
	cmd.Dir = "testdata/games"
	cmd.Stderr = os.Stderr
	return cmd
}

// serve runs the command until the test ends, and returns the address that it printed.
func serve(t *testing.T, args ...string) string {
	cmd := command(t, append(args, "-addr", "localhost:0")...)
	stdout, err := cmd.StdoutPipe()
	Must(t, err)
	Must(t, cmd.Start())
	t.Cleanup(func() {
		cmd.Process.Kill()
		cmd.Wait()
	})
	line, err := bufio.NewReader(stdout).ReadString('\n')
	Must(t, err)
	return strings.TrimSpace(strings.TrimPrefix(line, "serving "))
}

// writeSite builds a static site, and returns its directory.
func writeSite(t *testing.T, args ...string) string {
	directory := t.TempDir()
	Must(t, command(t, append(args, "-o", directory)...).Run())
	return directory
}

func waitForText(t *testing.T, p *page.Page, phrase string) (shown string) {
	t.Helper()
	waited := p.WaitFor(fmt.Sprintf("document.body?.innerText.includes(%q)", phrase))
	Must(t, p.Evaluate("document.body.innerText", &shown))
	if waited != nil {
		t.Fatalf("%v; the page shows:\n%s", waited, shown)
	}
	return shown
}

func TestThePageShowsOutputAndAFailure(t *testing.T) {
	url := serve(t, "./echo", "-arg", "</script><b>é", "-env", "A=flag", "-env", "B=flag")
	p := Open(t, url+"?arg=-n&arg=two+words&env=B=x=y", page.Options{})
	shown := waitForText(t, p, `["echo" "</script><b>é" "-n" "two words"] ["A=flag" "B=x=y"]`)
	if strings.Contains(shown, "exit code") {
		t.Errorf("a program that succeeded shows:\n%s", shown)
	}
	Must(t, p.Navigate(url+"?env=PANIC=1"))
	Contains(t, waitForText(t, p, "exit code 2"), "panic: on purpose")
}

func TestCanvasHidesTheOutputOverHTTPS(t *testing.T) {
	url := serve(t, "-https", "./painter")
	Contains(t, url, "https://localhost:")
	p := Open(t, url, page.Options{TrustAnyCertificate: true})
	Must(t, p.WaitFor(`navigator.gpu && document.querySelector("canvas")`))
	var shown string
	Must(t, p.Evaluate("document.body.innerText", &shown))
	if shown != "" {
		t.Errorf("the page also shows %q", shown)
	}
}

func TestProgressBarFollowsTheDownload(t *testing.T) {
	directory := writeSite(t, "./echo")
	wasm, err := os.ReadFile(filepath.Join(directory, "program.wasm"))
	Must(t, err)
	// This host serves from a subdirectory, and sends neither Content-Length nor the right Content-Type.
	halfSeen := make(chan struct{})
	host := http.NewServeMux()
	host.Handle("/html/42/", http.StripPrefix("/html/42", http.FileServer(http.Dir(directory))))
	host.HandleFunc("/html/42/program.wasm", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/octet-stream")
		w.Write(wasm[:len(wasm)/2])
		http.NewResponseController(w).Flush()
		select {
		case <-halfSeen:
			w.Write(wasm[len(wasm)/2:])
		case <-r.Context().Done():
		}
	})
	server := httptest.NewServer(host)
	t.Cleanup(server.Close)

	p := Open(t, server.URL+"/html/42/", page.Options{})
	Must(t, p.WaitFor(`Math.abs(document.querySelector("progress").position - 0.5) < 0.01`))
	close(halfSeen)
	waitForText(t, p, `["echo"]`)
	Must(t, p.WaitFor(`!document.querySelector("progress")`))
}

func TestLoadFailureIsShownOnThePage(t *testing.T) {
	directory := writeSite(t, "./echo")
	p := Open(t, "file://"+directory+"/index.html", page.Options{})
	waitForText(t, p, "only from a web server")

	Must(t, os.Remove(filepath.Join(directory, "program.wasm")))
	server := httptest.NewServer(http.FileServer(http.Dir(directory)))
	defer server.Close()
	Must(t, p.Navigate(server.URL))
	waitForText(t, p, "answered 404 for program.wasm")
}

func TestSeveralProgramsGetAnIndex(t *testing.T) {
	thumbnails := t.TempDir()
	file, err := os.Create(filepath.Join(thumbnails, "painter.png"))
	Must(t, err)
	Must(t, png.Encode(file, image.NewGray(image.Rect(0, 0, 16, 10))))
	Must(t, file.Close())
	server := httptest.NewServer(http.FileServer(http.Dir(writeSite(t, "./...", "-title", "Jam", "-pictures", thumbnails))))
	defer server.Close()

	p := Open(t, server.URL, page.Options{})
	Contains(t, waitForText(t, p, "Jam"), "Echo prints its arguments & environment.", "Painter makes a canvas")
	Must(t, p.WaitFor(`document.links.length == 2 && document.images.length == 1 && document.images[0].naturalWidth == 16`))
	var first struct{ X, Y float64 }
	Must(t, p.Evaluate("document.links[0].getBoundingClientRect().toJSON()", &first))
	Must(t, p.Click(first.X+20, first.Y+20))
	waitForText(t, p, `["echo"]`)
}
