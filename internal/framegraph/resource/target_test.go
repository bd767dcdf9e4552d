package resource

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
)

func TestUploadQueueIsBoundedAndWritesExactlyTheUploadedPixels(t *testing.T) {
	bounds, random := image.Rect(0, 0, 200, 200), rand.New(rand.NewPCG(3, 4))
	for _, count := range []int{5, 40, 3000} {
		var queue uploadQueue
		var expected, actual [2]*image.RGBA // by layer
		for layer := range expected {
			expected[layer], actual[layer] = image.NewRGBA(bounds), image.NewRGBA(bounds)
		}
		for i := range count {
			pixels, layer := image.NewRGBA(newRandomRect(random, bounds, 60)), random.IntN(2)
			draw.Draw(pixels, pixels.Rect, image.NewUniform(color.RGBA{uint8(i), uint8(i >> 8), 0, 255}), image.Point{}, draw.Src)
			draw.Draw(expected[layer], pixels.Rect, pixels, pixels.Rect.Min, draw.Src)
			queue.add(Upload{Layer: layer, Pixels: *pixels})
			if targetBytes := 2 * len(expected[0].Pix); queue.bytes > 3*targetBytes {
				t.Fatalf("the queue has %d bytes for a target of %d", queue.bytes, targetBytes)
			}
		}
		for _, u := range queue.take() {
			draw.Draw(actual[u.Layer], u.Pixels.Rect, &u.Pixels, u.Pixels.Rect.Min, draw.Src)
		}
		if !bytes.Equal(actual[0].Pix, expected[0].Pix) || !bytes.Equal(actual[1].Pix, expected[1].Pix) {
			t.Errorf("%d uploads give other pixels after compaction", count)
		}
	}
}

func newBoundTarget(t *testing.T, d *Device) (Target, *DeviceTarget) {
	target, err := NewTarget(NewDesc2D("test", gpu.RGBA8), 4, 4)
	must(t, err)
	onDevice, _, err := target.GetDeviceTarget(d)
	must(t, err)
	return target, onDevice
}

func TestOnlyUnreachableTargetsAreRetired(t *testing.T) {
	d := newTestDevice()
	reachable, _ := newBoundTarget(t, d)
	_, dropped := newBoundTarget(t, d)
	runtime.GC()
	d.RetireUnreachable()
	var garbage Garbage
	d.EvictRetired(&garbage)
	if len(garbage.Targets) != 1 || garbage.Targets[0] != dropped {
		t.Errorf("the garbage is %v, expected only %p", garbage.Targets, dropped)
	}
	runtime.KeepAlive(reachable)
}

func TestATargetBelongsToOneDeviceUntilThatCloses(t *testing.T) {
	first, second := newTestDevice(), newTestDevice()
	target, _ := newBoundTarget(t, first)
	if _, _, err := target.GetDeviceTarget(second); err == nil {
		t.Error("a second device got the target")
	}
	first.Close()
	_, _, err := target.GetDeviceTarget(second)
	must(t, err)
}

func TestAScratchTargetExpiresWithItsFrame(t *testing.T) {
	d, desc := newTestDevice(), NewInternalDesc("scratch", gpu.RGBA8)
	expired, err := d.AcquireScratch(desc, 4, 4)
	must(t, err)
	d.ReclaimScratch()
	current, err := d.AcquireScratch(desc, 8, 8)
	must(t, err)
	if _, _, err := expired.GetDeviceTarget(d); !errors.Is(err, ErrExpired) {
		t.Errorf("the expired target gives %v", err)
	}
	if current.shared != expired.shared {
		t.Error("the next frame did not reuse the target")
	}
}
