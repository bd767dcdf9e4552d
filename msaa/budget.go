package msaa

import (
	"errors"
	"fmt"
	"strings"
)

// Budget is the maximum cost of a frame, for performance tests. A field of 0 sets no
// limit.
type Budget struct {
	Passes, DrawCalls int
	// Traffic is modelled bytes, read and written. Uploaded is as in a Report.
	Traffic, Uploaded int64
}

// Within returns nil if the frame is within a budget. Otherwise the error names each
// limit that it exceeded, and includes the report's advice.
func (r Report) Within(b Budget) error {
	var lines []string
	traffic := r.Traffic()
	for _, figure := range []struct {
		name       string
		got, limit int64
	}{
		{"passes", int64(len(r.Passes)), int64(b.Passes)},
		{"draw calls", int64(r.DrawCalls()), int64(b.DrawCalls)},
		{"bytes of traffic", traffic.Read + traffic.Written, b.Traffic},
		{"bytes uploaded", r.Uploaded, b.Uploaded},
	} {
		if figure.limit != 0 && figure.got > figure.limit {
			lines = append(lines, fmt.Sprintf("the frame has %d %s, over its budget of %d", figure.got, figure.name, figure.limit))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	for _, a := range r.Advice {
		lines = append(lines, "advice: "+a.String())
	}
	return errors.New(strings.Join(lines, "\n"))
}
