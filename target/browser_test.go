//go:build js

package target_test

import (
	"testing"
	"unsafe"

	"github.com/onepass/onepass/internal/gpu/driver"
	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

// WebGPU promises that what is discarded reads as zero, so no poison is needed.
func TestABrokenPlanShowsWithoutPoison(t *testing.T) {
	saboteur := new(PassMutator)
	WrapBackend(t, func(d driver.Device) driver.Device {
		saboteur.Device = d
		return saboteur
	})
	d, err := target.Open(target.DeviceOptions{Headless: true, Width: 8, Height: 8})
	AdoptDevice(t, d, err)
	drawInTwoFrames := func() *target.Target {
		kept := NewTarget(t, 8, 8, target.Options{Samples: 4, Keep: target.KeepSamples})
		frame(t, d, func(f *target.Frame) { f.Draw(kept, leftHalf(Red)) })
		frame(t, d, func(f *target.Frame) { f.Draw(kept, box(0, 1, 1, -1, 0, Green)) })
		return kept
	}
	ExpectImage(t, read(t, d, drawInTwoFrames()), 0, halves(4, Red, Green))

	forgetResolved, forget := ReplaceStoreOp(msaa.ResolveAndStore, msaa.Resolve), ReplaceStoreOp(msaa.Store, msaa.StoreDontCare)
	saboteur.Mutate = func(p *driver.Pass) {
		forgetResolved(p)
		forget(p)
	}
	ExpectPixel(t, read(t, d, drawInTwoFrames()), 1, 1, Transparent, 0)
}

func TestTheWebHasNoSDLToAdopt(t *testing.T) {
	_, err := target.Open(target.DeviceOptions{HostWindow: unsafe.Pointer(new(int))})
	ExpectError(t, err, "browser has no SDL")
}
