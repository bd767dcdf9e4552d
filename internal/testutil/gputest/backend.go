package gputest

import (
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/backend"
	"github.com/onepass/onepass/msaa"
)

// WrapBackend passes each driver device that is opened before the test ends through wrap.
func WrapBackend(t testing.TB, wrap func(driver.Device) driver.Device) {
	open := backend.Open
	UseBackend(t, func(config driver.Config) (driver.Device, error) {
		d, err := open(config)
		if err != nil {
			return nil, err
		}
		return wrap(d), nil
	})
}

// UseBackend opens devices with open until the test ends.
func UseBackend(t testing.TB, open func(driver.Config) (driver.Device, error)) {
	original := backend.Open
	backend.Open = open
	t.Cleanup(func() { backend.Open = original })
}

// PassMutator is a driver device that modifies each render pass before it is submitted,
// to show that a check can fail.
type PassMutator struct {
	driver.Device
	Mutate func(*driver.Pass) // nil for no change
}

// Submit implements driver.Device.
func (s *PassMutator) Submit(commands []driver.Command) (driver.SubmitResult, error) {
	for i := range commands {
		if s.Mutate != nil && commands[i].Kind == driver.RenderPass {
			s.Mutate(&commands[i].Pass)
		}
	}
	return s.Device.Submit(commands)
}

// ReplaceStoreOp returns a Mutate function that replaces the store op planned with sent.
func ReplaceStoreOp(planned, sent msaa.StoreOp) func(*driver.Pass) {
	return func(p *driver.Pass) {
		ops := []*msaa.StoreOp{&p.Depth.Store, &p.Depth.StencilStore}
		for i := range p.Outputs {
			ops = append(ops, &p.Colors[i].Store)
		}
		replaceAll(ops, planned, sent)
	}
}

// DiscardLoadOp returns a Mutate function that replaces the load op planned with DONT_CARE.
func DiscardLoadOp(planned msaa.LoadOp) func(*driver.Pass) {
	return func(p *driver.Pass) {
		ops := []*msaa.LoadOp{&p.Depth.Load, &p.Depth.StencilLoad}
		for i := range p.Outputs {
			ops = append(ops, &p.Colors[i].Load)
		}
		replaceAll(ops, planned, msaa.LoadDontCare)
	}
}

func replaceAll[T comparable](all []*T, old, with T) {
	for _, value := range all {
		if *value == old {
			*value = with
		}
	}
}
