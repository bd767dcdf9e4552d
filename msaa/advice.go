package msaa

import (
	"fmt"
	"path"
	"strconv"
	"strings"
)

// Advice is one change to a program that would make a frame cheaper. Its strings are
// for display, and their wording may change.
type Advice struct {
	Cause  string
	Change string
	// File and Line are the call site that the advice is about. They are set only in a
	// captured frame, or while the inspector is open.
	File string
	Line int

	// The saving in each frame. Traffic and Memory are modelled bytes, as from the
	// report's methods of those names.
	Traffic, Memory, Uploaded int64
	Passes, DrawCalls         int

	// Risk says how the change could alter the image, or is empty if it cannot.
	Risk string
}

// String formats the advice as one line.
func (a Advice) String() string {
	text := fmt.Sprintf("%s. %s. Saves %s.", a.Cause, a.Change, a.Saving())
	if a.File != "" {
		text = fmt.Sprintf("%s:%d: %s", path.Base(a.File), a.Line, text)
	}
	if a.Risk != "" {
		text += " " + a.Risk + "."
	}
	return text
}

// Saving lists what the change would save, such as "2.07 MB of traffic, 1 pass".
func (a Advice) Saving() string {
	var parts []string
	for i, bytes := range [...]int64{a.Traffic, a.Memory, a.Uploaded} {
		if bytes > 0 {
			parts = append(parts, formatBytes(bytes)+" of "+[...]string{"traffic", "memory", "uploads"}[i])
		}
	}
	if a.Passes > 0 {
		parts = append(parts, formatCount(a.Passes, "pass", "passes"))
	}
	if a.DrawCalls > 0 {
		parts = append(parts, formatCount(a.DrawCalls, "draw call", "draw calls"))
	}
	if len(parts) == 0 {
		return "time"
	}
	return strings.Join(parts, ", ")
}

func formatBytes(bytes int64) string {
	if bytes < 1e5 {
		return strconv.FormatFloat(float64(bytes)/1e3, 'f', 1, 64) + " kB"
	}
	return strconv.FormatFloat(float64(bytes)/1e6, 'f', 2, 64) + " MB"
}
