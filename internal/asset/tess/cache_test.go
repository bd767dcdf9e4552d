package tess

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCacheMatchesTheTessellator(t *testing.T) {
	var cache Cache
	var plain Tessellator
	random, hits := rand.New(rand.NewPCG(1, 5)), 0
	choose := func(a, b float32) float32 { return []float32{a, b}[random.IntN(2)] }
	for round := range 3000 {
		var p Path
		p.MoveTo(2, 2)
		p.CubicTo(60, choose(0, 9), -20, 30, 30, 30)
		p.LineTo(9, 0)
		m, clip := Matrix{1, 0, float64(choose(0, 0.5)), 0, 1, 0, 0, 0, 1}, image.Rect(0, 0, int(choose(20, 40)), 40)
		var actual, expected *Coverage
		if rule := Rule(random.IntN(3)); rule <= EvenOdd {
			actual, expected = cache.Fill(&p, rule, m, clip, PreferCells), plain.Fill(&p, rule, m, clip, PreferCells)
		} else {
			s := Stroke{Width: choose(1, 3), Cap: Cap(random.IntN(2)), Dashes: []float32{choose(4, 6)}}
			actual, _ = cache.Stroke(&p, s, m, clip, PreferCells)
			expected, _ = plain.Stroke(&p, s, m, clip, PreferCells)
		}
		if !slices.Equal(actual.Tiles, expected.Tiles) || !slices.Equal(actual.Cells, expected.Cells) || !slices.Equal(actual.Segments, expected.Segments) || !slices.Equal(actual.Spans, expected.Spans) || actual.Bounds != expected.Bounds {
			t.Fatalf("round %d differs", round)
		}
		if actual != &cache.coverage {
			hits++
		}
		if round%50 == 0 {
			cache.EndFrame()
		}
	}
	if hits < 2000 {
		t.Errorf("only %d of 3000 came from the cache", hits)
	}
	for range maxIdleFrames + 1 {
		cache.EndFrame()
	}
	if cache.bytes != 0 || len(cache.byHash) != 0 {
		t.Errorf("%d bytes stay after nothing was drawn", cache.bytes)
	}
}

func TestCacheInsertsPathsThatShareAMissSlot(t *testing.T) {
	// The hash is seeded afresh in each run, and each shape in a slot takes up to two frames.
	const shapes, frames = 4000, 24
	var cache Cache
	var p Path
	p.MoveTo(0, 0)
	p.LineTo(2, 0)
	p.LineTo(0, 2)
	for range frames {
		for i := range shapes {
			cache.Fill(&p, NonZero, Matrix{1, 0, float64(i), 0, 1, 0, 0, 0, 1}, image.Rect(0, 0, shapes, 4), PreferCells)
		}
		cache.EndFrame()
	}
	if len(cache.entries) != shapes {
		t.Errorf("%d of %d shapes are kept", len(cache.entries), shapes)
	}
}
