//go:build !js

package sdl

import (
	"slices"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// fences has one fence for each recent submit.
type fences struct {
	unfinished []libsdl.Fence
	// finished fences are released only after the next submit. Metal recycles a command
	// buffer during that submit, and only if its fence is still signaled. A fence
	// released earlier would be reused by that submit and reset.
	finished []libsdl.Fence
}

func (f *fences) add(device *libsdl.Device, fence libsdl.Fence) {
	f.releaseFinished(device)
	f.unfinished = append(f.unfinished, fence)
}

func (f *fences) releaseFinished(device *libsdl.Device) {
	for _, fence := range f.finished {
		device.ReleaseFence(fence)
	}
	f.finished = f.finished[:0]
}

// Wait implements driver.GPU. Without presentation, waiting is also what makes SDL
// destroy released objects.
func (d *Device) Wait(unfinished int) (err error) {
	defer lockOSThread()()
	f := &d.fences
	for len(f.unfinished) > unfinished {
		oldest := f.unfinished[0]
		if failed := d.sdl.Wait(oldest); failed != nil {
			err = &driver.LostError{Cause: failed}
		}
		f.finished = append(f.finished, oldest)
		f.unfinished = slices.Delete(f.unfinished, 0, 1)
	}
	return err
}
