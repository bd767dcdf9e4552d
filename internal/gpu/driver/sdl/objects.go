//go:build !js

package sdl

import (
	"fmt"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver"
	"github.com/onepass/onepass/internal/gpu/driver/sdl/libsdl"
	"github.com/onepass/onepass/internal/shader"
)

// NewTexture implements driver.GPU.
func (d *Device) NewTexture(desc gpu.TextureDesc, clear gpu.ClearValues) (gpu.TextureID, error) {
	if d.quirks.AbortsOnTextureOOM {
		if err := d.reserveTextureMemory(desc); err != nil {
			return 0, err
		}
	}
	info := textureInfo(desc)
	if d.quirks.ClearValues && desc.Usage != gpu.UsageSampled {
		d.threads.video.Do(func() { info.Props = clearProperties(clear) })
		defer d.threads.video.Do(info.Props.Destroy)
	}
	var texture libsdl.Texture
	var err error
	d.threads.run(func() { texture, err = d.sdl.CreateTexture(info) })
	if err != nil && d.quirks.SampledDepthMayFail && desc.Usage == gpu.UsageDepth|gpu.UsageSampled {
		err = fmt.Errorf("sampled depth needs SDL 3.2.12 or later on this GPU: %w", err)
	}
	return gpu.TextureID(texture), err
}

func clearProperties(clear gpu.ClearValues) libsdl.Properties {
	properties := libsdl.NewProperties()
	for i, name := range [...]string{libsdl.ClearRed, libsdl.ClearGreen, libsdl.ClearBlue, libsdl.ClearAlpha} {
		properties.SetNumber(name, clear.Color[i])
	}
	properties.SetNumber(libsdl.ClearDepth, clear.Depth)
	properties.SetNumber(libsdl.ClearStencil, float32(clear.Stencil))
	return properties
}

// FreeTexture implements driver.GPU.
func (d *Device) FreeTexture(id gpu.TextureID) { d.sdl.ReleaseTexture(libsdl.Texture(id)) }

// NewBuffer implements driver.GPU.
func (d *Device) NewBuffer(usage gpu.BufferUsage, size int) (gpu.BufferID, error) {
	defer lockOSThread()()
	buffer, err := d.sdl.CreateBuffer(bufferUsages[usage], size)
	return gpu.BufferID(buffer), err
}

// FreeBuffer implements driver.GPU.
func (d *Device) FreeBuffer(id gpu.BufferID) { d.sdl.ReleaseBuffer(libsdl.Buffer(id)) }

// NewProgram implements driver.GPU.
func (d *Device) NewProgram(p *shader.Program) (id driver.ProgramID, err error) {
	var shaders [2]libsdl.Shader
	d.threads.video.Do(func() {
		if shaders[0], err = d.newShader(p, shader.VertexStage); err == nil {
			shaders[1], err = d.newShader(p, shader.FragmentStage)
		}
	})
	if err != nil {
		d.sdl.ReleaseShader(shaders[0])
		return 0, err
	}
	id = driver.ProgramID(shaders[0])
	d.programs[id] = program{shaders, getResourceLayout(p)}
	return id, nil
}

func (d *Device) newShader(p *shader.Program, stage shader.StageID) (libsdl.Shader, error) {
	info, err := shaderInfo(p, stage, d.quirks.ShaderFormat)
	if err == nil && info.Format == libsdl.SPIRV && inlinesUniforms(d.info.GPU) {
		info.Code, err = hideUniformBranches(info.Code)
	}
	if err != nil {
		return 0, &driver.CompileError{Cause: err}
	}
	shader, err := d.sdl.CreateShader(info)
	if err != nil && info.Format == libsdl.MSL { // the only format that SDL compiles in this call
		err = &driver.CompileError{Cause: err}
	}
	return shader, err
}

func shaderInfo(p *shader.Program, id shader.StageID, format libsdl.ShaderFormat) (info libsdl.ShaderInfo, err error) {
	stage := p.Stage(id)
	info = libsdl.ShaderInfo{
		Code: stage.SPIRV, Entry: "main", Format: format, Stage: libsdl.ShaderStage(id),
		Samplers: len(stage.Samplers), Uniforms: len(stage.Blocks),
	}
	switch format {
	case libsdl.MSL:
		info.Code, info.Entry = []byte(stage.MSL), "main0"
	case libsdl.DXBC:
		info.Code, err = libsdl.CompileHLSL(p.Name, stage.HLSL, info.Stage)
	}
	return info, err
}

// FreeProgram implements driver.GPU.
func (d *Device) FreeProgram(id driver.ProgramID) {
	for _, shader := range d.programs[id].shaders {
		d.sdl.ReleaseShader(shader)
	}
	delete(d.programs, id)
}

// createSamplers creates the samplers that commands use and the cache lacks. There are
// few distinct samplers, so none is evicted.
func (d *Device) createSamplers(commands []driver.Command) error {
	for i := range commands {
		for j := range commands[i].Pass.Draws {
			for _, b := range commands[i].Pass.Draws[j].Textures {
				if d.samplers[b.Sampler] != 0 {
					continue
				}
				sampler, err := d.sdl.CreateSampler(samplerInfo(b.Sampler))
				if err != nil {
					return err
				}
				d.samplers[b.Sampler] = sampler
			}
		}
	}
	return nil
}
