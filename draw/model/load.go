package model

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/asset/modelfile/gltf"
	"github.com/onepass/onepass/internal/asset/modelfile/obj"
	"github.com/onepass/onepass/internal/asset/modelfile/ply"
	"github.com/onepass/onepass/internal/asset/modelfile/stl"
	"github.com/onepass/onepass/internal/asset/modelfile/textscan"
	"github.com/onepass/onepass/internal/asset/readfile"
)

// Load reads a .gltf, .glb, .obj, .stl or .ply file, whose format it detects from the
// content, and the files that it refers to. References never leave fsys and never
// reach the network. Text must be UTF-8, or UTF-16 with a byte order mark.
//
// A missing or unreadable texture or material gives a line in [Model.Warnings] and
// a default. Any other problem is an error that names the file and the location.
// The limits are 1 GiB per file, 2²⁹ pixels in all images, and geometry of 256 MiB
// plus 32 times the bytes read; docs/model-files.md lists the rest.
func Load(fsys fs.FS, name string) (*Model, error) {
	return loadWithin(fsys, name, modelfile.DefaultBudget)
}

func loadWithin(fsys fs.FS, name string, limits modelfile.Budget) (*Model, error) {
	l := modelfile.NewLoader(fsys, name, limits)
	if err := readModelFile(l, name); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	m := convertModel(l.Model)
	if err := finishModel(m, &l.Budget); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

// readModelFile detects the format, and runs its reader.
func readModelFile(l *modelfile.Loader, name string) error {
	data, err := l.ReadFile(name)
	switch {
	case err != nil:
		return err
	case gltf.IsGLB(data):
		return gltf.ReadGLB(l, data)
	case stl.IsBinary(data):
		return stl.ReadBinary(l, data)
	}
	text := readfile.DecodeText(data)
	if textscan.StartsWithWord(text, "ply") {
		return ply.Read(l, text) // a binary body may end in zeros, which are not padding
	}
	switch text = textscan.TrimPadding(text); {
	case strings.TrimSpace(text) == "":
		return errors.New("the file is empty")
	case strings.HasPrefix(strings.TrimSpace(text), "{") && !strings.Contains(text, "\x00"):
		return gltf.Read(l, text, nil)
	case stl.IsText(text) && !obj.Detect(text):
		return stl.ReadText(l, text)
	case strings.EqualFold(path.Ext(name), ".stl") && bytes.IndexByte(data, 0) >= 0:
		return stl.ReadBinary(l, data) // its length is wrong, so only the name identifies it
	case obj.Detect(text):
		return obj.Read(l, text)
	case strings.Contains(text, "\x00"):
		return fmt.Errorf("not glTF, STL, PLY or OBJ (it starts with %.32q); if it is text, %s", text, readfile.EncodingHint)
	}
	return fmt.Errorf("not glTF, STL, PLY or OBJ with vertices (it starts with %.32q)", text)
}

// finishModel validates m, removes the lights and cameras of other scenes, and charges for posing it.
func finishModel(m *Model, b *modelfile.Budget) error {
	s, err := validate(m)
	if err != nil {
		return err
	}
	inScene := s.markDefaultScene(m)
	m.Lights = slices.DeleteFunc(m.Lights, func(l Light) bool { return !inScene[l.Node] })
	m.Cameras = slices.DeleteFunc(m.Cameras, func(c Camera) bool { return !inScene[c.Node] })
	return chargeForNodes(b, m, &s)
}

// chargeForNodes charges for the work that posing and drawing do for each part.
func chargeForNodes(b *modelfile.Budget, m *Model, s *structure) error {
	const bytesPerStep = 4
	deformSteps := make([]int, len(m.Meshes))
	for i, mesh := range m.Meshes {
		for _, p := range mesh.Primitives {
			deformSteps[i] += len(p.Indices) + len(p.Targets) + len(p.Positions)*(1+4*len(p.Joints)+countNonEmptyTargets(&p))
		}
	}
	return modelfile.ForEach("nodes", m.Nodes, func(_ int, n *Node) error {
		parts := max(len(n.Instances), 1)
		switch {
		case s.isDeformed(n):
			return b.Charge(deformSteps[n.Mesh], parts*bytesPerStep)
		case n.Mesh >= 0:
			return b.Charge(len(m.Meshes[n.Mesh].Primitives), parts*16*bytesPerStep)
		}
		return nil
	})
}

func countNonEmptyTargets(p *Primitive) (count int) {
	for _, t := range p.Targets {
		if t.Positions != nil || t.Normals != nil || t.Tangents != nil {
			count++
		}
	}
	return count
}
