package batch2d

import (
	"fmt"

	"github.com/onepass/onepass/internal/asset/tess"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/mathx"
)

// prepareStroke validates s and sets its defaults. It reports whether s draws anything.
func (b *Batcher) prepareStroke(state *DrawState, s *Stroke) bool {
	isPlain := s.Width*0+s.DashOffset*0 == 0 && s.MiterLimit == 0 && len(s.Dashes) == 0 && s.Join <= tess.BevelJoin && s.Cap <= tess.SquareCap
	if !isPlain {
		if err := validateStroke(s); err != nil {
			b.fail(err)
			return false
		}
	}
	if s.Width == 0 {
		s.Width = 1
	}
	if s.MiterLimit == 0 {
		s.MiterLimit = 4
	}
	if state.HasHardEdges() && state.Style.Plane == nil {
		widenToPixel(s, state.Transform.MeanScale())
	}
	return s.Width > 0
}

// widenToPixel keeps a thin stroke from breaking up where its coverage is thresholded.
func widenToPixel(s *Stroke, scale float32) {
	if pixels := s.Width * scale; pixels > 0 && pixels < 1 {
		s.Width /= pixels
	}
}

func validateStroke(s *Stroke) error {
	switch {
	case !mathx.IsFinite(s.Width, s.MiterLimit, s.DashOffset):
		return record.NotFiniteError("Stroke.Width Stroke.MiterLimit Stroke.DashOffset", s.Width, s.MiterLimit, s.DashOffset)
	case !mathx.IsFinite(s.Dashes...):
		return record.NotFiniteError("Stroke.Dashes[]", s.Dashes...)
	case s.Join > tess.BevelJoin:
		return record.ConstantError("Stroke.Join", s.Join)
	case s.Cap > tess.SquareCap:
		return record.ConstantError("Stroke.Cap", s.Cap)
	case s.MiterLimit < 0:
		return fmt.Errorf("Stroke.MiterLimit is %v; it must not be negative", s.MiterLimit)
	}
	for i, dash := range s.Dashes {
		if dash < 0 {
			return fmt.Errorf("Stroke.Dashes[%d] is %v; it must not be negative", i, dash)
		}
	}
	return nil
}
