//go:build !js

package backend

import (
	"errors"

	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl"
)

// CheckHostObjects returns an error if the platform cannot share objects with a host application.
func CheckHostObjects() error { return nil }

func openNative(config driver.Config) (driver.Device, error) {
	if config.Backend == "webgpu" {
		return nil, errors.New("the back end webgpu is for browsers; build with GOOS=js GOARCH=wasm")
	}
	d, err := sdl.Open(config)
	if err != nil {
		return nil, err
	}
	return d, nil
}
