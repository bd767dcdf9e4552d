package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/onepass/onepass/internal/diagnostics/reportpage"
)

// mainColumns are the columns of the main table.
var mainColumns = []struct {
	column
	cell func(r, baseline row) string
}{
	{column{"", "scene", false}, func(r, _ row) string { return r.sceneLabel() }},
	{column{"", "policy", false}, func(r, _ row) string { return r.Policy.String() }},
	{column{"", "passes", true}, func(r, _ row) string { return fmt.Sprint(r.Passes) }},
	{column{"", "draws", true}, func(r, _ row) string { return fmt.Sprint(r.Draws) }},
	{column{"modelled", "read MB", true}, func(r, _ row) string { return reportpage.FormatMegabytes(r.BytesRead) }},
	{column{"modelled", "written MB", true}, func(r, _ row) string { return reportpage.FormatMegabytes(r.BytesWritten) }},
	{column{"modelled", "GB/s", true}, func(r, _ row) string { return fmt.Sprintf("%.2f", r.GBPerSecond) }},
	{column{"modelled", "ratio", true}, func(r, baseline row) string {
		return fmt.Sprintf("%.2fx", float64(r.BytesRead+r.BytesWritten)/float64(max(baseline.BytesRead+baseline.BytesWritten, 1)))
	}},
	{column{"modelled", "memory MB", true}, func(r, _ row) string { return reportpage.FormatMegabytes(r.AttachmentBytes) }},
	{column{"measured", "ms", true}, func(r, _ row) string { return fmt.Sprintf("%.2f", r.FrameMS) }},
	{column{"measured", "quartiles", true}, func(r, _ row) string { return fmt.Sprintf("%.2f-%.2f", r.FrameMSLow, r.FrameMSHigh) }},
	{column{"measured", "verdict", false}, func(r, baseline row) string {
		if r.Policy == baseline.Policy && r.Method == baseline.Method {
			return "baseline"
		}
		return compareTimes(r.EachFrameMS, baseline.EachFrameMS)
	}},
}

func makeMainTable(rows []row) (g grid) {
	for _, f := range mainColumns {
		g.columns = append(g.columns, f.column)
	}
	for _, group := range groupByScene(rows) {
		for _, r := range group {
			var line []string
			for _, f := range mainColumns {
				line = append(line, f.cell(r, group[0]))
			}
			g.cells = append(g.cells, line)
		}
	}
	if hasGPUTimes(rows) {
		g.columns = append(g.columns, column{"measured", "GPU ms", true})
		for i, r := range rows {
			g.cells[i] = append(g.cells[i], fmt.Sprintf("%.3f", r.GPUMS))
		}
	}
	return g
}

// makeTables returns the tables for which rows have data.
func makeTables(rows []row) []grid {
	grids := []grid{makeMainTable(rows)}
	if hasGPUTimes(rows) {
		grids = append(grids, makePassTable(rows))
	}
	if hasLimits(rows) {
		grids = append(grids, makeLimitTable(rows))
	}
	return grids
}

// heading describes the device and settings, which all rows of a run share.
func (r row) heading() string {
	return fmt.Sprintf("%s. %dx%d at %dx, %d timed frames a row, GB/s at %g fps.",
		reportpage.FormatDevice(r.Device.GPU, r.Device.Backend, r.Device.SDL), r.Width, r.Height, r.Samples, len(r.EachFrameMS), r.FPS)
}

func makeNotes(rows []row) []string {
	return slices.Concat(makePixelNotes(rows), []string{reportpage.ModelNote}, makeTimeNotes(rows), makeLimitNotes(rows), []string{
		"Ratios and verdicts compare with the scene's first row. A difference that is not statistically significant is reported as no difference.",
	}, reportpage.GetDeviceNotes(rows[0].Device.GPU, rows[0].Device.Backend))
}

func makeTimeNotes(rows []row) []string {
	isWebGPU := rows[0].Device.Backend == "webgpu"
	caveat := ": SDL has no GPU timers or counters"
	if isWebGPU {
		caveat = ", which includes the browser's notification latency"
	}
	notes := []string{"Measured time is the median, by the CPU's clock, from Begin until the GPU has finished" + caveat +
		". Frames are warmed up and interleaved, with vsync off."}
	if hasGPUTimes(rows) {
		notes = append(notes, gpuTimeNote)
	} else if isWebGPU {
		notes = append(notes, "This browser gave no timestamps, so the GPU's time for each pass was not measured.")
	}
	return notes
}

func makePixelNotes(rows []row) []string {
	notes := []string{"Pixels: every policy drew the same image."}
	if err := checkPixels(rows); err != nil {
		notes = strings.Split("PIXELS DIFFER. "+err.Error(), "\n")
	} else if !slices.ContainsFunc(rows, func(r row) bool { return r.PolicyDifference != nil }) {
		notes[0] = "Pixels: only one policy ran, so policies were not compared."
	}
	for _, group := range groupByScene(rows) {
		for _, r := range group {
			if r.MethodDifference != nil && r.Policy == group[0].Policy {
				notes = append(notes, fmt.Sprintf("Methods may differ at edges: %s differs from %s in %s.",
					r.sceneLabel(), group[0].sceneLabel(), r.describe(*r.MethodDifference)))
			}
		}
	}
	return notes
}

func formatText(rows []row) (string, error) {
	text := rows[0].heading() + "\n\n"
	for _, g := range makeTables(rows) {
		text += g.text() + "\n"
	}
	return text + strings.Join(makeNotes(rows), "\n") + "\n", nil
}

func formatMarkdown(rows []row) (string, error) {
	var b strings.Builder
	b.WriteString(markdownEscaper.Replace(rows[0].heading()) + "\n\n")
	for _, g := range makeTables(rows) {
		b.WriteString(g.markdown() + "\n")
	}
	for _, note := range makeNotes(rows) {
		b.WriteString("- " + markdownEscaper.Replace(note) + "\n")
	}
	return b.String(), nil
}

// formatBenchstat writes Go's benchmark format, with each frame as a sample.
func formatBenchstat(rows []row) (string, error) {
	var b strings.Builder
	first, plain := rows[0], reportpage.MakePrintable
	fmt.Fprintf(&b, "gpu: %s\nbackend: %s\nsdl: %s\nsize: %dx%d\nsamples: %d\n",
		plain(first.Device.GPU), plain(first.Device.Backend), plain(first.Device.SDL), first.Width, first.Height, first.Samples)
	b.WriteString("Unit modelled-B/frame assume=exact\nUnit passes/frame assume=exact\n")
	for _, r := range rows {
		name := "BenchmarkFrame/scene=" + sanitizeBenchmarkName(r.Scene)
		if r.Method != "" {
			name += "/method=" + sanitizeBenchmarkName(r.Method)
		}
		for _, ms := range r.EachFrameMS {
			fmt.Fprintf(&b, "%s/policy=%v\t1\t%.0f ns/op\t%d modelled-B/frame\t%d passes/frame\n",
				name, r.Policy, ms*1e6, r.BytesRead+r.BytesWritten, r.Passes)
		}
	}
	return b.String(), nil
}

func sanitizeBenchmarkName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
}
