package main

import (
	"errors"
	"fmt"
	"image"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/msaa"
)

// warmUpFrames untimed frames create the pipelines, fill the texture pool and
// let the load and store ops reach their steady state.
const warmUpFrames = 3

// trial is one method under one policy.
type trial struct {
	method string
	policy msaa.Policy
	draw   drawFrame

	frameMS, cpuMS []float64
	passTimer      passTimer
	report         msaa.Report // of the last frame
	first, last    *image.RGBA
}

// measure draws frame 0 of every trial, then frame 1 of every trial, and so on,
// so that changes in system load or clock frequency affect all trials equally.
func measure(d *draw.Device, sc scene, s settings, advance func(done float64)) ([]row, error) {
	factory := targetFactory{width: s.width, height: s.height, samples: s.samples}
	defer factory.release()
	policies := s.policies
	if policies == nil {
		policies = sc.policies
	}
	var trials []*trial
	for _, m := range sc.methods {
		for _, policy := range policies {
			trials = append(trials, &trial{method: m.name, policy: policy, draw: m.setUp(&factory)})
		}
	}
	if factory.err != nil {
		return nil, factory.err
	}
	total := warmUpFrames + s.frames
	for n := range total {
		for i := range trials {
			// Rotate the order, so that no trial always runs first.
			t := trials[(i+n)%len(trials)]
			if err := t.runFrame(d, n, n == total-1); err != nil {
				return nil, fmt.Errorf("%v, frame %d: %w", t.policy, n, err)
			}
		}
		advance(float64(n+1) / float64(total))
	}
	return makeRows(d, sc, s, trials), nil
}

func beginWithPolicy(d *draw.Device, policy msaa.Policy) (*draw.Frame, error) {
	if d.CloseRequested() {
		return nil, errors.New("interrupted")
	}
	if err := d.SetPolicy(policy); err != nil {
		return nil, err
	}
	return d.Begin()
}

func (t *trial) runFrame(d *draw.Device, n int, last bool) error {
	start := time.Now()
	f, err := beginWithPolicy(d, t.policy)
	if err != nil {
		return err
	}
	t.draw(f, n)
	if err := errors.Join(f.End(), d.Wait()); err != nil {
		return err
	}
	elapsed := time.Since(start)

	t.report = d.Report()
	if n >= warmUpFrames {
		t.passTimer.add(t.report.Passes)
		t.frameMS = append(t.frameMS, milliseconds(elapsed))
		t.cpuMS = append(t.cpuMS, milliseconds(t.report.CPUTime))
	}
	// A headless screen can be read after End, which does not change the frame's ops.
	if n == 0 {
		t.first, err = d.Read(d.Screen())
	} else if last {
		t.last, err = d.Read(d.Screen())
	}
	return err
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func makeRows(d *draw.Device, sc scene, s settings, trials []*trial) (rows []row) {
	info, perMethod := d.Info(), len(trials)/len(sc.methods)
	for i, t := range trials {
		traffic, times := t.report.Traffic(), computeQuartiles(t.frameMS)
		gpuTime := t.passTimer.setMeans(t.report.Passes)
		r := row{
			Version: formatVersion, Scene: sc.name, Method: t.method, Policy: t.policy,
			Device: device{info.GPU, info.Backend, info.SDL},
			Width:  s.width, Height: s.height, Samples: d.Samples(d.Screen()),
			Passes: len(t.report.Passes), Draws: t.report.DrawCalls(),
			BytesRead: traffic.Read, BytesWritten: traffic.Written, AttachmentBytes: t.report.Memory(),
			FPS: s.fps, GBPerSecond: traffic.GBPerSecond(s.fps),
			FrameMS: times.median, FrameMSLow: times.low, FrameMSHigh: times.high,
			CPUMS: computeQuartiles(t.cpuMS).median, EachFrameMS: t.frameMS, GPUMS: milliseconds(gpuTime),
			Plan: convertPlan(t.report), description: sc.description, report: &t.report, image: t.last,
		}
		if firstPolicy := trials[i-i%perMethod]; t != firstPolicy {
			r.PolicyDifference = t.differenceFrom(firstPolicy)
		}
		if i >= perMethod {
			r.MethodDifference = t.differenceFrom(trials[i%perMethod])
		}
		rows = append(rows, r)
	}
	return rows
}
