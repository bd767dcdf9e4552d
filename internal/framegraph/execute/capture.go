package execute

import (
	"image"
	"slices"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// maxCaptureBytes limits the captured images of one frame. The screen's are exempt.
const maxCaptureBytes = 256 << 20

// CapturedPass is what a capture adds to a pass of the report.
type CapturedPass struct {
	// Image is nil if the pass stored no readable image.
	Image *image.RGBA
	// Sources are the earlier passes whose output it samples or loads.
	Sources []int
}

// capture collects the image and dependencies of each pass of a frame. Its textures are
// not pooled and its commands are not reported, so capturing does not change the
// report. Its methods do nothing on a nil receiver.
type capture struct {
	passes  []CapturedPass
	writers map[*resource.Allocation][]int
	latest  map[*resource.Surface]int
	sources []int // of the current pass
	bytes   int64

	// These belong to the current submit.
	copies []imageCopy
	// screen replaces the swapchain image, which cannot be read.
	screen *resource.Allocation
}

type imageCopy struct {
	pass    int
	texture *resource.Allocation
}

// StartCapture starts a capture of the current frame.
func (s *Executor) StartCapture() {
	s.capture = &capture{writers: map[*resource.Allocation][]int{}, latest: map[*resource.Surface]int{}}
	s.captured = s.capture
}

// TakeCapture ends a capture, and returns an entry for each pass of its report.
func (s *Executor) TakeCapture() []CapturedPass {
	c := s.captured
	s.capture, s.captured = nil, nil
	if c == nil {
		return nil
	}
	passes := make([]CapturedPass, len(s.reports.latest.Passes))
	copy(passes, c.passes)
	return passes
}

func (c *capture) recordRead(t *resource.Allocation) {
	if c != nil {
		c.sources = append(c.sources, c.writers[t]...)
	}
}

func (c *capture) recordWrite(t *resource.Allocation, passes ...int) {
	if t.Desc.Layers == 1 && t.Desc.Levels == 1 {
		c.writers[t] = nil
	}
	c.writers[t] = append(c.writers[t], passes...)
}

func (c *capture) recordCopy(from, to *resource.Allocation) {
	if c != nil {
		c.recordWrite(to, c.writers[from]...)
	}
}

func (c *capture) isScreen(t *resource.Allocation) bool { return c != nil && t != nil && t == c.screen }

// capturePass records the report's latest pass. The first of written is its image.
func (s *Executor) capturePass(written ...subresource) {
	c, pass := s.capture, len(s.reports.current.Passes)-1
	if c == nil {
		return
	}
	for len(c.passes) <= pass {
		c.passes = append(c.passes, CapturedPass{})
	}
	slices.Sort(c.sources)
	c.passes[pass] = CapturedPass{Sources: slices.Compact(c.sources)}
	c.sources = nil
	for _, p := range written {
		c.recordWrite(p.Allocation, pass)
	}
	if len(written) > 0 && written[0].ID != driver.Screen {
		s.copyPassImage(pass, written[0])
	}
}

// capturePass records what the pass loads and what it stores.
func (b *passBuilder) capturePass() {
	c, step := b.capture, b.step
	if c == nil {
		return
	}
	if previous, ok := c.latest[b.surface.Surface]; ok && step.LoadsContents() {
		c.sources = append(c.sources, previous)
	}
	c.latest[b.surface.Surface] = len(b.reports.current.Passes) - 1
	var written []subresource
	for output := range b.framebuffer.Outputs {
		switch {
		case b.resolveScratch[output] != nil:
			written = append(written, subresource{Allocation: b.resolveScratch[output]})
		case step.Color.Store.Resolves() || step.Color.Store.Stores() && b.framebuffer.Samples == 1:
			written = append(written, b.getResolvedImage(output))
		}
	}
	if b.target.Desc.SampleDepth && step.HasDepthStencil && step.Depth.Store.Stores() {
		written = append(written, subresource{Allocation: b.surface.Depth})
	}
	b.Executor.capturePass(written...)
}

func (s *Executor) newCaptureTexture(format gpu.Format, size image.Point) *resource.Allocation {
	desc := gpu.NewTextureDesc2D(format, gpu.UsageColor|gpu.UsageSampled, size.X, size.Y, 1)
	if format == s.caps.SampledDepth {
		desc.Usage = gpu.UsageDepth | gpu.UsageSampled
	}
	id, err := s.gpu.NewTexture(desc, gpu.ClearValues{})
	if err != nil {
		return nil // the capture continues without this image
	}
	s.capture.bytes += desc.Bytes()
	return &resource.Allocation{ID: id, Desc: desc, External: true}
}

func (s *Executor) copyPassImage(pass int, from subresource) {
	c, size := s.capture, from.bounds().Size()
	if c.bytes > maxCaptureBytes && !c.isScreen(from.Allocation) {
		return
	}
	if t := s.newCaptureTexture(from.Desc.Format, size); t != nil {
		c.copies = append(c.copies, imageCopy{pass, t})
		s.commands = append(s.commands, driver.Command{
			Kind: driver.CopyTexture, From: s.useSubresource(from), To: s.useSubresource(subresource{Allocation: t}), Width: size.X, Height: size.Y,
		})
	}
}

// getScreenAttachment returns the swapchain image, or a capture's replacement for it.
func (s *Executor) getScreenAttachment() *resource.Allocation {
	if c := s.capture; c != nil {
		c.screen = s.newCaptureTexture(s.caps.ScreenFormat, subresource{Allocation: &s.swapchainImage}.bounds().Size())
		if c.screen != nil {
			return c.screen
		}
	}
	return &s.swapchainImage
}

// presentCapturedScreen copies the capture's screen to the swapchain, in an unreported
// pass.
func (s *Executor) presentCapturedScreen() error {
	if err := s.schedulePresent(); err != nil {
		return err
	}
	s.reports.current.dropLastPass()
	return nil
}

// collectPassImages runs after a submit. It downloads and frees the capture's textures.
func (s *Executor) collectPassImages(submitted bool) {
	c := s.capture
	if c == nil {
		return
	}
	for _, captured := range c.copies {
		if submitted {
			c.passes[captured.pass].Image = s.downloadImage(captured.texture)
		}
		s.gpu.FreeTexture(captured.texture.ID)
	}
	if c.screen != nil {
		s.gpu.FreeTexture(c.screen.ID)
	}
	c.copies, c.screen, c.sources = nil, nil, nil
}

// downloadImage returns nil if it fails. Device loss is reported by the next driver
// call.
func (s *Executor) downloadImage(t *resource.Allocation) *image.RGBA {
	var download Download
	defer s.freeDownload(&download)
	command, err := s.prepareDownload(&download, t)
	if err != nil {
		return nil
	}
	if _, err := s.gpu.Submit([]driver.Command{command}); err != nil || s.FinishDownload(&download) != nil {
		return nil
	}
	return download.Pixels.Image()
}
