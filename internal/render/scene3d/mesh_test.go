package scene3d

import (
	"math"
	"testing"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/shader/abi"
)

func TestPrimitivesHaveTheirEdgesAndPlanes(t *testing.T) {
	for name, c := range map[string]struct {
		mesh      *Mesh
		edgeCount int
		isPlanar  bool
	}{
		"plane": {UnitPlane(), 5, true},
		"cube":  {UnitCube(), 18, false},
		"cone":  {UnitCone(), 3 * segmentCount, false},
	} {
		var w wireframe
		w.update(c.mesh)
		if len(w.edges) != c.edgeCount || len(w.vertices) != 4*c.edgeCount || c.mesh.layout.isPlanar() != c.isPlanar {
			t.Errorf("%s: %d edges, %d vertices and planar=%v; expected %d edges and planar=%v",
				name, len(w.edges), len(w.vertices), c.mesh.layout.isPlanar(), c.edgeCount, c.isPlanar)
		}
	}
}

func TestAWireframeFindsEdgesAgainWhenWeldedVerticesSeparate(t *testing.T) {
	m := NewMesh()
	var w wireframe
	for _, c := range []struct {
		shift, gap float32
		edgeCount  int
	}{{0, 0, 5}, {1, 0, 5}, {1, 0.5, 6}} {
		positions := [][3]float32{{c.shift, 0}, {2, 0}, {0, 2}, {0, 2, c.gap}, {2, 0, c.gap}, {2, 2}}
		if err := m.Set(gpu.Triangles, len(positions), nil, func(v []abi.Vertex) { setVertexAttributes(v, positions, nil, nil) }); err != nil {
			t.Fatal(err)
		}
		if w.update(m); len(w.edges) != c.edgeCount || w.vertices[0].Start[0] != c.shift {
			t.Errorf("%+v: there are %d edges, and the first starts at %v", c, len(w.edges), w.vertices[0].Start)
		}
	}
}

func TestAlphaSelectsPortionsAndDepthModes(t *testing.T) {
	const white, faded, nearlyOpaque = abi.White, abi.Color(0x80ffffff), abi.Color(0xfcffffff)
	convex, planar := &UnitCube().layout, &UnitPlane().layout
	concave := &geometry{minAlpha: math.MaxUint16, maxAlpha: math.MaxUint16}
	for name, c := range map[string]struct {
		geometry       *geometry
		alpha          AlphaMode
		color          abi.Color
		opaque, sorted portion
		depthMode      depthMode
	}{
		"opaque":               {concave, AlphaOpaque, white, allOpaque, noFragments, noDepthWrite},
		"invisible":            {concave, AlphaOpaque, 0, noFragments, noFragments, noDepthWrite},
		"faded convex":         {convex, AlphaOpaque, faded, noFragments, allBlended, noDepthWrite},
		"faded concave":        {concave, AlphaOpaque, faded, noFragments, allBlended, fadePrepass},
		"nearly opaque convex": {convex, AlphaOpaque, nearlyOpaque, noFragments, allBlended, directDepthWrite},
		"blended map":          {concave, AlphaBlend, white, opaqueFragments, translucentFragments, sharedPrepass},
		"blended planar map":   {planar, AlphaBlend, white, opaqueFragments, allBlended, noDepthWrite},
	} {
		material := NewMaterial()
		material.SetAlpha(c.alpha, 0)
		key := batchKey{bindings: &bindings{material: &material, translucentMap: true}, geometry: c.geometry}
		opaque, sorted := key.getPortions(c.geometry, c.color)
		var item blendedItem
		if key.portion = sorted; sorted != noFragments {
			key.setDepthMode(&item, c.color)
		}
		if opaque != c.opaque || sorted != c.sorted || item.depthMode != c.depthMode {
			t.Errorf("%s: the portions are %d and %d and the depth mode %d, expected %d, %d and %d", name, opaque, sorted, item.depthMode, c.opaque, c.sorted, c.depthMode)
		}
	}
}
