package gputest

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/backend"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
)

// OpenFake opens a device on the fake driver. It closes with the test, which
// then fails if a driver rule was violated or an object was leaked.
func OpenFake(t testing.TB, opts draw.Options) (*draw.Device, *fake.Device) {
	t.Helper()
	var gpu *fake.Device
	original := backend.Open
	backend.Open = func(config driver.Config) (driver.Device, error) {
		gpu = fake.New(config)
		return gpu, nil
	}
	d, err := draw.Open(opts)
	backend.Open = original
	Must(t, err)
	t.Cleanup(func() {
		gpu.FailAt, gpu.Refuse = 0, nil
		Must(t, d.Close())
		for _, violation := range gpu.Violations[:min(len(gpu.Violations), 5)] {
			t.Error(violation)
		}
	})
	return d, gpu
}
