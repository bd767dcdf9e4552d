package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"

	"github.com/onepass/onepass/bench/peers/internal/scene"
)

// printTable prints a Markdown section, unless it has no rows.
func printTable(title, caption string, header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	fmt.Printf("\n### %s\n\n%s\n\n", title, caption)
	alignments := append([]string{"---"}, slices.Repeat([]string{"--:"}, len(header)-1)...)
	for _, row := range slices.Concat([][]string{header, alignments}, rows) {
		fmt.Printf("| %s |\n", strings.Join(row, " | "))
	}
}

// formatNumber keeps three significant digits, or all integer digits. NaN is empty.
func formatNumber(value float64) string {
	switch {
	case math.IsNaN(value):
		return ""
	case value >= 100:
		return fmt.Sprintf("%.0f", value)
	}
	return fmt.Sprintf("%.3g", value)
}

func formatRatio(ratio float64) string {
	if math.IsNaN(ratio) {
		return ""
	}
	return formatNumber(ratio) + "x"
}

func (b *bench) getTitle(p program) string {
	if p == baseline {
		return "onepass " + b.baselineCommit
	}
	return p.title
}

func (b *bench) printSetup(ctx context.Context) {
	command := "make bench-peers"
	if len(os.Args) > 1 {
		command += fmt.Sprintf(" ARGS='%s'", strings.Join(os.Args[1:], " "))
	}
	fmt.Printf("### Setup\n\n- Command: `%s`\n", command)
	fmt.Printf("- Machine: %s, %s/%s, %s\n", describeProcessor(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	fmt.Printf("- Target: %dx%d, offscreen\n", scene.Width, scene.Height)
	driverList, _ := runWithMemoryLimit(exec.CommandContext(ctx, b.binaryPath("drivers"))) // on failure, drivers are unknown
	for _, p := range b.programs {
		probe := b.probes[p]
		fmt.Printf("- %s: %s; driver: %s\n", b.getTitle(p), probe.Library, cmp.Or(findDriver(driverList, probe.Library), probe.Driver, "unknown"))
	}
	for _, p := range allPrograms {
		if err := b.skipped[p]; err != nil {
			fmt.Printf("- %s: skipped: %.200s\n", p.title, strings.Join(strings.Fields(err.Error()), " "))
		}
	}
}

// findDriver returns the lines of driverList for the graphics API that library names.
func findDriver(driverList, library string) string {
	var descriptions []string
	for line := range strings.Lines(driverList) {
		key, description, _ := strings.Cut(line, ": ")
		api, _, _ := strings.Cut(key, " ")
		if strings.Contains(strings.ToLower(library), strings.ToLower(api)) {
			descriptions = append(descriptions, strings.TrimSpace(description))
		}
	}
	return strings.Join(descriptions, ", ")
}

// metric selects one value of a measurement.
type metric func(*measurement) float64

func getCPUTime(m *measurement) float64     { return computeMedian(m.cpuMS) }
func getFrameTime(m *measurement) float64   { return m.frameMS }
func getAllocations(m *measurement) float64 { return math.Round(m.allocations) }

// getValue returns NaN if p has no result for c.
func (b *bench) getValue(c benchCase, p program, get metric) float64 {
	if m := b.results[entry{c.name, p}]; m != nil {
		return get(m)
	}
	return math.NaN()
}

func (b *bench) makeHeader(programs []program) []string {
	header := []string{"Scene"}
	for _, p := range programs {
		header = append(header, b.getTitle(p))
	}
	return header
}

func (b *bench) makeRow(c benchCase, programs []program, get metric) []string {
	row := []string{c.name}
	for _, p := range programs {
		row = append(row, formatNumber(b.getValue(c, p, get)))
	}
	return row
}

// makeTimeRow appends onepass's speedup over the faster of the peer libraries, and over the baseline.
func (b *bench) makeTimeRow(c benchCase, get metric) []string {
	own, bestPeer := b.getValue(c, onepass, get), b.getValue(c, ebitengine, get)
	if other := b.getValue(c, sdl, get); other < bestPeer || math.IsNaN(bestPeer) {
		bestPeer = other
	}
	row := append(b.makeRow(c, b.programs, get), formatRatio(bestPeer/own))
	if b.baselineCommit != "" {
		row = append(row, formatRatio(b.getValue(c, baseline, get)/own))
	}
	return row
}

func (b *bench) hasGoals() bool { return strings.HasPrefix(b.baselineCommit, goalCommit) }

func (b *bench) makeCPUTimeRow(c benchCase) []string {
	row := b.makeTimeRow(c, getCPUTime)
	if !b.hasGoals() {
		return row
	}
	speedup := b.getValue(c, baseline, getCPUTime) / b.getValue(c, onepass, getCPUTime)
	switch {
	case c.speedupGoal == 0 || math.IsNaN(speedup):
		return append(row, "")
	case speedup < c.speedupGoal:
		return append(row, formatRatio(c.speedupGoal)+", **missed**")
	}
	return append(row, formatRatio(c.speedupGoal)+", met")
}

// printResults prints the tables of docs/performance.md.
func (b *bench) printResults(cases []benchCase) {
	goPrograms := slices.DeleteFunc(slices.Clone(b.programs), func(p program) bool { return p == sdl || p == plainC })
	var cpuRows, frameRows, allocationRows [][]string
	for _, c := range cases {
		cpuRows = append(cpuRows, b.makeCPUTimeRow(c))
		frameRows = append(frameRows, b.makeTimeRow(c, getFrameTime))
		allocationRows = append(allocationRows, b.makeRow(c, goPrograms, getAllocations))
	}
	frameHeader := append(b.makeHeader(b.programs), "Speedup over best peer")
	if b.baselineCommit != "" {
		frameHeader = append(frameHeader, "Speedup over "+b.baselineCommit)
	}
	cpuHeader := slices.Clone(frameHeader)
	if b.hasGoals() {
		cpuHeader = append(cpuHeader, "Goal")
	}
	cpuCaption := fmt.Sprintf("Milliseconds of CPU per frame to record and submit. A speedup below 1x is a loss. "+
		"The range of an entry's %d rounds is typically %.0f%% of their median.", b.roundCount, 100*b.computeTypicalRange())
	printTable("CPU time", cpuCaption, cpuHeader, cpuRows)
	printTable("Whole frame", "Milliseconds per frame, until the GPU has finished.", frameHeader, frameRows)
	printTable("Allocations", "Go heap allocations per frame.", b.makeHeader(goPrograms), allocationRows)
}

// computeTypicalRange returns the median, over all entries, of the CPU time's relative range.
func (b *bench) computeTypicalRange() float64 {
	var ranges []float64
	for _, m := range b.results {
		ranges = append(ranges, (slices.Max(m.cpuMS)-slices.Min(m.cpuMS))/getCPUTime(m))
	}
	return computeMedian(ranges)
}

// printComparisons returns an error for each image that exceeds its tolerance.
func (b *bench) printComparisons() (err error) {
	var rows [][]string
	for _, c := range b.comparisons {
		formatCell := func(found, limit float64) string {
			return fmt.Sprintf("%s (%s)", formatNumber(found), formatNumber(limit))
		}
		verdict := "yes"
		if !c.found.isWithin(c.tolerance) {
			verdict = "**no**"
			err = errors.Join(err, fmt.Errorf("%s and %s draw %s differently; -pictures saves the images", c.program.title, c.reference.title, c.sceneName))
		}
		rows = append(rows, []string{
			c.sceneName + ", " + b.getTitle(c.program), formatCell(c.found.pixel, c.tolerance.pixel),
			formatCell(c.found.block, c.tolerance.block), formatCell(c.found.percent, c.tolerance.percent), verdict,
		})
	}
	printTable("Image comparison", "Differences from the first runner, from 0 to 255 in the worst channel, with the tolerance in parentheses. "+
		"The total is a percentage of the image's total difference from the background.",
		[]string{"Image", "Worst pixel", fmt.Sprintf("Worst %dx%[1]d mean", blockSize), "Total, %", "Within tolerance"}, rows)
	return err
}
