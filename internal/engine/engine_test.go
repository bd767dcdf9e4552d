package engine

import (
	"errors"
	"image"
	"testing"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/fake"
	"github.com/onepass/onepass/msaa"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openFake(t *testing.T) (*Device, *fake.Device) {
	backend := fake.New(driver.Config{Headless: true})
	d, err := New(backend, Config{Width: 8, Height: 8, Samples: 1})
	must(t, err)
	t.Cleanup(func() {
		backend.Refuse = nil
		must(t, d.Close())
		if len(backend.Violations) > 0 {
			t.Error(backend.Violations)
		}
	})
	return d, backend
}

// beginAndClear starts a frame that clears the screen.
func beginAndClear(t *testing.T, d *Device) {
	must(t, d.Begin(8, 8, true, msaa.Auto))
	surface, err := d.Recorder.Surface(&d.Screen)
	must(t, err)
	d.Recorder.Clear(surface, resource.Colors{})
}

func TestRecordingDoesNotCallTheDriver(t *testing.T) {
	d, backend := openFake(t)
	beginAndClear(t, d)
	if len(backend.Log) > 0 || d.OpenFrame() == 0 {
		t.Errorf("frame %d has called %v", d.OpenFrame(), backend.Log)
	}
	must(t, d.End())
	if passes := d.Report().Passes; len(passes) != 1 || d.OpenFrame() != 0 {
		t.Errorf("after End, frame %d is open and the passes are %v", d.OpenFrame(), passes)
	}
}

func TestEndJoinsAUsageErrorWithASubmitError(t *testing.T) {
	d, backend := openFake(t)
	beginAndClear(t, d)
	errUsage := errors.New("a usage error")
	d.Recorder.Fail(errUsage)
	backend.Refuse = func(call string, _ int64) bool { return call == "NewTexture" }
	if err := d.End(); !errors.Is(err, errUsage) || !errors.Is(err, fake.ErrInjected) {
		t.Errorf("End returned %v", err)
	}
	must(t, d.CheckUsable())
}

func TestDeviceLossIsPermanent(t *testing.T) {
	d, backend := openFake(t)
	beginAndClear(t, d)
	backend.Refuse = func(call string, _ int64) bool { return call == "Wait" }
	err := d.End()
	backend.Refuse = nil
	if _, lost := errors.AsType[*driver.LostError](d.CheckUsable()); err == nil || !lost {
		t.Errorf("End returned %v, and CheckUsable %v", err, d.CheckUsable())
	}
}

func TestAMidFrameReadSubmitsEachOpOnce(t *testing.T) {
	d, _ := openFake(t)
	beginAndClear(t, d)
	_, err := d.Read(&d.Screen)
	must(t, err)
	must(t, d.End())
	if passes := d.Report().Passes; len(passes) != 1 {
		t.Errorf("the passes are %v, expected one", passes)
	}
}

func TestFitLetterboxesTheDesign(t *testing.T) {
	for pixelArt, expected := range map[bool]image.Rectangle{false: image.Rect(10, 0, 90, 50), true: image.Rect(18, 5, 82, 45)} {
		fit := Fit{Design: image.Pt(32, 20), PixelArt: pixelArt}
		fit.Update(100, 50, 2)
		scale, offset := fit.ToWindow()
		if right := 32*scale + offset[0]; fit.Area != expected || right != float32(expected.Max.X)/2 {
			t.Errorf("PixelArt=%v: the area is %v and its right edge %v, expected %v", pixelArt, fit.Area, right, expected)
		}
	}
}
