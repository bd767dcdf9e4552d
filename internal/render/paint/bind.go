package paint

import (
	"github.com/onepass/onepass/internal/framegraph/record"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader"
)

// BindArguments sets a call's uniforms and textures: the user's from user, if any, and
// the toolkit's by their reserved names. An empty binding is replaced by a white texture.
func BindArguments(r *record.Recorder, call *record.Call, user *ShaderArguments, block func(name string) []byte, texture func(name string) resource.Binding) {
	bindings := make([]resource.Binding, 0, 2*shader.MaxSamplers)
	for stage := range shader.FragmentStage + 1 {
		for slot, b := range call.Program.Stage(stage).Blocks {
			if shader.Reserved(b.Name) {
				call.Uniforms[stage][slot] = block(b.Name)
			} else {
				call.Uniforms[stage][slot] = user.uniforms[stage][slot]
			}
		}
		for _, sampler := range call.Program.Stage(stage).Samplers {
			var binding resource.Binding
			if shader.Reserved(sampler.Name) {
				binding = texture(sampler.Name)
			} else {
				binding = user.Bindings[len(bindings)]
			}
			if binding.Empty() {
				binding = r.Device.White()
			}
			bindings = append(bindings, binding)
		}
	}
	call.Textures = r.CopyBindings(bindings...)
	if call.Program.Adapter != nil {
		adaptCall(r, call)
	}
}

// adaptCall converts call to the ABI of its program. The instances are in the layout's last slot.
func adaptCall(r *record.Recorder, call *record.Call) {
	instances := &call.Buffers[len(call.Layout.Slots)-1].Bytes
	data := shader.CallData{Program: call.Program, Uniforms: call.Uniforms, Instances: *instances, DepthMapping: call.DepthMapping}
	data, err := call.Program.Adapter.Adapt(data, r)
	if err != nil {
		r.Fail(err)
	}
	call.Program, call.Uniforms, *instances, call.DepthMapping = data.Program, data.Uniforms, data.Instances, data.DepthMapping
}

// CopyBlock returns a copy of a uniform block that is valid until the frame ends.
func CopyBlock[T any](r *record.Recorder, block *T) []byte { return r.CopyBytes(gpu.BytesOf(block)) }
