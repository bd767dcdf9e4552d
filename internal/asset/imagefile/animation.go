package imagefile

import (
	"fmt"
	"image"
	"io/fs"
)

// Limits on all the frames of an animation together.
const (
	maxFrames          = 1 << 16
	maxAnimationPixels = 2 * MaxPixels
)

// An animation lists a file's frames without decoding them. Readers stop after maxFrames+1.
type animation struct {
	canvas image.Point
	plays  int // 0 means infinite
	frames []frame
}

// A disposal is what happens to a frame's rectangle before the next frame is drawn.
type disposal uint8

const (
	disposeNone       disposal = iota
	disposeBackground          // to transparent: browsers ignore the background colour
	disposePrevious
)

type frame struct {
	bounds   image.Rectangle
	seconds  float32
	disposal disposal
	drawOn   func(canvas *image.NRGBA) error
}

// A FrameFunc receives a composited frame, which is valid until it returns, and its duration.
type FrameFunc func(img image.Image, seconds float32) error

// LoadFrames reads a file for DecodeFrames. Its errors name the file.
func LoadFrames(fsys fs.FS, name string, yield FrameFunc) (plays int, _ error) {
	return loadFile(fsys, name, func(data []byte) (int, error) { return DecodeFrames(data, yield) })
}

// DecodeFrames composites every frame of a GIF, APNG or animated WebP, and converts
// it as Decode does. It returns the play count, where 0 means infinite. Any other
// image is one frame.
func DecodeFrames(data []byte, yield FrameFunc) (plays int, _ error) {
	f, _, err := validateHeader(data)
	if err != nil {
		return 0, err
	}
	var a animation
	var m metadata
	if f.readAnimation != nil {
		err = f.runDecoder(func() (err error) {
			m = f.readMetadata(data)
			a, err = f.readAnimation(data)
			return err
		})
		if err != nil {
			return 0, err
		}
	}
	if len(a.frames) == 0 {
		still, err := Decode(data)
		if err != nil {
			return 0, err
		}
		return 1, yield(still, normalizeDelay(0))
	}
	if err := a.checkLimits(); err != nil {
		return 0, fmt.Errorf("%s image: %w", f.name, err)
	}
	return a.plays, f.runDecoder(func() error {
		return a.composite(func(canvas image.Image, seconds float32) error { return yield(m.apply(canvas), seconds) })
	})
}

func (a *animation) checkLimits() error {
	var pixelCount int64
	for _, f := range a.frames {
		// A frame is decoded completely, even where it is outside the canvas.
		pixelCount += max(int64(a.canvas.X)*int64(a.canvas.Y), int64(f.bounds.Dx())*int64(f.bounds.Dy()))
	}
	if len(a.frames) > maxFrames || pixelCount > maxAnimationPixels {
		return fmt.Errorf("its frames exceed the limit of %d frames or %d pixels in total", maxFrames, maxAnimationPixels)
	}
	return nil
}

func (a *animation) composite(yield FrameFunc) error {
	canvas := image.NewNRGBA(image.Rectangle{Max: a.canvas})
	var previous []byte
	for i, f := range a.frames {
		if f.disposal == disposePrevious {
			previous = append(previous[:0], canvas.Pix...)
		}
		if err := f.drawOn(canvas); err != nil {
			return fmt.Errorf("frame %d: %w", i+1, err)
		}
		if err := yield(canvas, normalizeDelay(f.seconds)); err != nil {
			return err
		}
		switch f.disposal {
		case disposePrevious:
			copy(canvas.Pix, previous)
		case disposeBackground:
			area := f.bounds.Intersect(canvas.Rect)
			for y := area.Min.Y; y < area.Max.Y; y++ {
				clear(canvas.Pix[canvas.PixOffset(area.Min.X, y):][:4*area.Dx()])
			}
		}
	}
	return nil
}

// normalizeDelay replaces a delay of up to 10 ms by 100 ms, as browsers do; such files were authored for that.
func normalizeDelay(seconds float32) float32 {
	if seconds <= 0.01 {
		return 0.1
	}
	return seconds
}

// drawFrame draws src, which must fit, at origin: source-over if blend is set, and otherwise as a copy.
func drawFrame(canvas *image.NRGBA, origin image.Point, src image.Image, blend bool) {
	if !blend {
		PutStraight(canvas, origin, src)
		return
	}
	source := Straight(src)
	for y := range source.Rect.Dy() {
		from, to := source.Pix[y*source.Stride:][:source.Stride], canvas.Pix[canvas.PixOffset(origin.X, origin.Y+y):]
		for ; len(from) >= 4; from, to = from[4:], to[4:] {
			if from[3] == 0 {
				continue
			}
			sourceWeight, canvasWeight := 255*uint32(from[3]), uint32(255-from[3])*uint32(to[3])
			total := sourceWeight + canvasWeight
			for i := range 3 {
				to[i] = uint8((sourceWeight*uint32(from[i]) + canvasWeight*uint32(to[i]) + total/2) / total)
			}
			to[3] = uint8((total + 127) / 255)
		}
	}
}
