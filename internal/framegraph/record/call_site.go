package record

import "github.com/onepass/onepass/internal/diagnostics/caller"

// RecordCallSite sets Site to the user's line that made the call in progress, if
// TracksCallSites is set.
func (r *Recorder) RecordCallSite() {
	if r.TracksCallSites {
		r.Device.Uploads.AttributeTo(r.Site) // those of the previous call
		r.Site = caller.Find()
	}
}
