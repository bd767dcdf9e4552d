// Command onepass draws a scene with onepass; see package runner. It uses only
// the released API, so that -baseline can build it against an earlier commit.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime/pprof"

	"github.com/onepass/onepass/bench/peers/internal/runner"
	"github.com/onepass/onepass/bench/peers/internal/scene"
	"github.com/onepass/onepass/draw"
)

var cpuProfile = flag.String("cpuprofile", "", "write a CPU profile of additional, untimed frames to this `file`")

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	job, err := runner.ParseJob(flag.Args())
	if err != nil {
		return err
	}
	s, err := scene.Load(job.ScenePath)
	if err != nil {
		return err
	}
	d, err := draw.Open(draw.Options{Headless: true, Width: scene.Width, Height: scene.Height})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, d.Close()) }()
	p, err := newPainter(d, s)
	if err != nil {
		return err
	}
	result := runner.Result{Library: fmt.Sprintf("SDL %s on %s", d.Info().SDL, d.Info().Backend), Driver: d.Info().GPU}
	if err := measureFrames(p, job, &result); err != nil {
		return err
	}
	if *cpuProfile != "" {
		err = writeProfile(p, job)
	}
	if job.ImagePath != runner.NoImage {
		err = errors.Join(err, saveImage(p, job.ImagePath))
	}
	return errors.Join(err, result.Print())
}

func measureFrames(p *painter, job runner.Job, result *runner.Result) error {
	for i := range job.WarmupCount + job.TimedCount {
		p.Animate(i)
		if err := job.MeasureFrame(result, i, p.drawAndWait); err != nil {
			return err
		}
	}
	return nil
}

// writeProfile draws separate frames, because the profiler costs time and allocates.
func writeProfile(p *painter, job runner.Job) error {
	file, err := os.Create(*cpuProfile)
	if err != nil {
		return err
	}
	err = pprof.StartCPUProfile(file)
	for i := 0; i < job.TimedCount && err == nil; i++ {
		p.Animate(job.WarmupCount + job.TimedCount + i)
		err = p.drawAndWait()
	}
	pprof.StopCPUProfile()
	return errors.Join(err, file.Close())
}

func saveImage(p *painter, path string) error {
	p.Animate(0)
	if err := p.drawAndWait(); err != nil {
		return err
	}
	img, err := p.device.Read(p.device.Screen())
	if err != nil {
		return err
	}
	return os.WriteFile(path, img.Pix, 0o644)
}
