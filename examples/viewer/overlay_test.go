package main

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/diagnostics/widget/widgettest"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestThePanelKeepsItsInputFromTheCamera(t *testing.T) {
	v := newViewer(geom.Orbit{}, 1)
	gputest.Must(t, v.open(writeFile(t, t.TempDir(), "slider.gltf", slider)))
	d, err := draw.Open(gputest.EnableValidation(t, draw.Options{Headless: true, Width: 480, Height: 400, Samples: 1}))
	gputest.AdoptDevice(t, d, err)
	user := widgettest.New(t, widget.HostOf(d), engine.Of(d).Input.State(), func() {
		f, err := d.Begin()
		gputest.Must(t, err)
		gputest.Must(t, v.frame(f)) // which Escape would end
		gputest.Must(t, f.End())
	})
	user.RunFrames(1)
	user.Drag(400, 30, -40, 0) // the title
	if v.orbit != v.home {
		t.Errorf("moving the panel moved the camera to %+v", v.orbit)
	}
	user.PressKeys(target.KeyTab, target.KeyTab, target.KeyTab, target.KeySpace, target.KeyEscape)
	if !v.showReport || v.paused {
		t.Errorf("Space on the report's box: the report is %v, and paused is %v", v.showReport, v.paused)
	}
}
