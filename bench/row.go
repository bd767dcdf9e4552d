package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"os"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/onepass/onepass/internal/diagnostics/reportpage"
	"github.com/onepass/onepass/msaa"
)

// formatVersion increases only if a field changes its meaning. Users store these
// rows, so fields may be added but never renamed or removed.
const formatVersion = 1

// row is one method of one scene under one policy.
type row struct {
	Version int         `json:"version"`
	Scene   string      `json:"scene"`
	Method  string      `json:"method,omitempty"`
	Policy  msaa.Policy `json:"policy"`
	Device  device      `json:"device"`
	Width   int         `json:"width"`
	Height  int         `json:"height"`
	Samples int         `json:"samples"`
	Passes  int         `json:"passes"`
	Draws   int         `json:"draws"`

	// Modelled.
	BytesRead       int64   `json:"bytes_read"`
	BytesWritten    int64   `json:"bytes_written"`
	AttachmentBytes int64   `json:"attachment_bytes"`
	FPS             float64 `json:"fps"`
	GBPerSecond     float64 `json:"gb_per_second"`

	// Measured.
	FrameMS     float64   `json:"frame_ms"`
	FrameMSLow  float64   `json:"frame_ms_q1"`
	FrameMSHigh float64   `json:"frame_ms_q3"`
	CPUMS       float64   `json:"cpu_ms"`
	EachFrameMS []float64 `json:"each_frame_ms"`
	GPUMS       float64   `json:"gpu_ms,omitempty"` // only with timestamp queries
	Limit       *limit    `json:"limit,omitempty"`  // for the ramp

	// Differences from the scene's first policy and first method; nil in those rows.
	PolicyDifference *difference `json:"policy_difference,omitempty"`
	MethodDifference *difference `json:"method_difference,omitempty"`

	Plan []pass `json:"plan"`

	// These are not serialized.
	description string
	report      *msaa.Report
	image       *image.RGBA
}

type device struct {
	GPU     string `json:"gpu"`
	Backend string `json:"backend"`
	SDL     string `json:"sdl"`
}

type pass struct {
	Target      string       `json:"target"`
	Width       int          `json:"width"`
	Height      int          `json:"height"`
	Samples     int          `json:"samples"`
	Draws       int          `json:"draws"`
	Attachments []attachment `json:"attachments"`

	// Modelled.
	BytesRead    int64 `json:"bytes_read,omitempty"`
	BytesWritten int64 `json:"bytes_written,omitempty"`

	// Measured, only with timestamp queries.
	GPUMS float64 `json:"gpu_ms,omitempty"`
}

type attachment struct {
	Aspect string `json:"aspect"`
	Load   string `json:"load"`
	Store  string `json:"store"`
}

func convertPlan(r msaa.Report) []pass {
	plan := make([]pass, len(r.Passes))
	for i, p := range r.Passes {
		traffic := p.Traffic()
		plan[i] = pass{
			Target: p.Target, Width: p.Width, Height: p.Height, Samples: p.Samples, Draws: len(p.Draws),
			BytesRead: traffic.Read, BytesWritten: traffic.Written, GPUMS: milliseconds(p.GPUTime),
		}
		for _, a := range p.Attachments {
			plan[i].Attachments = append(plan[i].Attachments, attachment{a.Aspect.String(), a.Load.String(), a.Store.String()})
		}
	}
	return plan
}

func (r row) sceneLabel() string {
	if r.Method == "" {
		return reportpage.MakePrintable(r.Scene)
	}
	return reportpage.MakePrintable(r.Scene + " (" + r.Method + ")")
}

// groupByScene groups consecutive rows of one scene. The first row of a group is its baseline.
func groupByScene(rows []row) (groups [][]row) {
	for i, r := range rows {
		if i == 0 || r.Scene != rows[i-1].Scene {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], r)
	}
	return groups
}

// formatJSON writes one row per line, for diff and grep.
func formatJSON(rows []row) (string, error) {
	text, separator := "[", "\n"
	for _, r := range rows {
		line, err := json.Marshal(r)
		if err != nil {
			return "", err
		}
		text, separator = text+separator+string(line), ",\n"
	}
	return text + "\n]\n", nil
}

func readRows(path string) (rows []row, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("-read: %w", err)
	}
	// PowerShell writes redirected output as UTF-16.
	if data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		err = json.Unmarshal(data, &rows)
	}
	if err == nil {
		err = checkStored(rows)
	}
	if err != nil {
		return nil, fmt.Errorf("-read: %q is not the output of one run with -json: %w", path, err)
	}
	return rows, nil
}

func checkStored(rows []row) error {
	if len(rows) == 0 {
		return errors.New("it has no rows")
	}
	first := rows[0]
	for i, r := range rows {
		switch {
		case r.Version < 1 || r.Version > formatVersion:
			return fmt.Errorf("row %d has version %d, and this release reads 1 to %d", i+1, r.Version, formatVersion)
		case r.Width < 1 || r.Height < 1 || len(r.EachFrameMS) == 0 || slices.Min(r.EachFrameMS) < 0:
			return fmt.Errorf("row %d lacks its size (width, height) or its frame times (each_frame_ms)", i+1)
		case r.heading() != first.heading():
			return fmt.Errorf("row %d has another device or other settings than row 1", i+1)
		}
	}
	return nil
}
