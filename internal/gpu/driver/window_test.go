package driver

import (
	"errors"
	"fmt"
	"testing"
)

func TestScaleLengthRoundsAndIsPositive(t *testing.T) {
	for length, expected := range map[int]int{0: 1, 1: 1, 2: 3, 101: 126} {
		if got := ScaleLength(length, 1.25); got != expected {
			t.Errorf("%d scales to %d, expected %d", length, got, expected)
		}
	}
}

func TestUnsupportedMatchesErrUnsupported(t *testing.T) {
	err := fmt.Errorf("Gamepad.Rumble: %w", ErrNoRumble)
	if !errors.Is(err, errors.ErrUnsupported) || errors.Is(err, Unsupported("another feature")) {
		t.Errorf("%v must match errors.ErrUnsupported, and no other feature's error", err)
	}
}
