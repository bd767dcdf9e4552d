package target

import (
	"testing"
	"time"
)

func TestFrameCapNeitherDriftsNorCatchesUp(t *testing.T) {
	const ms = time.Millisecond
	var p framePacer
	p.setRate(50)
	now := time.Now()
	for i, frame := range []struct{ sinceLastSleep, delay time.Duration }{
		{0, 0}, {5 * ms, 15 * ms}, {8 * ms, 12 * ms}, {500 * ms, 0}, {1 * ms, 19 * ms},
	} {
		now = now.Add(frame.sinceLastSleep)
		if got := p.computeDelay(now); got != frame.delay {
			t.Errorf("frame %d waits for %v, expected %v", i, got, frame.delay)
		}
		now = now.Add(frame.delay)
	}
}
