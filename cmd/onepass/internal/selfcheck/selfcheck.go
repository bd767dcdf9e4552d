// Package selfcheck tests whether onepass draws correctly on this GPU. It draws seeded
// random frames through the public API, and compares them with an immediate-mode
// reference renderer on the CPU.
package selfcheck

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/shaders"
)

//go:generate go run ../../../../shaders/gen rectangle.glsl
//go:embed rectangle.shader
var bundles embed.FS

var policies = []msaa.Policy{msaa.Auto, msaa.StoreAll, msaa.PerSwitch, msaa.SeparateResolve}

// Options are the flags of onepass check.
type Options struct {
	Backend   string
	Debug     bool
	FirstSeed uint64
	Seeds     int           // the number of seeds to run, or 0 for as many as fit in Time
	Time      time.Duration // at least one seed runs, even if this is 0
}

// ErrWrong is returned when the check completed and the report lists failures.
var ErrWrong = errors.New("onepass does not draw correctly here; please put the text above in a bug report")

// Run writes the report incrementally, so that the GPU's name is printed even if the
// driver crashes. On macOS it must be called on the main goroutine.
func Run(report io.Writer, opts Options) error {
	rectangle, err := shaders.Load(bundles, "rectangle.shader")
	if err != nil {
		return err
	}
	printBuild(report)
	var outcomes []outcome
	for _, poison := range []bool{false, true} {
		device, err := draw.Open(draw.Options{
			Headless: true, Width: screenSize, Height: screenSize,
			Poison: poison, Backend: opts.Backend, Debug: opts.Debug,
		})
		if err != nil {
			return err
		}
		if !poison {
			printDevice(report, device.Device)
		}
		latest := runSeeds(device, rectangle, opts)
		printOutcomes(report, latest, poison)
		outcomes = append(outcomes, latest...)
		if err := device.Close(); err != nil {
			return err
		}
	}
	for _, o := range outcomes {
		if o.failure != nil {
			printReproductionCommand(report, o.failedSeed, opts.Backend)
			return ErrWrong
		}
	}
	fmt.Fprintln(report, "result    every frame is right")
	return nil
}

// outcome is the result of one policy on one device, up to its first failure.
type outcome struct {
	policy     msaa.Policy
	frames     int // the number of correct frames
	failure    error
	failedSeed uint64
}

// runSeeds runs each seed under every policy, for half of opts.Time.
func runSeeds(device *draw.Device, rectangle *shaders.Shader, opts Options) []outcome {
	var outcomes []outcome
	for _, policy := range policies {
		outcomes = append(outcomes, outcome{policy: policy})
	}
	deadline := time.Now().Add(opts.Time / 2)
	for count := 1; ; count++ {
		seed := opts.FirstSeed + uint64(count-1)
		anyPassing := false
		for i := range outcomes {
			outcomes[i].run(device, rectangle, seed)
			anyPassing = anyPassing || outcomes[i].failure == nil
		}
		outOfTime := opts.Seeds == 0 && time.Now().After(deadline)
		if count == opts.Seeds || outOfTime || !anyPassing {
			return outcomes
		}
	}
}

func (o *outcome) run(device *draw.Device, rectangle *shaders.Shader, seed uint64) {
	if o.failure != nil {
		return
	}
	err := device.SetPolicy(o.policy)
	if err == nil {
		err = runScenario(device, rectangle, seed)
	}
	if err != nil {
		o.failure = err
		o.failedSeed = seed
		return
	}
	o.frames += framesPerSeed
}
