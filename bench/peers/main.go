// Command peers draws the same scenes with onepass, Ebitengine, SDL's renderer and
// plain C, checks that the images agree, and prints the times as Markdown. Run it
// with "make bench-peers". docs/performance.md describes the method.
//
// A missed goal, or a peer that cannot be built or started, is only reported.
// An image that differs, or any other failure of a runner, is an error.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

type options struct {
	sceneNames                          []string
	programs                            []program
	baselineCommit                      string
	roundCount, frameCount, warmupCount int
	imageDirectory, profileDirectory    string
	buildDirectory, prebuiltDirectory   string
	useCurrentDisplay                   bool
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("peers: ")
	opts, err := parseFlags()
	if err == nil {
		err = run(opts)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func parseFlags() (opts options, err error) {
	var allScenes []string
	for _, c := range listCases() {
		allScenes = append(allScenes, c.name)
	}
	allRunners := []string{onepass.name, ebitengine.name, sdl.name, plainC.name}
	scenes := flag.String("scenes", strings.Join(allScenes, ","), "the scenes to draw")
	runners := flag.String("runners", strings.Join(allRunners, ","), "the runners that draw them")
	flag.StringVar(&opts.baselineCommit, "baseline", "", "also run onepass as of this `commit`, and print the speedup")
	flag.IntVar(&opts.roundCount, "rounds", 3, "the number of processes that measure each CPU time")
	flag.IntVar(&opts.frameCount, "frames", 20, "timed frames per round; heavy scenes and whole-frame times use fewer")
	flag.IntVar(&opts.warmupCount, "warmup", 10, "untimed frames before those")
	flag.StringVar(&opts.imageDirectory, "pictures", "", "write each runner's image to this `directory`")
	flag.StringVar(&opts.profileDirectory, "cpuprofile", "", "write a CPU profile of onepass in each scene to this `directory`")
	flag.StringVar(&opts.buildDirectory, "build", "", "only build the runners, into this `directory`")
	flag.StringVar(&opts.prebuiltDirectory, "prebuilt", "", "use the runners that -build wrote to this `directory`")
	flag.BoolVar(&opts.useCurrentDisplay, "current-display", false, "run the OpenGL peers on the current display instead of Xvfb, which has no GPU")
	flag.Parse()
	if flag.NArg() > 0 {
		return opts, fmt.Errorf("unexpected argument %q; see -h", flag.Arg(0))
	}
	if min(opts.roundCount, opts.frameCount, opts.warmupCount) < 1 {
		return opts, errors.New("-rounds, -frames and -warmup must be at least 1")
	}
	if opts.sceneNames, err = parseNames("scene", *scenes, allScenes); err != nil {
		return opts, err
	}
	runnerNames, err := parseNames("runner", *runners, allRunners)
	for _, p := range allPrograms {
		if slices.Contains(runnerNames, p.name) || p == baseline && opts.baselineCommit != "" {
			opts.programs = append(opts.programs, p)
		}
	}
	return opts, err
}

func parseNames(kind, list string, validNames []string) ([]string, error) {
	names := strings.Split(list, ",")
	for _, name := range names {
		if !slices.Contains(validNames, name) {
			return nil, fmt.Errorf("unknown %s %q; choose from %s", kind, name, strings.Join(validNames, ", "))
		}
	}
	return names, nil
}

func run(opts options) error {
	if len(selectCases(opts.sceneNames, opts.programs)) == 0 {
		return errors.New("none of -runners supports any of -scenes")
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	workDirectory, err := os.MkdirTemp("", "peers")
	if err != nil {
		return err
	}
	defer os.RemoveAll(workDirectory)
	b := &bench{options: opts, workDirectory: workDirectory, results: map[entry]*measurement{}, skipped: map[program]error{}}
	if b.binaryDirectory, err = filepath.Abs(cmp.Or(opts.prebuiltDirectory, opts.buildDirectory, workDirectory)); err != nil {
		return err
	}
	if opts.prebuiltDirectory == "" {
		if err := b.buildRunners(ctx); err != nil || opts.buildDirectory != "" {
			return err
		}
	}
	if !opts.useCurrentDisplay {
		stopXvfb, err := startXvfb(ctx)
		if err != nil {
			log.Printf("continuing without a display: %v", err)
			os.Setenv("SDL_VIDEO_DRIVER", "offscreen")
		} else {
			defer stopXvfb()
		}
	}
	if err := b.probeRunners(ctx); err != nil {
		return err
	}
	cases := selectCases(b.sceneNames, b.programs)
	for _, c := range cases {
		if err := b.measureCase(ctx, c); err != nil {
			return err
		}
	}
	b.printSetup(ctx)
	b.printResults(cases)
	return errors.Join(b.printComparisons(), errors.Join(b.failures...))
}
