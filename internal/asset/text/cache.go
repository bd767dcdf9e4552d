package text

import (
	"hash/maphash"
	"math"
	"unsafe"
)

const (
	layoutBudget  = 4 << 20 // bytes
	layoutBuckets = 1 << 14 // about the number of entries that fit in layoutBudget
	// Layouts that are drawn in every frame may exceed layoutBudget, up to layoutLimit.
	layoutLimit = 128 << 20
	// A layout can be evicted after protectedFrameCount frames without use. While the cache is
	// over budget, it is freed after maxIdleFrameCount.
	protectedFrameCount, maxIdleFrameCount = 2, 8
)

// A layoutCache is an LRU cache that never evicts the layouts of the latest frames. It has its
// own hash table so that a miss can reuse all the storage of the evicted entry.
type layoutCache struct {
	buckets *[layoutBuckets]*cachedLayout
	ring    cachedLayout // list sentinel: ring.older is the newest entry, ring.newer the oldest
	bytes   int
	frame   uint64 // 0 if EndFrame is never called
}

type layoutKey struct {
	hash   uint64 // includes the text
	font   string
	format format
}

type cachedLayout struct {
	key           layoutKey
	text          []byte
	ems           [][2]float32 // glyph positions in ems
	width, height float64      // in ems
	glyphs        []Glyph      // scaled to size, the last requested
	size          float32
	lastUsedFrame uint64

	nextInBucket, newer, older *cachedLayout
}

func newLayoutKey(s string, font *Font, f format) layoutKey {
	return layoutKey{hash: f.mixInto(maphash.String(hashSeed, s) ^ font.hash), font: font.cacheKey, format: f}
}

func (f *format) mixInto(hash uint64) uint64 {
	const mixer = 0x9E3779B97F4A7C15
	for _, part := range [...]uint64{math.Float64bits(f.wrap), sizeBits(f.spacing)<<8 | uint64(f.align), uint64(f.maxLines)} {
		hash = (hash ^ part) * mixer
		hash ^= hash >> 32
	}
	return hash
}

func (c *layoutCache) getBucket(key layoutKey) **cachedLayout {
	return &c.buckets[key.hash%layoutBuckets]
}

func (c *layoutCache) find(key layoutKey, s string) *cachedLayout {
	if c.buckets == nil {
		c.buckets = new([layoutBuckets]*cachedLayout)
		c.ring.newer, c.ring.older = &c.ring, &c.ring
	}
	for l := *c.getBucket(key); l != nil; l = l.nextInBucket {
		if l.key == key && string(l.text) == s {
			l.unlink()
			c.linkAsNewest(l)
			return l
		}
	}
	return nil
}

// add inserts a block after a miss in find.
func (c *layoutCache) add(key layoutKey, s string, b *block) *cachedLayout {
	l := c.allocateEntry(roundCapacity(len(s)), roundCapacity(len(b.glyphs)))
	l.key, l.width, l.height, l.size = key, b.width, b.height, 1
	l.text = append(l.text[:0], s...)
	l.glyphs = append(l.glyphs[:0], b.glyphs...)
	l.ems = l.ems[:0]
	for _, g := range b.glyphs {
		l.ems = append(l.ems, [2]float32{g.X, g.Y})
	}
	bucket := c.getBucket(key)
	l.nextInBucket, *bucket = *bucket, l
	c.linkAsNewest(l)
	c.bytes += l.bytes()
	return l
}

// roundCapacity rounds n up, so that strings of similar length can reuse each other's entries.
func roundCapacity(n int) int { return (n + 7) &^ 7 }

// allocateEntry evicts until an entry with these capacities fits, and returns a reused or new entry.
func (c *layoutCache) allocateEntry(text, glyphs int) *cachedLayout {
	requiredBytes := computeLayoutBytes(text, glyphs)
	for c.bytes+requiredBytes > layoutBudget && c.ring.newer != &c.ring {
		old, capacity := c.ring.newer, layoutBudget
		if c.frame > 0 {
			capacity = layoutLimit
		}
		if c.frame-old.lastUsedFrame <= protectedFrameCount && c.bytes+requiredBytes <= capacity {
			break
		}
		c.remove(old)
		if cap(old.text) >= text && cap(old.glyphs) >= glyphs && old.bytes() <= min(2*requiredBytes, capacity-c.bytes) {
			return old
		}
	}
	return &cachedLayout{text: make([]byte, text), ems: make([][2]float32, glyphs), glyphs: make([]Glyph, glyphs)}
}

func (c *layoutCache) endFrame() {
	c.frame++
	for c.bytes > layoutBudget && c.frame-c.ring.newer.lastUsedFrame > maxIdleFrameCount {
		c.remove(c.ring.newer)
	}
}

func (c *layoutCache) remove(l *cachedLayout) {
	link := c.getBucket(l.key)
	for *link != l {
		link = &(*link).nextInBucket
	}
	*link = l.nextInBucket
	l.unlink()
	c.bytes -= l.bytes()
}

func (c *layoutCache) linkAsNewest(l *cachedLayout) {
	l.lastUsedFrame = c.frame
	l.newer, l.older = &c.ring, c.ring.older
	l.newer.older, l.older.newer = l, l
}

func (l *cachedLayout) unlink() { l.newer.older, l.older.newer = l.older, l.newer }

func (l *cachedLayout) bytes() int { return computeLayoutBytes(cap(l.text), cap(l.glyphs)) }

func computeLayoutBytes(text, glyphs int) int {
	return int(unsafe.Sizeof(cachedLayout{})) + text + glyphs*int(unsafe.Sizeof(Glyph{})+unsafe.Sizeof([2]float32{}))
}

func (l *cachedLayout) getScaledGlyphs(size float32) []Glyph {
	if l.size != size {
		l.size = size
		for i, at := range l.ems {
			l.glyphs[i].X, l.glyphs[i].Y = at[0]*size, at[1]*size
		}
	}
	return l.glyphs
}
