package batch2d

import (
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/internal/shader/abi"
)

// makeSourceRegion returns the region in which the shader samples a part. On each axis
// that is the part itself, or its parent where it extends past that. ok is false if
// no texel can be visible.
func makeSourceRegion(texture *resource.Region, source *paint.Source, filter paint.Filter, wrap gpu.Wrap) (region abi.SourceRegion, ok bool) {
	const unbounded = 1e30
	region.Wrap = [...]abi.RegionWrap{gpu.Clamp: abi.ClampRegion, gpu.Repeat: abi.RepeatRegion, gpu.Mirror: abi.MirrorRegion}[wrap]
	if filter == paint.Nearest {
		region.Filter = abi.NearestRegion
	} else if source.UsesMipmaps(filter) {
		region.Filter = abi.MipmappedRegion
	}

	r, parent := source.Rect, source.GetParent()
	partMin, partMax := [2]float32{r.X, r.Y}, [2]float32{r.X + r.W, r.Y + r.H}
	parentMin, parentMax := [2]float32{parent.X, parent.Y}, [2]float32{parent.X + parent.W, parent.Y + parent.H}
	origin, texelSize := [2]float32{texture.X, texture.Y}, [2]float32{texture.TexelU, texture.TexelV}
	for axis := range 2 {
		exceedsMin, exceedsMax := partMin[axis] < parentMin[axis], partMax[axis] > parentMax[axis]
		low, high := max(partMin[axis], parentMin[axis]), min(partMax[axis], parentMax[axis])
		if wrap != gpu.Clamp && (exceedsMin || exceedsMax) {
			low, high = parentMin[axis], parentMax[axis]
		}
		if low >= high {
			return region, false
		}
		region.Bounds[axis], region.Bounds[2+axis] = (origin[axis]+low)*texelSize[axis], (origin[axis]+high)*texelSize[axis]
		region.Visible[axis], region.Visible[2+axis] = -unbounded, unbounded
		if exceedsMin {
			region.Visible[axis] = region.Bounds[axis]
		}
		if exceedsMax {
			region.Visible[2+axis] = region.Bounds[2+axis]
		}
	}
	return region, true
}

// withSourceRegion returns a copy of state that samples within a region. Consecutive
// equal regions get the same address, and so share a batch.
func (c *Context) withSourceRegion(state *DrawState, region abi.SourceRegion) DrawState {
	style := *state.Style
	style.Region = intern(&c.regions, &region)
	derived := *state
	derived.Style = intern(&c.styles, &style)
	return derived
}
