package main

import (
	"slices"

	"github.com/onepass/onepass/bench/peers/internal/scene"
)

// program is one runner.
type program struct {
	name       string // in -runners, and of its executable
	title      string // in tables
	usesOpenGL bool
}

var (
	onepass    = program{"onepass", "onepass", false}
	baseline   = program{"baseline", "baseline", false} // onepass at the commit given by -baseline
	ebitengine = program{"ebitengine", "Ebitengine", true}
	sdl        = program{"sdl", "SDL renderer", true}
	plainC     = program{"c", "C", false}

	allPrograms = []program{onepass, baseline, ebitengine, sdl, plainC}
)

// goalCommit is the release to which each speedupGoal refers.
const goalCommit = "aecc418"

// benchCase is a scene and the programs that support it.
type benchCase struct {
	name     string
	generate func() *scene.Scene
	programs []program
	// tolerance bounds each image's difference from the first program's.
	tolerance difference
	// speedupGoal is the target ratio of goalCommit's CPU time to onepass's, or 0.
	speedupGoal float64
	// isHeavy reduces the whole-frame counts, because a software driver takes about a second per frame.
	isHeavy bool
}

func listCases() []benchCase {
	only3D, goLibraries, libraries := allPrograms[:2], allPrograms[:3], allPrograms[:4]
	withCount := func(generate func(count int) *scene.Scene, count int) func() *scene.Scene {
		return func() *scene.Scene { return generate(count) }
	}
	movingSprites := func(kind scene.Kind) func() *scene.Scene {
		return func() *scene.Scene { return scene.NewMovingSprites(kind, 100_000) }
	}
	return []benchCase{
		{"zoom", withCount(scene.NewZoomingLabels, 100), goLibraries, scaledGlyphs, 30, false},
		{"paths", withCount(scene.NewPaths, 300), goLibraries, smoothEdges, 20, true},
		{"polylines", withCount(scene.NewPolylines, 10), goLibraries, hardEdges, 18, false},
		{"upload", scene.NewUpload, libraries, roundingOnly, 5, false},
		{"tiles", withCount(scene.NewTiles, 33_000), libraries, roundingOnly, 2.8, false},
		{"rotated", movingSprites(scene.RotatedSprites), allPrograms, smoothEdges, 2.1, true},
		{"labels", withCount(scene.NewChangingLabels, 1000), goLibraries, glyphEdges, 2, false},
		{"lines", withCount(scene.NewLines, 20_000), goLibraries, hardEdges, 1.6, false},
		{"cubes", withCount(scene.NewCubes, 100_000), only3D, hardEdges, 1.5, true},
		{"sprites", movingSprites(scene.TintedSprites), allPrograms, smoothEdges, 1.25, true},
		{"mixed", func() *scene.Scene { return scene.NewSprites(5000, 16) }, libraries, roundingOnly, 0, false},
		{"circles", withCount(scene.NewCircles, 5000), goLibraries, smoothEdges, 0, false},
		{"targets", func() *scene.Scene { return scene.NewTargets(400, 4, 256) }, libraries, roundingOnly, 0, false},
		{"text", withCount(scene.NewText, 500), goLibraries, glyphEdges, 0, false},
		{"ui", withCount(scene.NewPanels, 200), goLibraries, glyphEdges, 0, false},
		{"game", withCount(scene.NewGame, 1000), goLibraries, hardEdges, 0, false},
		{"empty", func() *scene.Scene { return scene.NewSprites(0, 1) }, allPrograms, difference{}, 0, false},
	}
}

// selectCases returns the named cases, each with only the given programs.
func selectCases(names []string, programs []program) (cases []benchCase) {
	for _, c := range listCases() {
		c.programs = slices.DeleteFunc(slices.Clone(c.programs), func(p program) bool { return !slices.Contains(programs, p) })
		if slices.Contains(names, c.name) && len(c.programs) > 0 {
			cases = append(cases, c)
		}
	}
	return cases
}
