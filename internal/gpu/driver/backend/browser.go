//go:build js

package backend

import (
	"fmt"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/webgpu"
)

// CheckHostObjects returns an error if the platform cannot share objects with a host application.
func CheckHostObjects() error { return webgpu.ErrNoSDL }

func openNative(config driver.Config) (driver.Device, error) {
	if config.Backend != "" && config.Backend != "webgpu" {
		return nil, fmt.Errorf("the back end %s is for desktops; a browser has only webgpu", config.Backend)
	}
	d, err := webgpu.Open(config)
	if err != nil {
		return nil, err
	}
	return d, nil
}
