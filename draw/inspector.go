package draw

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/onepass/onepass/internal/diagnostics/inspector"
)

// SetInspector shows or hides a debug overlay on the screen, with frame times, the
// passes and their load and store ops, advice, a preview of every target and atlas
// page, and switches for the policy, the screen's sample count and poison mode.
// ONEPASS_INSPECTOR=1 shows it from the start.
//
// [Frame.End] draws it, and [target.Device.Report] excludes it. Input that it captures
// is hidden from the program. F8 gives it the keyboard focus. The switches keep their
// settings when it is hidden.
func (d *Device) SetInspector(on bool) {
	switch {
	case d == nil || d.engine == nil || on == (d.inspector != nil):
	case on:
		d.inspector = inspector.New(d.Device, &d.overlay)
	default:
		d.inspector.Close()
		d.inspector = nil
	}
}

func inspectorFromEnvironment() (on bool, err error) {
	text := os.Getenv("ONEPASS_INSPECTOR")
	if text == "" {
		return false, nil
	}
	if on, err = strconv.ParseBool(text); err != nil {
		return false, fmt.Errorf("Open: ONEPASS_INSPECTOR is %q; it must be 1 or 0", text)
	}
	return on, nil
}

func (f *Frame) endWithInspector() error {
	submitErr := f.device.inspector.Draw(f.Time())
	endErr := f.raw.End()
	if submitErr == nil {
		return endErr
	}
	// End retries a failed submit, and may return the same error again.
	if endErr != nil && strings.Contains(endErr.Error(), submitErr.Error()) {
		return endErr
	}
	return errors.Join(endErr, submitErr)
}
