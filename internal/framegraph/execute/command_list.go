package execute

import (
	"bytes"
	"image"
	"slices"
	"weak"

	"github.com/onepass/onepass/internal/framegraph/plan"
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

// commandList is a full copy of the ops that produced a target's contents. Each frame
// overwrites the previous frame's list, and compares the two while doing so.
type commandList struct {
	ops    diffBuffer[commandOp]
	inputs diffBuffer[commandInput]
	data   diffBuffer[byte]
}

// commandOp is the fixed-size fields of an op and its call.
type commandOp struct {
	kind    plan.OpKind
	uses    plan.Contents
	covers  bool
	program weak.Pointer[shader.Program]
	layout  *gpu.Layout
	state   gpu.State

	count, instances int
	scissor          image.Rectangle
	stencilReference uint8
}

// commandInput is a texture, a buffer, or a range of the list's data.
type commandInput struct {
	generation resource.Generation
	size       int // of the data; for a target, its aspect
	sampler    gpu.Sampler
}

func (r *commandList) rewind() {
	r.ops.rewind()
	r.inputs.rewind()
	r.data.rewind()
}

// finish reports whether the list equals its contents before rewind.
func (r *commandList) finish() (same bool) {
	ops, inputs, data := r.ops.finish(), r.inputs.finish(), r.data.finish()
	return ops && inputs && data
}

// write adds one of a submission's ops. The identity of the targets that it reads is
// compared separately.
func (r *commandList) write(s *record.Submission, index int) {
	op, payload := &s.Ops[index], s.Payloads[index]
	fixed := commandOp{kind: op.Kind, uses: op.Uses, covers: op.Covers}
	switch {
	case payload == plan.None:
		r.writeData(nil)
	case op.Kind == plan.Clear:
		r.writeData(gpu.Bytes(s.Clears[payload][:]))
	case op.Kind == plan.Draw:
		c := &s.Calls[payload]
		fixed.program, fixed.layout, fixed.state = weak.Make(c.Program), c.Layout, c.State
		fixed.count, fixed.instances = c.Count, c.Instances
		fixed.scissor, fixed.stencilReference = c.Scissor, c.StencilReference
		r.writeInputs(s, c)
	}
	r.ops.write(fixed)
}

func (r *commandList) writeInputs(s *record.Submission, c *record.Call) {
	for i := range c.Textures {
		if b := &c.Textures[i]; b.Texture != nil {
			r.inputs.write(commandInput{generation: b.Texture.Generation, sampler: b.Sampler})
		} else {
			r.inputs.write(commandInput{size: s.Version(b).Aspect, sampler: b.Sampler})
		}
	}
	for stage := range c.Uniforms {
		for _, block := range c.Uniforms[stage] {
			r.writeData(block)
		}
	}
	for i := range c.Buffers {
		r.writeBuffer(&c.Buffers[i])
	}
	r.writeBuffer(&c.Indices)
}

func (r *commandList) writeBuffer(data *resource.Data) {
	if data.Buffer != nil {
		r.inputs.write(commandInput{generation: data.Buffer.Generation})
	} else {
		r.writeData(data.Bytes)
	}
}

func (r *commandList) writeData(data []byte) {
	r.inputs.write(commandInput{size: len(data)})
	t := &r.data
	if !t.differs && bytes.HasPrefix(t.values[t.position:], data) {
		t.position += len(data)
	} else {
		t.overwrite(data...)
	}
}

// diffBuffer is a slice that detects whether overwriting it changes it.
type diffBuffer[T comparable] struct {
	values   []T
	position int
	differs  bool
}

func (t *diffBuffer[T]) rewind() { t.position, t.differs = 0, false }

func (t *diffBuffer[T]) write(value T) {
	if !t.differs && t.position < len(t.values) && t.values[t.position] == value {
		t.position++
	} else {
		t.overwrite(value)
	}
}

func (t *diffBuffer[T]) overwrite(values ...T) {
	t.values = append(t.values[:t.position], values...)
	t.position, t.differs = len(t.values), true
}

func (t *diffBuffer[T]) finish() (same bool) {
	const extraCapacity = 4096
	same = !t.differs && t.position == len(t.values)
	t.values = t.values[:t.position]
	if cap(t.values) > 8*t.position+extraCapacity {
		t.values = slices.Clone(t.values)
	}
	return same
}
