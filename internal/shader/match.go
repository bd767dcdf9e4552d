package shader

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

func (p *Program) newBinder(t reflect.Type) (*Binder, error) {
	if t != nil && t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t != nil && t.Kind() != reflect.Struct {
		return nil, fmt.Errorf("uniforms must be a struct or a pointer to one, not %s", t)
	}
	b := &Binder{typ: t}
	fields := newFieldSet(t, "", p.listUserNames(), p.Unused)
	for id := range FragmentStage + 1 {
		for _, block := range p.Stage(id).Blocks {
			bound := boundBlock{size: block.Size}
			if !Reserved(block.Name) {
				var err error
				if bound.members, err = fields.bindMembers(block.Members); err != nil {
					return nil, err
				}
			}
			b.HasOpenGLMatrix = b.HasOpenGLMatrix || id == VertexStage && containsMat4(t, bound.members)
			b.blocks[id] = append(b.blocks[id], bound)
		}
		for _, sampler := range p.Stage(id).Samplers {
			path, err := fields.bindSampler(sampler)
			if err != nil {
				return nil, err
			}
			b.samplers[id] = append(b.samplers[id], path)
		}
	}
	if err := fields.checkAllMatched(); err != nil {
		return nil, err
	}
	return b, nil
}

// containsMat4 reports whether a field of t that fills one of members is a Mat4, or has one inside.
func containsMat4(t reflect.Type, members []boundMember) bool {
	return slices.ContainsFunc(members, func(m boundMember) bool {
		fieldType := t.FieldByIndex(m.path).Type
		for range m.Arrays {
			fieldType = fieldType.Elem()
		}
		return fieldType.Name() == "Mat4" || containsMat4(fieldType, m.nested)
	})
}

