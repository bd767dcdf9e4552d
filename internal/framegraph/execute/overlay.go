package execute

import (
	"time"

	"github.com/onepass/onepass/internal/gpu/driver"
)

// overlay saves a frame's report while the inspector's submit runs.
type overlay struct {
	started     bool
	savedReport report
}

// StartOverlay excludes the rest of the frame from its report.
func (s *Executor) StartOverlay() {
	r := &s.reports
	r.current, r.overlay.savedReport = r.overlay.savedReport, r.current
	s.StartReport(r.overlay.savedReport.Policy)
	r.overlay.started = true
}

func (r *reports) endOverlay() {
	if !r.overlay.started {
		return
	}
	r.overlay.started = false
	r.overlay.savedReport.GPUMemory = r.current.GPUMemory
	r.current, r.overlay.savedReport = r.overlay.savedReport, r.current
}

// CPUTime returns Report().CPUTime without copying the report.
func (s *Executor) CPUTime() time.Duration { return s.reports.latest.CPUTime }

// SetDriver sends later submits to another wrapper of the same driver.
func (s *Executor) SetDriver(gpu driver.GPU) { s.gpu = gpu }
