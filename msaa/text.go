package msaa

import (
	"fmt"
	"strings"
)

// String formats the report for a terminal. Names are quoted, so that none can be
// mistaken for a line of the report.
func (r Report) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "policy %v: %s, %s, %d dropped\n", r.Policy,
		formatCount(len(r.Passes), "pass", "passes"), formatCount(r.DrawCalls(), "draw call", "draw calls"), r.Dropped)
	for _, a := range r.Advice {
		fmt.Fprintf(&b, "advice: %v\n", a)
	}
	for i, p := range r.Passes {
		into := ""
		if p.Swapchain {
			into = " into the swapchain"
		}
		fmt.Fprintf(&b, "pass %d: %q %dx%d %dx%s: %s\n", i+1, p.Target, p.Width, p.Height, p.Samples, into, p.Reason)
		if p.SamplesReason != "" {
			fmt.Fprintf(&b, "  %dx: %s\n", p.Samples, p.SamplesReason)
		}
		if p.GPUTime > 0 {
			fmt.Fprintf(&b, "  measured GPU time: %v\n", p.GPUTime)
		}
		for _, a := range p.Attachments {
			fmt.Fprintf(&b, "  %-7v load  %-17v %s\n", a.Aspect, a.Load, a.LoadReason)
			fmt.Fprintf(&b, "  %-7s store %-17v %s\n", "", a.Store, a.StoreReason)
		}
		for j, d := range p.Draws {
			fmt.Fprintf(&b, "  draw %d: %d x %d vertices: %s\n", j+1, d.Instances, d.Vertices, d.Reason)
		}
	}
	for _, c := range r.Copies {
		fmt.Fprintf(&b, "copy: %q, %d bytes: %s\n", c.Target, c.Bytes, c.Reason)
	}
	for _, s := range r.Skipped {
		fmt.Fprintf(&b, "skipped: %q, %s: %s\n", s.Target, formatCount(s.Draws, "draw call", "draw calls"), s.Reason)
	}
	t := r.Traffic()
	fmt.Fprintf(&b, "modelled attachment traffic: %.2f MB read, %.2f MB written; %.2f MB of attachments\n",
		float64(t.Read)/1e6, float64(t.Written)/1e6, float64(r.Memory())/1e6)
	if r.GPUMemory > 0 {
		fmt.Fprintf(&b, "GPU memory: %.2f MB\n", float64(r.GPUMemory)/1e6)
	}
	return b.String()
}

func formatCount(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
