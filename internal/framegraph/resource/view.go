package resource

import (
	"errors"
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/gpu"
)

// A target's aspects are its colour outputs, then its depth.
const (
	DepthAspect = gpu.MaxOutputs
	AspectCount = gpu.MaxOutputs + 1
)

// ContentsOf returns the plan.Contents of an aspect.
func ContentsOf(aspect int) plan.Contents {
	if aspect == DepthAspect {
		return plan.Depth
	}
	return plan.Color
}

// View selects a slice or an aspect of a target, and is validated where it is used. The
// zero View is the full target.
type View struct {
	Sliced       bool
	Level, Layer int
	HasAspect    bool
	Aspect       int
}

// IsViewInRange reports whether a valid target could have the view at any size.
func (t *Target) IsViewInRange() bool {
	return t.CheckRange(gpu.MaxDimension, gpu.MaxDimension) == nil && t.Aspect >= 0 && t.Aspect < AspectCount
}

// CheckRange returns an error unless the level and layer exist in a target of width by
// height.
func (t *Target) CheckRange(width, height int) error {
	desc := &t.shared.desc
	levels := desc.textureLevels(width, height)
	if t.Level < 0 || t.Level >= levels || t.Layer < 0 || t.Layer >= desc.Layers {
		return fmt.Errorf("level %d, layer %d is outside the target's %d levels and %d layers", t.Level, t.Layer, levels, desc.Layers)
	}
	return nil
}

// ErrLayered is for an operation that needs a single layer.
var ErrLayered = errors.New("the target has several layers; choose one with Slice")

// CheckDrawable returns an error unless the view can be drawn to in a target of width
// by height.
func (t *Target) CheckDrawable(width, height int) error {
	switch desc := &t.shared.desc; {
	case t.HasAspect:
		return errors.New("the results of Output and Depth can only be read; draw to the target itself")
	case !t.Sliced && desc.Layers > 1:
		return ErrLayered
	case desc.Mipmaps && t.Level != 0:
		return errors.New("with Mipmaps, levels after the first are rebuilt from it; use Levels to draw them yourself")
	}
	return t.CheckRange(width, height)
}

// SourceAspect returns the aspect that reading the view samples.
func (t *Target) SourceAspect() (int, error) {
	desc, aspect := &t.shared.desc, t.Aspect
	if !t.HasAspect && desc.Outputs == 0 {
		aspect = DepthAspect
	}
	switch {
	case aspect == DepthAspect && !desc.SampleDepth:
		return 0, errors.New("the target's depth cannot be read; make it with Options.SampleDepth")
	case aspect != DepthAspect && (aspect < 0 || aspect >= desc.Outputs):
		return 0, fmt.Errorf("there is no such output: the target has %d", desc.Outputs)
	}
	return aspect, nil
}
