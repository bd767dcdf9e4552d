package main

import (
	"github.com/onepass/onepass/internal/diagnostics/reportpage"
	"github.com/onepass/onepass/msaa"
)

func makePage(rows []row) reportpage.Page {
	p := reportpage.Page{Title: "onepass: what store ops cost", Subtitle: rows[0].heading(), Notes: makeNotes(rows)}
	if hasLimits(rows) {
		p.Sections = append(p.Sections, makeTableSection("ramp: passes at the display's rate", makeLimitTable(rows)))
	}
	for _, group := range groupByScene(rows) {
		first := group[0]
		s := reportpage.Section{
			Title: first.Scene, About: first.description, Image: first.image, Caption: "The last frame of " + first.label() + ".",
			Table: makeMainTable(group).withTitles(),
		}
		traffic, times := reportpage.NewTrafficChart(), reportpage.NewTimeChart()
		for _, r := range group {
			traffic.AddTraffic(r.label(), msaa.Traffic{Read: r.BytesRead, Written: r.BytesWritten})
			times.AddTime(r.label(), r.FrameMS, r.FrameMSLow, r.FrameMSHigh)
			if r.report != nil {
				s.Plans = append(s.Plans, reportpage.Plan{Title: r.label(), Report: *r.report})
			}
		}
		s.Charts = []reportpage.Chart{traffic, times}
		p.Sections = append(p.Sections, s)
		if hasGPUTimes(group) {
			p.Sections = append(p.Sections, makeTableSection(first.Scene+": GPU time for each pass", makePassTable(group)))
		}
	}
	return p
}

// makeTableSection omits the table's first column, which would repeat the
// title and not fit on a phone.
func makeTableSection(title string, g grid) reportpage.Section {
	s := reportpage.Section{Title: title}
	for _, line := range g.withTitles() {
		s.Table = append(s.Table, line[1:])
	}
	return s
}

// label identifies a row within its scene.
func (r row) label() string {
	if r.Method == "" {
		return r.Policy.String()
	}
	return r.Policy.String() + " (" + r.Method + ")"
}
