package shader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/shader/spirv"
)

// DeclarationError reports a declaration that onepass cannot bind.
type DeclarationError struct {
	Name    string // as in the source
	Problem string
}

func (e *DeclarationError) Error() string { return e.Name + ": " + e.Problem }

// SamplerLimitError reports a stage with more than MaxSamplers samplers.
type SamplerLimitError struct {
	Stage StageID
	Count int
}

func (e *SamplerLimitError) Error() string {
	return fmt.Sprintf("the %s stage uses %d samplers, and the limit is %d", e.Stage, e.Count, MaxSamplers)
}

// NewProgram returns a Program with the code of both stages, and with everything else
// that Reflect finds in their SPIR-V.
func NewProgram(vertex, fragment Stage) (*Program, error) {
	p, err := Reflect(vertex.SPIRV, fragment.SPIRV)
	if err != nil {
		return nil, err
	}
	for id, code := range [...]Stage{vertex, fragment} {
		if code.MSL == "" || code.HLSL == "" {
			return nil, fmt.Errorf("the %s stage has no MSL or no HLSL", StageID(id))
		}
		stage := p.Stage(StageID(id))
		stage.MSL, stage.HLSL, stage.WGSL = code.MSL, code.HLSL, code.WGSL
	}
	return p, nil
}

