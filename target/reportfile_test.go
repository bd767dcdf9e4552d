package target_test

import (
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// reportTo sets the environment, and returns the file's path.
func reportTo(t *testing.T, name, frame string) string {
	path := filepath.Join(TempDir(t), name)
	t.Setenv("ONEPASS_REPORT", path)
	t.Setenv("ONEPASS_REPORT_FRAME", frame)
	return path
}

func reportWith(t *testing.T, path string, phrases ...string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	Must(t, err)
	for _, phrase := range phrases {
		if !strings.Contains(string(data), phrase) {
			t.Errorf("%q is missing from the report:\n%s", phrase, data)
		}
	}
	return string(data)
}

func decodeReportedImage(t *testing.T, page string) image.Image {
	t.Helper()
	_, encoded, _ := strings.Cut(page, "data:image/png;base64,")
	encoded, _, _ = strings.Cut(encoded, `"`)
	img, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
	Must(t, err)
	return img
}

func paintFrames(t *testing.T, d *target.Device, colors ...color.RGBA) {
	t.Helper()
	for _, c := range colors {
		frame(t, d, func(f *target.Frame) { f.Draw(d.Screen(), leftHalf(c)) })
	}
}

func TestReportFileContainsTheChosenFrame(t *testing.T) {
	path := reportTo(t, "report.txt", "2")
	t.Setenv("ONEPASS_POLICY", "StoreAll")
	d := headless(t)
	named := NewTarget(t, 4, 4, target.Options{Name: "a\npass 9: <b>"})
	paintFrames(t, d, Red)
	if _, err := os.Stat(path); err == nil {
		t.Error("the report came early")
	}
	frame(t, d, func(f *target.Frame) { f.Draw(named, leftHalf(Red)) })
	paintFrames(t, d, Red)
	Must(t, d.Close())
	reportWith(t, path, "onepass frame 2 on", d.Info().SDL, "policy StoreAll", `"a\npass 9: <b>" 4x4 4x`, "RESOLVE_AND_STORE")
}

func TestReportPageOfAShortProgramContainsItsLastFrame(t *testing.T) {
	path := reportTo(t, "report.HTML", "")
	d := headless(t)
	paintFrames(t, d, Red, Red, Green)
	Must(t, d.Close())
	if got := decodeReportedImage(t, reportWith(t, path, "Frame 3", ">RESOLVE<")).At(2, 2); color.RGBAModel.Convert(got) != Green {
		t.Errorf("the image is %v, expected the last frame's green", got)
	}
}

func TestReportSurvivesCloseInMidFrame(t *testing.T) {
	path := reportTo(t, "report.html", "")
	d := headless(t)
	paintFrames(t, d, Red)
	_, err := d.Begin()
	Must(t, err)
	Must(t, d.Close())
	if strings.Contains(reportWith(t, path, "Frame 1"), "<img") {
		t.Error("the page shows the dropped frame's image")
	}
}

func TestReportOfAWindowKeepsItsOps(t *testing.T) {
	UseDisplay(t)
	path := reportTo(t, "report.html", "2")
	d := Open(t, target.DeviceOptions{Width: 64, Height: 64})
	paintFrames(t, d, Red, Blue, Red)
	page := reportWith(t, path, "Frame 2", "1 pass,", ">RESOLVE<", "into the swapchain")
	if got := decodeReportedImage(t, page).At(2, 2); color.RGBAModel.Convert(got) != Blue {
		t.Errorf("the image is %v, expected that frame's blue", got)
	}
}

func TestReportGoesToStandardError(t *testing.T) {
	path := reportTo(t, "stderr", "1")
	t.Setenv("ONEPASS_REPORT", "-")
	file, err := os.Create(path)
	Must(t, err)
	defer file.Close()
	defer func(stderr *os.File) { os.Stderr = stderr }(os.Stderr)
	os.Stderr = file
	d := headless(t)
	paintFrames(t, d, Red, Red)
	Must(t, d.Close())
	if text := reportWith(t, path, "onepass frame 1 on"); strings.Count(text, "policy Auto") != 1 {
		t.Errorf("expected one report:\n%s", text)
	}
}

func TestRawDrawsGetAdviceOnlyIfTheyCanBeInstanced(t *testing.T) {
	const drawCount = 40
	d, _ := OpenFake(t, fakeOptions)
	for _, secondBlend := range []target.Blend{target.BlendAlpha, target.BlendAdd} {
		frame(t, d.Device, func(f *target.Frame) {
			for i := range drawCount {
				quad := leftHalf(Red)
				quad.State.Blend = []target.Blend{target.BlendAlpha, secondBlend}[i%2]
				f.Draw(d.Screen(), quad)
			}
		})
		advice := d.Report().Advice
		if hasAdvice := len(advice) == 1 && advice[0].DrawCalls == drawCount-1; hasAdvice != (secondBlend == target.BlendAlpha) {
			t.Errorf("second blend %d: the advice is %v", secondBlend, advice)
		}
	}
}

func TestReportFileErrors(t *testing.T) {
	for _, c := range []struct{ name, frame, expected string }{
		{"missing/report.txt", "", "report.txt"}, {".", "", "cannot be written"},
		{"report.txt", "0", `ONEPASS_REPORT_FRAME is "0"`}, {"report.txt", "last", "an integer"},
	} {
		reportTo(t, c.name, c.frame)
		_, err := target.Open(target.DeviceOptions{Headless: true})
		ExpectError(t, err, "ONEPASS_REPORT", c.expected)
	}

	path := reportTo(t, "report.txt", "1")
	d := headless(t)
	Must(t, os.Mkdir(path, 0o700))
	f, err := d.Begin()
	Must(t, err)
	ExpectError(t, f.End(), "Frame.End", "ONEPASS_REPORT", path)
	paintFrames(t, d, Red)
}

func TestReportFileLeavesOtherFramesWithoutAllocation(t *testing.T) {
	for _, frameNumber := range []string{"1", "1000"} {
		reportTo(t, "report.html", frameNumber)
		d := headless(t)
		one := func() {
			f, err := d.Begin()
			if err == nil {
				f.Clear(d.Screen())
				err = f.End()
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		if allocations := MeasureSteadyAllocations(20, one); allocations != 0 {
			t.Errorf("reporting frame %s gives other frames %v allocations", frameNumber, allocations)
		}
		Must(t, d.Close())
	}
}
