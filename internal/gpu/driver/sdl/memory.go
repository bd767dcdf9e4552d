//go:build !js

package sdl

import (
	"fmt"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// smallAllocationBytes is the size up to which SDL's Vulkan allocator uses its
// blocks for small resources. Larger ones come from other blocks.
const smallAllocationBytes = 2 << 20

// reserveTextureMemory works around Quirks.AbortsOnTextureOOM. It creates a buffer
// of the texture's size, which fails cleanly, and destroys it. SDL's allocator
// retains the freed range until the next submit, so the texture finds it there.
func (d *Device) reserveTextureMemory(desc gpu.TextureDesc) error {
	padded := estimatePaddedBytes(desc)
	// Near the limit, the driver's padding decides which kind of block is used.
	if desc.Bytes() <= smallAllocationBytes && padded > smallAllocationBytes {
		if err := d.reserveMemory(smallAllocationBytes); err != nil {
			return err
		}
	}
	return d.reserveMemory(padded)
}

// estimatePaddedBytes adds tile alignment and compression metadata to a texture's size.
func estimatePaddedBytes(desc gpu.TextureDesc) int64 {
	const tileSize = 64
	desc.Width, desc.Height = gpu.AlignUp(desc.Width, tileSize), gpu.AlignUp(desc.Height, tileSize)
	if desc.Format == gpu.D32FS8 {
		desc.Format = gpu.RGBA16F // commonly stored in 8 bytes
	}
	return desc.Bytes() + desc.Bytes()/32
}

func (d *Device) reserveMemory(bytes int64) error {
	const maxBufferBytes = 1<<32 - 64
	defer lockOSThread()()
	probe, err := d.sdl.CreateBuffer(bufferUsages[gpu.VertexBuffer], int(min(bytes, maxBufferBytes)))
	if err != nil {
		return fmt.Errorf("the GPU driver refused %.1f MiB of memory: %w", float64(bytes)/(1<<20), err)
	}
	d.sdl.ReleaseBuffer(probe)
	return d.destroyReleased()
}

// destroyReleased makes SDL destroy the released objects that are not in use, which
// it does after any wait. It chooses the wait that blocks least.
func (d *Device) destroyReleased() (err error) {
	switch f := &d.fences; {
	case len(f.finished) > 0:
		err = d.sdl.Wait(f.finished[0])
	case len(f.unfinished) > 0:
		return d.Wait(len(f.unfinished) - 1)
	default:
		err = d.sdl.WaitIdle()
	}
	if err != nil {
		return &driver.LostError{Cause: err}
	}
	return nil
}
