package draw

import "github.com/onepass/onepass/internal/engine"

// applyDesignSize confines a new canvas on the screen to the design resolution. The
// letterbox is the black that the screen is cleared to.
func (c Canvas) applyDesignSize(fit *engine.Fit) Canvas {
	s := c.style // no other canvas has this style yet
	s.width, s.height = float32(fit.Design.X), float32(fit.Design.Y)
	if width, height := s.target.Size(); fit.Area.Dx() < width || fit.Area.Dy() < height {
		s.style2D.Clip.IntersectRect(fit.Area)
	}
	s.viewport = packViewport(fit.Area)
	if surface, err := c.device.engine.Recorder.Surface(s.target); err == nil {
		surface.RootArea = fit.Area
	}
	s.origin = fit.Area.Min.Mul(-1)
	c = c.withPixelOffset(fit.Area.Min)
	if fit.PixelArt {
		return c.Filtered(Nearest)
	}
	return c
}

// applyPixelArt gives a new canvas on an offscreen target the defaults of Options.PixelArt.
func (c Canvas) applyPixelArt(fit *engine.Fit) Canvas {
	if !fit.PixelArt || c.device == nil {
		return c
	}
	c.style.style2D.Rasterization.Aliased = true // no other canvas has this style yet
	return c.Filtered(Nearest)
}
