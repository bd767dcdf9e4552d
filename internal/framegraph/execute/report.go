package execute

import (
	"fmt"
	"slices"
	"time"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/advice"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/msaa"
)

// reports has the current frame's report, and that of the last frame that ended.
type reports struct {
	current, latest report
	overlay         overlay
	images, meshes  uploadStats
	began           time.Time
	waited          time.Duration // for the GPU or the display
}

func (r *reports) stopClock() { r.current.CPUTime = time.Since(r.began) - r.waited }

func (r *reports) shrink() { r.current, r.latest = r.current.compact(), r.latest.compact() }

// report is a msaa.Report that is filled without allocating.
type report struct {
	msaa.Report
	readers     []string // for each pass, the target whose read forced it
	attachments []msaa.Attachment
	draws       []msaa.Draw
	adviceInput advice.Frame
}

// StartReport begins the report of a frame, or of a read between frames.
func (s *Executor) StartReport(policy msaa.Policy) {
	s.reports.began, s.reports.waited = time.Now(), 0
	s.capture = nil
	r := &s.reports.current
	r.adviceInput.Reset()
	*r = report{
		Report:  msaa.Report{Policy: policy, Passes: r.Passes[:0], Copies: r.Copies[:0], Skipped: r.Skipped[:0]},
		readers: r.readers[:0], attachments: r.attachments[:0], draws: r.draws[:0], adviceInput: r.adviceInput,
	}
}

// PublishReport makes the current report the one that Report returns.
func (s *Executor) PublishReport() {
	s.reports.endOverlay()
	s.reports.current, s.reports.latest = s.reports.latest, s.reports.current
	input := &s.reports.latest.adviceInput
	input.Images, input.Meshes = s.reports.images.endFrame(), s.reports.meshes.endFrame()
}

func (r *report) addPass(p msaa.Pass, reader string, draws []driver.Draw, reasons []record.SplitReason, attachments ...msaa.Attachment) {
	p.Attachments = arena.Copy(&r.attachments, attachments...)
	p.Draws = arena.Extend(&r.draws, len(draws))
	for i := range draws {
		p.Draws[i] = msaa.Draw{Vertices: draws[i].Count, Instances: draws[i].Instances, Reason: reasons[i].String()}
	}
	if len(draws) > 0 && !p.Redraw {
		p.Draws[0].Reason = record.SplitFirstInPass.String()
	}
	r.readers = append(r.readers[:len(r.Passes)], reader)
	r.Passes = append(r.Passes, p)
}

func (r *report) dropLastPass() { r.Passes = r.Passes[:len(r.Passes)-1] }

func (r *report) compact() report {
	return report{Report: cloneReport(r.Report), readers: append([]string(nil), r.readers...), adviceInput: r.adviceInput.Clone()}
}

// Report describes the last frame that ended.
func (s *Executor) Report() msaa.Report {
	latest := &s.reports.latest
	r := cloneReport(latest.Report)
	r.Advice = advice.Analyze(&latest.adviceInput)
	for i := range r.Passes {
		if reader := latest.readers[i]; reader != "" {
			r.Passes[i].Reason += fmt.Sprintf(" by %q", reader)
		}
	}
	return r
}

// cloneReport returns a report that shares no memory with r.
func cloneReport(r msaa.Report) msaa.Report {
	r.Passes = slices.Clone(r.Passes)
	r.Copies = slices.Clone(r.Copies)
	r.Skipped = slices.Clone(r.Skipped)
	for i := range r.Passes {
		p := &r.Passes[i]
		p.Attachments = slices.Clone(p.Attachments)
		p.Draws = slices.Clone(p.Draws)
	}
	return r
}
