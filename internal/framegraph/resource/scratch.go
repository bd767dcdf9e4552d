package resource

import (
	"errors"
	"image"
	"math/bits"

	"github.com/onepass/onepass/internal/arena"
)

// ErrExpired is for a scratch target that has been reclaimed.
var ErrExpired = errors.New("a Scratch target lasts only for its frame, and a group's canvas only for its Group; get a new one")

// scratchPool has the scratch targets of one description. They have no textures between
// frames.
type scratchPool struct {
	targets              []*sharedTarget
	usedCount, peakCount int
}

// AcquireScratch returns a cleared transient target, which is valid until
// ReclaimScratch.
func (d *Device) AcquireScratch(desc Desc, width, height int) (Target, error) {
	if err := desc.checkSize(width, height); err != nil {
		return Target{}, err
	}
	s := d.scratchPools[desc]
	if s == nil {
		s = new(scratchPool)
		d.scratchPools[desc] = s
	}
	if s.usedCount == len(s.targets) {
		created, _ := NewTarget(desc, width, height) // the size has been checked
		created.shared.lease.Store(1)
		created.shared.scratchOf = d
		s.targets = append(s.targets, created.shared)
	}
	r := s.targets[s.usedCount]
	s.usedCount++
	t := Target{shared: r, lease: r.lease.Load()}
	onDevice, ok := r.copies.Get(d)
	if !ok || !onDevice.IsSingle2D() || desc.Mipmaps || desc.SampleDepth {
		return t, t.SetSize(width, height)
	}
	onDevice.Samples = d.Caps.Samples(r.getRequestedSamples(d), onDevice.Desc.formats(), width, height)
	t.Reshape(onDevice, width, height)
	return t, nil
}

// Reshape resizes a single-surface scratch target and onDevice in place. None of the frame's
// ops on it may have been submitted.
func (t *Target) Reshape(onDevice *DeviceTarget, width, height int) {
	t.shared.setSize(width, height)
	onDevice.Width, onDevice.Height = width, height
	onDevice.Surfaces[0].Bounds = image.Rect(0, 0, width, height)
}

// Expire makes any later use of a scratch target an error.
func (t *Target) Expire() { t.shared.expire() }

func (r *sharedTarget) expire() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.lease.Add(1)
	r.changeCount.Add(1)
	r.uploads = uploadQueue{}
}

func (t *Target) isScratch() bool { return t.lease != 0 }

func (t *Target) expired() bool { return t.lease != t.shared.lease.Load() }

// ReclaimScratch runs at the end of a frame.
func (d *Device) ReclaimScratch() {
	for desc, s := range d.scratchPools {
		for _, r := range s.targets[:s.usedCount] {
			r.expire()
		}
		s.peakCount = max(s.peakCount, s.usedCount)
		s.usedCount = 0
		if d.Frame%arena.WatermarkFrameCount != 0 {
			continue
		}
		for _, r := range s.targets[s.peakCount:] {
			r.copies.Retire()
		}
		clear(s.targets[s.peakCount:])
		s.targets = s.targets[:s.peakCount]
		if s.peakCount == 0 {
			delete(d.scratchPools, desc)
		}
		s.peakCount = 0
	}
}

// RoundUpSize rounds each dimension up by at most an eighth, or to a multiple of 8, so
// that a target with an animated size can reuse the previous frame's texture.
func RoundUpSize(size, largest image.Point) image.Point {
	return image.Pt(min(roundUpDimension(size.X), largest.X), min(roundUpDimension(size.Y), largest.Y))
}

func roundUpDimension(pixels int) int {
	step := 1 << max(bits.Len(uint(pixels))-4, 3)
	return max((pixels+step-1)/step, 1) * step
}
