//go:build !js

package main

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/onepass/onepass/draw"
)

const loaderCount = 4

// checkConcurrentLoads loads assets on other goroutines, which also upload to them
// and release them while they are drawn. Run it under the race detector too.
func checkConcurrentLoads(t *trial) error {
	return t.withDevice(true, func(d *draw.Device) error {
		type sharedAssets struct {
			*assets
			verified chan struct{}
		}
		var (
			loaded  = make(chan sharedAssets)
			next    atomic.Int64
			workers sync.WaitGroup
			errs    [loaderCount + 1]error
		)
		for worker := range loaderCount {
			workers.Go(func() {
				for errs[worker] == nil {
					i := int(next.Add(1))
					if i > t.count {
						return
					}
					a, err := loadAssets(i, i%shaderInterval == 1)
					errs[worker] = err
					if err == nil {
						verified := make(chan struct{})
						loaded <- sharedAssets{a, verified}
						errs[worker] = a.useUntilClosed(verified)
					}
				}
			})
		}
		go func() {
			workers.Wait()
			close(loaded)
		}()
		done := 0
		for l := range loaded {
			err := l.drawAndVerify(d)
			close(l.verified)
			// This frame races with Release, so an error about a released resource is expected.
			racing := runFrame(d, func(f *draw.Frame) error {
				l.draw(f)
				return nil
			})
			if racing != nil && !strings.Contains(racing.Error(), "released") {
				err = errors.Join(err, racing)
			}
			if err != nil && errs[loaderCount] == nil {
				errs[loaderCount] = fmt.Errorf("set %d: %w", l.index, err)
				next.Store(int64(t.count))
			}
			done++
			t.progress(done)
		}
		t.addNote("%d sets of assets were loaded by %d goroutines", done, loaderCount)
		return errors.Join(errs[:]...)
	})
}

// useUntilClosed uses the assets until stop is closed, and then releases them.
func (a *assets) useUntilClosed(stop <-chan struct{}) error {
	defer a.release()
	for {
		draw.MeasureText("measured while it is drawn", draw.TextStyle{Font: a.font})
		if err := a.upload(); err != nil {
			return err
		}
		select {
		case <-stop:
			return nil
		case <-time.After(time.Millisecond):
		}
	}
}
