package record

import (
	"errors"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

// Version is one aspect of a target, as it is after one of its ops.
type Version struct {
	Target *TargetState
	Aspect int

	replay   replayState
	after    OpID // or NoOp for the contents at the start of the frame
	retained bool // an op that is not in the next submission reads it
}

func (r *Recorder) getVersion(number int32) *Version { return &r.versions[number-1] }

// Source is a version of a target, for a draw to sample.
type Source struct {
	resource.Region
	Dim shader.Dim
}

var dims = [...]shader.Dim{gpu.Shape2D: shader.Dim2D, gpu.ShapeArray: shader.DimArray, gpu.ShapeCube: shader.DimCube, gpu.Shape3D: shader.Dim3D}

// Sample returns the current version of a target.
func (r *Recorder) Sample(t *resource.Target) (Source, error) {
	state, aspect, err := r.Read(t)
	if err != nil {
		return Source{}, err
	}
	desc := state.AspectDesc(aspect)
	binding, dim := r.getCurrentBinding(state, aspect), dims[state.Desc.Shape]
	if t.Sliced && (desc.Shape != gpu.Shape2D || desc.Levels > 1) {
		binding, dim = r.copySlice(state, binding, t.View, desc.Format), shader.Dim2D
	}
	width, height := desc.LevelSize(t.Level)
	region := resource.FullRegion(binding, desc.Format, width, height)
	region.Opaque = aspect == 0 && state.IsSingle2D() && !state.Pinned && state.Surfaces[0].Opaque
	return Source{region, dim}, nil
}

// Read initializes a view for reading, and seals its target's ops.
func (r *Recorder) Read(t *resource.Target) (_ *TargetState, aspect int, err error) {
	state, aspect, err := r.resolveReadableView(t)
	if err != nil {
		return nil, 0, err
	}
	if aspects := resource.ContentsOf(aspect); t.Sliced {
		r.initializeSlice(state, t.View, aspects)
	} else {
		r.initializeTarget(state, aspects)
	}
	r.SealOps(state)
	return state, aspect, nil
}

// resolveReadableView returns the target and aspect that a view reads.
func (r *Recorder) resolveReadableView(t *resource.Target) (_ *TargetState, aspect int, err error) {
	state, err := r.resolveTarget(t)
	if err != nil {
		return nil, 0, err
	}
	if aspect, err = t.SourceAspect(); err != nil {
		return nil, 0, err
	}
	if t.Sliced {
		if err := t.CheckRange(state.Width, state.Height); err != nil {
			return nil, 0, err
		}
		if aspect == resource.DepthAspect && t.Level >= state.Desc.Levels {
			return nil, 0, errors.New("depth has no mipmaps; only levels that are drawn to have depth")
		}
	}
	return state, aspect, nil
}

// initializeSlice initializes the surface that a level and layer is generated from.
func (r *Recorder) initializeSlice(state *TargetState, v resource.View, aspects plan.Contents) {
	r.initializeSurface(r.getSurfaceState(state, state.Surface(min(v.Level, state.Desc.Levels-1), v.Layer)), aspects)
}

// SealOps prevents later draws from joining a target's existing ops.
func (r *Recorder) SealOps(state *TargetState) {
	for _, s := range state.appendable {
		s.appendableOp = NoOp
	}
	state.appendable = arena.Truncate(state.appendable)
	state.readCount++
}

// getCurrentBinding returns the same binding until the target is written again.
func (r *Recorder) getCurrentBinding(state *TargetState, aspect int) resource.Binding {
	number := &state.versions[aspect]
	if *number == 0 || r.getVersion(*number).after != state.last {
		r.versions = append(r.versions, Version{Target: state, Aspect: aspect, after: state.last})
		*number = int32(len(r.versions))
	}
	return resource.Binding{Version: *number}
}

// SameTarget reports whether both bindings are versions of one target.
func (r *Recorder) SameTarget(a, b *resource.Binding) bool {
	return a.Version != 0 && b.Version != 0 && r.getVersion(a.Version).Target == r.getVersion(b.Version).Target
}

// copySlice returns a 2D copy of one level and layer, because some back ends have no
// texture views.
func (r *Recorder) copySlice(of *TargetState, from resource.Binding, view resource.View, format gpu.Format) resource.Binding {
	if of.SliceCopies == nil {
		of.SliceCopies = map[resource.View]*resource.DeviceTarget{}
	}
	if of.SliceCopies[view] == nil {
		of.SliceCopies[view] = r.Device.NewDeviceTarget(resource.NewDesc2D(of.Desc.Name, format), max(of.Width>>view.Level, 1), max(of.Height>>view.Level, 1))
	}
	state := r.getTargetState(of.SliceCopies[view])
	if state.copiedVersion != from.Version {
		state.copiedVersion = from.Version
		r.addTransfer(r.getSurfaceState(state, state.Surfaces[0]), Transfer{From: from, Level: view.Level, Layer: view.Layer, covers: true})
	}
	return r.getCurrentBinding(state, 0)
}
