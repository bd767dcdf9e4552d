package poison

import "github.com/onepass/onepass/internal/gpu/driver"

// IsWrapped reports whether Wrap returned the device.
func IsWrapped(d driver.Device) bool {
	_, poisoned := d.(*device)
	return poisoned
}

// Remove returns the device that was passed to Wrap, with its capabilities restored.
func Remove(wrapped driver.Device) driver.Device {
	d := wrapped.(*device)
	d.Caps().HasTransient = d.hadTransient
	return d.Device
}