// Reflect returns a Program with the given SPIR-V and its bindings, inputs, outputs and
// traits. It fails unless they follow SDL's binding layout and the limits.
func Reflect(vertex, fragment []byte) (*Program, error) {
	p := &Program{Vertex: Stage{SPIRV: vertex}, Fragment: Stage{SPIRV: fragment}}
	for id := range FragmentStage + 1 {
		m, err := spirv.Parse(p.Stage(id).SPIRV)
		if err != nil {
			return nil, fmt.Errorf("%s stage: %w", id, err)
		}
		if !m.HasMain([...]uint32{spirv.VertexModel, spirv.FragmentModel}[id]) {
			return nil, fmt.Errorf("the SPIR-V has no %s entry point named main", id)
		}
		if err := p.Stage(id).reflect(m, id); err != nil {
			return nil, err
		}
		if id == VertexStage {
			p.Inputs, err = reflectInputs(m)
			p.SetsPointSize = m.SetsPointSize()
			p.HasVertexFunction = m.HasFunction("vertex") || m.HasFunction("onepassVertex")
		} else {
			p.Outputs, err = reflectOutputs(m)
			p.UserDiscards = m.DiscardsOutsideMain() || m.SetsSampleMask()
			p.UsesSampleMask = m.UsesSampleMask()
			p.WritesDepth = m.SetsDepth()
			p.ReadsDepth = m.ReadsDepth()
		}
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (s *Stage) reflect(m *spirv.Module, id StageID) error {
	binding := func(v spirv.Variable) int { n, _ := m.Decoration(v.ID, spirv.Binding); return n }
	variables := m.Variables()
	slices.SortStableFunc(variables, func(a, b spirv.Variable) int { return cmp.Compare(binding(a), binding(b)) })
	for _, v := range variables {
		if v.Storage == spirv.Input || v.Storage == spirv.Output {
			continue
		}
		if err := CheckResource(m, v); err != nil {
			return err
		}
		expectedSet, expectedBinding := id.SamplerSet(), len(s.Samplers)
		if v.Storage == spirv.UniformConstant {
			dim, _ := getSamplerDim(m, v.Type)
			s.Samplers = append(s.Samplers, Sampler{v.Name, dim})
		} else {
			expectedSet, expectedBinding = id.BlockSet(), len(s.Blocks)
			block, err := reflectBlock(m, v)
			if err != nil {
				return err
			}
			s.Blocks = append(s.Blocks, block)
		}
		if set, _ := m.Decoration(v.ID, spirv.DescriptorSet); set != expectedSet || binding(v) != expectedBinding {
			return &DeclarationError{DeclaredName(m, v), fmt.Sprintf("is at set %d, binding %d, where SDL needs set %d, binding %d", set, binding(v), expectedSet, expectedBinding)}
		}
	}
	if len(s.Samplers) > MaxSamplers {
		return &SamplerLimitError{id, len(s.Samplers)}
	}
	if len(s.Blocks) > MaxBlocks {
		return fmt.Errorf("the %s stage uses %d uniform blocks, and the limit is %d: loose uniforms count as one, and so does each block of onepass's own", id, len(s.Blocks), MaxBlocks)
	}
	return nil
}

// DeclaredName returns the name of a variable, or the block name if it is a block.
func DeclaredName(m *spirv.Module, v spirv.Variable) string {
	if v.Type.Op == spirv.OpTypeStruct {
		return m.Name(v.Type.Args[0])
	}
	return v.Name
}

// CheckResource returns an error unless v is a uniform block or a sampler of a supported
// type.
func CheckResource(m *spirv.Module, v spirv.Variable) error {
	var err error
	switch {
	case v.Storage == spirv.UniformConstant:
		_, err = getSamplerDim(m, v.Type)
	case v.Storage == spirv.PushConstant:
		err = errors.New("push constants are not supported: use a uniform")
	case v.Type.Op != spirv.OpTypeStruct:
		err = errors.New("arrays of blocks are not supported: put the array inside one uniform block")
	default:
		if _, storage := m.Decoration(v.Type.Args[0], spirv.BufferBlock); storage || v.Storage != spirv.Uniform {
			err = errors.New("storage buffers are not supported: use a uniform array or a texture")
		}
	}
	if err != nil {
		return &DeclarationError{DeclaredName(m, v), err.Error()}
	}
	return nil
}

func getSamplerDim(m *spirv.Module, t spirv.Instruction) (Dim, error) {
	const dim2D, dim3D, dimCube, storageImage = 1, 2, 3, 2
	switch {
	case t.Op == spirv.OpTypeArray:
		return 0, errors.New("sampler arrays are not supported: use a sampler2DArray or separate samplers")
	case t.Op == spirv.OpTypeStruct:
		return 0, errors.New("samplers inside a struct are not supported: declare each alone")
	case t.Op == spirv.OpTypeImage && t.Args[6] == storageImage:
		return 0, errors.New("storage images are not supported: draw to a target and sample it")
	case t.Op != spirv.OpTypeSampledImage || m.Def(t.Args[1]).Op != spirv.OpTypeImage:
		return 0, errors.New("separate textures and samplers are not supported: use uniform sampler2D")
	}
	image := m.Def(t.Args[1]).Args
	dim, shadow, arrayed, multisample := image[2], image[3] == 1, image[4] == 1, image[5] == 1
	switch {
	case shadow:
		return 0, errors.New("shadow samplers are not supported: use a sampler2D and compare the depth yourself")
	case multisample:
		return 0, errors.New("multisample samplers are not supported: a sampler2D reads the resolved image")
	case m.Def(image[1]).Op != spirv.OpTypeFloat:
		return 0, errors.New("integer samplers are not supported: use a sampler2D")
	case dim == dim2D && arrayed:
		return DimArray, nil
	case dim == dim2D:
		return Dim2D, nil
	case dim == dimCube && !arrayed:
		return DimCube, nil
	case dim == dim3D:
		return Dim3D, nil
	}
	return 0, errors.New("this sampler type is not supported: use sampler2D, sampler2DArray, samplerCube or sampler3D")
}

// listInterfaceVariables returns the user-defined variables of a storage class, sorted by
// location.
func listInterfaceVariables(m *spirv.Module, storage spirv.Storage) []spirv.Variable {
	all := slices.DeleteFunc(m.Variables(), func(v spirv.Variable) bool { return v.Storage != storage || m.IsBuiltIn(v) })
	slices.SortStableFunc(all, func(a, b spirv.Variable) int { return cmp.Compare(getLocation(m, a), getLocation(m, b)) })
	return all
}

func getLocation(m *spirv.Module, v spirv.Variable) int {
	n, _ := m.Decoration(v.ID, spirv.Location)
	return n
}

func reflectInputs(m *spirv.Module) ([]Input, error) {
	var inputs []Input
	next := 0
	for _, v := range listInterfaceVariables(m, spirv.Input) {
		t, err := newTypeReader(m).read(v.Type)
		at, columns := getLocation(m, v), max(t.Columns, 1)
		switch {
		case err != nil:
			return nil, &DeclarationError{v.Name, err.Error()}
		case t.Components == 0 || t.Arrays != nil:
			return nil, &DeclarationError{v.Name, "an attribute must be a scalar, a vector or a matrix"}
		case at < next:
			return nil, &DeclarationError{v.Name, "shares a location with another attribute: give a location to all of them or to none"}
		case at > MaxInputs-columns:
			return nil, &DeclarationError{v.Name, fmt.Sprintf("is past the limit of %d attributes, where a matrix counts once for each column", MaxInputs)}
		}
		for column := range columns {
			inputs = append(inputs, Input{v.Name, at + column, t.Scalar, t.Components, column})
		}
		next = at + columns
	}
	return inputs, nil
}

func reflectOutputs(m *spirv.Module) (int, error) {
	count := 0
	for _, v := range listInterfaceVariables(m, spirv.Output) {
		t, err := newTypeReader(m).read(v.Type)
		index, _ := m.Decoration(v.ID, spirv.Index)
		switch {
		case err != nil:
			return 0, &DeclarationError{v.Name, err.Error()}
		case t.Components == 0 || t.Columns > 0 || t.Scalar != Float || len(t.Arrays) > 1:
			return 0, &DeclarationError{v.Name, "a colour output must be a float or a vector of floats"}
		case index != 0:
			return 0, &DeclarationError{v.Name, "dual-source blending is not supported"}
		case getLocation(m, v) != count:
			return 0, &DeclarationError{v.Name, fmt.Sprintf("has location %d where %d is next: colour outputs count up from 0, so give a location to all of them or to none", getLocation(m, v), count)}
		}
		count++
		if t.Arrays != nil {
			count += t.Arrays[0].Len - 1
		}
		if count > MaxOutputs {
			return 0, &DeclarationError{v.Name, fmt.Sprintf("is past the limit of %d colour outputs", MaxOutputs)}
		}
	}
	return count, nil
}
