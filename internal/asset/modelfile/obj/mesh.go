package obj

import (
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

// A builder converts elements to indexed primitives, one per batch.
type builder struct {
	*parser
	primitives   []modelfile.Primitive
	sources      [][]vertexRef // per batch, the reference of each vertex
	vertices     vertexTable
	smoothed     vertexTable // maps a position and a smoothing group to an index into normals
	triangulator modelfile.Triangulator
	ids          []uint32
	outline      []vec3
}

func (o *parser) build() error {
	if len(o.elements) == 0 { // a point cloud
		for i := range o.positions {
			c := vertexRef{int32(i), -1, -1}
			if len(o.normals) == len(o.positions) {
				c.normal = c.position
			}
			o.refs = append(o.refs, c)
		}
		if err := o.endElement(0, batchKey{o.object, o.material, modelfile.Points, len(o.normals) == len(o.positions)}); err != nil {
			return err
		}
	}
	b := builder{
		parser:       o,
		primitives:   make([]modelfile.Primitive, len(o.batches)),
		sources:      make([][]vertexRef, len(o.batches)),
		vertices:     newVertexTable(len(o.positions)),
		smoothed:     newVertexTable(len(o.positions)),
		triangulator: modelfile.Triangulator{Budget: &o.Budget},
	}
	given, start := len(o.normals), int32(0)
	for _, e := range o.elements {
		refs := o.refs[start:e.end]
		err := o.checkRefs(refs)
		if err == nil {
			err = b.add(e, refs, given)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", e.line, err)
		}
		start = e.end
	}
	return b.finish()
}

func (o *parser) checkRefs(refs []vertexRef) error {
	for _, c := range refs {
		if int(c.position) >= len(o.positions) {
			return fmt.Errorf("vertex %d %w (there are %d)", c.position+1, errOutOfRange, len(o.positions))
		}
	}
	return o.Charge(len(refs), 32)
}

// add appends an element to its primitive. The normals from index givenNormals on are the sums
// that smoothing accumulates.
func (b *builder) add(e element, refs []vertexRef, givenNormals int) error {
	key, p := b.batches[e.batch], &b.primitives[e.batch]
	b.ids, b.outline = b.ids[:0], b.outline[:0]
	for i := range refs {
		c := &refs[i]
		if !key.hasNormals {
			c.normal = -1
		} else if c.normal < 0 {
			c.normal = b.smoothNormal(c.position, e.smoothing)
		}
		id, added := b.vertices.intern(*c, e.batch, int32(len(b.sources[e.batch])))
		if added {
			b.sources[e.batch] = append(b.sources[e.batch], *c)
		}
		b.ids, b.outline = append(b.ids, uint32(id)), append(b.outline, b.positions[c.position])
	}
	switch key.mode {
	case modelfile.Points:
		p.Indices = append(p.Indices, b.ids...)
	case modelfile.Lines:
		for i := 1; i < len(b.ids); i++ {
			p.Indices = append(p.Indices, b.ids[i-1], b.ids[i])
		}
	case modelfile.Triangles:
		triangles, err := b.triangulator.Triangulate(b.outline)
		if err != nil {
			return fmt.Errorf("a concave face of %d vertices: %w", len(refs), err)
		}
		for _, t := range triangles {
			p.Indices = append(p.Indices, b.ids[t[0]], b.ids[t[1]], b.ids[t[2]])
			var sums [3]*vec3
			for i, index := range t {
				if normal := int(refs[index].normal); normal >= givenNormals {
					sums[i] = &b.normals[normal]
				}
			}
			if sums != [3]*vec3{} {
				modelfile.AccumulateNormals([3]vec3{b.outline[t[0]], b.outline[t[1]], b.outline[t[2]]}, sums)
			}
		}
	}
	return nil
}

func (b *builder) smoothNormal(position, group int32) int32 {
	normal, added := b.smoothed.intern(vertexRef{position: position}, group, int32(len(b.normals)))
	if added {
		b.normals = append(b.normals, vec3{})
	}
	return normal
}

func (b *builder) finish() error {
	library, err := readLibraries(b.Loader, b.libraries)
	if err != nil {
		return err
	}
	colors := linearizeColors(b.colors)
	meshes, materials := map[int]int{}, map[int]int{}
	for i, key := range b.batches {
		if _, ok := materials[key.material]; !ok {
			if materials[key.material], err = library.addMaterial(b.materials.list[key.material]); err != nil {
				return err
			}
		}
		if _, ok := meshes[key.object]; !ok {
			meshes[key.object] = len(b.Model.Meshes)
			b.Model.Meshes = append(b.Model.Meshes, modelfile.Mesh{Name: b.CopyName(b.objects.list[key.object])})
		}
		p, mesh := &b.primitives[i], &b.Model.Meshes[meshes[key.object]]
		p.Mode, p.Material = key.mode, materials[key.material]
		b.fillVertices(p, b.sources[i], colors)
		mesh.Primitives = append(mesh.Primitives, *p)
	}
	modelfile.AddDefaultScene(b.Model)
	return nil
}

func (b *builder) fillVertices(p *modelfile.Primitive, sources []vertexRef, colors []vertexColor) {
	count := len(sources)
	p.Positions = make([]vec3, count)
	for i, c := range sources {
		p.Positions[i] = b.positions[c.position]
		if c.normal >= 0 {
			modelfile.EnsureAttribute(&p.Normals, count, vec3{})[i] = b.normals[c.normal]
		}
		if c.uv >= 0 {
			modelfile.EnsureAttribute(&p.UVs[0], count, [2]float32{0, 1})[i] = b.uvs[c.uv]
		}
		if int(c.position) < len(colors) && colors[c.position].given {
			rgb := colors[c.position].rgb
			modelfile.EnsureAttribute(&p.Colors, count, vec4{1, 1, 1, 1})[i] = vec4{rgb[0], rgb[1], rgb[2], 1}
		}
	}
	modelfile.NormalizeNormals(p)
}

// linearizeColors converts in place. Some scanners write colours from 0 to 255.
func linearizeColors(colors []vertexColor) []vertexColor {
	white := float32(1)
	if slices.ContainsFunc(colors, func(c vertexColor) bool { return slices.Max(c.rgb[:]) > 2 }) {
		white = 255
	}
	for i := range colors {
		for k, v := range colors[i].rgb {
			colors[i].rgb[k] = modelfile.DecodeSRGB(v / white)
		}
	}
	return colors
}
