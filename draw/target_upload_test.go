package draw_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func newUploadedTargets(t *testing.T, count int) (all []*target.Target) {
	for pixels := image.NewRGBA(image.Rect(0, 0, 1024, 1024)); len(all) < count; {
		subject := gputest.NewTarget(t, 1024, 1024, target.Options{})
		gputest.Must(t, subject.Upload(pixels, 0, 0))
		all = append(all, subject)
	}
	return all
}

func showAll(t *testing.T, d *draw.Device, all ...*target.Target) error {
	return frameError(t, d, func(f *draw.Frame) {
		for _, subject := range all {
			f.Screen().Image(subject, rect(0, 0, 4, 4))
		}
	})
}

// Upload's copies and the textures are twice their size, so all other memory must be less than their size.
func TestTargetsUploadInBoundedChunks(t *testing.T) {
	const count, each = 60, 4 << 20
	d, gpu := gputest.OpenFake(t, draw.Options{Width: 8, Height: 8})
	all := newUploadedTargets(t, count)
	allocated := allocatedBytes(func() { gputest.Must(t, showAll(t, d, all...)) })
	if r := d.Report(); r.Uploaded < count*each || r.Uploaded > (count+1)*each || r.DrawCalls() != count || r.GPUMemory != gpu.Usage().Bytes {
		t.Errorf("%d bytes were uploaded for %d calls, and the report has %d of the driver's %d", r.Uploaded, r.DrawCalls(), r.GPUMemory, gpu.Usage().Bytes)
	}
	if gpu.PeakStaging > 20<<20 || allocated > 24<<20 {
		t.Errorf("staging took %d MiB, and the frame allocated %d with it", gpu.PeakStaging>>20, allocated>>20)
	}
}

func TestAFailedTargetUploadDoesNotAffectLaterFrames(t *testing.T) {
	for _, refused := range []string{"NewTexture", "Stage", "Submit"} {
		t.Run(refused, func(t *testing.T) {
			d, gpu := gputest.OpenFake(t, draw.Options{Width: 8, Height: 8})
			all, calls := newUploadedTargets(t, 10), 0
			gpu.Refuse = func(call string, _ int64) bool {
				if call == refused {
					calls++
				}
				return call == refused && calls == 2
			}
			gputest.ExpectError(t, showAll(t, d, all...), refused)
			for range 70 {
				gputest.Must(t, showAll(t, d))
			}
			if held := gpu.Usage().Bytes; held > 1<<20 {
				t.Errorf("frames without the targets hold %d MiB", held>>20)
			}
			gputest.Must(t, showAll(t, d, all...))
			if d.Report().Uploaded < 10*4<<20 {
				t.Errorf("only %d bytes were sent again", d.Report().Uploaded)
			}
		})
	}
}

func TestLeadingUploadsKeepTheirOrderAmongDraws(t *testing.T) {
	const width, height = 1100, 4096 // more than one upload chunk
	shade := func(_, y int) color.RGBA { return color.RGBA{uint8(y), uint8(y >> 8), 7, 255} }
	subject := gputest.NewTarget(t, width, height, target.Options{Samples: 1})
	gputest.Must(t, subject.Upload(gputest.GenerateImage(width, height, shade), 0, 0))
	gputest.Must(t, subject.Upload(gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.Green)), width-1, 4000))
	got := render(t, 2, height, 1, func(c draw.Canvas) {
		c.Clipped(rect(0, 0, 1, height)).Image(subject, rect(1-width, 0, width, height))
		gputest.Must(t, subject.Upload(gputest.GenerateImage(1, 1, gputest.MakeUniform(gputest.Red)), width-1, 0))
		c.Clipped(rect(1, 0, 1, height)).Image(subject, rect(2-width, 0, width, height))
	})
	gputest.ExpectImage(t, got, 0, func(x, y int) color.RGBA {
		switch {
		case y == 4000:
			return gputest.Green
		case x == 1 && y == 0:
			return gputest.Red
		}
		return shade(x, y)
	})
}
