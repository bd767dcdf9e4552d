package resource

// This file has the inspector's hooks.

// AppendTargets appends every target of the device. They are valid until the frame
// ends.
func (d *Device) AppendTargets(to []*DeviceTarget) []*DeviceTarget {
	for t := range d.resources.Range {
		copies, isTarget := t.(*Copies[*DeviceTarget])
		if !isTarget {
			continue
		}
		if onDevice, ok := copies.Get(d); ok {
			to = append(to, onDevice)
		}
	}
	return to
}

// NewUnownedTarget returns a Target that reads onDevice. It does not own that, so it is valid
// only while AppendTargets lists that.
func (d *Device) NewUnownedTarget(onDevice *DeviceTarget) Target {
	r := &sharedTarget{desc: onDevice.Desc, copies: new(Copies[*DeviceTarget])}
	r.copies.head.Store(&deviceCopy[*DeviceTarget]{device: d, value: onDevice})
	r.setSize(onDevice.Width, onDevice.Height)
	return Target{shared: r}
}

// AppendPages appends the texture of every page.
func (a *Atlas) AppendPages(to []*Texture) []*Texture {
	for _, p := range a.pages {
		to = append(to, p.texture)
	}
	return to
}

// SetSamples changes a screen's requested sample count. It runs between frames.
func (t *Target) SetSamples(samples int) {
	r := t.shared
	r.mu.Lock()
	defer r.mu.Unlock()
	r.desc.Samples = samples
	r.discard()
}

// CanHaveSamples reports whether d supports that sample count for a valid target.
func (t *Target) CanHaveSamples(d *Device, samples int) bool {
	width, height := t.shared.currentSize()
	return d.Caps.Samples(samples, t.shared.desc.formats(), width, height) == samples
}
