package target

import (
	"fmt"
	"time"
)

// framePacer implements the frame rate cap and idling.
type framePacer struct {
	period       time.Duration // 0 for no cap
	lastDeadline time.Time     // the scheduled start of the last frame

	idle        bool
	idleTimeout time.Duration
	// ranForReadbacks is set if the last frame ran only to show the results of readbacks.
	ranForReadbacks bool
}

// SetMaxFrameRate limits the frames per second (FPS cap) by sleeping in Begin. rate is at
// least 1, or 0, the default, for no limit. A headless device is never limited.
func (d *Device) SetMaxFrameRate(rate float32) error {
	err := d.checkUsable()
	if err == nil {
		err = checkFrameRate(rate)
	}
	if err == nil {
		d.pacer.setRate(rate)
	}
	return wrapError("Device.SetMaxFrameRate", err)
}

func checkFrameRate(rate float32) error {
	if rate != 0 && !(rate >= 1) {
		return fmt.Errorf("MaxFrameRate is %v; use 1 or more, or 0 for no cap", rate)
	}
	return nil
}

func (p *framePacer) setRate(rate float32) {
	p.period = 0
	if rate > 0 {
		p.period = time.Duration(float64(time.Second) / float64(rate))
	}
}

// computeDelay returns how long a frame that is ready at now must wait. It counts from the last
// frame's scheduled start, so that oversleeping does not lower the rate.
func (p *framePacer) computeDelay(now time.Time) time.Duration {
	p.lastDeadline = p.lastDeadline.Add(p.period)
	if p.lastDeadline.Before(now) {
		p.lastDeadline = now
	}
	return p.lastDeadline.Sub(now)
}

// Idle enables on-demand rendering for one frame: the next Begin may block, using no CPU,
// until there is input, a change to the window, or a call of [Device.Wake]. It blocks no
// longer than limit, unless that is 0. Call it in each frame in which nothing is animating.
//
// A frame with input is always followed by one more, which can show its effects, and Begin
// does not block while a key, finger or stick is held. [Frame.Delta] excludes the wait.
// A headless device, or one on a host's window, never blocks.
func (d *Device) Idle(limit time.Duration) {
	if d.isUnopened() || limit < 0 { // a negative limit is an expired deadline
		return
	}
	if p := &d.pacer; !p.idle || p.idleTimeout == 0 || limit != 0 && limit < p.idleTimeout {
		p.idle, p.idleTimeout = true, limit
	}
}

// Wake ends the wait that [Device.Idle] allows, or prevents the next one. It is safe on
// any goroutine, such as one that has finished loading an asset.
func (d *Device) Wake() {
	if d != nil && !d.window.headless() {
		d.window.driver.Wake()
	}
}

// waitForNextFrame applies idling and the frame rate cap before a frame begins.
func (d *Device) waitForNextFrame() error {
	if d.window.headless() {
		return nil
	}
	d.window.updateCloseGuard()
	if err := d.waitWhileIdle(); err != nil {
		return err
	}
	if d.pacer.period > 0 {
		time.Sleep(d.pacer.computeDelay(time.Now()))
	}
	return nil
}

// needsFrame reports whether the device needs another frame even though the program is idle.
func (d *Device) needsFrame() bool {
	return d.window.input.state.Active || d.samplesChanged() || d.reports.awaitsFrame() || d.CloseRequested()
}

func (d *Device) waitWhileIdle() error {
	p, e := &d.pacer, d.engine()
	idleRequested, previousRanForReadbacks := p.idle, p.ranForReadbacks
	p.idle, p.ranForReadbacks = false, false
	if !idleRequested || d.needsFrame() {
		return nil
	}
	if e.AwaitsReadbacks() {
		// Readback results get one frame to appear in. With more, a program that reads back
		// in every frame would never idle.
		p.ranForReadbacks = !previousRanForReadbacks
		if err := e.Wait(); err != nil || p.ranForReadbacks || d.closed {
			return err
		}
	}
	start := time.Now()
	d.window.driver.Idle(p.idleTimeout)
	d.clock.excludeTimeSince(start)
	return nil
}
