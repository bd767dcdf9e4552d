//go:build !js

package sdl

import (
	"runtime"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
)

// lockOSThread locks the goroutine to its thread around a fallible call, because SDL's
// error message is thread-local. The caller defers the result.
func lockOSThread() (release func()) {
	runtime.LockOSThread()
	return runtime.UnlockOSThread
}

// staging is the transfer buffer for all uploads. It is mapped with cycling, so each
// submit in flight retains its own copy.
type staging struct {
	buffer   libsdl.TransferBuffer
	capacity int
	mapped   bool
}

// Stage implements driver.GPU.
func (d *Device) Stage(size int) (_ []byte, err error) {
	defer lockOSThread()()
	s := &d.staging
	s.unmap(d.sdl)
	if size > s.capacity {
		d.FreeStaging()
		if s.buffer, err = d.sdl.CreateTransferBuffer(libsdl.Upload, size); err != nil {
			return nil, err
		}
		s.capacity = size
	}
	memory, err := d.sdl.Map(s.buffer, size, true)
	s.mapped = err == nil
	return memory, err
}

func (s *staging) unmap(device *libsdl.Device) {
	if s.mapped {
		device.Unmap(s.buffer)
		s.mapped = false
	}
}

// FreeStaging implements driver.GPU.
func (d *Device) FreeStaging() {
	d.staging.unmap(d.sdl)
	d.sdl.ReleaseTransferBuffer(d.staging.buffer)
	d.staging = staging{}
}

// NewDownload implements driver.GPU.
func (d *Device) NewDownload(width, height int, format gpu.Format) (driver.DownloadID, error) {
	defer lockOSThread()()
	buffer, err := d.sdl.CreateTransferBuffer(libsdl.Download, width*height*format.Bytes())
	return driver.DownloadID(buffer), err
}

// FreeDownload implements driver.GPU.
func (d *Device) FreeDownload(id driver.DownloadID) {
	d.sdl.ReleaseTransferBuffer(libsdl.TransferBuffer(id))
}

// ReadDownload implements driver.GPU.
func (d *Device) ReadDownload(from driver.DownloadID, pixels []byte) error {
	defer lockOSThread()()
	buffer := libsdl.TransferBuffer(from)
	mapped, err := d.sdl.Map(buffer, len(pixels), false)
	if err != nil {
		return err
	}
	copy(pixels, mapped)
	d.sdl.Unmap(buffer)
	return nil
}
