package execute

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"weak"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/depthmap"
)

// maxPipelines limits one program's pipelines, because a state contains user-supplied
// numbers. Beyond it the least recently used are freed, except those of the current
// frame.
const maxPipelines = 64

type pipelineKey struct {
	state       gpu.State
	layout      *gpu.Layout
	framebuffer driver.Framebuffer
	unfiltered  uint32
}

type pipeline struct {
	id driver.PipelineID // 0 until createPending
	// slots lists the layout's vertex buffers that the program reads. Some back ends
	// reject a buffer that no attribute reads.
	slots         []int
	lastUsedFrame uint64
}

// deviceProgram is a program on one device.
type deviceProgram struct {
	ids          [gpu.DepthMappingCount]driver.ProgramID
	compileError error // cached, because the back end's compiler is slow
	pipelines    map[pipelineKey]*pipeline
}

// pipelineCache retains a program for as long as it is reachable, so that a rarely used
// one is never recompiled and a reloaded one does not leak.
type pipelineCache struct {
	gpu       driver.GPU
	programs  map[weak.Pointer[shader.Program]]*deviceProgram
	overLimit bool
	// pending and pendingDescs are the pipelines that the current submit has requested.
	pending      []pendingPipeline
	pendingDescs []driver.PipelineDesc
}

type pendingPipeline struct {
	program *deviceProgram
	key     pipelineKey
	name    string
}

func newPipelineCache(gpu driver.GPU) pipelineCache {
	return pipelineCache{gpu: gpu, programs: map[weak.Pointer[shader.Program]]*deviceProgram{}}
}

// get returns a pipeline, which exists in the driver only after createPending.
func (c *pipelineCache) get(p *shader.Program, key pipelineKey) (*pipeline, error) {
	entry := c.programs[weak.Make(p)]
	if entry == nil {
		entry = &deviceProgram{pipelines: map[pipelineKey]*pipeline{}}
		c.programs[weak.Make(p)] = entry
	}
	if found := entry.pipelines[key]; found != nil {
		return found, nil
	}
	created, err := c.request(entry, p, key)
	if err != nil {
		return nil, fmt.Errorf("shader %s: %w", p.Name, err)
	}
	entry.pipelines[key] = created
	c.overLimit = c.overLimit || len(entry.pipelines) > maxPipelines
	return created, nil
}

func (c *pipelineCache) compile(entry *deviceProgram, p *shader.Program, mapping gpu.DepthMapping) (err error) {
	if entry.ids[mapping] != 0 || entry.compileError != nil {
		return entry.compileError
	}
	if p, err = depthmap.Apply(p, mapping); err != nil {
		return err
	}
	entry.ids[mapping], err = c.gpu.NewProgram(p)
	if _, isCompileError := errors.AsType[*driver.CompileError](err); isCompileError {
		entry.compileError = err
	}
	return err
}

func (c *pipelineCache) request(entry *deviceProgram, p *shader.Program, key pipelineKey) (_ *pipeline, err error) {
	if err := c.compile(entry, p, key.state.DepthMapping); err != nil {
		return nil, err
	}
	desc := driver.PipelineDesc{Program: entry.ids[key.state.DepthMapping], State: key.state, Framebuffer: key.framebuffer, Unfiltered: key.unfiltered}
	desc.SkipOutputs |= 0xff << p.Outputs
	created := new(pipeline)
	if created.slots, err = describeVertices(&desc, p, key.layout); err != nil {
		return nil, err
	}
	c.pending = append(c.pending, pendingPipeline{entry, key, p.Name})
	c.pendingDescs = append(c.pendingDescs, desc)
	return created, nil
}

// createPending creates the requested pipelines in one batch, so that the driver
// can compile them in parallel. It returns the first error.
func (c *pipelineCache) createPending() (err error) {
	if len(c.pending) == 0 {
		return nil
	}
	for i, result := range c.gpu.NewPipelines(c.pendingDescs) {
		pending := &c.pending[i]
		pending.program.pipelines[pending.key].id = result.ID
		if result.Err != nil && err == nil {
			err = fmt.Errorf("shader %s: %w", pending.name, result.Err)
		}
	}
	return err
}

// dropPending ends a submit, and removes the pipelines that were not created.
func (c *pipelineCache) dropPending() {
	for _, pending := range c.pending {
		if pipelines := pending.program.pipelines; pipelines[pending.key].id == 0 {
			delete(pipelines, pending.key)
		}
	}
	c.pending, c.pendingDescs = nil, nil
}

func describeVertices(desc *driver.PipelineDesc, p *shader.Program, layout *gpu.Layout) (slots []int, err error) {
	for _, in := range p.Inputs {
		a, err := record.FindAttribute(layout, in)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(slots, a.Slot) {
			slots = append(slots, a.Slot)
			desc.Slots = append(desc.Slots, layout.Slots[a.Slot])
		}
		desc.Attributes = append(desc.Attributes, driver.Attribute{
			Location: in.Location, Slot: slices.Index(slots, a.Slot), Offset: a.Offset, Format: a.Format,
		})
	}
	return slots, nil
}

// trim runs at the end of a frame.
func (c *pipelineCache) trim(frame uint64) {
	if c.overLimit || frame%arena.WatermarkFrameCount == 0 {
		c.sweep(frame)
	}
}

func (c *pipelineCache) countPipelines() (count int) {
	for _, entry := range c.programs {
		count += len(entry.pipelines)
	}
	return count
}

// sweep frees the programs that have been collected, and the pipelines over the limit.
func (c *pipelineCache) sweep(frame uint64) {
	c.overLimit = false
	for id, entry := range c.programs {
		if id.Value() == nil {
			c.free(entry)
			delete(c.programs, id)
		} else if len(entry.pipelines) > maxPipelines {
			c.freeOldest(entry, frame)
			c.overLimit = c.overLimit || len(entry.pipelines) > maxPipelines
		}
	}
}

func (c *pipelineCache) freeOldest(entry *deviceProgram, frame uint64) {
	inUse := 0
	for _, p := range entry.pipelines {
		if p.lastUsedFrame == frame {
			inUse++
		}
	}
	excessCount := len(entry.pipelines) - max(inUse, maxPipelines)
	if excessCount == 0 {
		return
	}
	oldestFirst := slices.SortedFunc(maps.Keys(entry.pipelines), func(a, b pipelineKey) int {
		return cmp.Compare(entry.pipelines[a].lastUsedFrame, entry.pipelines[b].lastUsedFrame)
	})
	for _, key := range oldestFirst[:excessCount] {
		c.gpu.FreePipeline(entry.pipelines[key].id)
		delete(entry.pipelines, key)
	}
}

func (c *pipelineCache) free(entry *deviceProgram) {
	for _, p := range entry.pipelines {
		c.gpu.FreePipeline(p.id)
	}
	for _, id := range entry.ids {
		if id != 0 {
			c.gpu.FreeProgram(id)
		}
	}
}

func (c *pipelineCache) close() {
	for _, entry := range c.programs {
		c.free(entry)
	}
	c.programs = nil
}
