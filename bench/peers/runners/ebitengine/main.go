// Command ebitengine draws a scene with Ebitengine; see package runner.
package main

import (
	"errors"
	"fmt"
	"image"
	"log"
	"os"
	"runtime/debug"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/onepass/onepass/bench/peers/internal/runner"
	"github.com/onepass/onepass/bench/peers/internal/scene"
)

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	job, err := runner.ParseJob(os.Args[1:])
	if err != nil {
		return err
	}
	s, err := scene.Load(job.ScenePath)
	if err != nil {
		return err
	}
	p, err := newPainter(s)
	if err != nil {
		return err
	}
	// Ebitengine needs a window. A small one keeps presentation out of the measurement.
	ebiten.SetWindowTitle("Ebitengine")
	ebiten.SetWindowSize(windowSize, windowSize)
	ebiten.SetVsyncEnabled(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g := &game{job: job, painter: p, screen: newTarget(scene.Width, scene.Height), fence: newTarget(1, 1)}
	if err := ebiten.RunGame(g); err != nil {
		return err
	}
	if !g.isDone {
		return errors.New("the window was closed")
	}
	if job.ImagePath != runner.NoImage {
		err = os.WriteFile(job.ImagePath, g.pixels, 0o644)
	}
	return errors.Join(err, g.result.Print())
}

const windowSize = 64

func newTarget(width, height int) *ebiten.Image {
	return ebiten.NewImageWithOptions(image.Rect(0, 0, width, height), &ebiten.NewImageOptions{Unmanaged: true})
}

// game draws one frame of the job in each call to Draw.
type game struct {
	job           runner.Job
	painter       *painter
	screen, fence *ebiten.Image
	frameIndex    int
	result        runner.Result
	pixels        []byte
	isDone        bool
}

func (g *game) Layout(int, int) (width, height int) { return windowSize, windowSize }

func (g *game) Update() error {
	if g.isDone {
		g.result.Library = describeLibrary()
		return ebiten.Termination
	}
	return nil
}

func (g *game) Draw(*ebiten.Image) {
	if g.frameIndex < g.job.WarmupCount+g.job.TimedCount {
		g.painter.Animate(g.frameIndex)
		g.job.MeasureFrame(&g.result, g.frameIndex, g.drawAndWait)
		g.frameIndex++
		return
	}
	if g.job.ImagePath != runner.NoImage {
		g.painter.Animate(0)
		g.painter.drawScene(g.screen)
		g.pixels = make([]byte, 4*scene.Width*scene.Height)
		g.screen.ReadPixels(g.pixels)
	}
	g.isDone = true
}

// drawAndWait waits by reading back one pixel that depends on the frame,
// because Ebitengine has no fence.
func (g *game) drawAndWait() error {
	var pixel [4]byte
	g.painter.drawScene(g.screen)
	g.fence.DrawImage(g.screen, nil)
	g.fence.ReadPixels(pixel[:])
	return nil // RunGame returns any failure
}

func describeLibrary() string {
	version := "of unknown version"
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range build.Deps {
			if module.Path == "github.com/hajimehoshi/ebiten/v2" {
				version = module.Version
			}
		}
	}
	var info ebiten.DebugInfo
	ebiten.ReadDebugInfo(&info)
	return fmt.Sprintf("%s on %s", version, info.GraphicsLibrary)
}
