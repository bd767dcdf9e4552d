package text

import "hash/maphash"

// maxSizes is the capacity of an Engine's measurement cache, which then takes about 4 MiB.
const maxSizes = 100_000

// A sizeKey is a 128-bit hash of a string, font and format. The seeds are random, so the
// probability of a collision is negligible.
type sizeKey [2]uint64

var sizeSeeds = [...]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// Measure returns the Width and Height that Layout would. It caches only the size, so it does
// not depend on EndFrame.
func (e *Engine) Measure(s string, style Style) (width, height float32) {
	if !isPositive(style.Size) {
		return 0, 0
	}
	font, format := style.font(), style.format()
	var key sizeKey
	for i, seed := range sizeSeeds {
		key[i] = format.mixInto(maphash.String(seed, s) ^ font.hash)
	}
	ems, known := e.sizes[key]
	if !known {
		e.block.layOut(s, font, format)
		ems = [2]float64{e.block.width, e.block.height}
		e.block.shrink()
		e.cacheSize(key, ems)
	}
	return float32(ems[0] * float64(style.Size)), float32(ems[1] * float64(style.Size))
}

func (e *Engine) cacheSize(key sizeKey, ems [2]float64) {
	if e.sizes == nil {
		e.sizes = map[sizeKey][2]float64{}
	}
	if len(e.sizes) >= maxSizes {
		// Eviction is random. With LRU, iterating over a list slightly longer than the cache
		// would always miss.
		for other := range e.sizes {
			delete(e.sizes, other)
			break
		}
	}
	e.sizes[key] = ems
}
