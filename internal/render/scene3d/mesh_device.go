package scene3d

import (
	"sync/atomic"

	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
)

// deviceMesh is a mesh's copy on one device. Each form is uploaded when it is first drawn.
type deviceMesh struct {
	surface, wireframe meshBuffers
	deformTexture      *resource.Texture
}

// meshBuffers is one form of a mesh on a device.
type meshBuffers struct {
	geometry      *geometry
	lastUsedFrame uint64
	// indexGeneration is the mesh's, when the index buffer was last written.
	indexGeneration uint64
	isCurrent       atomic.Bool
}

// Evict implements resource.Copy.
func (c *deviceMesh) Evict(garbage *resource.Garbage) {
	for _, g := range [...]*geometry{c.surface.geometry, c.wireframe.geometry} {
		if g != nil {
			g.Evict(garbage)
		}
	}
	if c.deformTexture != nil {
		c.deformTexture.Evict(garbage)
	}
}

func (c *deviceMesh) getBuffers(isWireframe bool) *meshBuffers {
	if isWireframe {
		return &c.wireframe
	}
	return &c.surface
}

// getGeometry returns the mesh's surface or wireframe on d, or nil if the mesh is released.
func (m *Mesh) getGeometry(d *resource.Device, isWireframe bool) *geometry {
	c, ok := m.copies.Get(d)
	if !ok || !c.getBuffers(isWireframe).isCurrent.Load() {
		if c = m.upload(d, isWireframe); c == nil {
			return nil
		}
	}
	buffers := c.getBuffers(isWireframe)
	buffers.lastUsedFrame = d.Frame
	return buffers.geometry
}

func (m *Mesh) upload(d *resource.Device, isWireframe bool) *deviceMesh {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.released {
		return nil
	}
	c, ok := m.copies.Get(d)
	if !ok {
		c = new(deviceMesh)
		if m.deformData != nil {
			c.deformTexture = m.deformData.upload(d)
		}
		m.copies.Add(d, c)
	}
	template, vertices, indices := m.layout, gpu.Bytes(m.vertices), gpu.Bytes(m.indices)
	template.deformTexture = c.deformTexture
	write := (*resource.Buffer).Write
	if isWireframe {
		m.wireframe.update(m)
		template = m.wireframe.getLayout(&template)
		vertices, indices = gpu.Bytes(m.wireframe.vertices), gpu.Bytes(m.wireframe.indices)
	} else if c.surface.geometry == nil {
		// The first upload references the mesh's memory, which avoids a copy at load
		// time. Later uploads copy, since a dynamic mesh may change before they execute.
		write, m.shared = (*resource.Buffer).WriteShared, true
	}

	buffers := c.getBuffers(isWireframe)
	previous := buffers.geometry
	buffers.allocate(d, len(vertices), len(indices))
	g := buffers.geometry
	template.vertices, template.indices = g.vertices, g.indices
	*g = template
	if len(vertices) > 0 {
		write(g.vertices.Buffer, vertices)
	}
	if len(indices) > 0 && (g != previous || isWireframe || buffers.indexGeneration != m.indexGeneration) {
		write(g.indices.Buffer, indices)
	}
	buffers.indexGeneration = m.indexGeneration
	buffers.isCurrent.Store(true)
	return c
}

// allocate reuses the current buffers if their sizes match and no draw of this frame uses them.
func (b *meshBuffers) allocate(d *resource.Device, vertexBytes, indexBytes int) {
	if g := b.geometry; g != nil {
		if b.lastUsedFrame != d.Frame && getBufferSize(g.vertices.Buffer) == vertexBytes && getBufferSize(g.indices.Buffer) == indexBytes {
			return
		}
		d.Retire(g)
	}
	b.geometry = new(geometry)
	if vertexBytes > 0 {
		b.geometry.vertices.Buffer = d.NewBuffer(gpu.VertexBuffer, vertexBytes)
	}
	if indexBytes > 0 {
		b.geometry.indices.Buffer = d.NewBuffer(gpu.IndexBuffer, indexBytes)
	}
}

func getBufferSize(b *resource.Buffer) int {
	if b == nil {
		return 0
	}
	return b.Size
}
