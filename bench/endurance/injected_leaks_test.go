//go:build !js

package main

import (
	"bytes"
	"os"
	"runtime"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// leakyDevice is a driver with an injected leak. Close frees the leaked objects.
type leakyDevice struct {
	driver.Device
	keepsTextures, leaksOnSubmit bool

	textures []gpu.TextureID
	buffers  []gpu.BufferID
}

func injectLeak(t *testing.T, leak leakyDevice) {
	gputest.WrapBackend(t, func(d driver.Device) driver.Device {
		planted := leak
		planted.Device = d
		return &planted
	})
}

func (l *leakyDevice) FreeTexture(id gpu.TextureID) {
	if l.keepsTextures {
		l.textures = append(l.textures, id)
	} else {
		l.Device.FreeTexture(id)
	}
}

func (l *leakyDevice) Submit(commands []driver.Command) (driver.SubmitResult, error) {
	if l.leaksOnSubmit {
		id, err := l.NewBuffer(gpu.VertexBuffer, 16)
		if err != nil {
			return driver.SubmitResult{}, err
		}
		l.buffers = append(l.buffers, id)
	}
	return l.Device.Submit(commands)
}

func (l *leakyDevice) Close() error {
	for _, id := range l.textures {
		l.Device.FreeTexture(id)
	}
	for _, id := range l.buffers {
		l.FreeBuffer(id)
	}
	return l.Device.Close()
}

func TestResizesCatchAPoolThatFreesNothing(t *testing.T) {
	injectLeak(t, leakyDevice{keepsTextures: true})
	gputest.ExpectError(t, newShortTrial(t, 25, false).runCheck(checkResizes), "GPU objects when idle grew")
}

func TestLargeFramesDetectLeakedTextures(t *testing.T) {
	injectLeak(t, leakyDevice{keepsTextures: true})
	gputest.ExpectError(t, newShortTrial(t, 10_000, false).runCheck(checkMemorySpikes), "GPU objects, targets grew")
}

func TestStylesCatchALeakInEachFrame(t *testing.T) {
	injectLeak(t, leakyDevice{leaksOnSubmit: true})
	gputest.ExpectError(t, newShortTrial(t, 10, false).runCheck(checkStyles), "GPU objects grew")
}

// unclosedDevice is a driver that ignores Close.
type unclosedDevice struct{ driver.Device }

func (unclosedDevice) Close() error { return nil }

func TestEveryCheckDetectsUnclosedDevice(t *testing.T) {
	for name, check := range map[string]func(*trial) error{"rounds": checkReopening, "loads": checkConcurrentLoads, "panic": checkPanicRecovery, "failures": failAllocations} {
		t.Run(name, func(t *testing.T) {
			trial := newShortTrial(t, 10, false)
			gputest.WrapBackend(t, func(d driver.Device) driver.Device {
				t.Cleanup(func() { gputest.Must(t, d.Close()) })
				return unclosedDevice{d}
			})
			gputest.ExpectError(t, trial.runCheck(check), "outlived their device")
		})
	}
}

func TestChurnCatchesLeakedAssets(t *testing.T) {
	var leaked []*assets
	err := newShortTrial(t, 200, false).runCheck(func(t *trial) error {
		return checkChurnWith(t, func(a *assets) { leaked = append(leaked, a) })
	})
	runtime.KeepAlive(leaked)
	gputest.ExpectError(t, err, "Go heap grew", "GPU objects when idle grew")
}

func TestGrowthCheckDetectsEachKindOfLeak(t *testing.T) {
	var memory [][]byte
	stop := make(chan struct{})
	defer close(stop)
	err := newShortTrial(t, 10, false).runCheck(func(trial *trial) error {
		return trial.repeat(reopenLimits, func(int) error {
			memory = append(memory, bytes.Repeat([]byte{1}, 8*mib))
			go func() { <-stop }()
			file, err := os.Open(".")
			t.Cleanup(func() { file.Close() })
			return err
		})
	})
	runtime.KeepAlive(memory)
	gputest.ExpectError(t, err, "Go heap grew", "process memory grew", "goroutines grew", "file descriptors grew")
}
