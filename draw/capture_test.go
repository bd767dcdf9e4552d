package draw_test

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

func TestUsageErrorNamesTheCallersLine(t *testing.T) {
	for _, recordInvalid := range []func(*draw.Frame) int{
		func(f *draw.Frame) int { f.Screen().FillRect(rect(float32(math.NaN()), 0, 1, 1), red); return line() },
		func(f *draw.Frame) int { f.Screen().Sphere([3]float32{}, 1, red); return line() },
		func(f *draw.Frame) int { f.Raw().Clear(nil); return line() },
	} {
		var expected int
		err := frameError(t, device(t), func(f *draw.Frame) { expected = recordInvalid(f) })
		gputest.ExpectError(t, err, fmt.Sprintf("capture_test.go:%d)", expected))
	}
}

func line() int {
	_, _, number, _ := runtime.Caller(1)
	return number
}

// splitCapturedPasses returns the part of a page for each pass.
func splitCapturedPasses(t *testing.T, path string) []string {
	t.Helper()
	page, err := os.ReadFile(path)
	gputest.Must(t, err)
	return strings.Split(string(page), `<div class="node"`)[1:]
}

func decodePageImage(t *testing.T, html string) image.Image {
	t.Helper()
	_, encoded, _ := strings.Cut(html, "data:image/png;base64,")
	encoded, _, _ = strings.Cut(encoded, `"`)
	img, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
	gputest.Must(t, err)
	return img
}

// getStableReportText omits the fields that differ between any two frames.
func getStableReportText(r msaa.Report) []any {
	memory := r.Memory()
	for i := range r.Passes {
		r.Passes[i].GPUTime = 0
		for j := range r.Passes[i].Attachments {
			a := &r.Passes[i].Attachments[j]
			a.Texture, a.ResolveTexture = 0, 0
		}
	}
	return []any{r.Passes, r.Copies, r.Dropped, r.Uploaded, memory}
}

func TestCaptureShowsTheOutputOfEachPass(t *testing.T) {
	d, path := device(t), filepath.Join(gputest.TempDir(t), "frame.html")
	gputest.Must(t, d.SetPolicy(msaa.Auto))
	world := gputest.NewTarget(t, 8, 8, target.Options{Name: "<script>world", Keep: target.KeepNothing})
	depths := gputest.NewTarget(t, 8, 8, target.Options{Format: target.DepthOnly})
	n := 0
	record := func(f *draw.Frame) {
		n++
		drawAtDepth(f.On(depths), rect(0, 0, 8, float32(4+n)), 0.2, red)
		drawAtDepth(f.On(world), rect(0, 0, 8, 8), 0.5, red)
		f.Screen().Image(world, rect(0, 0, 8, 8))
		drawAtDepth(f.On(world), rect(0, 0, 8, 8), 0.4, green)
		f.Screen().Image(world, rect(8, 0, 8, 8))
		f.Screen().Image(depths.Depth(), rect(16, 0, 8, 8))
	}
	frame(t, d, record) // which may upload the cube
	frame(t, d, record)
	usual := d.Report()
	gputest.Must(t, d.Capture(path))
	frame(t, d, record)
	if !reflect.DeepEqual(getStableReportText(d.Report()), getStableReportText(usual)) {
		t.Errorf("the capture changed\n%v\nto\n%v", usual, d.Report())
	}
	gputest.ExpectPixel(t, read(t, d, d.Screen()), 9, 1, gputest.Green, 0)

	passes := splitCapturedPasses(t, path)
	if len(passes) != 4 {
		t.Fatalf("%d passes, expected 4", len(passes))
	}
	seen := map[color.RGBA]int{}
	for i, html := range passes[:3] {
		seen[color.RGBAModel.Convert(decodePageImage(t, html).At(1, 1)).(color.RGBA)] = i + 1
	}
	first, second := seen[gputest.Red], seen[gputest.Green]
	if first == 0 || second == 0 || seen[color.RGBA{51, 51, 51, 255}] == 0 {
		t.Fatalf("expected a red pass, a green one and a depth of 0.2, got %v", seen)
	}
	if !strings.Contains(passes[second-1], fmt.Sprintf(`href="#pass%d"`, first)) || strings.Count(passes[3], `href="#pass`) != 3 {
		t.Error("the second pass should take from the first, and the screen's from all three")
	}
	if page := strings.Join(passes, ""); strings.Contains(page, "<script") || !strings.Contains(page, "&lt;script&gt;world") {
		t.Error("a name did not stay text")
	}
	gputest.Must(t, os.Remove(path))
	frame(t, d, record)
	if _, err := os.Stat(path); err == nil {
		t.Error("a second frame was captured")
	}
}

func TestCaptureAsTextStartsWithAdviceAndItsLine(t *testing.T) {
	d, dir := device(t), gputest.TempDir(t)
	gputest.ExpectError(t, d.Capture(filepath.Join(dir, "missing", "frame.txt")), "Device.Capture", "cannot be written")
	path := filepath.Join(dir, "frame.txt")
	gputest.Must(t, d.Capture(path))
	frame(t, d, wastefulGames["then continued"](&game{T: t, device: d}))
	text, err := os.ReadFile(path)
	gputest.Must(t, err)
	if lines := strings.Split(string(text), "\n"); !strings.HasPrefix(lines[2], "advice: advice_test.go:") {
		t.Errorf("got\n%s", text)
	}
}

// Whichever call fails, the device frees every object of the capture.
func TestCaptureSurvivesEveryFailure(t *testing.T) {
	path := filepath.Join(gputest.TempDir(t), "frame.html")
	for failAt, reached := 1, true; reached; failAt++ {
		t.Run(fmt.Sprint(failAt), func(t *testing.T) {
			d, gpu := gputest.OpenFake(t, draw.Options{Width: 8, Height: 8})
			to := gputest.NewTarget(t, 8, 8, target.Options{})
			record := func(f *draw.Frame) {
				f.On(to).FillCircle(4, 4, 2, red)
				show(f, to)
			}
			frame(t, d, record)
			gputest.Must(t, d.Capture(path))
			gpu.FailAt = len(gpu.Log) + failAt
			err := frameError(t, d, record)
			reached = len(gpu.Log) >= gpu.FailAt
			if !reached && (err != nil || len(splitCapturedPasses(t, path)) != 2) {
				t.Errorf("with no failure, got %v and\n%v", err, d.Report())
			}
		})
	}
}
