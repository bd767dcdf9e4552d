package record

import "github.com/onepass/onepass/internal/framegraph/resource"

// SampleImage returns a variant of an image with its current pixels. Later uploads
// do not change what the placement's binding samples.
func (r *Recorder) SampleImage(img *resource.Image, variant resource.Variant) (*resource.Placement, error) {
	if placement := img.GetPlacement(r.Device, variant); placement != nil {
		return placement, nil
	}
	placement, edit, err := img.UpdatePlacement(r.Device, variant, &r.imageEdits)
	if edit != nil {
		placement.Binding = r.recordImageEdit(edit)
	}
	return placement, err
}

// recordImageEdit returns a binding of the working copy as the edit leaves it.
func (r *Recorder) recordImageEdit(edit *resource.ImageEdit) resource.Binding {
	target := r.getTargetState(edit.Target)
	surface := r.getSurfaceState(target, target.Surfaces[0])
	if edit.Base != nil {
		r.addTransfer(surface, Transfer{From: resource.Binding{Texture: edit.Base}, AllSurfaces: true, covers: true})
	}
	for i := range edit.Patches {
		r.addTransfer(surface, Transfer{Upload: &edit.Patches[i]})
	}
	return r.getCurrentBinding(target, 0)
}
