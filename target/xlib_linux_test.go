package target_test

import (
	"bytes"
	"os"
	"testing"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

func TestXlibIsNotLoadedAgainForEachWindow(t *testing.T) {
	UseDisplay(t)
	d, err := target.Open(target.DeviceOptions{Width: 8, Height: 8})
	Must(t, err)
	Must(t, d.Close())
	mapped, err := os.ReadFile("/proc/self/maps")
	Must(t, err)
	if !bytes.Contains(mapped, []byte("libX11.so")) {
		t.Error("Xlib has been unloaded, which leaks its locale tables")
	}
}
