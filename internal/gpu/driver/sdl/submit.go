//go:build !js

package sdl

import (
	"errors"
	"time"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/shader"
)

// encoder is the state of one Submit.
type encoder struct {
	commands []driver.Command
	result   driver.SubmitResult
	err      error
	job      func() // bound once so that a frame allocates nothing

	// The state of the open command buffer.
	copying  bool
	heapUsed int
	cursors  [2][shader.MaxBlocks]uniformCursor
}

func (d *Device) bindJobs() {
	d.encoder.job = d.submit
	d.screen.acquireJob = d.acquire
	d.screen.acquireImageJob = d.acquireImage
}

// Submit implements driver.GPU.
func (d *Device) Submit(commands []driver.Command) (driver.SubmitResult, error) {
	e := &d.encoder
	e.commands, e.result = commands, driver.SubmitResult{}
	d.threads.run(e.job)
	e.commands = nil
	return e.result, e.err
}

func (d *Device) submit() {
	e := &d.encoder
	d.staging.unmap(d.sdl)
	// Sampler creation is the only step whose failure is not a device loss.
	if e.err = d.createSamplers(e.commands); e.err == nil {
		e.err = d.encode(e.commands)
	}
	// A command buffer that has acquired a swapchain image cannot be cancelled.
	if d.sdl.HasCommands() {
		e.err = errors.Join(e.err, d.submitCommandBuffer())
	}
}

func (d *Device) ensureCommandBuffer() error {
	if d.sdl.HasCommands() {
		return nil
	}
	if err := d.sdl.AcquireCommands(); err != nil {
		return &driver.LostError{Cause: err}
	}
	d.threads.pin()
	d.encoder.heapUsed = 0
	clear(d.encoder.cursors[:])
	return nil
}

func (d *Device) submitCommandBuffer() error {
	defer d.threads.unpin()
	d.setCopyPass(false)
	d.screen.acquired = false
	start := time.Now()
	fence, err := d.sdl.Submit()
	d.encoder.result.Waited += time.Since(start)
	if err != nil {
		return &driver.LostError{Cause: err}
	}
	d.fences.add(d.sdl, fence)
	return nil
}

func (d *Device) encode(commands []driver.Command) error {
	if err := d.ensureCommandBuffer(); err != nil {
		return err
	}
	for i := range commands {
		c := &commands[i]
		switch c.Kind {
		case driver.RenderPass:
			if err := d.encodePass(c); err != nil {
				return err
			}
		case driver.BuildMipmaps:
			d.setCopyPass(false)
			d.sdl.GenerateMipmaps(libsdl.Texture(c.To.Texture))
		default:
			d.setCopyPass(true)
			d.encodeCopy(c)
		}
	}
	return nil
}

// setCopyPass begins or ends the copy pass that consecutive copies share.
func (d *Device) setCopyPass(on bool) {
	switch was := d.encoder.copying; {
	case on && !was:
		d.sdl.BeginCopyPass()
	case was && !on:
		d.sdl.EndCopyPass()
	}
	d.encoder.copying = on
}

func (d *Device) encodeCopy(c *driver.Command) {
	switch c.Kind {
	case driver.CopyTexture:
		d.sdl.CopyTexture(textureLocation(c.From), textureLocation(c.To), c.Width, c.Height)
	case driver.UploadBuffer:
		d.sdl.UploadBuffer(d.staging.buffer, c.Staged.Offset, bufferBinding(c.Buffer), c.Size, c.Discard)
	case driver.UploadPixels:
		from := transferInfo(d.staging.buffer, c.Staged, c.Format, c.Height)
		d.sdl.UploadTexture(from, textureRegion(c.To, c.Width, c.Height))
	case driver.Download:
		to := transferInfo(libsdl.TransferBuffer(c.Into), driver.Staged{Pitch: c.Width * c.Format.Bytes()}, c.Format, c.Height)
		d.sdl.DownloadTexture(textureRegion(c.From, c.Width, c.Height), to)
	}
}

func transferInfo(buffer libsdl.TransferBuffer, at driver.Staged, format gpu.Format, rows int) libsdl.TextureTransferInfo {
	return libsdl.TextureTransferInfo{
		TransferBuffer: buffer, Offset: uint32(at.Offset),
		PixelsPerRow: uint32(at.Pitch / format.Bytes()), RowsPerLayer: uint32(rows),
	}
}

// reserveSamplerHeap starts a new command buffer if pass would overflow the sampler heap.
func (d *Device) reserveSamplerHeap(pass *driver.Pass) error {
	e, heap := &d.encoder, d.quirks.SamplerHeap
	if heap == 0 {
		return nil
	}
	cost := 0
	for i := range pass.Draws {
		cost += len(pass.Draws[i].Textures)
	}
	if e.heapUsed > 0 && e.heapUsed+cost >= heap {
		if err := d.submitCommandBuffer(); err != nil {
			return err
		}
		if err := d.ensureCommandBuffer(); err != nil {
			return err
		}
	}
	e.heapUsed += cost
	return nil
}
