package shader

import (
	"fmt"
	"reflect"
	"slices"
)

// CheckReplaces returns an error if a draw that works with old would fail with p. A
// running program cannot change its Go types to match an edited shader.
func (p *Program) CheckReplaces(old *Program) error {
	if p.Kind != old.Kind {
		return fmt.Errorf("its kind has changed from %v to %v", old.Kind, p.Kind)
	}
	for _, oldSampler := range slices.Concat(old.Vertex.Samplers, old.Fragment.Samplers) {
		for _, newSampler := range slices.Concat(p.Vertex.Samplers, p.Fragment.Samplers) {
			if newSampler.Name == oldSampler.Name && newSampler.Dim != oldSampler.Dim {
				return fmt.Errorf("%s has changed from %v to %v", newSampler.Name, oldSampler.Dim, newSampler.Dim)
			}
		}
	}
	for key, cached := range old.binders.Range {
		if cached.(binderResult).err != nil {
			continue
		}
		t, _ := key.(reflect.Type) // nil for no uniforms
		if _, err := p.Binder(t); err != nil {
			return err
		}
	}
	return nil
}
