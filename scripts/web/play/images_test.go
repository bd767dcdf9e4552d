package play_test

import (
	"encoding/json"
	"image"
	"image/draw"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	. "github.com/onepass/onepass/scripts/web/internal/webtest"
	"github.com/onepass/onepass/scripts/web/page"
)

// Two drivers may differ along edges, but not over an area. Tolerances are in 8-bit levels.
const (
	pixelTolerance     = 8    // a pixel with a larger error is an outlier
	maxOutlierFraction = 0.01 // of all pixels
	blockSize          = 8
	blockTolerance     = 16 // for the mean color of every block
)

// oneFrame lets a program draw its first frame, at time 0, and withholds the second.
const oneFrame = `{
	const request = requestAnimationFrame;
	let requests = 0;
	globalThis.requestAnimationFrame = callback => {
		globalThis.drawn = ++requests > 1;
		return drawn ? 0 : request(callback);
	};
}`

var exampleArguments = map[string][]string{
	"cavern": {"-demo"},
	"marble": {"-demo"},
	"text":   {"-installed=false"}, // a page cannot see the system's fonts
}

func TestEveryExampleMatchesVulkan(t *testing.T) {
	site := serveGallery(t)
	programs := buildForDesktop(t)
	p := openFocusedPage(t, site, page.Options{})
	_, err := chromedp.Call(p.Context(), cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: oneFrame})
	Must(t, err)
	for _, name := range listExamples(t) {
		t.Run(name, func(t *testing.T) {
			args := exampleArguments[name]
			expected := drawOnVulkan(t, filepath.Join(programs, name), args)
			Must(t, p.Resize(page.Viewport{Width: expected.Rect.Dx(), Height: expected.Rect.Dy()}))
			Must(t, p.Navigate(site+name+"/?"+url.Values{"arg": args}.Encode()))
			got := firstFrame(t, p)
			saveScreenshot(t, "vulkan", expected)
			saveScreenshot(t, "webgpu", got)
			outliers, block := compareImages(got, expected)
			t.Logf("%.3f%% of pixels are outliers, and the largest block error is %.1f levels", 100*outliers, block)
			if outliers > maxOutlierFraction || block > blockTolerance {
				t.Errorf("the limits are %g%% and %d; -screenshots DIRECTORY saves both images", 100*maxOutlierFraction, blockTolerance)
			}
		})
	}
}

func firstFrame(t *testing.T, p *page.Page) *image.RGBA {
	Must(t, p.WaitFor(`globalThis.drawn || document.body?.innerText.includes("exit code")`))
	var text string
	Must(t, p.Evaluate("document.body.innerText", &text))
	if text != "" {
		t.Fatalf("the page shows:\n%s", text)
	}
	Must(t, p.Settle())
	screenshot, err := p.Screenshot()
	Must(t, err)
	return screenshot
}

// buildForDesktop returns a directory of the examples' executables. Hello takes no flags,
// so it is built with the other examples' loop instead of draw.Run.
func buildForDesktop(t *testing.T) string {
	directory := t.TempDir()
	hello, err := filepath.Abs(project + "/examples/hello/main.go")
	Must(t, err)
	source, err := os.ReadFile(hello)
	Must(t, err)
	changed := strings.NewReplacer(
		`"log"`, `"log"; ex "github.com/onepass/onepass/examples/example"`,
		"err := draw.Run(", "var err error; ex.Run(",
	).Replace(string(source))
	replacement := filepath.Join(directory, "hello.go")
	Must(t, os.WriteFile(replacement, []byte(changed), 0o666))
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{hello: replacement}})
	Must(t, err)
	overlay := filepath.Join(directory, "overlay.json")
	Must(t, os.WriteFile(overlay, replacements, 0o666))
	Must(t, runInProject(nil, "go", "build", "-ldflags=-s -w", "-overlay", overlay, "-o", directory, "./examples/..."))
	return directory
}

func drawOnVulkan(t *testing.T, program string, args []string) *image.RGBA {
	path := program + ".png"
	command := append([]string{program, "-headless", "-o", path}, args...)
	// Two rasterizers differ along edges. One of these images is nearly all edges, and the
	// other magnifies one.
	if name := filepath.Base(program); name == "instancing" || name == "msaa" {
		command = append([]string{"scripts/driver.sh", "swiftshader"}, command...)
	}
	Must(t, runInProject(nil, command...))
	file, err := os.Open(path)
	Must(t, err)
	defer file.Close()
	decoded, err := png.Decode(file)
	Must(t, err)
	img := image.NewRGBA(decoded.Bounds())
	draw.Draw(img, img.Rect, decoded, image.Point{}, draw.Src)
	return img
}

// compareImages returns the fraction of pixels that are outliers, and the largest mean error of a block.
func compareImages(got, expected *image.RGBA) (outliers, worstBlock float64) {
	sums := map[image.Point][3]int{}
	size := expected.Rect.Size()
	for y := range size.Y {
		for x := range size.X {
			a, b := got.RGBAAt(x, y), expected.RGBAAt(x, y)
			off := [3]int{int(a.R) - int(b.R), int(a.G) - int(b.G), int(a.B) - int(b.B)}
			if maxAbs(off) > pixelTolerance {
				outliers++
			}
			block := image.Pt(x, y).Div(blockSize)
			sum := sums[block]
			sums[block] = [3]int{sum[0] + off[0], sum[1] + off[1], sum[2] + off[2]}
		}
	}
	for _, sum := range sums {
		worstBlock = max(worstBlock, float64(maxAbs(sum))/(blockSize*blockSize))
	}
	return outliers / float64(size.X*size.Y), worstBlock
}

func maxAbs(v [3]int) int { return max(v[0], -v[0], v[1], -v[1], v[2], -v[2]) }
