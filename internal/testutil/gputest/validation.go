// Package gputest helps tests that run on a real GPU driver.
package gputest

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/onepass/onepass/target"
)

var (
	validationLog       string
	validationLogOffset int
)

// Main runs a package's tests with the Vulkan validation layer writing to a
// file that EnableValidation checks, and with no display unless a test asks for one.
func Main(m *testing.M) {
	dir, err := os.MkdirTemp("", "onepass-test")
	if err == nil {
		validationLog = filepath.Join(dir, "validation.log")
		// The layer truncates its log with each instance, so it writes to
		// standard output, where C's writes are then sent to the file.
		err = captureCOutput(validationLog)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Setenv("SDL_ASSERT", "abort")
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "ONEPASS_POLICY", "ONEPASS_REPORT"} {
		os.Unsetenv(name)
	}
	code := runTests(m)
	stopDisplay()
	os.RemoveAll(dir)
	os.Exit(code)
}

// EnableValidation returns opts with poison mode and validation on, and fails the test
// at its end if the validation layer has logged a message.
func EnableValidation(t testing.TB, opts target.DeviceOptions) target.DeviceOptions {
	opts.Poison, opts.Debug = true, true
	t.Cleanup(func() {
		if messages := TakeValidationMessages(); messages != "" {
			t.Errorf("the validation layer reported:\n%.3000s", messages)
		}
	})
	return opts
}

// TakeValidationMessages returns what the validation layer has logged since the last call.
func TakeValidationMessages() string {
	log, _ := os.ReadFile(validationLog)
	unread := log[validationLogOffset:]
	validationLogOffset = len(log)
	return string(bytes.TrimSpace(unread))
}

// Open opens a device with EnableValidation, and closes it when the test ends. Having
// no GPU, or no validation layer, is a failure.
func Open(t testing.TB, opts target.DeviceOptions) *target.Device {
	t.Helper()
	d, err := target.Open(EnableValidation(t, opts))
	AdoptDevice(t, d, err)
	return d
}

// AdoptDevice checks the result of opening a device with EnableValidation, and closes
// the device when the test ends.
func AdoptDevice(t testing.TB, d interface{ Close() error }, err error) {
	t.Helper()
	Must(t, err)
	t.Cleanup(func() { Must(t, d.Close()) })
	if runtime.GOOS == "linux" {
		if maps, _ := os.ReadFile("/proc/self/maps"); !bytes.Contains(maps, []byte("VkLayer_khronos_validation")) {
			t.Fatal("the Vulkan validation layer is not loaded; run `make setup`")
		}
	}
}

// Must ends the test if there is an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// ExpectError fails the test unless err contains every one of the phrases.
func ExpectError(t testing.TB, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !bytes.Contains([]byte(err.Error()), []byte(phrase)) {
			t.Errorf("got error %v, expected one that contains %q", err, phrase)
			return
		}
	}
}

// NewTarget creates a target that is released when the test ends.
func NewTarget(t testing.TB, width, height int, opts target.Options) *target.Target {
	t.Helper()
	created, err := target.New(width, height, opts)
	Must(t, err)
	t.Cleanup(created.Release)
	return created
}
