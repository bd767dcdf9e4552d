// Package backend opens the driver for the current platform. It is the only package
// that imports the individual back ends.
package backend

import "github.com/onepass/onepass/internal/gpu/driver"

// Names lists the valid values of driver.Config.Backend, across all platforms.
var Names = []string{"vulkan", "metal", "direct3d12", "webgpu"}

// Open opens a device. Tests replace it to run the public API on a fake driver.
var Open func(driver.Config) (driver.Device, error) = openNative
