package inspector

import "time"

// frameTimes has the durations of the latest frames in milliseconds, oldest first.
type frameTimes struct {
	frame, cpu [120]float32
	began      time.Time
}

// recordFrame records the previous frame. now is the start of the current one.
func (t *frameTimes) recordFrame(now time.Time, cpu time.Duration) {
	if !t.began.IsZero() {
		pushDuration(t.frame[:], now.Sub(t.began))
		pushDuration(t.cpu[:], cpu)
	}
	t.began = now
}

func pushDuration(history []float32, d time.Duration) {
	copy(history, history[1:])
	history[len(history)-1] = float32(d.Seconds() * 1e3)
}
