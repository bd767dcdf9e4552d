package modelfile

import (
	"errors"
	"fmt"
)

const (
	maxFileBytes     = 1 << 30
	maxInputBytes    = 4 << 30
	maxExpandedBytes = 8 << 30
	expansionFactor  = 32

	// MaxWarnings limits Model.Warnings, apart from a last line that says so.
	MaxWarnings = 100

	// ObjectBytes is the cost of one node, material, primitive or similar object.
	ObjectBytes = 512
)

// ErrLimit is wrapped by the errors for exceeded limits, which are never downgraded to warnings.
var ErrLimit = errors.New("limit exceeded")

// A Budget keeps time and memory linear in the input size, however often a file references the
// same data. Anything that references can multiply is charged before it is allocated.
type Budget struct {
	BaseBytes int64 // bytes of data or work, in addition to those proportional to the input
	MaxPixels int64

	input, expanded, pixels int64
}

// DefaultBudget contains the limits that users get.
var DefaultBudget = Budget{BaseBytes: 256 << 20, MaxPixels: 1 << 29}

// Charge consumes the budget for count items of size bytes, or for equivalent work.
func (b *Budget) Charge(count, size int) error {
	b.expanded += int64(count) * int64(size)
	if limit := min(b.BaseBytes+expansionFactor*b.input, maxExpandedBytes); b.expanded > limit {
		return fmt.Errorf("%w: %d bytes of input may not expand to more than %d MiB of data or work", ErrLimit, b.input, limit>>20)
	}
	return nil
}

// ChargePixels consumes the budget for count decoded pixels.
func (b *Budget) ChargePixels(count int) error {
	if b.pixels += int64(count); b.pixels > b.MaxPixels {
		return fmt.Errorf("%w: the images contain more than %d pixels", ErrLimit, b.MaxPixels)
	}
	return nil
}

func (b *Budget) addInput(size int) error {
	if b.input += int64(size); b.input > maxInputBytes {
		return fmt.Errorf("%w: the files contain more than %d GiB", ErrLimit, maxInputBytes>>30)
	}
	return nil
}
