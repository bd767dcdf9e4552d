//go:build linux || windows

package gputest

import (
	"image"
	"image/color"
)

// convertBGRX converts an area of a BGRX framebuffer to an image.
func convertBGRX(rows []byte, pitch int, area image.Rectangle) *image.RGBA {
	return GenerateImage(area.Dx(), area.Dy(), func(x, y int) color.RGBA {
		start := (area.Min.Y+y)*pitch + 4*(area.Min.X+x)
		if start < 0 || start+4 > len(rows) {
			return Transparent // a window manager may have moved the window off the screen
		}
		p := rows[start:]
		return color.RGBA{p[2], p[1], p[0], 255}
	})
}
