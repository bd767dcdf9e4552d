package inspector

import (
	"fmt"

	"github.com/onepass/onepass/internal/diagnostics/widget"
	"github.com/onepass/onepass/internal/engine"
	"github.com/onepass/onepass/msaa"
)

const (
	// refreshInterval, in seconds, is long enough to read the numbers.
	refreshInterval = 0.25
	// maxListedItems bounds the number of passes, copies and advice items that are formatted.
	maxListedItems = 100
)

// statistics is a recent frame report, formatted for display.
type statistics struct {
	nextRefreshTime float64
	skipped         bool

	totals []line
	passes []pass
	advice advice
}

// line is a name and its value.
type line struct {
	name, value string
	costly      bool
}

type pass struct {
	line
	reason  string
	details []line
}

// skipFrame excludes the current frame's report from the display.
func (f *statistics) skipFrame() { f.skipped = true }

func (f *statistics) refresh(e *engine.Device, now float64) {
	if f.skipped || now < f.nextRefreshTime {
		f.skipped = false
		return
	}
	r := e.Report()
	if r.CPUTime > 0 || len(r.Passes) > 0 { // the report is empty until a frame has ended
		f.nextRefreshTime = now + refreshInterval
	}
	f.formatReport(r)
	f.advice.format(r.Advice)
}

func (f *statistics) formatReport(r msaa.Report) {
	traffic := r.Traffic()
	f.totals = []line{
		{name: "Passes, draw calls", value: fmt.Sprintf("%d, %d", len(r.Passes), r.DrawCalls())},
		{name: "Modelled read, written", value: formatBytes(traffic.Read) + ", " + formatBytes(traffic.Written)},
		{name: "Uploaded", value: formatBytes(r.Uploaded)},
	}
	f.passes = f.passes[:0]
	for i, p := range r.Passes[:min(len(r.Passes), maxListedItems)] {
		f.passes = append(f.passes, formatPass(i+1, p))
	}
	for _, c := range r.Copies[:min(len(r.Copies), maxListedItems)] {
		f.passes = append(f.passes, pass{line: line{name: "Copy of " + c.Target, value: formatBytes(2 * c.Bytes)}, reason: c.Reason})
	}
	for _, s := range r.Skipped[:min(len(r.Skipped), maxListedItems)] {
		f.passes = append(f.passes, pass{line: line{name: s.Target, value: "skipped"}, reason: s.Reason})
	}
	if more := len(r.Passes) + len(r.Copies) + len(r.Skipped) - len(f.passes); more > 0 {
		f.passes = append(f.passes, pass{line: line{name: fmt.Sprintf("and %d more", more)}})
	}
}

func formatPass(number int, p msaa.Pass) pass {
	traffic := p.Traffic()
	described := pass{
		line:    line{name: fmt.Sprintf("%d  %s", number, p.Target), value: formatBytes(traffic.Read + traffic.Written)},
		reason:  p.Reason,
		details: []line{{name: fmt.Sprintf("%dx%d at %dx", p.Width, p.Height, p.Samples), value: formatDrawCallCount(len(p.Draws))}},
	}
	if p.SamplesReason != "" {
		described.reason += fmt.Sprintf("\n%dx: %s", p.Samples, p.SamplesReason)
	}
	for _, a := range p.Attachments {
		ops := line{name: a.Aspect.String(), value: fmt.Sprintf("%v / %v", a.Load, a.Store)}
		ops.costly = p.Samples > 1 && (a.Load == msaa.Load || a.Store.Stores()) // every sample is transferred
		if p.Redraw && a.Aspect == msaa.Color {
			ops.name, ops.costly = "color, drawn back", true
		}
		described.details = append(described.details, ops)
	}
	return described
}

func formatDrawCallCount(count int) string {
	if count == 1 {
		return "1 draw call"
	}
	return fmt.Sprint(count, " draw calls")
}

func formatBytes(bytes int64) string {
	switch {
	case bytes < 1e3:
		return fmt.Sprint(bytes, " B")
	case bytes < 1e6:
		return fmt.Sprintf("%.1f kB", float64(bytes)/1e3)
	}
	return fmt.Sprintf("%.2f MB", float64(bytes)/1e6)
}

func (f *statistics) showTotals(p *widget.Panel) {
	p.Separator()
	for _, l := range f.totals {
		p.KeyValue(l.name, l.value, widget.DimTextColor, widget.TextColor)
	}
}

func (f *statistics) showPasses(p *widget.Panel) {
	f.showTotals(p)
	for _, pass := range f.passes {
		p.Separator()
		p.KeyValue(pass.name, pass.value, widget.TextColor, widget.TextColor)
		for _, l := range pass.details {
			color := widget.GoodColor
			if l.costly {
				color = widget.WarningColor
			}
			p.KeyValue(l.name, l.value, widget.DimTextColor, color)
		}
		p.CompactLabel(pass.reason, widget.DimTextColor)
	}
}
