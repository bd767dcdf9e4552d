package scene3d

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

const maxMeshVertices = 1 << 24

// ErrNoMesh is the error for a nil or released mesh.
var ErrNoMesh = errors.New("the mesh is nil or released; create one with draw.NewMesh")

// Mesh is vertex and index data in CPU memory, with a GPU copy per device that draws
// it. It is safe for concurrent use.
type Mesh struct {
	copies *resource.Copies[*deviceMesh]

	mu       sync.Mutex
	released bool
	vertices []abi.Vertex
	indices  []uint32
	// indexGeneration counts the changes to indices.
	indexGeneration uint64
	wireframe       wireframe   // empty until one is drawn
	shared          bool        // a pending upload references vertices and indices, so Set must reallocate
	layout          geometry    // the template of each device's geometry, without buffers
	deformData      *deformData // set for a model's skinned or morphed primitive, which is immutable
}

// NewMesh returns an empty mesh. Call Set before drawing it.
func NewMesh() *Mesh {
	m := new(Mesh)
	m.copies = resource.NewCopies[*deviceMesh](m)
	return m
}

// CheckCounts validates a mesh's vertex count, indices and attribute lengths.
// corners is the number of vertices per primitive.
func CheckCounts(vertices int, indices []uint32, primitiveSize int, attributes ...int) error {
	if vertices == 0 || vertices > maxMeshVertices || len(indices) > 16*maxMeshVertices {
		return fmt.Errorf("%d vertices and %d indices: a mesh has from 1 to %d vertices, and up to 16 times as many indices", vertices, len(indices), maxMeshVertices)
	}
	if count := cmp.Or(len(indices), vertices); count%primitiveSize != 0 {
		return fmt.Errorf("the index count, or without indices the vertex count, is %d; it must be a multiple of %d", count, primitiveSize)
	}
	for _, length := range attributes {
		if length != 0 && length != vertices {
			return fmt.Errorf("there are %d positions, but %d of another attribute; give each attribute one element per position, or none", vertices, length)
		}
	}
	for _, index := range indices {
		if int(index) >= vertices {
			return fmt.Errorf("index %d is out of range for %d vertices", index, vertices)
		}
	}
	return nil
}

// minShrunkCount is the spare capacity in vertices or indices that a mesh always retains.
const minShrunkCount = 1 << 16

// Set replaces the mesh's data with count vertices, which fill writes, and a copy of
// indices. Draws already recorded use the previous data.
func (m *Mesh) Set(primitive gpu.Primitive, count int, indices []uint32, fill func([]abi.Vertex)) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.released {
		return ErrNoMesh
	}
	if !slices.Equal(m.indices, indices) {
		m.indexGeneration++
	}
	// A mesh that has shrunk a lot also frees its memory.
	if m.shared || cap(m.vertices) > 4*count+minShrunkCount || cap(m.indices) > 4*len(indices)+minShrunkCount {
		m.vertices, m.indices, m.wireframe, m.shared = nil, nil, wireframe{}, false
	}
	m.vertices = arena.Zeroed(m.vertices, count)
	fill(m.vertices)
	m.indices = append(m.indices[:0], indices...)
	m.layout = geometry{count: cmp.Or(len(indices), count), primitive: primitive}
	m.layout.analyzeVertices(m.vertices)
	for c := range m.copies.All {
		c.surface.isCurrent.Store(false)
		c.wireframe.isCurrent.Store(false)
	}
	return nil
}

// Release frees the mesh once the draws already recorded have executed.
func (m *Mesh) Release() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.released = true
	m.vertices, m.indices, m.wireframe = nil, nil, wireframe{}
	m.copies.Retire()
}

// ElementOr returns s[i], or fallback if i >= len(s).
func ElementOr[T any](s []T, i int, fallback T) T {
	if i < len(s) {
		return s[i]
	}
	return fallback
}
