package selfcheck

import (
	"fmt"
	"math"

	"github.com/onepass/onepass/target"
)

// tolerance covers 8-bit rounding in several blends and resolves. A wrong op gives an
// unrelated random color, whose error is far larger.
const tolerance = 8.0 / 255

// compareLayer reads back every readable attachment of l, and compares it with the reference.
// Without KeepDepth, depth is readable only during the frame.
func compareLayer(device *target.Device, l layer, inFrame bool) error {
	opts := l.owner.opts
	for output := range l.owner.outputCount() {
		if err := comparePixels(device, l.gpu.Output(output), l.cpu.resolve(output)); err != nil {
			return fmt.Errorf("output %d of %v: %w", output, l, err)
		}
	}
	if opts.Mipmaps {
		if err := comparePixels(device, l.gpu.Slice(1, 0), l.cpu.downsample()); err != nil {
			return fmt.Errorf("level 1 of %v: %w", l, err)
		}
	}
	if opts.SampleDepth && (inFrame || opts.Keep&target.KeepDepth != 0) {
		if err := comparePixels(device, l.gpu.Depth(), l.cpu.depths()); err != nil {
			return fmt.Errorf("depth of %v: %w", l, err)
		}
	}
	return nil
}

func comparePixels(device *target.Device, from *target.Target, expected []rgba) error {
	got, err := device.ReadValues(from)
	if err != nil {
		return err
	}
	if len(got) != len(expected) {
		return fmt.Errorf("read %d pixels, expected %d", len(got), len(expected))
	}
	var wrong []int
	for i := range expected {
		if !isWithinTolerance(got[i], expected[i]) {
			wrong = append(wrong, i)
		}
	}
	if len(wrong) == 0 {
		return nil
	}
	width, _ := from.Size()
	i := wrong[0]
	return fmt.Errorf("%d of %d pixels are wrong; %d,%d is %.2f, expected %.2f", len(wrong), len(expected), i%width, i/width, got[i], expected[i])
}

func isWithinTolerance(a, b rgba) bool {
	for channel := range a {
		distance := math.Abs(float64(a[channel] - b[channel]))
		if distance > tolerance || math.IsNaN(distance) {
			return false
		}
	}
	return true
}
