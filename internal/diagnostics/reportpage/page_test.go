package reportpage

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/msaa"
)

// newFilledPage returns a page with the same text wherever text can go.
func newFilledPage(t *testing.T, s string) string {
	t.Helper()
	pass := msaa.Pass{
		Target: s, Reason: s, SamplesReason: s, Width: 10, Height: 10, Samples: 4, Draws: []msaa.Draw{{Reason: s}},
		Attachments: []msaa.Attachment{{BytesPerSample: 4, LoadReason: s, StoreReason: s}},
	}
	report := msaa.Report{Passes: slices.Repeat([]msaa.Pass{pass}, expandedPassCount+1), Copies: []msaa.Copy{{Target: s, Reason: s}}}
	report.Skipped = []msaa.Skip{{Target: s, Reason: s}}
	advice := []msaa.Advice{{Cause: s, Change: s, File: strings.ReplaceAll(s, "/", ""), Risk: s}}
	captured := []CapturedPass{{Image: image.NewRGBA(image.Rect(0, 0, 1, 1))}, {Sources: []int{0}}}
	traffic, times := NewTrafficChart(), NewTimeChart()
	traffic.AddTraffic(s, msaa.Traffic{})
	times.AddTime(s, 2, 1, 3)
	html, err := Page{s, s, []string{s}, []Section{{
		s, s, image.NewRGBA(image.Rect(0, 0, 1, 1)), s, []Chart{traffic, times}, [][]string{{s}, {s}},
		[]Plan{{s, report, nil}, {s, report, captured}}, advice,
	}}}.HTML()
	if err != nil {
		t.Fatal(err)
	}
	return string(html)
}

func TestTextNeverBecomesMarkup(t *testing.T) {
	plain := newFilledPage(t, "x")
	for _, s := range []string{"</title><script>alert(1)</script>", `"'><img src=x onerror=alert(1)>`, "<!--", "a\nb\x00\x1b\u202e\xff", "%s%!"} {
		page := newFilledPage(t, s)
		for _, special := range []string{"<", ">", `"`, "'", "\n", "\x00", "\x1b", "\u202e", "\xff", "MISSING"} {
			if got, expected := strings.Count(page, special), strings.Count(plain, special); got != expected {
				t.Errorf("with %q the page has %d of %q, expected %d", s, got, special, expected)
			}
		}
	}
	if page := newFilledPage(t, "&lt; 名前"); !strings.Contains(page, "<h1>&amp;lt; 名前</h1>") || strings.Contains(page, "NaN") {
		t.Errorf("ordinary text was changed, or an empty chart divided by zero:\n%s", page)
	}
}

func TestBarsAreToScale(t *testing.T) {
	traffic, times := NewTrafficChart(), NewTimeChart()
	traffic.AddTraffic("small", msaa.Traffic{Written: 1e6})
	traffic.AddTraffic("large", msaa.Traffic{Read: 3e6, Written: 5e6})
	times.AddTime("only", 5, 4, 10)
	var b builder
	b.writeChart(traffic)
	b.writeChart(times)
	for _, expected := range []string{
		`part1" style="width:12.50%`, `part0" style="width:37.50%`, `part1" style="width:62.50%`, "8.00 MB",
		`part0" style="width:50.00%`, "left:40.00%;width:60.00%", "5.00 ms",
	} {
		if !strings.Contains(b.String(), expected) {
			t.Errorf("%s is missing from:\n%s", expected, b.String())
		}
	}
}

func TestDeviceNotesSayOnlyWhatApplies(t *testing.T) {
	for _, c := range []struct {
		gpu, backend    string
		d3d12, software bool
	}{
		{"Apple M2", "metal", false, false},
		{"llvmpipe (LLVM 15.0.6, 256 bits)", "vulkan", false, true},
		{"NVIDIA GeForce RTX 3060", "direct3d12", true, false},
		{"Microsoft Basic Render Driver", "direct3d12", true, true},
	} {
		notes := strings.Join(GetDeviceNotes(c.gpu, c.backend), " ")
		if strings.Contains(notes, "Direct3D 12") != c.d3d12 || strings.Contains(notes, "software driver") != c.software {
			t.Errorf("%s on %s: %q", c.gpu, c.backend, notes)
		}
	}
}

func TestCheckWritableChangesNothing(t *testing.T) {
	dir := t.TempDir()
	old, fresh := filepath.Join(dir, "old"), filepath.Join(dir, "fresh")
	if err := os.WriteFile(old, []byte("kept"), 0o600); err != nil {
		t.Fatal(err)
	}
	for path, expected := range map[string]bool{old: true, fresh: true, dir: false, filepath.Join(fresh, "file"): false} {
		if err := CheckWritable(path); (err == nil) != expected {
			t.Errorf("%s gave %v", path, err)
		}
	}
	entries, _ := os.ReadDir(dir)
	if data, _ := os.ReadFile(old); string(data) != "kept" || len(entries) != 1 {
		t.Errorf("the directory contains %v, and the old file %q", entries, data)
	}
}

func TestLinesOfTheGraphNeverShareALane(t *testing.T) {
	// 0 and 1 feed 2, which feeds 3 along with 0.
	lines, lanes := layOutLines([]CapturedPass{{}, {}, {Sources: []int{0, 1}}, {Sources: []int{0, 2}}})
	if expected := []line{{0, 3}, {1, 2}, {1, 3}, {}}; !slices.Equal(lines, expected) || lanes != 2 {
		t.Errorf("got %v in %d lanes, expected %v in 2", lines, lanes, expected)
	}
}

func TestDownsampleAveragesEveryPixel(t *testing.T) {
	wide := image.NewRGBA(image.Rect(0, 0, 2*thumbnail+1, 1))
	wide.Pix[0], wide.Pix[4*2*thumbnail] = 200, 70
	if small := downsample(wide); small.Rect.Dx() != thumbnail+1 || small.Pix[0] != 100 || small.Pix[4*thumbnail] != 70 {
		t.Errorf("got %v, starting with %d", small.Rect, small.Pix[0])
	}
}
