package tess

import (
	"hash/maphash"
	"image"
	"slices"
	"unsafe"

	"github.com/onepass/onepass/internal/arena"
)

const (
	cacheBudget = 32 << 20 // bytes
	// maxIdleFrames is the number of frames for which an unused entry is retained.
	maxIdleFrames = 4
	missSlotCount = 1 << 14
)

// Cache is a Tessellator that retains the coverage of paths that are drawn identically in
// consecutive frames. A path that keeps changing pays only for a hash. The zero Cache is ready to use.
type Cache struct {
	Tessellator
	frame    uint32
	bytes    int
	byHash   map[uint64]*cacheEntry
	entries  []*cacheEntry
	freeList []*cacheEntry
	// misses is a direct-mapped table of recent misses. A path is inserted at its second miss.
	misses *[missSlotCount]cacheMiss
}

type cacheMiss struct{ hash, frame uint32 }

// cacheKey holds all inputs of a coverage except the path and the dashes. It has no
// padding, so that its bytes can be hashed.
type cacheKey struct {
	clip                          image.Rectangle
	matrix                        Matrix
	width, miterLimit, dashOffset float32
	rule                          Rule
	join                          Join
	cap                           Cap
	method                        Method
}

// strokeRule is the rule in the cacheKey of a stroke.
const strokeRule Rule = 255

type cacheEntry struct {
	cacheKey
	hash          uint64
	lastUsedFrame uint32
	verbs         []verb
	points        []vec2
	dashes        []float32
	coverage      Coverage
}

var cacheSeed = maphash.MakeSeed()

// Fill is Tessellator.Fill with caching. The caller must not modify the result.
func (c *Cache) Fill(p *Path, rule Rule, m Matrix, clip image.Rectangle, method Method) *Coverage {
	r := cacheKey{clip: clip, matrix: m, rule: rule, method: method}
	coverage, hash := c.find(p, &r, nil)
	if coverage == nil {
		coverage = c.Tessellator.Fill(p, rule, m, clip, method)
		c.insertIfRepeated(p, &r, nil, hash)
	}
	return coverage
}

// Stroke is Tessellator.Stroke with caching. The caller must not modify the result.
func (c *Cache) Stroke(p *Path, s Stroke, m Matrix, clip image.Rectangle, method Method) (*Coverage, error) {
	r := cacheKey{clip: clip, matrix: m, width: s.Width, miterLimit: s.MiterLimit, dashOffset: s.DashOffset, rule: strokeRule, join: s.Join, cap: s.Cap, method: method}
	coverage, hash := c.find(p, &r, s.Dashes)
	if coverage != nil {
		return coverage, nil
	}
	coverage, err := c.Tessellator.Stroke(p, s, m, clip, method)
	if err == nil {
		c.insertIfRepeated(p, &r, s.Dashes, hash)
	}
	return coverage, err
}

func hashSlice[T any](values []T) uint64 {
	return maphash.Bytes(cacheSeed, unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), arena.Bytes(values)))
}

func getCapacityBytes[T any](values []T) int { return arena.Bytes(values[:cap(values)]) }

func (c *Cache) find(p *Path, r *cacheKey, dashes []float32) (*Coverage, uint64) {
	hash := hashSlice(p.points) + 3*hashSlice(unsafe.Slice(r, 1)) + 5*hashSlice(p.verbs)
	if len(dashes) > 0 {
		hash += 7 * hashSlice(dashes)
	}
	e := c.byHash[hash]
	if e == nil || e.cacheKey != *r || !p.IsFinite() {
		return nil, hash
	}
	if !slices.Equal(e.verbs, p.verbs) || !slices.Equal(e.points, p.points) || !slices.Equal(e.dashes, dashes) {
		return nil, hash
	}
	e.lastUsedFrame = c.frame
	return &e.coverage, hash
}

// insertIfRepeated caches the Tessellator's latest result if the same inputs missed recently.
func (c *Cache) insertIfRepeated(p *Path, r *cacheKey, dashes []float32, hash uint64) {
	if c.misses == nil {
		c.misses, c.byHash = new([missSlotCount]cacheMiss), map[uint64]*cacheEntry{}
	}
	slot, now := &c.misses[hash%missSlotCount], cacheMiss{uint32(hash >> 32), c.frame}
	isRepeated := slot.hash == now.hash && now.frame-slot.frame <= maxIdleFrames
	// Two paths that overwrote each other's slot would never be inserted, so a recent miss is not replaced.
	switch {
	case isRepeated:
		*slot = cacheMiss{}
	case *slot == cacheMiss{} || now.frame-slot.frame > 1:
		*slot = now
	}
	if !isRepeated || c.byHash[hash] != nil || !p.IsFinite() || c.bytes >= cacheBudget {
		return
	}
	e := c.newEntry()
	e.cacheKey, e.hash, e.lastUsedFrame = *r, hash, c.frame
	e.verbs = append(e.verbs[:0], p.verbs...)
	e.points = append(e.points[:0], p.points...)
	e.dashes = append(e.dashes[:0], dashes...)
	e.coverage.copyFrom(&c.coverage)
	c.byHash[hash] = e
	c.entries = append(c.entries, e)
	c.bytes += e.getByteSize()
}

func (c *Cache) newEntry() *cacheEntry {
	last := len(c.freeList) - 1
	if last < 0 {
		return new(cacheEntry)
	}
	e := c.freeList[last]
	c.freeList = slices.Delete(c.freeList, last, last+1)
	return e
}

func (e *cacheEntry) getByteSize() int {
	c := &e.coverage
	edgeBytes := getCapacityBytes(c.Tiles) + getCapacityBytes(c.Cells) + getCapacityBytes(c.Segments) + getCapacityBytes(c.Vertices)
	return int(unsafe.Sizeof(*e)) + getCapacityBytes(e.points) + getCapacityBytes(c.Spans) + edgeBytes
}

// EndFrame evicts the entries that are no longer drawn. Some small ones go to the free list.
func (c *Cache) EndFrame() {
	const maxFreeCount, maxFreeBytes = 256, 16 << 10
	c.frame++
	c.entries = slices.DeleteFunc(c.entries, func(e *cacheEntry) bool {
		if c.frame-e.lastUsedFrame <= maxIdleFrames {
			return false
		}
		delete(c.byHash, e.hash)
		c.bytes -= e.getByteSize()
		if len(c.freeList) < maxFreeCount && e.getByteSize() <= maxFreeBytes {
			c.freeList = append(c.freeList, e)
		}
		return true
	})
}
