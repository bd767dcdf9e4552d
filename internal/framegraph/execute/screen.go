package execute

import (
	"time"

	"github.com/onepass/onepass/internal/diagnostics/advice"
	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader/builtin"
)

// acquireScreen acquires the swapchain image before scheduling, so that passes can
// write to it. Only the acquiring command buffer may use it, so a frame that may need
// several leaves the acquire to the driver.
func (s *Executor) acquireScreen() (acquired bool, err error) {
	if s.Present == nil || s.mayNeedSeveralBatches() {
		return false, nil
	}
	start := time.Now()
	width, height, err := s.gpu.AcquireScreen()
	s.reports.waited += time.Since(start)
	s.setSwapchainSize(width, height)
	return true, err
}

func (s *Executor) setSwapchainSize(width, height int) {
	desc := gpu.NewTextureDesc2D(s.caps.ScreenFormat, gpu.UsageColor, width, height, 1)
	s.swapchainImage = resource.Allocation{ID: driver.Screen, Desc: desc, External: true}
}

// mayNeedSeveralBatches conservatively reports whether the driver may need several
// command buffers.
func (s *Executor) mayNeedSeveralBatches() bool {
	if s.caps.SamplersPerBatch == 0 {
		return false
	}
	for _, target := range s.submission.Targets {
		if target.Desc.Mipmaps {
			return true
		}
	}
	cost := (gpu.MaxOutputs + 1) * (len(s.plan.Steps) + 1) // for redraws and copies
	for i := range s.submission.Calls {
		for _, b := range s.submission.Calls[i].Textures {
			if t := b.Texture; t != nil && t.Allocation != nil && t.Allocation.StaleMips {
				return true
			}
			cost++
		}
	}
	return cost >= s.caps.SamplersPerBatch
}

// canDrawToSwapchain reports whether the screen's passes can render or resolve directly
// to the swapchain image, which cannot be read and starts undefined.
func (s *Executor) canDrawToSwapchain() bool {
	screen, image := s.Present, &s.swapchainImage.Desc
	if screen.ReadLater != 0 {
		return false
	}
	for i, r := range s.submission.Reads {
		if r.Texture == screen.Index && s.plan.Versions[i] != plan.None {
			return false
		}
	}
	fits := image.Width == screen.Width && image.Height == screen.Height
	return fits && screen.Aspects[0] == nil && (s.caps.ResolvesIntoScreen || !s.hasResolve(screen.Index))
}

func (s *Executor) hasResolve(texture int32) bool {
	for i := range s.plan.Steps {
		if step := &s.plan.Steps[i]; step.Texture == texture && step.Color.Store.Resolves() {
			return true
		}
	}
	return false
}

// schedulePresent copies the screen's offscreen texture to the swapchain image.
func (s *Executor) schedulePresent() error {
	screen := s.Present
	s.setSwapchainSize(screen.Width, screen.Height)
	if input := &s.reports.current.adviceInput; input.ReadCount > 0 && s.undo.aspects[screen.Index][0] != nil {
		input.Executed.Add(advice.Cost{Traffic: s.swapchainImage.Desc.Bytes(), Passes: 1, DrawCalls: 1}) // caused by the Read
	}
	return s.scheduleBlit(screen.Desc.Name, builtin.Blit[0], screen.Aspects[0], gpu.NearestSampler, subresource{Allocation: &s.swapchainImage},
		"the screen was read or resized, so it was drawn offscreen first")
}
