package backend

import (
	"runtime"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver"
)

func TestBackendOfAnotherPlatformIsRejected(t *testing.T) {
	name, expected := "webgpu", "GOOS=js"
	if runtime.GOOS == "js" {
		name, expected = "vulkan", "only webgpu"
	}
	device, err := Open(driver.Config{Backend: name, Headless: true})
	if device != nil || err == nil || !strings.Contains(err.Error(), expected) {
		t.Errorf("opening %s gave %v and the error %v, expected a nil device and %q", name, device, err, expected)
	}
}
