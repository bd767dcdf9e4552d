package scene3d

import (
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/internal/arena"
	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// casterList is a scene's shadow casters. Every tile draws them again, so casters that
// differ only in their shading share a draw call.
type casterList struct {
	all          []caster // in submission order
	grouped      []caster // the same, by batch
	batches      []casterBatch
	batchIndices map[casterKey]int32
}

type caster struct {
	bounds                    aabb
	instanceIndex, batchIndex int32
}

type casterBatch struct {
	*batchKey // of the first batch that it includes
	site      *caller.Site
	count     int
	casters   []caster
}

// casterKey is the state that a batch's shadow depends on.
type casterKey struct {
	geometry *geometry
	poses    *resource.Texture
	lighting *Lighting
	bindings *bindings // nil unless alpha or a user's shader affects the shadow
}

// isDithered reports whether the batch's alpha makes its shadow translucent.
func (k *batchKey) isDithered() bool { return k.portion != allOpaque }

func (k *batchKey) getCasterKey() casterKey {
	key := casterKey{geometry: k.geometry, poses: k.poses, lighting: k.lighting}
	if k.material.alpha != AlphaOpaque || k.isDithered() || k.shaderAffectsDepth {
		key.bindings = k.bindings
	}
	return key
}

func (s *Scene) addCaster(c caster) {
	b := &s.batches[c.batchIndex]
	b.casterCount++
	s.casters.all = append(s.casters.all, c)
	if !b.hasDirectionalShadow() {
		return
	}
	if b.material.sprite {
		// Its box changes as the camera rotates, which must not resize the shadow map.
		rows := &s.instances[c.instanceIndex].Rows
		radius := getColumn(rows, 0).Add(getColumn(rows, 2)).Len() / 2
		c.bounds.halfSize = geom.Vec3{radius, radius, radius}
	}
	s.directional.addCaster(s.view, &c.bounds, b.movesVertices)
}

// reset returns the number of bytes that the list used.
func (c *casterList) reset() (used int) {
	used = arena.Bytes(c.all) + arena.Bytes(c.grouped)
	c.all, c.grouped = c.all[:0], c.grouped[:0]
	c.batches = arena.Truncate(c.batches)
	return used
}

// sortIntoBatches sorts the casters into caster batches.
func (c *casterList) sortIntoBatches(batches []batch) {
	c.grouped, c.batches = c.grouped[:0], arena.Truncate(c.batches)
	for i := range batches {
		if b := &batches[i]; b.casterCount > 0 {
			b.casterBatch = c.getBatchIndex(&b.batchKey, b.site)
			c.batches[b.casterBatch].count += int(b.casterCount)
		}
	}
	for i := range c.batches {
		delete(c.batchIndices, c.batches[i].getCasterKey())
	}
	if len(c.batches) == 1 {
		c.batches[0].casters = c.all
		return
	}
	remaining := arena.Extend(&c.grouped, len(c.all))
	for i := range c.batches {
		b := &c.batches[i]
		b.casters, remaining = remaining[:0], remaining[b.count:]
	}
	for i := range c.all {
		b := &c.batches[batches[c.all[i].batchIndex].casterBatch]
		b.casters = append(b.casters, c.all[i])
	}
}

func (c *casterList) getBatchIndex(k *batchKey, site *caller.Site) int32 {
	key := k.getCasterKey()
	index, ok := c.batchIndices[key]
	if ok {
		return index
	}
	if c.batchIndices == nil {
		c.batchIndices = map[casterKey]int32{}
	}
	index = int32(len(c.batches))
	c.batches = append(c.batches, casterBatch{batchKey: k, site: site})
	c.batchIndices[key] = index
	return index
}
