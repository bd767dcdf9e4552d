// Package play_test drives programs in a browser with real input events: the examples,
// and a probe that prints the input it receives.
package play_test

import (
	"flag"
	"fmt"
	"image"
	"image/png"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

const project = "../../.."

var screenshots = flag.String("screenshots", "", "save the screenshots in this `directory`")

// buildDirectory is the directory for build outputs that several tests share.
var buildDirectory string

func TestMain(m *testing.M) {
	var err error
	if buildDirectory, err = os.MkdirTemp("", "play"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(buildDirectory)
	m.Run()
}

// runInProject runs a command at the project's root, with env added to the environment.
func runInProject(env []string, command ...string) error {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = project
	cmd.Env = append(os.Environ(), env...)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, out)
	}
	return nil
}

// openFocusedPage opens a page and focuses it. A new browser starts with the focus in its address bar.
func openFocusedPage(t *testing.T, url string, opts page.Options) *page.Page {
	t.Helper()
	p := Open(t, url, opts)
	_, err := chromedp.Call(p.Context(), cdppage.BringToFront, cdp.Empty{})
	Must(t, err)
	return p
}

// waitUntil polls done, and reports whether it returned true within a minute.
func waitUntil(done func() bool) bool {
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if done() {
			return true
		}
	}
	return false
}

// waitForScreenshot waits until a screenshot satisfies matches, and returns that screenshot.
func waitForScreenshot(t *testing.T, p *page.Page, what string, matches func(*image.RGBA) bool) (screenshot *image.RGBA) {
	t.Helper()
	seen := waitUntil(func() bool {
		var err error
		screenshot, err = p.Screenshot()
		Must(t, err)
		return matches(screenshot)
	})
	saveScreenshot(t, what, screenshot)
	if !seen {
		t.Fatalf("the page never showed %s; -screenshots DIRECTORY saves what it showed", what)
	}
	return screenshot
}

func saveScreenshot(t *testing.T, what string, img image.Image) {
	if *screenshots == "" {
		return
	}
	name := strings.NewReplacer("/", "-", " ", "-").Replace(t.Name() + " " + what)
	file, err := os.Create(filepath.Join(*screenshots, name+".png"))
	Must(t, err)
	Must(t, png.Encode(file, img))
	Must(t, file.Close())
}

func waitForText(t *testing.T, p *page.Page, phrase string) {
	t.Helper()
	Must(t, p.WaitFor(fmt.Sprintf("document.body?.innerText.includes(%q)", phrase)))
}

// file is a name and its content.
type file struct{ name, content string }

// dropFiles drags real files onto the page, together.
func dropFiles(t *testing.T, p *page.Page, files ...file) {
	t.Helper()
	const mayCopy = 1
	data := &input.DragData{Items: []*input.DragDataItem{}, DragOperationsMask: mayCopy}
	directory := t.TempDir()
	for _, f := range files {
		path := filepath.Join(directory, f.name)
		Must(t, os.WriteFile(path, []byte(f.content), 0o666))
		data.Files = append(data.Files, path)
	}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(p.Context(), input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 50, Y: 50, Data: data})
		Must(t, err)
	}
}