// listUserNames returns the sorted names of the uniforms and samplers that a field may
// match.
func (p *Program) listUserNames() []string {
	names := slices.Clone(p.Unused)
	for id := range FragmentStage + 1 {
		for _, block := range p.Stage(id).Blocks {
			if !Reserved(block.Name) {
				names = append(names, listMemberNames(block.Members)...)
			}
		}
		for _, sampler := range p.Stage(id).Samplers {
			if !Reserved(sampler.Name) {
				names = append(names, sampler.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func listMemberNames(members []Member) []string {
	var names []string
	for _, m := range members {
		names = append(names, m.Name)
	}
	return names
}

type field struct {
	reflect.StructField        // Index is the whole path
	boundUniform        string // the uniform that it fills
}

func (f *field) tag() string { return f.Tag.Get("glsl") }

func (f *field) matches(uniform string) bool {
	if f.tag() != "" {
		return f.tag() == uniform
	}
	return strings.EqualFold(strings.ReplaceAll(f.Name, "_", ""), strings.ReplaceAll(uniform, "_", ""))
}

// fieldSet matches the fields of one Go struct with one scope of GLSL names.
type fieldSet struct {
	owner    reflect.Type // nil when no uniforms were given
	prefix   string       // the path of a nested struct, for error messages
	names    []string
	optional []string
	fields   []*field
}

func newFieldSet(t reflect.Type, prefix string, names, optional []string) *fieldSet {
	s := &fieldSet{owner: t, prefix: prefix, names: names, optional: optional}
	if t != nil {
		s.collectFields(t, nil)
	}
	return s
}

// collectFields adds the fields of t. It flattens an embedded struct unless that matches a
// uniform itself.
func (s *fieldSet) collectFields(t reflect.Type, path []int) {
	for i := range t.NumField() {
		f := &field{StructField: t.Field(i)}
		f.Index = append(slices.Clone(path), i)
		switch {
		case f.tag() == "-" || f.Name == "_":
		case f.Anonymous && f.Type.Kind() == reflect.Struct && f.Type != ColorType && f.tag() == "" && !slices.ContainsFunc(s.names, f.matches):
			s.collectFields(f.Type, f.Index)
		default:
			s.fields = append(s.fields, f)
		}
	}
}

// claimField binds and returns the field for uniform, or nil if there is none. A tag takes
// precedence over a name.
func (s *fieldSet) claimField(uniform string) (*field, error) {
	tagged := slices.ContainsFunc(s.fields, func(f *field) bool { return f.tag() == uniform })
	var found *field
	for _, f := range s.fields {
		if !f.matches(uniform) || tagged && f.tag() == "" {
			continue
		}
		if found != nil {
			return nil, fmt.Errorf("fields %s and %s of %s both match uniform %s: tag one `glsl:\"-\"`", found.Name, f.Name, s.owner, s.prefix+uniform)
		}
		if f.boundUniform != "" && f.boundUniform != uniform {
			return nil, fmt.Errorf("field %s of %s matches both %s and %s: give each a field tagged `glsl:\"name\"`", f.Name, s.owner, s.prefix+f.boundUniform, s.prefix+uniform)
		}
		found, f.boundUniform = f, uniform
	}
	return found, nil
}

func (s *fieldSet) newMissingFieldError(glslType, uniform, goType string) error {
	suggestion := strings.TrimLeft(uniform, "_")
	if suggestion != "" {
		suggestion = strings.ToUpper(suggestion[:1]) + suggestion[1:]
	}
	if s.owner == nil {
		return fmt.Errorf("uniform %s %s has no value: pass a struct with the field %s %s", glslType, uniform, suggestion, goType)
	}
	return fmt.Errorf("uniform %s %s has no field in %s: add %s %s", glslType, s.prefix+uniform, s.owner, suggestion, goType)
}

func (s *fieldSet) bindSampler(sampler Sampler) ([]int, error) {
	if Reserved(sampler.Name) {
		return nil, nil
	}
	f, err := s.claimField(sampler.Name)
	if err != nil {
		return nil, err
	}
	if f == nil {
		return nil, s.newMissingFieldError(sampler.Dim.String(), sampler.Name, "with an image or a target")
	}
	if k := f.Type.Kind(); k != reflect.Pointer && k != reflect.Interface && k != reflect.Struct {
		return nil, fmt.Errorf("uniform %s %s cannot come from field %s of type %s: make it an image or a target", sampler.Dim, sampler.Name, f.Name, f.Type)
	}
	if !f.IsExported() {
		return nil, fmt.Errorf("uniform %s %s cannot come from the unexported field %s: export it", sampler.Dim, sampler.Name, f.Name)
	}
	return f.Index, nil
}

func (s *fieldSet) bindMembers(members []Member) ([]boundMember, error) {
	var all []boundMember
	for i := range members {
		m := &members[i]
		f, err := s.claimField(m.Name)
		if err != nil {
			return nil, err
		}
		if f == nil {
			if slices.Contains(s.optional, m.Name) {
				continue
			}
			return nil, s.newMissingFieldError(m.formatGLSL(), m.Name, m.formatGo())
		}
		element, ok := m.matchGoType(f.Type)
		if !ok {
			return nil, fmt.Errorf("uniform %s %s cannot come from field %s of type %s: make it %s", m.formatGLSL(), s.prefix+m.Name, f.Name, f.Type, m.formatGo())
		}
		bound := boundMember{Member: m, path: f.Index}
		if m.Components == 0 {
			inner := newFieldSet(element, s.prefix+m.Name+".", listMemberNames(m.Members), nil)
			if bound.nested, err = inner.bindMembers(m.Members); err != nil {
				return nil, err
			}
			if err := inner.checkAllMatched(); err != nil {
				return nil, err
			}
		}
		all = append(all, bound)
	}
	return all, nil
}

// checkAllMatched returns an error for an exported or tagged field that matches no
// uniform.
func (s *fieldSet) checkAllMatched() error {
	for _, f := range s.fields {
		if f.boundUniform != "" || !f.IsExported() && f.tag() == "" || slices.ContainsFunc(s.optional, f.matches) {
			continue
		}
		declared := "none"
		if len(s.names) > 0 {
			declared = s.prefix + strings.Join(s.names, ", "+s.prefix)
		}
		return fmt.Errorf("field %s of %s matches no uniform (the shader has %s): rename it, remove it or tag it `glsl:\"-\"`", f.Name, s.owner, declared)
	}
	return nil
}

// matchGoType reports whether values of g can fill t, and returns g without t's array
// dimensions.
func (t Type) matchGoType(g reflect.Type) (element reflect.Type, ok bool) {
	for _, a := range t.Arrays {
		if g.Kind() != reflect.Array || g.Len() != a.Len {
			return nil, false
		}
		g = g.Elem()
	}
	switch n := t.getScalarCount(); {
	case n == 0:
		return g, g.Kind() == reflect.Struct && g != ColorType
	case g == ColorType:
		return g, t.Scalar == Float && t.Columns == 0 && n >= 3
	case n == 1:
		return g, t.Scalar.accepts(g)
	case g.Kind() == reflect.Array:
		return g, g.Len() == n && t.Scalar.accepts(g.Elem())
	case g.Kind() == reflect.Struct && t.Columns == 0 && g.NumField() == n:
		// Colours, points and rectangles are often structs.
		for f := range g.Fields() {
			if !t.Scalar.accepts(f.Type) {
				return nil, false
			}
		}
		return g, true
	}
	return nil, false
}

func (s Scalar) accepts(g reflect.Type) bool {
	return g.Kind() == [...]reflect.Kind{reflect.Float32, reflect.Int32, reflect.Uint32}[s] || s == Uint && g.Kind() == reflect.Bool
}
