package draw

import (
	"errors"

	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/paint"
	"github.com/onepass/onepass/target"
)

// Source is something to draw from: an [*Image], a [*target.Target], or a
// [Part] of either. Drawing any other type is an error.
type Source interface {
	// Size returns the size in pixels.
	Size() (width, height int)
}

// Part is a source rectangle (a sub-image or texture region), such as a cell of a
// sprite sheet. With every filter and address mode it samples only its own texels, so
// a sheet needs no padding.
//
// Drawing a Part allocates nothing. Storing one in another's Of does, so do that
// once, or set Of to a pointer to a Part that outlives the frame.
type Part struct {
	Of Source
	// Rect is in the source's pixels. The zero Rect is the full source. It may extend
	// outside the source; see [Canvas.Wrapped].
	Rect         Rect
	FlipX, FlipY bool
}

// Size returns the part's size, rounded to integers. It is 0, 0 for a part that is
// empty or invalid.
func (p Part) Size() (width, height int) {
	var source paint.Source
	if setPart(&source, &p, 0) != nil || source.Rect.IsEmpty() {
		return 0, 0
	}
	return int(min(source.Rect.W+0.5, 1<<30)), int(min(source.Rect.H+0.5, 1<<30))
}

var errNoSource = errors.New("the source is nil, or is not an *Image, a *target.Target or a Part of one")

// maxPartDepth ends the recursion of a Part that contains itself.
const maxPartDepth = 16

// resolveSource fills a zero paint.Source from src, or fails and returns false.
func (c *Canvas) resolveSource(call string, src Source, source *paint.Source) bool {
	err := setSource(source, src, 0)
	if err != nil {
		c.fail(call, err)
	}
	return err == nil
}

func setSource(source *paint.Source, src Source, depth int) error {
	switch s := src.(type) {
	case *Image:
		if !s.isValid() {
			return errNoSource
		}
		source.Image = s.image
	case *target.Target:
		if s == nil {
			return errNoSource
		}
		source.Target = *resource.TargetOf(s)
	case Part:
		return setPart(source, &s, depth)
	case *Part:
		return setPart(source, s, depth)
	default:
		return errNoSource
	}
	width, height := source.Size()
	source.Rect = mathx.Rect{W: float32(width), H: float32(height)}
	return nil
}

func setPart(source *paint.Source, p *Part, depth int) error {
	if p == nil || depth > maxPartDepth {
		return errNoSource
	}
	if err := setSource(source, p.Of, depth+1); err != nil {
		return err
	}
	r := mathx.Rect(p.Rect)
	if !r.IsFinite() {
		return record.NotFiniteError("Part.Rect.X Part.Rect.Y Part.Rect.W Part.Rect.H", r.X, r.Y, r.W, r.H)
	}
	if r != (mathx.Rect{}) {
		source.SetCrop(r)
	}
	source.FlipX = source.FlipX != p.FlipX
	source.FlipY = source.FlipY != p.FlipY
	return nil
}
