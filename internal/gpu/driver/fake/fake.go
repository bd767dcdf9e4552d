// Package fake is a validating null back end for tests. It rasterizes nothing. It logs
// calls, counts objects and bytes exactly, tracks discarded attachments, enforces the
// rules of every real back end, and injects failures on request.
package fake

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
)

// Device is a driver.Device.
type Device struct {
	// Log names each fallible call, in order.
	Log []string
	// FailAt is the 1-based index in Log of the call that fails, or 0 for none.
	FailAt int
	// LoseOnFailure makes a failed submit lose the device, as a failed wait or
	// acquire always does.
	LoseOnFailure bool
	// Refuse, if set, is consulted on each fallible call, which fails if it returns true.
	Refuse func(call string, bytes int64) bool
	// Violations describes each back-end rule that was broken.
	Violations []string
	// Draws counts the draw calls that have been submitted.
	Draws int
	// PipelineBatches counts the calls of NewPipelines.
	PipelineBatches int
	// PeakStaging is the largest size passed to Stage.
	PeakStaging int
	// Stalls counts the waits for the latest submit, which leave a GPU idle.
	Stalls int
	Closed bool

	caps    gpu.Caps
	window  *Window
	nextID  uintptr
	staging []byte
	screen  *texture // between an acquire and a submit

	submits, finished int

	textures  map[gpu.TextureID]*texture
	buffers   map[gpu.BufferID]int
	programs  map[driver.ProgramID]*shader.Program
	pipelines map[driver.PipelineID]pipeline
	downloads map[driver.DownloadID]*download
}

// ErrInjected is the cause of every failure.
var ErrInjected = errors.New("failure injected for a test")

// New returns a device with the strictest capabilities of any real back end.
func New(config driver.Config) *Device {
	d := &Device{
		caps: gpu.Caps{
			Depth: gpu.D32F, DepthStencil: gpu.D24S8, SampledDepth: gpu.D32F,
			RowAlignment: 256, ResolvesIntoScreen: true,
		},
		textures: map[gpu.TextureID]*texture{}, buffers: map[gpu.BufferID]int{},
		programs: map[driver.ProgramID]*shader.Program{}, pipelines: map[driver.PipelineID]pipeline{},
		downloads: map[driver.DownloadID]*download{},
	}
	for _, f := range gpu.ColorFormats {
		d.caps.SampleCounts[f] = 4
	}
	if !config.Headless {
		d.window = newWindow(&config)
		d.caps.ScreenFormat = gpu.BGRA8
	}
	return d
}

// Usage counts a device's live objects.
type Usage struct {
	Textures, Buffers, Programs, Pipelines int
	Bytes                                  int64 // of textures, buffers, staging and downloads
}

// Usage counts the objects that were created and not freed.
func (d *Device) Usage() Usage {
	u := Usage{len(d.textures), len(d.buffers), len(d.programs), len(d.pipelines), int64(len(d.staging))}
	for _, t := range d.textures {
		u.Bytes += t.desc.Bytes()
	}
	for _, size := range d.buffers {
		u.Bytes += int64(size)
	}
	for _, download := range d.downloads {
		u.Bytes += int64(download.bytes)
	}
	return u
}

func (d *Device) addViolation(format string, args ...any) {
	d.Violations = append(d.Violations, fmt.Sprintf(format, args...))
}

// logCall logs a call, and returns an error if a failure is injected there.
func (d *Device) logCall(call string, bytes int64) error {
	if d.Closed {
		d.addViolation("%s after Close", call)
	}
	d.Log = append(d.Log, call)
	if len(d.Log) == d.FailAt || d.Refuse != nil && d.Refuse(call, bytes) {
		return fmt.Errorf("%s: %w", call, ErrInjected)
	}
	return nil
}

func (d *Device) logCallOrLoseDevice(call string) error {
	if err := d.logCall(call, 0); err != nil {
		return &driver.LostError{Cause: err}
	}
	return nil
}

// Wait implements driver.GPU.
func (d *Device) Wait(unfinished int) error {
	if unfinished == 0 && d.finished < d.submits {
		d.Stalls++
	}
	d.finished = max(d.finished, d.submits-unfinished)
	return d.logCallOrLoseDevice("Wait")
}

// Close implements driver.Device.
func (d *Device) Close() error {
	if leaked := d.Usage(); leaked != (Usage{}) {
		d.addViolation("%+v was not freed before Close", leaked)
	}
	d.Closed = true
	return nil
}

// Window implements driver.Device.
func (d *Device) Window() driver.Window {
	if d.window == nil {
		return nil
	}
	return d.window
}

// FakeWindow returns the window, so that a test can inject input.
func (d *Device) FakeWindow() *Window { return d.window }

// Caps implements driver.GPU.
func (d *Device) Caps() *gpu.Caps { return &d.caps }

// Info implements driver.Device.
func (d *Device) Info() driver.Info { return driver.Info{GPU: "fake", Backend: "fake"} }

// Handles implements driver.Device.
func (d *Device) Handles() (window, device unsafe.Pointer) { return nil, nil }

// TextureHandle implements driver.Device.
func (d *Device) TextureHandle(id gpu.TextureID) (unsafe.Pointer, error) {
	return unsafe.Pointer(d.textures[id]), nil
}
