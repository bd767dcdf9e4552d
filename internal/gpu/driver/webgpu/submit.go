//go:build js

package webgpu

import (
	"time"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// Stage implements driver.GPU.
func (d *Device) Stage(size int) ([]byte, error) {
	if len(d.staging) < size {
		d.staging = make([]byte, size)
	}
	return d.staging[:size], nil
}

// FreeStaging implements driver.GPU.
func (d *Device) FreeStaging() {
	d.staging = nil
	d.encoder.free(d.gpu)
}

// AcquireScreen implements driver.GPU. The canvas texture expires when control returns
// to the event loop, so Submit acquires it instead.
func (d *Device) AcquireScreen() (width, height int, err error) {
	return d.window.metrics.Width, d.window.metrics.Height, nil
}

// Submit implements driver.GPU.
func (d *Device) Submit(commands []driver.Command) (result driver.SubmitResult, err error) {
	e := &d.encoder
	e.encode(commands)
	e.sharedWords.send(d.gpu, gpu.Bytes(e.words))
	e.sharedUniforms.send(d.gpu, e.uniforms)
	e.sharedStaging.send(d.gpu, d.staging[:e.stagedBytes])
	if err := d.gpu.call("submit", len(e.words), len(e.uniforms), e.timedPasses); err != nil {
		return result, d.wrapDeviceLoss(err)
	}
	if d.timed && e.timedPasses > 0 {
		start := time.Now()
		result.PassTimes = d.readPassTimes(e.timedPasses)
		result.Waited = time.Since(start)
	}
	return result, nil
}

// readPassTimes returns nil if the device is lost, which the next call reports.
func (d *Device) readPassTimes(passes int) []time.Duration {
	if d.gpu.call("readTimes") != nil {
		return nil
	}
	timestamps := make([]int64, 2*passes)
	d.gpu.receive("received", gpu.Bytes(timestamps))
	times := make([]time.Duration, passes)
	for i := range times {
		times[i] = time.Duration(max(timestamps[2*i+1]-timestamps[2*i], 0))
	}
	return times
}

// ReadDownload implements driver.GPU.
func (d *Device) ReadDownload(from driver.DownloadID, pixels []byte) error {
	if err := d.gpu.call("readDownload", uintptr(from)); err != nil {
		return d.wrapDeviceLoss(err)
	}
	d.gpu.receive("received", pixels)
	d.gpu.Set("received", nil)
	return nil
}
