package resource

import (
	"cmp"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/onepass/onepass/internal/gpu"
)

// Target is a render target or a view of one. It is a small, comparable value. The zero
// Target is an error wherever it is used.
type Target struct {
	shared *sharedTarget
	View
	// lease identifies one use of a scratch target. It is 0 for other targets.
	lease uint64
}

// sharedTarget is what a target and its views share.
type sharedTarget struct {
	desc      Desc
	screenOf  *Device
	scratchOf *Device // of a scratch target
	copies    *Copies[*DeviceTarget]
	size      atomic.Uint64
	// hasUploads lets a draw skip the lock.
	hasUploads  atomic.Bool
	changeCount atomic.Uint32
	lease       atomic.Uint64

	mu       sync.Mutex
	released bool
	uploads  uploadQueue
}

// Errors for a target that cannot be used.
var (
	ErrNoTarget = errors.New("the target is nil or zero; make one with target.New")
	ErrReleased = errors.New("the target has been released; make a new one")
	errScreen   = errors.New("the screen follows its window, and can only be drawn to and read")
)

// NewTarget validates the size and returns a target.
func NewTarget(desc Desc, width, height int) (Target, error) {
	if err := desc.checkSize(width, height); err != nil {
		return Target{}, err
	}
	r := &sharedTarget{desc: desc}
	r.copies = NewCopies[*DeviceTarget](r)
	r.setSize(width, height)
	return Target{shared: r}, nil
}

// NewScreen is NewTarget for the target that a device's window shows.
func NewScreen(d *Device, desc Desc, width, height int) (Target, error) {
	t, err := NewTarget(desc, width, height)
	if err == nil {
		t.shared.screenOf = d
	}
	return t, err
}

func (r *sharedTarget) setSize(width, height int) { r.size.Store(uint64(width)<<32 | uint64(height)) }

func (r *sharedTarget) currentSize() (width, height int) {
	size := r.size.Load()
	return int(size >> 32), int(uint32(size))
}

// Valid reports whether the target is not zero.
func (t *Target) Valid() bool { return t.shared != nil }

// Desc describes a valid target.
func (t *Target) Desc() *Desc { return &t.shared.desc }

// IsScreen reports whether a valid target is a device's screen.
func (t *Target) IsScreen() bool { return t.shared.screenOf != nil }

// Size returns the view's size in pixels, or zeros for an invalid one.
func (t *Target) Size() (width, height int) {
	if !t.Valid() || t.Level < 0 {
		return 0, 0
	}
	width, height = t.shared.currentSize()
	if t.shared.desc.Mipmaps && t.Level < gpu.FullLevelCount(width, height) {
		return max(width>>t.Level, 1), max(height>>t.Level, 1)
	}
	return width >> t.Level, height >> t.Level
}

// ChangeCount counts a valid target's uploads, resizes and release. While it is
// constant, so is the result of GetDeviceTarget.
func (t *Target) ChangeCount() uint32 { return t.shared.changeCount.Load() }

// Samples returns the sample count that the target has on a device, or 0 for an
// invalid one.
func (t *Target) Samples(d *Device) int {
	if !t.Valid() {
		return 0
	}
	width, height := t.shared.currentSize()
	return d.Caps.Samples(t.shared.getRequestedSamples(d), t.shared.desc.formats(), width, height)
}

// getRequestedSamples applies the device's default to an offscreen target.
func (r *sharedTarget) getRequestedSamples(d *Device) int {
	if r.desc.Samples == 0 && r.screenOf == nil && d.PixelArt {
		return 1
	}
	return r.desc.Samples
}

// Release frees the target, after any draws already recorded.
func (t *Target) Release() {
	if !t.Valid() || t.IsScreen() || t.isScratch() {
		return
	}
	r := t.shared
	r.mu.Lock()
	defer r.mu.Unlock()
	r.released = true
	r.discard()
}

func (r *sharedTarget) discard() {
	r.uploads = uploadQueue{}
	for onDevice := range r.copies.All {
		onDevice.retired.Store(true)
	}
	r.copies.Retire()
	r.changeCount.Add(1)
}

// Resize sets the target's size and, if that changes it, discards the contents.
func (t *Target) Resize(width, height int) error {
	switch {
	case !t.Valid():
		return ErrNoTarget
	case t.IsScreen():
		return errScreen
	case t.isScratch():
		return errors.New("a Scratch target has the size that it was asked for; ask for another")
	case t.shared.desc.Borrowed != 0:
		return errors.New("a borrowed texture belongs to its host; borrow the resized one instead")
	}
	return t.SetSize(width, height)
}

// SetSize is Resize for a screen.
func (t *Target) SetSize(width, height int) error {
	r := t.shared
	if err := r.desc.checkSize(width, height); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.released {
		return ErrReleased
	}
	if w, h := r.currentSize(); w != width || h != height {
		r.setSize(width, height)
		r.discard()
	}
	return nil
}

// GetDeviceTarget returns the target's copy on a device, and takes its pending uploads.
func (t *Target) GetDeviceTarget(d *Device) (*DeviceTarget, []Upload, error) {
	if !t.Valid() {
		return nil, nil, ErrNoTarget
	}
	if t.expired() {
		return nil, nil, ErrExpired
	}
	if onDevice, ok := t.shared.copies.Get(d); ok && !t.shared.hasUploads.Load() {
		return onDevice, nil, nil
	}
	return t.shared.claimDeviceTarget(d)
}

func (r *sharedTarget) claimDeviceTarget(d *Device) (*DeviceTarget, []Upload, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.released {
		return nil, nil, ErrReleased
	}
	onDevice, ok := r.copies.Get(d)
	if !ok {
		if r.belongsToOtherDevice(d) {
			return nil, nil, errors.New("the target belongs to another device")
		}
		width, height := r.currentSize()
		desc := r.desc
		desc.Samples = r.getRequestedSamples(d)
		onDevice = d.NewDeviceTarget(desc, width, height)
		onDevice.IsScreen = r.screenOf != nil
		r.copies.Add(d, onDevice)
	}
	uploads := r.uploads.take()
	r.hasUploads.Store(false)
	return onDevice, uploads, nil
}

func (r *sharedTarget) belongsToOtherDevice(d *Device) bool {
	for range r.copies.All {
		return true
	}
	owner := cmp.Or(r.screenOf, r.scratchOf)
	return owner != nil && owner != d
}

// Handle is embedded in a public type to give internal packages its Target, through
// TargetOf. It adds nothing to the public type's API.
type Handle struct{ target *Target }

// Wrap returns the handle for a public type to embed.
func Wrap(t Target) Handle { return Handle{&t} }

// WrapInPlace is Wrap for a target that already has an address.
func WrapInPlace(t *Target) Handle { return Handle{t} }

func (h Handle) unwrap() *Target { return h.target }

// TargetOf returns the target inside a public type, which must not be changed. It
// is the zero Target for nil.
func TargetOf[T interface{ unwrap() *Target }](public *T) *Target {
	if public == nil || (*public).unwrap() == nil {
		return &noTarget
	}
	return (*public).unwrap()
}

var noTarget Target
