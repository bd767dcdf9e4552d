package reportpage

import (
	"fmt"
	"image"
	"path"
	"strings"

	"github.com/onepass/onepass/msaa"
)

// Frame is one frame of a user's program.
type Frame struct {
	Number            int
	GPU, Backend, SDL string
	Report            msaa.Report
	// Captured has an entry for each pass, or is empty. Screen is used if it is empty.
	Captured []CapturedPass
	Screen   *image.RGBA
}

// CapturedPass is what a capture adds to a pass.
type CapturedPass struct {
	Image   *image.RGBA // or nil
	Sources []int       // the earlier passes whose output it samples or loads
}

// Text formats the frame for a terminal.
func (f *Frame) Text() string {
	text := fmt.Sprintf("onepass frame %d on %s\n%v", f.Number, FormatDevice(f.GPU, f.Backend, f.SDL), f.Report)
	for _, note := range GetDeviceNotes(f.GPU, f.Backend) {
		text += note + "\n"
	}
	return text
}

// Page returns a page with the frame's advice, passes and totals.
func (f *Frame) Page() Page {
	r := &f.Report
	advice := Section{Title: "Advice", Advice: r.Advice}
	if len(r.Advice) == 0 {
		advice.About = "onepass found nothing worth changing in this frame."
	}
	passes := Section{
		Title: "Passes", Image: f.Screen, Caption: "The screen at the end of this frame.",
		Plans: []Plan{{Title: r.Policy.String(), Report: *r, Captured: f.Captured}},
	}
	totals := f.buildTotals()
	totals.About = strings.Join(append([]string{ModelNote}, GetDeviceNotes(f.GPU, f.Backend)...), " ")
	return Page{
		Title: fmt.Sprintf("onepass: Frame %d", f.Number), Subtitle: FormatDevice(f.GPU, f.Backend, f.SDL),
		Sections: []Section{advice, passes, totals},
	}
}

func (f *Frame) buildTotals() Section {
	const mostBars = 12
	r := &f.Report
	chart, total := NewTrafficChart(), r.Traffic()
	chart.AddTraffic("whole frame", total)
	if len(r.Passes) <= mostBars {
		for i, p := range r.Passes {
			chart.AddTraffic(fmt.Sprintf("%d. %s", i+1, MakePrintable(p.Target)), p.Traffic())
		}
	}
	cpu := "measured CPU ms"
	if f.Captured != nil {
		cpu += ", slowed by the capture"
	}
	return Section{
		Title: "Totals", Charts: []Chart{chart},
		Table: [][]string{
			{"modelled read MB", "modelled written MB", "modelled GB/s at 60 fps", "modelled memory MB", "uploaded MB", cpu},
			{
				FormatMegabytes(total.Read), FormatMegabytes(total.Written), fmt.Sprintf("%.2f", total.GBPerSecond(60)), FormatMegabytes(r.Memory()),
				FormatMegabytes(r.Uploaded), fmt.Sprintf("%.2f", r.CPUTime.Seconds()*1e3),
			},
		},
	}
}

func (b *builder) writeAdvice(all []msaa.Advice) {
	for _, a := range all {
		b.WriteString(`<div class="advice">`)
		b.writeElement("p", "saving", "Saves "+a.Saving())
		b.writeElement("h4", "", a.Cause+".")
		b.writeElement("p", "", a.Change+".")
		if a.File != "" {
			b.writeElement("code", "", fmt.Sprintf("%s:%d", shortenPath(a.File), a.Line))
		}
		if a.Risk != "" {
			b.writeElement("p", "faint", a.Risk+".")
		}
		b.WriteString("</div>\n")
	}
}

// shortenPath returns a file's directory and name, so that a shared page reveals no
// more of the path.
func shortenPath(file string) string { return path.Join(path.Base(path.Dir(file)), path.Base(file)) }
