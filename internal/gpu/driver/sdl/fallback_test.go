//go:build !js

package sdl

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

func TestBackendThatCannotClaimWindowFallsBack(t *testing.T) {
	var tried []string
	err := tryBackends(listBackends("windows"), func(backend string) error {
		tried = append(tried, backend)
		if backend == Vulkan {
			return errors.New("cannot claim")
		}
		return nil
	})
	if err != nil || !slices.Equal(tried, []string{Vulkan, D3D12}) {
		t.Errorf("tried %v, with the error %v", tried, err)
	}
	err = tryBackends([]string{Vulkan, D3D12}, func(string) error { return errors.New("cannot claim") })
	if err == nil || strings.Count(err.Error(), "cannot claim") != 2 {
		t.Errorf("when none works the error is %v", err)
	}
}

func TestOptionalFeaturesAreRelaxedLast(t *testing.T) {
	debug := libsdl.DeviceRequest{Debug: true}
	for version, expected := range map[libsdl.Version][]libsdl.DeviceRequest{
		libsdl.V(2, 30): {debug, {}},
		libsdl.V(4, 0):  {debug, {}, {MinimalFeatures: true}},
	} {
		if got := listDeviceRequests(debug, version); !slices.Equal(got, expected) {
			t.Errorf("SDL %v is asked for %+v, expected %+v", version, got, expected)
		}
	}
}
