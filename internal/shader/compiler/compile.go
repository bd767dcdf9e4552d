package compiler

import (
	"fmt"
	"regexp"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler/lower"
	"github.com/onepass/onepass/internal/shader/fixup"
	"github.com/onepass/onepass/internal/shader/spirv"
)

var stageFlags = [2]string{"vert", "frag"}

// Compile returns a program with SPIR-V, MSL and HLSL. An error in the source has the form
// "file:line: message".
func (s *Source) Compile() (*shader.Program, error) {
	p, err := s.translateStages()
	if err != nil {
		return nil, err
	}
	for id := range shader.FragmentStage + 1 {
		stage := p.Stage(id)
		stage.HLSL = fixup.HLSL(stage.HLSL)
		stage.MSL = fixup.MSL(stage.MSL)
	}
	return p, nil
}

// CompileSPIRV builds a program that has only SPIR-V.
func (s *Source) CompileSPIRV() (*shader.Program, error) {
	p, _, err := s.compileModules()
	return p, err
}

func (s *Source) compileModules() (*shader.Program, [2]*spirv.Module, error) {
	modules, err := s.compileStages()
	if err != nil {
		return nil, modules, err
	}
	p, err := s.link(modules)
	if s.omitOptionalSamplers(err) {
		return s.compileModules()
	}
	if err != nil {
		return nil, modules, s.addLocation(err)
	}
	p.Name = s.Name
	p.Kind = s.Kind
	p.SourceHash = s.Hash
	return p, modules, nil
}

// translateStages returns the program with SPIRV-Cross's output, before the fix-ups.
func (s *Source) translateStages() (*shader.Program, error) {
	p, modules, err := s.compileModules()
	if err != nil {
		return nil, err
	}
	for id := range shader.FragmentStage + 1 {
		if err := s.checkFeatures(modules[id], findDesktopFeature); err != nil {
			return nil, err
		}
		if err := translateStage(p.Stage(id), modules[id]); err != nil {
			return nil, s.addLocation(err)
		}
	}
	p.Vertex.HLSL, p.Fragment.HLSL = matchSignatures(p.Vertex.HLSL, p.Fragment.HLSL)
	return p, nil
}

func (s *Source) compileStages() (modules [2]*spirv.Module, err error) {
	if err := CheckTools(); err != nil {
		return modules, err
	}
	if s.wgsl != nil {
		if err := s.translateWGSLStages(); err != nil {
			return modules, err
		}
	}
	for id := range shader.FragmentStage + 1 {
		m, err := s.compileStage(id)
		if err != nil {
			return modules, err
		}
		if err := s.enforceRule(checkDesktopInstruction, id, m); err != nil {
			return modules, err
		}
		if s.wgsl != nil {
			s.wgsl.restoreSemantics(m)
		}
		modules[id] = m
	}
	if s.Kind != shader.Raw {
		restoreAttributes(modules[shader.VertexStage])
	}
	return modules, nil
}

func (s *Source) compileStage(id shader.StageID, flags ...string) (*spirv.Module, error) {
	// -R allows loose uniforms. The automatic bindings and locations only satisfy glslang;
	// link replaces them.
	flags = append(flags, "-V", "-R", "--auto-map-bindings", "--auto-map-locations", "-S", stageFlags[id], "-o", "out", "in")
	binary, err := glslang.run([]byte(joinLines(s.stages[id])), flags...)
	if err != nil {
		return nil, s.mapGlslangError(id, err)
	}
	m, err := spirv.Parse(binary)
	if err != nil {
		return nil, fmt.Errorf("%s: glslang's output: %w", s.path, err)
	}
	return m, nil
}

func (s *Source) link(modules [2]*spirv.Module) (*shader.Program, error) {
	unused, err := s.assignBindings(modules)
	if err != nil {
		return nil, err
	}
	if err := linkVaryings(modules[shader.VertexStage], modules[shader.FragmentStage]); err != nil {
		return nil, err
	}
	p, err := shader.Reflect(modules[shader.VertexStage].Bytes(), modules[shader.FragmentStage].Bytes())
	if err != nil {
		return nil, err
	}
	// This follows Reflect, so that its errors name the user's outputs and not the widened
	// ones.
	lower.WidenColors(modules[shader.FragmentStage])
	p.Fragment.SPIRV = modules[shader.FragmentStage].Bytes()
	p.Unused = unused
	if s.wgsl != nil {
		p.Unused = s.wgsl.listUnused(p)
	}
	return p, nil
}

// translateStage sets a stage's MSL and HLSL from m, which it modifies.
func translateStage(stage *shader.Stage, m *spirv.Module) error {
	m.EscapeNames()
	msl, err := spirvCross.run(m.Bytes(), "in", "--output", "out", "--msl", "--msl-decoration-binding")
	if err != nil {
		return fmt.Errorf("cannot be translated for Metal: %w", err)
	}
	m.PadStructs()
	lower.SplitModf(m)
	hlsl, err := spirvCross.run(m.Bytes(), "in", "--output", "out", "--hlsl", "--shader-model", "51",
		"--hlsl-enable-compat", "--hlsl-flatten-matrix-vertex-input-semantics")
	if err != nil {
		return fmt.Errorf("cannot be translated for Direct3D: %w", err)
	}
	stage.MSL, stage.HLSL = newlines.Replace(string(msl)), newlines.Replace(string(hlsl))
	return nil
}

// CheckHLSL compiles a stage's HLSL with glslang, as a syntax check on systems without
// Direct3D.
func CheckHLSL(p *shader.Program, id shader.StageID) error {
	// Microsoft's compiler accepts a cast of 0 to an array type, which glslang does not.
	code := regexp.MustCompile(` = \(\w+(\[\d+\])+\)0;`).ReplaceAllString(p.Stage(id).HLSL, ";")
	_, err := glslang.run([]byte(code), "-D", "-V", "-Od", "-e", "main", "-S", stageFlags[id], "-o", "out", "in")
	return err
}
