package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/onepass/onepass/bench/peers/internal/runner"
	"github.com/onepass/onepass/bench/peers/internal/scene"
)

// bench is the state of one run of the command.
type bench struct {
	options
	workDirectory, binaryDirectory string

	probes      map[program]runner.Result // of the programs that started
	skipped     map[program]error
	results     map[entry]*measurement
	comparisons []comparison
	failures    []error
}

// entry identifies one program in one scene.
type entry struct {
	sceneName string
	program   program
}

func (e entry) fileName() string { return e.sceneName + "-" + e.program.name }

// measurement contains an entry's results.
type measurement struct {
	cpuMS                []float64 // one per round
	frameMS, allocations float64
}

func (b *bench) workPath(name string) string   { return filepath.Join(b.workDirectory, name) }
func (b *bench) binaryPath(name string) string { return filepath.Join(b.binaryDirectory, name) }

// skipPeer removes p from the run. For onepass and its baseline it returns err instead.
func (b *bench) skipPeer(p program, err error) error {
	if p == onepass || p == baseline {
		return fmt.Errorf("%s: %w", p.title, err)
	}
	log.Printf("skipping %s: %v", p.title, err)
	b.skipped[p] = err
	b.programs = slices.DeleteFunc(slices.Clone(b.programs), func(other program) bool { return other == p })
	return nil
}

// probeRunners draws an empty frame with each program, and skips peers that cannot start.
func (b *bench) probeRunners(ctx context.Context) error {
	job := runner.Job{ScenePath: b.workPath("scene"), ImagePath: runner.NoImage, WarmupCount: 1, TimedCount: 1}
	if err := scene.NewSprites(0, 1).Save(job.ScenePath); err != nil {
		return err
	}
	b.probes = map[program]runner.Result{}
	for _, p := range b.programs {
		result, err := b.runJob(ctx, p, job, nil)
		if err == nil {
			b.probes[p] = result
		} else if err := b.skipPeer(p, err); err != nil {
			return err
		}
	}
	return nil
}

// From largeItemCount items, a software driver is slow even without rasterization.
const largeItemCount = 100_000

// measureCase measures CPU time in each round, and then whole frames once.
// A program that fails is excluded from the case, so that the others are still reported.
func (b *bench) measureCase(ctx context.Context, c benchCase) error {
	log.Print("drawing ", c.name)
	s := c.generate()
	cpuJob := runner.Job{ScenePath: b.workPath("scene"), ImagePath: runner.NoImage, WarmupCount: b.warmupCount, TimedCount: b.frameCount}
	if err := s.Save(cpuJob.ScenePath); err != nil {
		return err
	}
	frameJob := cpuJob
	frameJob.WarmupCount, frameJob.TimedCount = (b.warmupCount+1)/2, (b.frameCount+3)/4
	if len(s.Items) >= largeItemCount {
		cpuJob.WarmupCount, cpuJob.TimedCount = frameJob.WarmupCount, frameJob.TimedCount
	}
	if c.isHeavy {
		frameJob.WarmupCount, frameJob.TimedCount = 1, (b.frameCount+9)/10
	}
	for _, p := range c.programs {
		b.results[entry{c.name, p}] = &measurement{}
	}
	for round := range b.roundCount + 1 {
		for i := range c.programs {
			e := entry{c.name, c.programs[(i+round)%len(c.programs)]} // rotates the order
			if b.results[e] == nil {
				continue
			}
			var err error
			if round < b.roundCount {
				err = b.measureCPUTime(ctx, e, cpuJob, s.Kind)
			} else {
				err = b.measureFrameTime(ctx, e, frameJob)
			}
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if err != nil {
				b.failures = append(b.failures, fmt.Errorf("%s drawing %s: %w", e.program.title, c.name, err))
				delete(b.results, e)
			}
		}
	}
	return b.compareCase(c, s)
}

func (b *bench) measureCPUTime(ctx context.Context, e entry, job runner.Job, kind scene.Kind) error {
	m := b.results[e]
	var flags []string
	if b.profileDirectory != "" && e.program == onepass && len(m.cpuMS) == 0 {
		if err := os.MkdirAll(b.profileDirectory, 0o755); err != nil {
			return err
		}
		flags = []string{"-cpuprofile", filepath.Join(b.profileDirectory, e.fileName()+".prof")}
	}
	// llvmpipe's OpenGL shades vertices on the calling thread, so its draws are discarded
	// instead. lavapipe does all of a GPU's work on threads of its own, whose CPU time
	// the runner subtracts; LP_NO_RAST only shortens the run. An upload has four vertices,
	// and discarding it would skip the copy that is its whole cost.
	environment := []string{"LP_NO_RAST=1"}
	if e.program.usesOpenGL && kind != scene.Upload {
		environment = []string{"GALLIUM_NOOP=1"}
	}
	result, err := b.runJob(ctx, e.program, job, environment, flags...)
	m.cpuMS, m.allocations = append(m.cpuMS, result.CPUMS), result.Allocations
	return err
}

func (b *bench) measureFrameTime(ctx context.Context, e entry, job runner.Job) error {
	job.ImagePath = b.workPath(e.fileName())
	result, err := b.runJob(ctx, e.program, job, nil)
	b.results[e].frameMS = result.FrameMS
	return err
}

func (b *bench) runJob(ctx context.Context, p program, job runner.Job, environment []string, flags ...string) (result runner.Result, err error) {
	cmd := exec.CommandContext(ctx, b.binaryPath(p.name), append(flags, job.Args()...)...)
	// NVIDIA's OpenGL otherwise spins while it waits, which would count as CPU time.
	cmd.Env = slices.Concat(os.Environ(), environment, []string{"__GL_YIELD=USLEEP"})
	if runtime.GOOS == "linux" {
		clocksPath := b.workPath("clocks")
		if err := os.WriteFile(clocksPath, nil, 0o644); err != nil {
			return result, err
		}
		cmd.Env = append(cmd.Env, "LD_PRELOAD="+b.binaryPath(preloadLibrary), runner.ClocksVariable+"="+clocksPath)
	}
	output, err := runWithMemoryLimit(cmd)
	if err != nil {
		return result, err
	}
	err = json.Unmarshal([]byte(output), &result)
	return result, err
}

// computeMedian returns NaN for no values.
func computeMedian(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
