package execute

import (
	"runtime"

	"github.com/onepass/onepass/internal/framegraph/resource"
)

const (
	// minCollectionGrowth is the least growth in bytes that starts a collection.
	minCollectionGrowth = 32 << 20
	// estimatedPipelineBytes stands for a pipeline's memory, which no back end reports.
	estimatedPipelineBytes = 256 << 10
)

// collector runs Go's garbage collector when GPU memory grows. The runtime paces
// itself by the heap alone, where a dropped target is a few hundred bytes.
type collector struct {
	// baseline is the least live bytes since the last collection.
	baseline int64
	// previous is the live bytes at the end of the last frame.
	previous int64
	// done is closed when the collection in progress ends. It is nil if there is none.
	done chan struct{}
	// unexamined is the growth since that collection began, which it may not see.
	unexamined int64
}

// poll runs at the end of a frame, and reports whether a collection has just ended.
// A collection runs in the background, unless urgent is set, the next frame could
// exceed budget, or memory grows too fast to let it finish.
func (c *collector) poll(live, budget int64, urgent bool) (collected bool) {
	frameGrowth := live - c.previous
	c.previous, c.baseline = live, min(c.baseline, live)
	growth, allowance := live-c.baseline, max(c.baseline/2, minCollectionGrowth)
	if budget > 0 && growth > 0 {
		urgent = urgent || growth > (budget-c.baseline)/2 || live+frameGrowth > budget
	}
	c.unexamined += frameGrowth
	switch {
	case urgent:
		c.unexamined = 0
		runtime.GC()
	case c.done == nil:
		if growth > allowance {
			c.done, c.unexamined = startCollection(), 0
		}
		return false
	case growth > 2*allowance && frameGrowth > 0:
		<-c.done
	default:
		select {
		case <-c.done:
		default:
			return false
		}
	}
	c.done = nil
	return true
}

// rebase sets the baseline to the bytes that survived a collection.
func (c *collector) rebase(live int64) {
	c.baseline, c.previous = max(live-max(c.unexamined, 0), 0), live
}

func startCollection() (done chan struct{}) {
	done = make(chan struct{})
	go func() {
		runtime.GC()
		close(done)
	}()
	return done
}

// collectGarbage frees the resources that the program has dropped, when collector
// says so. After a failed allocation it frees all that it can for the next frame.
func (s *Executor) collectGarbage() {
	failed := s.memory.takeFailure()
	// A frame that fails every time must not also collect every time.
	urgent := failed && s.device.Frame >= s.nextRecoveryFrame
	if urgent {
		s.nextRecoveryFrame = s.device.Frame + maxIdleFrames
	}
	if s.collector.poll(s.countLiveBytes(), s.memory.budget, urgent) {
		s.device.RetireUnreachable()
		s.freeRetired()
		s.pipelines.sweep(s.device.Frame)
		s.collector.rebase(s.countLiveBytes())
	}
	if failed {
		s.pool.freeIf(func(t *resource.Allocation) bool { return t.IdleSince != s.device.Frame })
	}
}

func (s *Executor) countLiveBytes() int64 {
	bytes := s.memory.used - s.pool.countIdleBytes()
	if s.memory.budget == 0 {
		bytes += int64(s.pipelines.countPipelines()) * estimatedPipelineBytes
	}
	return bytes
}
