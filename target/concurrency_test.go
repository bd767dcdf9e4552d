package target_test

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/target"
)

// yield lets other goroutines run. A browser runs only while they all wait.
func yield() {
	if runtime.GOOS == "js" {
		time.Sleep(time.Millisecond)
	}
	runtime.Gosched()
}

// However the goroutines interleave, a draw samples a complete upload, a
// cleared target after a resize, or an error after a release.
func TestTargetsChangeOnAnotherGoroutine(t *testing.T) {
	d := headless(t)
	var current atomic.Pointer[target.Target]
	var stop atomic.Bool
	var changer sync.WaitGroup
	current.Store(NewTarget(t, 4, 4, target.Options{}))
	changer.Go(func() {
		for i := 0; !stop.Load(); i++ {
			subject, size := current.Load(), 4<<(i%2)
			err := subject.Resize(size, size)
			yield()
			if err == nil {
				err = subject.Upload(GenerateImage(size, size, MakeUniform(Green)), 0, 0)
			}
			yield()
			if err == nil && i%3 == 0 {
				var next *target.Target
				next, err = target.New(4, 4, target.Options{Mipmaps: i%2 == 0})
				current.Swap(next).Release()
			}
			if err != nil {
				t.Error(err)
				return
			}
		}
	})
	defer changer.Wait()
	defer stop.Store(true)
	for range 100 {
		f, err := d.Begin()
		Must(t, err)
		subject := current.Load()
		f.Draw(subject, fillValues(leftSide, 0))
		f.Draw(d.Screen(), show(everywhere, subject.Slice(0, 0)))
		if _, err := d.Read(subject); err != nil {
			ExpectError(t, err, "released")
		}
		if err := f.End(); err != nil {
			ExpectError(t, err, "released")
		}
		expected, img := Black, read(t, d, d.Screen())
		if first := img.RGBAAt(0, 0); first == Green || first == Transparent {
			expected = first
		}
		ExpectImage(t, img, 0, MakeUniform(expected))
	}
}
