package paint

import (
	"fmt"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/shader"
)

// Source is an image or target, with any nested Parts flattened to one rectangle. It is
// comparable. It contains no interface, so that a Part that a user passes does not escape.
type Source struct {
	Image        *resource.Image
	Target       resource.Target // if Image is nil
	Rect         mathx.Rect
	FlipX, FlipY bool
	IsPart       bool       // Rect is not the full source
	Overflows    bool       // Rect extends outside Parent
	Parent       mathx.Rect // the enclosing part, if Overflows
}

// WithoutCrop returns the same image or target, with no rectangle or flips.
func (source *Source) WithoutCrop() Source { return Source{Image: source.Image, Target: source.Target} }

// Size returns the size in pixels of the full image or target.
func (source *Source) Size() (width, height int) {
	if source.Image != nil {
		return source.Image.Width, source.Image.Height
	}
	return source.Target.Size()
}

// SetCrop is Crop for a rectangle that may extend outside the current part.
func (source *Source) SetCrop(r mathx.Rect) {
	outer := source.Rect
	if source.IsPart && (r.X < 0 || r.Y < 0 || r.X+r.W > outer.W || r.Y+r.H > outer.H) {
		if source.Overflows {
			outer = outer.Intersect(source.Parent)
		}
		source.Overflows, source.Parent = true, outer
	}
	source.Crop(r)
}

// Crop narrows the source to r, which is relative to the current part as it is flipped.
func (source *Source) Crop(r mathx.Rect) {
	outer := source.Rect
	if source.FlipX {
		r.X = outer.W - r.X - r.W
	}
	if source.FlipY {
		r.Y = outer.H - r.Y - r.H
	}
	source.Rect = mathx.Rect{X: outer.X + r.X, Y: outer.Y + r.Y, W: r.W, H: r.H}
	source.IsPart = true
}

// GetParent returns the texels that a part is sampled from: the enclosing part that it
// overflows, or else the full source.
func (source *Source) GetParent() mathx.Rect {
	width, height := source.Size()
	full := mathx.Rect{W: float32(width), H: float32(height)}
	if source.Overflows {
		return source.Parent.Intersect(full)
	}
	return full
}

// IsInsideParent reports whether a part needs no wrapping.
func (source *Source) IsInsideParent() bool {
	r, parent := source.Rect, source.GetParent()
	return r.X >= parent.X && r.Y >= parent.Y && r.X+r.W <= parent.X+parent.W && r.Y+r.H <= parent.Y+parent.H
}

// UsesMipmaps reports whether filter samples mip levels of the source.
func (source *Source) UsesMipmaps(filter Filter) bool {
	if source.Image != nil {
		return filter == Mipmapped
	}
	target := &source.Target
	return filter != Nearest && target.Valid() && !target.Sliced && (target.Desc().Mipmaps || target.Desc().Levels > 1)
}

// Edges returns the rectangle's edges in texels, swapped by any flip.
func (source *Source) Edges() (left, top, right, bottom float32) {
	r := source.Rect
	left, top, right, bottom = r.X, r.Y, r.X+r.W, r.Y+r.H
	if source.FlipX {
		left, right = right, left
	}
	if source.FlipY {
		top, bottom = bottom, top
	}
	return left, top, right, bottom
}

// UnitEdges returns Edges as UVs of the full source, with a part inset by that many texels.
func (source Source) UnitEdges(inset float32) (u0, v0, u1, v1 float32) {
	if r := source.Rect; source.IsPart {
		x, y := min(inset, r.W/2), min(inset, r.H/2)
		source.Rect = mathx.Rect{X: r.X + x, Y: r.Y + y, W: r.W - 2*x, H: r.H - 2*y}
	}
	left, top, right, bottom := source.Edges()
	width, height := source.Size()
	w, h := float32(max(width, 1)), float32(max(height, 1))
	return left / w, top / h, right / w, bottom / h
}

// Resolve returns the source's current texture. For a target, it fills and returns scratch.
func (source *Source) Resolve(r *record.Recorder, form resource.Variant, scratch *resource.Region) (*resource.Region, error) {
	if source.Image != nil {
		placement, err := r.SampleImage(source.Image, form)
		if err != nil {
			return nil, err
		}
		return &placement.Region, nil
	}
	sampled, err := r.Sample(&source.Target)
	if err != nil {
		return nil, err
	}
	if sampled.Dim != shader.Dim2D {
		return nil, fmt.Errorf("the source is a %v target; choose one layer with Slice", sampled.Dim)
	}
	*scratch = sampled.Region
	return scratch, nil
}
