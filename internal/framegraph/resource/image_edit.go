package resource

import (
	"image"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/gpu"
)

// An image's texture is written before every pass, so it cannot show two versions
// in one frame. When an image gets a small patch between two draws, the rest of the
// frame samples a working copy: a transient target that starts as a GPU copy of
// the texture. The planner orders its patches among the passes and bounds its
// snapshots, as for any target. The texture catches up in the next frame.

// maxReuploadedPixels is the size up to which uploading all of an image again is
// cheaper than a working copy.
const maxReuploadedPixels = 64 * 64

type workingCopy struct {
	target *DeviceTarget
	// frame is the last frame that used it, and placement that frame's latest version.
	frame     uint64
	placement *Placement
	// dirty is what has changed since that version.
	dirty dirtyRegion
}

// ImageEdit is the transfers that bring a working copy up to date.
type ImageEdit struct {
	Target *DeviceTarget
	// Base, unless nil, is copied to Target before the patches.
	Base    *Texture
	Patches []Upload
}

// ImageEditArena is the memory of one frame's ImageEdits.
type ImageEditArena struct {
	edit       ImageEdit
	bytes      []byte
	patches    []Upload
	placements arena.Values[Placement]
}

// Reset ends the frame, and returns the bytes that were in use.
func (a *ImageEditArena) Reset() (used int) {
	used = len(a.bytes) + arena.Bytes(a.patches) + a.placements.Reset()
	a.edit, a.bytes, a.patches = ImageEdit{}, a.bytes[:0], arena.Truncate(a.patches)
	return used
}

// getUnseenChanges returns what has changed since the frame's last draw of v.
func (v *variantCopy) getUnseenChanges(d *Device) *dirtyRegion {
	if v.working != nil && v.working.frame == d.Frame {
		return &v.working.dirty
	}
	return &v.dirty
}

func (v *variantCopy) prefersPatching(d *Device, bounds image.Rectangle) bool {
	return countPixels(bounds) > maxReuploadedPixels && !isLargePart(v.getUnseenChanges(d).countPixels(bounds), bounds)
}

// patchWorkingCopy returns a nil edit if the working copy is up to date.
func (v *variantCopy) patchWorkingCopy(d *Device, pixels *pixelBuffer, edits *ImageEditArena) (*Placement, *ImageEdit) {
	if v.getUnseenChanges(d).isEmpty() {
		return v.working.placement, nil
	}
	if v.working == nil {
		desc := NewInternalDesc("image", v.Texture.Desc.Format)
		desc.Mipmaps = v.Texture.Desc.Levels > 1
		v.working = &workingCopy{target: d.NewDeviceTarget(desc, pixels.Rect.Dx(), pixels.Rect.Dy())}
	}
	w, edit := v.working, &edits.edit
	*edit = ImageEdit{Target: w.target}
	if w.frame != d.Frame {
		w.frame, edit.Base = d.Frame, v.Texture
		w.dirty.copyFrom(&v.dirty)
	}
	d.dirtyRects = w.dirty.take(d.dirtyRects, pixels.Rect)
	edit.Patches = arena.Extend(&edits.patches, len(d.dirtyRects))
	for i, area := range d.dirtyRects {
		encoded := image.RGBA{Pix: arena.Extend(&edits.bytes, 4*countPixels(area)), Stride: 4 * area.Dx(), Rect: area}
		rows := imageRows{pixels, v.variant, area}
		rows.copyTo(encoded.Pix, area.Dy())
		edit.Patches[i] = Upload{Pixels: encoded, format: gpu.RGBA8} // RGBA8 copies the bytes unchanged
	}
	w.placement = edits.placements.Add(v.Placement)
	w.placement.analyzeAlpha(pixels)
	return w.placement, edit
}

func (v *variantCopy) dropIdleWorkingCopy(d *Device) {
	if v.working != nil && d.Frame-v.working.frame > arena.WatermarkFrameCount {
		v.working = nil
	}
}
