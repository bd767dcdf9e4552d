package text

import "hash/maphash"

// A documentCache contains the documents that the latest frames drew.
type documentCache struct {
	byHash   map[uint64]*cachedDocument
	freeList []*cachedDocument
	frame    uint64
}

type cachedDocument struct {
	Document
	lastUsedFrame uint64
}

// Document returns the layout of the spans, from the cache if a recent frame drew them. The
// result is valid until the next call.
func (e *Engine) Document(count int, spanAt func(i int) Span, style Style) *Document {
	hash := maphash.Comparable(hashSeed, style.format()) ^ style.Font.hash
	for i := range count {
		span := spanAt(i)
		hash = maphash.Comparable(hashSeed, [...]uint64{hash, maphash.String(hashSeed, span.Text), span.Font.hash, sizeBits(span.Size)})
	}
	d := e.documents.get(hash ^ sizeBits(style.Size))
	e.Set(d, count, spanAt, style) // compares the spans, which handles hash collisions
	return d
}

func (c *documentCache) get(hash uint64) *Document {
	d := c.byHash[hash]
	if d == nil {
		if last := len(c.freeList) - 1; last >= 0 {
			d, c.freeList[last] = c.freeList[last], nil
			c.freeList = c.freeList[:last]
		} else {
			d = new(cachedDocument)
		}
		if c.byHash == nil {
			c.byHash = map[uint64]*cachedDocument{}
		}
		c.byHash[hash] = d
	}
	d.lastUsedFrame = c.frame
	return &d.Document
}

// endFrame evicts unused documents. Small ones go to a free list, for text that changes in every frame.
func (c *documentCache) endFrame() {
	const maxFreeCount, maxFreeLength = 256, 128
	c.frame++
	for hash, d := range c.byHash {
		if c.frame-d.lastUsedFrame <= protectedFrameCount {
			continue
		}
		delete(c.byHash, hash)
		if len(c.freeList) < maxFreeCount && max(len(d.text), len(d.spans)) <= maxFreeLength {
			d.reset()
			c.freeList = append(c.freeList, d)
		}
	}
}
