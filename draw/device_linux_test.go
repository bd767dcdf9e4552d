package draw_test

import (
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

func TestMissingDriverSaysWhatToInstall(t *testing.T) {
	closeShared(t)
	t.Setenv("VK_ICD_FILENAMES", t.TempDir()+"/none.json")
	_, err := draw.Open(draw.Options{Headless: true})
	gputest.ExpectError(t, err, "no usable GPU driver", "mesa-vulkan-drivers")
}

func TestNoDisplaySaysWhatToDo(t *testing.T) {
	_, err := draw.Open(draw.Options{})
	gputest.ExpectError(t, err, "set Headless")
}
