package target

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/diagnostics/reportpage"
	"github.com/onepass/onepass/internal/gpu/driver/input"
)

// defaultReportFrame is late enough that targets have contents and loading has
// finished.
const defaultReportFrame = 60

// Capture writes a frame capture of the next frame to begin, when that frame ends. A
// path that ends in .html or .htm gets one self-contained page, with the advice and the
// output of each pass. Any other gets text, and "-" is standard error. Capturing does
// not change the frame's passes and ops, but is slow.
//
// It fails if the file cannot be written; a later failure is returned by End.
func (d *Device) Capture(path string) error {
	const call = "Device.Capture"
	if err := d.checkUsable(); err != nil {
		return wrapError(call, err)
	}
	file, err := newReportFile(call, path)
	if err == nil {
		d.reports.next = append(d.reports.next, file)
	}
	return err
}

// reports decides which frames are captured, and to which files.
type reports struct {
	ended int // frames
	// next is for the next frame to begin, and current for the open one.
	next, current []reportFile

	// chosen is the file of ONEPASS_REPORT, until it has been written.
	chosen      *reportFile
	chosenFrame int
	key         Key
}

// reportFile is the destination of a report.
type reportFile struct {
	requester string // the call or variable that requested it, for errors
	path      string // absolute, or "-" for standard error
	// announced files have a name that the user did not choose.
	announced bool
}

func newReportFile(asker, path string) (f reportFile, err error) {
	f = reportFile{requester: asker, path: path}
	if path == "-" {
		return f, nil
	}
	// The program may change its working directory before the frame.
	if f.path, err = filepath.Abs(path); err == nil {
		err = reportpage.CheckWritable(f.path)
	}
	return f, f.wrapError(err)
}

func (f *reportFile) wrapError(err error) error {
	return wrapError(f.requester+": the report cannot be written", err)
}

func loadReportSettings() (r reports, err error) {
	if name := os.Getenv("ONEPASS_CAPTURE_KEY"); name != "" {
		if r.key = parseKey(name); r.key == 0 {
			return r, fmt.Errorf("ONEPASS_CAPTURE_KEY is %q; it must be the name of a key, such as F12", name)
		}
	}
	path := os.Getenv("ONEPASS_REPORT")
	if path == "" {
		return r, nil
	}
	r.chosenFrame = defaultReportFrame
	if text := os.Getenv("ONEPASS_REPORT_FRAME"); text != "" {
		if r.chosenFrame, err = strconv.Atoi(text); err != nil || r.chosenFrame < 1 {
			return r, fmt.Errorf("ONEPASS_REPORT_FRAME is %q; it must be an integer of 1 or more", text)
		}
	}
	file, err := newReportFile("ONEPASS_REPORT", path)
	r.chosen = &file
	return r, err
}

// parseKey returns 0 for an unknown name.
func parseKey(name string) Key {
	for key, candidate := range keyNames {
		if strings.EqualFold(name, candidate) && key < input.KeyCount {
			return Key(key)
		}
	}
	return 0
}

// awaitsFrame reports whether a future frame is to be reported.
func (r *reports) awaitsFrame() bool { return r.chosen != nil || len(r.next) > 0 }

// beginFrame runs after the engine's Begin.
func (r *reports) beginFrame(d *Device) {
	number := r.ended + 1
	r.current, r.next = r.next, nil
	if r.chosen != nil && number == r.chosenFrame {
		r.current = append(r.current, *r.chosen)
	}
	if r.key != 0 && d.window.input.Pressed(r.key) {
		path := fmt.Sprintf("onepass-frame-%d.html", number)
		r.current = append(r.current, reportFile{requester: "ONEPASS_CAPTURE_KEY", path: path, announced: true})
	}
	if len(r.current) > 0 {
		d.engine().StartCapture()
	}
}

// endFrame runs after the engine's End.
func (r *reports) endFrame(d *Device) (err error) {
	r.ended++
	if r.ended == r.chosenFrame {
		r.chosen = nil
	}
	if len(r.current) == 0 {
		return nil
	}
	frame := r.describe(d)
	for _, pass := range d.engine().TakeCapture() {
		frame.Captured = append(frame.Captured, reportpage.CapturedPass(pass))
	}
	for _, file := range r.current {
		err = errors.Join(err, file.write(frame))
	}
	r.current = nil
	return wrapError("Frame.End", err)
}

// close reports the last frame of a program that ended before the chosen one. That
// frame was not captured, so its only image is a headless screen.
func (r *reports) close(d *Device) error {
	if r.chosen == nil || r.ended == 0 {
		return nil
	}
	frame := r.describe(d)
	if d.window.headless() && d.engine().OpenFrame() == 0 {
		frame.Screen, _ = d.Read(d.Screen()) // the report is written even without the image
	}
	return r.chosen.write(frame)
}

func (r *reports) describe(d *Device) *reportpage.Frame {
	info := d.Info()
	return &reportpage.Frame{Number: r.ended, GPU: info.GPU, Backend: info.Backend, SDL: info.SDL, Report: d.Report()}
}

func (f *reportFile) write(frame *reportpage.Frame) (err error) {
	var contents []byte
	if ext := strings.ToLower(filepath.Ext(f.path)); ext != ".html" && ext != ".htm" {
		contents = []byte(frame.Text())
	} else if contents, err = frame.Page().HTML(); err != nil {
		return f.wrapError(err)
	}
	if f.path == "-" {
		_, err = os.Stderr.Write(contents)
	} else {
		err = os.WriteFile(f.path, contents, 0o666)
	}
	if !f.announced {
		return f.wrapError(err)
	}
	// A failed capture by key must not end the program.
	if err != nil {
		fmt.Fprintln(os.Stderr, f.wrapError(err))
	} else {
		fmt.Fprintln(os.Stderr, "onepass: captured", f.path)
	}
	return nil
}
