package text

import (
	"strings"
	"testing"
)

func TestLayoutsOfEveryFrameStayCached(t *testing.T) {
	var e Engine
	book := strings.Repeat("pack my box with five dozen big jugs\n", 7000)
	frame := func() {
		e.EndFrame()
		e.Layout(book, Style{Size: 16})
		e.Layout("label", Style{Size: 16})
	}
	if allocations := testing.AllocsPerRun(2, frame); allocations != 0 || e.layouts.bytes <= layoutBudget {
		t.Errorf("a frame allocates %v times, with %d bytes cached", allocations, e.layouts.bytes)
	}
	for range maxIdleFrameCount + 1 {
		e.EndFrame()
	}
	if e.layouts.bytes > layoutBudget {
		t.Errorf("%d bytes remain cached after the text is no longer drawn", e.layouts.bytes)
	}
}
