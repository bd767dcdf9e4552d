package draw

import (
	"fmt"
	"image"
	"io/fs"
	"math"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// AnimatedImage is a sequence of frames, such as an animated GIF.
type AnimatedImage struct {
	Frames []*Image
	Delays []float32 // each frame's duration, in seconds
	Plays  int       // the loop count; 0 loops forever
}

// LoadAnimatedImage reads every frame of a GIF, APNG or animated WebP, each composited
// on the full canvas. As in a browser, a delay of up to 0.01 seconds becomes 0.1.
// Any other file that [LoadImage] reads gives one frame.
//
// A file whose frames have over 134,217,728 pixels in total is rejected before it
// is decoded.
func LoadAnimatedImage(fsys fs.FS, name string) (*AnimatedImage, error) {
	a := new(AnimatedImage)
	var err error
	a.Plays, err = imagefile.LoadFrames(fsys, name, func(pixels image.Image, seconds float32) error {
		frame, err := resource.NewImage(pixels)
		a.Frames, a.Delays = append(a.Frames, &Image{image: frame}), append(a.Delays, seconds)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("draw.LoadAnimatedImage: %w", err)
	}
	return a, nil
}

// At returns the frame that is shown at a time in seconds: the first one before 0, and
// the last one after the final loop. It returns nil if there are no frames.
func (a *AnimatedImage) At(seconds float64) *Image {
	if a == nil || len(a.Frames) == 0 {
		return nil
	}
	delays := a.Delays[:min(len(a.Delays), len(a.Frames))]
	duration := 0.0
	for _, delay := range delays {
		duration += float64(delay)
	}
	if !(seconds > 0 && duration > 0) {
		return a.Frames[0]
	}
	if a.Plays <= 0 || seconds < float64(a.Plays)*duration {
		seconds = math.Mod(seconds, duration)
		for i, delay := range delays {
			if seconds -= float64(delay); seconds < 0 {
				return a.Frames[i]
			}
		}
	}
	return a.Frames[len(a.Frames)-1]
}

// Release releases every frame.
func (a *AnimatedImage) Release() {
	if a == nil {
		return
	}
	for _, frame := range a.Frames {
		frame.Release()
	}
}
