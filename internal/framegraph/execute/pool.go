package execute

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
)

// An idle texture is freed after maxIdleFrames, or after two frames while idle textures
// exceed maxIdleBytes, as they do while a window is being resized.
const (
	maxIdleFrames = 60
	maxIdleBytes  = 64 << 20
)

// texturePool owns a device's textures, and reuses idle ones with an equal description.
type texturePool struct {
	gpu         driver.GPU
	device      *resource.Device
	memory      *memoryTracker
	submitIndex uint64 // the number of the current submit

	all  map[*resource.Allocation]struct{}
	idle map[gpu.TextureDesc][]*resource.Allocation
	// journal lists the acquires and releases since checkpoint, for rollBack.
	journal []poolChange
}

type poolChange struct {
	texture  *resource.Allocation
	acquired bool
}

func newTexturePool(backend driver.GPU, device *resource.Device, m *memoryTracker) texturePool {
	return texturePool{
		gpu: backend, device: device, memory: m,
		all: map[*resource.Allocation]struct{}{}, idle: map[gpu.TextureDesc][]*resource.Allocation{},
	}
}

// acquire assigns a texture to *slot, if that is nil.
func (p *texturePool) acquire(slot **resource.Allocation, desc gpu.TextureDesc, clear gpu.ClearValues) (err error) {
	if *slot != nil {
		return nil
	}
	t := p.takeIdle(desc, clear)
	if t == nil {
		if t, err = p.create(desc, clear); err != nil {
			return fmt.Errorf("cannot create a %dx%d texture with %d samples: %w", desc.Width, desc.Height, desc.Samples, err)
		}
	}
	t.StaleMips = false
	*slot = t
	p.journal = append(p.journal, poolChange{t, true})
	return nil
}

// takeIdle prefers, among the last few idle textures, one that was created with the
// same clear values.
func (p *texturePool) takeIdle(desc gpu.TextureDesc, clear gpu.ClearValues) *resource.Allocation {
	const searchCount = 8
	idle := p.idle[desc]
	if len(idle) == 0 {
		return nil
	}
	best := len(idle) - 1
	for i := best; i >= max(len(idle)-searchCount, 0); i-- {
		if idle[i].Clear == clear {
			best = i
			break
		}
	}
	t := idle[best]
	p.idle[desc] = slices.Delete(idle, best, best+1)
	return t
}

func (p *texturePool) create(desc gpu.TextureDesc, clear gpu.ClearValues) (*resource.Allocation, error) {
	if err := p.memory.reserve(desc.Bytes()); err != nil {
		return nil, err
	}
	id, err := p.gpu.NewTexture(desc, clear)
	if err != nil {
		p.memory.cancel(desc.Bytes())
		return nil, err
	}
	t := p.device.NewAllocation(id, desc)
	t.Clear = clear
	p.all[t] = struct{}{}
	return t, nil
}

// release returns the texture in *slot, if any, to the pool. Scheduled commands may
// still use it, because its next user is ordered after them.
func (p *texturePool) release(slot **resource.Allocation) {
	t := *slot
	*slot = nil
	if t != nil && !t.External {
		t.LastUsedSubmit = p.submitIndex
		p.addIdle(t)
		p.journal = append(p.journal, poolChange{t, false})
	}
}

func (p *texturePool) addIdle(t *resource.Allocation) {
	t.IdleSince = p.device.Frame
	p.idle[t.Desc] = append(p.idle[t.Desc], t)
}

func (p *texturePool) checkpoint() { p.journal = arena.Truncate(p.journal) }

func (p *texturePool) rollBack() {
	for _, change := range slices.Backward(p.journal) {
		t := change.texture
		if change.acquired {
			p.addIdle(t)
		} else {
			p.idle[t.Desc] = slices.DeleteFunc(p.idle[t.Desc], func(idle *resource.Allocation) bool { return idle == t })
		}
	}
	p.checkpoint()
}

func (p *texturePool) countIdleBytes() (bytes int64) {
	for desc, idle := range p.idle {
		bytes += int64(len(idle)) * desc.Bytes()
	}
	return bytes
}

// trim runs at the end of a frame.
func (p *texturePool) trim() {
	p.checkpoint()
	now := p.device.Frame
	var unused int64
	for desc, idle := range p.idle {
		for _, t := range idle {
			if t.IdleSince != now {
				unused += desc.Bytes()
			}
		}
	}
	maxAge := uint64(maxIdleFrames)
	if unused > maxIdleBytes {
		maxAge = 2
	}
	p.freeIf(func(t *resource.Allocation) bool { return now-t.IdleSince >= maxAge })
}

// freeIdle frees every idle texture that the current submit has not used.
func (p *texturePool) freeIdle() {
	p.freeIf(func(t *resource.Allocation) bool { return t.LastUsedSubmit != p.submitIndex })
}

func (p *texturePool) freeIf(shouldFree func(*resource.Allocation) bool) {
	for desc, idle := range p.idle {
		kept := slices.DeleteFunc(idle, func(t *resource.Allocation) bool {
			if !shouldFree(t) {
				return false
			}
			p.free(t)
			return true
		})
		// A list that is empty because its textures are in use is retained, so that a
		// steady frame allocates nothing, unless there are too many empty lists.
		if len(kept) == 0 && (len(idle) > 0 || len(p.idle) > 2*len(p.all)) {
			delete(p.idle, desc)
		} else if len(kept) < len(idle) {
			p.idle[desc] = kept
		}
	}
}

func (p *texturePool) free(t *resource.Allocation) {
	p.gpu.FreeTexture(t.ID)
	p.memory.release(t.Desc.Bytes())
	delete(p.all, t)
}

func (p *texturePool) close() {
	for t := range p.all {
		p.free(t)
	}
	p.all, p.idle = nil, nil
}
