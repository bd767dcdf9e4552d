//go:build linux

package libsdl

import (
	"syscall"
	"testing"
)

func getThreadID(t Thread) (id int) {
	t.Do(func() { id = syscall.Gettid() })
	return id
}

// Tests use ServeHere on macOS, where SDL requires the main thread.
func TestServeHereTakesJobsFromOtherGoroutines(t *testing.T) {
	before, serving := getThreadID(Own), 0
	ServeHere(func() { serving = getThreadID(Own) })
	if serving == before || getThreadID(Own) != before {
		t.Errorf("jobs ran on thread %d, then %d, then %d", before, serving, getThreadID(Own))
	}
}

func TestLendAllowsNestedDo(t *testing.T) {
	for _, thread := range []Thread{Own, Callers} {
		var outer, inner int
		thread.Do(func() {
			outer = syscall.Gettid()
			thread.Lend(func() { inner = getThreadID(thread) })
		})
		if inner != outer {
			t.Errorf("choice %d: the inner job ran on thread %d, and the outer on %d", thread, inner, outer)
		}
	}
}
