package resource

import (
	"errors"
	"fmt"
	"image"

	"github.com/onepass/onepass/internal/gpu"
)

// Upload is pixels that are deferred until their target's next use, which is
// indistinguishable from an immediate upload.
type Upload struct {
	Level, Layer int
	Pixels       image.RGBA // its bounds are the destination
	format       gpu.Format
}

// Row implements RowSource.
func (u *Upload) Row(y int, to []byte) {
	encodeRow(to, u.format, u.Pixels.Pix[y*u.Pixels.Stride:][:4*u.Pixels.Rect.Dx()])
}

// Done implements RowSource.
func (u *Upload) Done() {}

// CheckUpload returns an error if Upload would reject pixels with these bounds.
func (t *Target) CheckUpload(bounds image.Rectangle) error {
	if !t.Valid() {
		return ErrNoTarget
	}
	if t.IsScreen() {
		return errScreen
	}
	if t.expired() {
		return ErrExpired
	}
	width, height := t.shared.currentSize()
	if err := t.CheckDrawable(width, height); err != nil {
		return err
	}
	if t.shared.desc.Outputs != 1 {
		return errors.New("only a target with one colour output takes uploads")
	}
	levelBounds := image.Rect(0, 0, width>>t.Level, height>>t.Level)
	if bounds != bounds.Canon() || !bounds.In(levelBounds) {
		return fmt.Errorf("the pixels at %v do not fit in the target's %v", bounds, levelBounds)
	}
	return nil
}

// Upload queues pixels for the area of their bounds, and takes ownership of them.
func (t *Target) Upload(pixels *image.RGBA) error {
	r := t.shared
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.released {
		return ErrReleased
	}
	if err := t.CheckUpload(pixels.Rect); err != nil || pixels.Rect.Empty() {
		return err
	}
	r.uploads.add(Upload{t.Level, t.Layer, *pixels, r.desc.Formats[0]})
	r.hasUploads.Store(true)
	r.changeCount.Add(1)
	return nil
}

// RequeueUploads queues the uploads of a dropped frame again, because Upload has
// already reported success.
func (t *Target) RequeueUploads(onDevice *DeviceTarget, uploads []Upload) {
	r := t.shared
	r.mu.Lock()
	defer r.mu.Unlock()
	if !onDevice.retired.Load() && !t.isScratch() {
		r.uploads.prepend(uploads)
		r.hasUploads.Store(true)
	}
}
