package text

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

// formatLabel returns 41 characters, none of them blank. It is not ASCII, which would bypass the cache.
func formatLabel(buffer []byte, n int) []byte {
	return strconv.AppendInt(append(buffer[:0], "Thé_quick_brown_fox_has_a_score:"...), int64(1e8+n), 10)
}

func TestWarmCallsAllocateNothing(t *testing.T) {
	labels := make([]string, 2000)
	for i := range labels {
		labels[i] = string(formatLabel(nil, i))
	}
	var e Engine
	size := float32(10)
	allocations := testing.AllocsPerRun(2, func() {
		size++
		for _, s := range labels {
			e.Layout(s, Style{Size: size})
		}
		onStack := [...]byte{'h', 'p', byte('0' + len(labels)%10)}
		l := e.Layout(string(onStack[:]), Style{Size: 20, Width: 15})
		e.Outline(l, l.Glyphs[0].ID)
		e.Rasterize(l, l.Glyphs[0].ID, 20, 0)
	})
	if allocations != 0 {
		t.Errorf("%v allocations, expected 0", allocations)
	}
	for _, s := range labels {
		if e.layouts.find(newLayoutKey(s, Default(), format{spacing: 1}), s) == nil {
			t.Fatalf("%q was evicted", s)
		}
	}
}

func TestMissesRecycleEntries(t *testing.T) {
	labels := make([]string, 8000)
	for i := range labels {
		labels[i] = string(formatLabel(nil, i))
	}
	var e Engine
	next := 0
	miss := func() {
		e.Layout(labels[next], Style{Size: 16})
		next++
	}
	for range 5000 {
		miss()
	}
	if allocations := testing.AllocsPerRun(2000, miss); allocations != 0 {
		t.Errorf("%v allocations a miss, expected 0", allocations)
	}
	for _, i := range []int{0, 4999, 6000} {
		if !slices.Equal(e.Layout(labels[i], Style{Size: 9}).Glyphs, layOut(labels[i], Style{Size: 9}).Glyphs) {
			t.Errorf("%q differs from a fresh layout", labels[i])
		}
	}
}

func TestCacheKeyIncludesStyle(t *testing.T) {
	other := mustParse(t, goregular.TTF)
	var e Engine
	for range 2 {
		for _, style := range []Style{
			{Size: 10}, {Size: 1}, {Size: 10, Font: other}, {Size: 10, Width: 20}, {Size: 5, Width: 20},
			{Size: 10, LineSpacing: 2}, {Size: 10, Align: AlignRight},
		} {
			if !slices.Equal(e.Layout("aa bb\nc", style).Glyphs, layOut("aa bb\nc", style).Glyphs) {
				t.Errorf("%+v differs from a fresh layout", style)
			}
		}
	}
}

func measureHeapBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestMemoryIsBounded(t *testing.T) {
	const text = "The quick brown fox jumps over the lazy dog"
	for _, c := range []struct {
		name   string
		frames int
		layOut func(e *Engine, frame int) *Layout
	}{
		{"score", 40000, func(e *Engine, n int) *Layout { return e.Layout("Scoré: "+strconv.Itoa(n), Style{Size: 16}) }},
		{"zoom", 10000, func(e *Engine, n int) *Layout { return e.Layout(text, Style{Size: 10 + float32(n)/999, Width: 150}) }},
		{"fonts", 200, func(e *Engine, _ int) *Layout {
			return e.Layout(text, Style{Font: mustParse(t, goregular.TTF), Size: 16})
		}},
		{"one long text", 2, func(e *Engine, n int) *Layout { return e.Layout(strings.Repeat(text, 6000-5999*n), Style{Size: 16}) }},
	} {
		Default()
		var e Engine
		before := measureHeapBytes()
		for frame := range c.frames {
			l := c.layOut(&e, frame)
			for _, g := range l.Glyphs {
				e.Outline(l, g.ID)
			}
		}
		if grown := measureHeapBytes() - before; grown > 6<<20 {
			t.Errorf("%s: memory grew by %d bytes", c.name, grown)
		}
		runtime.KeepAlive(&e)
	}
}

func TestEnginesShareAFont(t *testing.T) {
	f := mustParse(t, goregular.TTF)
	expected := newReference(t, goregular.TTF).width("é000")
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			var e Engine
			for n := range 300 {
				l := e.Layout(fmt.Sprintf("é%03d", n), Style{Font: f, Size: 1})
				checkNear(t, "width", l.Width, expected)
				e.Rasterize(l, l.Glyphs[3].ID, 10, 0)
			}
		})
	}
	group.Wait()
}

func BenchmarkLayoutHit(b *testing.B) {
	var e Engine
	s := string(formatLabel(nil, 0))
	for b.Loop() {
		e.Layout(s, Style{Size: 16})
	}
}

func BenchmarkLayoutMiss(b *testing.B) {
	var e Engine
	for n := 0; b.Loop(); n++ {
		var buffer [32]byte
		e.Layout(string(strconv.AppendInt(append(buffer[:0], "Score: "...), int64(n), 10)), Style{Size: 16})
	}
}

func BenchmarkLongText(b *testing.B) {
	f := loadInstalledFont(b, dejaVu)
	for name, fragment := range map[string]string{
		"words": "AV office ", "one word": "m", "mixed": "ab (שלום 12) ", "arabic": "بسم الله ", "marks": "\u0301", "spaces": "        a", "isolates": "\u2067a",
	} {
		for _, count := range []int{2000, 20000} {
			b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
				s := strings.Repeat(fragment, count)
				for b.Loop() {
					layOut(s, Style{Font: f, Size: 16, Width: 400})
				}
			})
		}
	}
}
