// Package inspector draws a debug overlay with frame times, passes, advice and textures.
//
// It draws in a separate submit, after the program's frame has been planned and
// submitted, so that it does not change the frame's report.
package inspector

import (
	"time"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/target"
)

// Inspector is the debug overlay of one device.
type Inspector struct {
	device  *target.Device
	engine  *engine.Device
	host    widget.Host
	widgets widget.Context

	tab             int
	tracksCallSites bool
	collapsed       bool
	times           frameTimes
	statistics      statistics
	textures        textures
	switches        switches
}

// The tabs.
const (
	passesTab = iota
	adviceTab
	texturesTab
	switchesTab
)

// New returns an inspector that draws through host.
func New(d *target.Device, host widget.Host) *Inspector {
	in := &Inspector{device: d, engine: engine.Of(d), host: host}
	in.widgets.EntryKey = target.KeyF8 // Tab stays with the program
	return in
}

// BetweenFrames applies the settings that cannot change during a frame.
func (in *Inspector) BetweenFrames() {
	in.switches.apply(in.engine)
	in.setCallSiteTracking(in.tab == adviceTab && !in.collapsed)
}

// setCallSiteTracking turns call-site tracking on or off. Tracking slows recording, so it is on only
// while the advice tab is visible.
func (in *Inspector) setCallSiteTracking(on bool) {
	if on != in.tracksCallSites {
		in.tracksCallSites = on
		in.engine.TrackCallSites(on)
	}
}

// Close turns off call-site tracking.
func (in *Inspector) Close() { in.setCallSiteTracking(false) }

// TakeInput removes the panel's input from the program's. Call it when a frame begins.
func (in *Inspector) TakeInput() {
	in.times.recordFrame(time.Now(), in.engine.CPUTime())
	in.widgets.Update(in.host, 1)
	if in.widgets.TookPointer() {
		in.engine.Input.HidePointer()
	}
	if in.widgets.TookKeyboard() {
		in.engine.Input.HideKeyboard()
	}
}

// Draw submits the program's frame, and draws the overlay on it. now is the frame's time
// in seconds. The caller then ends the frame.
func (in *Inspector) Draw(now float64) error {
	if !in.engine.Visible() {
		return nil
	}
	in.widgets.Update(in.host, 1)
	// Retaining a target for display can change the plan, so such frames are left out of the statistics.
	tab := in.tab
	if tab == texturesTab && !in.collapsed {
		in.textures.updateEntries(in.engine.Resources)
		in.statistics.skipFrame()
	} else {
		in.textures.releaseReferences()
		in.statistics.refresh(in.engine, now)
	}
	if err := in.engine.StartOverlay(in.textures.getRequiredContents()); err != nil {
		return err
	}

	p := in.widgets.Open("Inspector (F8)", widget.Rect{X: -8, Y: 8, W: 330})
	defer p.Close()
	in.collapsed = p.IsCollapsed()
	if in.collapsed {
		return nil
	}
	p.Choice("", &in.tab, []string{"Passes", in.statistics.advice.title(), "Textures", "Switches"})
	p.Row(2)
	p.Plot("Frame, ms", in.times.frame[:])
	p.Plot("CPU, ms", in.times.cpu[:])
	switch tab {
	case passesTab:
		in.statistics.showPasses(p)
	case adviceTab:
		in.statistics.advice.show(p)
	case texturesTab:
		in.textures.show(p)
	case switchesTab:
		in.switches.show(p, in.device)
		in.statistics.showTotals(p)
	}
	return nil
}
