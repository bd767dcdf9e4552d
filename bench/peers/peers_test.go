package main

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"testing"
)

func TestCompareImages(t *testing.T) {
	black := color.RGBA{A: 255}
	square := func(x int, grey uint8) *image.RGBA {
		img := image.NewRGBA(image.Rect(0, 0, 32, 16))
		draw.Draw(img, image.Rect(x, 8, x+4, 12), image.NewUniform(color.Gray{grey}), image.Point{}, draw.Src)
		return img
	}
	for name, c := range map[string]struct {
		other    *image.RGBA
		expected difference
	}{
		"same":    {square(16, 200), difference{}},
		"dimmer":  {square(16, 180), difference{20, 5, 10}},
		"moved":   {square(17, 200), difference{200, 0, 50}},
		"missing": {square(16, 0), difference{200, 50, 100}},
	} {
		got := compareImages(square(16, 200), c.other, black)
		if got != c.expected {
			t.Errorf("%s: got %+v, expected %+v", name, got, c.expected)
		}
		if got.isWithin(roundingOnly) != (name == "same") {
			t.Errorf("%s: %+v has the wrong result against roundingOnly", name, got)
		}
	}
	if blank := square(0, 0); compareImages(blank, blank, black).isWithin(hardEdges) {
		t.Error("two blank images agree")
	}
}

func TestCPUTimeRow(t *testing.T) {
	c := benchCase{name: "tiles", speedupGoal: 2.8}
	b := bench{
		options: options{programs: allPrograms, baselineCommit: goalCommit},
		results: map[entry]*measurement{
			{c.name, onepass}:    {cpuMS: []float64{9, 1, 2}},
			{c.name, baseline}:   {cpuMS: []float64{5}},
			{c.name, ebitengine}: {cpuMS: []float64{20}},
			{c.name, sdl}:        {cpuMS: []float64{8}},
			{c.name, plainC}:     {cpuMS: []float64{1}}, // a lower bound, not a peer
		},
	}
	expected := []string{"tiles", "2", "5", "20", "8", "1", "4x", "2.5x", "2.8x, **missed**"}
	if got := b.makeCPUTimeRow(c); !slices.Equal(got, expected) {
		t.Errorf("got %q, expected %q", got, expected)
	}

	b.programs = []program{onepass, ebitengine}
	b.baselineCommit = ""
	b.results = map[entry]*measurement{{c.name, onepass}: {cpuMS: []float64{2}}}
	expected = []string{"tiles", "2", "", ""}
	if got := b.makeCPUTimeRow(c); !slices.Equal(got, expected) {
		t.Errorf("without peers: got %q, expected %q", got, expected)
	}
}

func TestRunnerThatCannotStart(t *testing.T) {
	for p, expectedSkip := range map[program]bool{ebitengine: true, onepass: false} {
		b := bench{options: options{programs: []program{p}}, workDirectory: t.TempDir(), binaryDirectory: t.TempDir(), skipped: map[program]error{}}
		err := b.probeRunners(t.Context())
		isSkipped := b.skipped[p] != nil && len(b.programs) == 0
		if isSkipped != expectedSkip || (err == nil) != expectedSkip {
			t.Errorf("%s: skipped=%v with error %v, expected skipped=%v", p.title, isSkipped, err, expectedSkip)
		}
	}
}
