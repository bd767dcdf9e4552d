package atlas

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"
)

const pageSize = 2048

type sizeGenerator func(*rand.Rand) (w, h int)

func logUniform(r *rand.Rand, lo, hi float64) int {
	return int(math.Round(lo * math.Pow(hi/lo, r.Float64())))
}

func glyphSize(r *rand.Rand) (w, h int) {
	h = logUniform(r, 5, 130)
	return max(5, h/2+r.IntN(h/2+1)), h
}

func imageSize(r *rand.Rand) (w, h int) { return logUniform(r, 1, 514), logUniform(r, 1, 514) }

func mixedSize(r *rand.Rand) (w, h int) {
	if r.IntN(10) == 0 {
		return imageSize(r)
	}
	return glyphSize(r)
}

// A page checks every result of its Packer against a map of the pixels in use.
type page struct {
	*Packer
	t    *testing.T
	used []bool
	live []image.Rectangle
	area int
}

func newPage(t *testing.T) *page {
	return &page{Packer: New(pageSize, pageSize), t: t, used: make([]bool, pageSize*pageSize)}
}

func (p *page) mark(r image.Rectangle, used bool) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := p.used[y*pageSize:][r.Min.X:r.Max.X]
		for x := range row {
			if row[x] == used {
				p.t.Fatalf("%v overlaps another rectangle", r)
			}
			row[x] = used
		}
	}
}

func (p *page) add(w, h int) bool {
	r, ok := p.Alloc(w, h)
	if !ok {
		return false
	}
	if r.Dx() != w || r.Dy() != h || !r.In(image.Rect(0, 0, pageSize, pageSize)) {
		p.t.Fatalf("Alloc(%d, %d) = %v", w, h, r)
	}
	p.mark(r, true)
	p.live = append(p.live, r)
	p.area += w * h
	return true
}

func (p *page) free(i int) {
	r, last := p.live[i], len(p.live)-1
	p.Free(r)
	p.mark(r, false)
	p.live[i], p.live = p.live[last], p.live[:last]
	p.area -= r.Dx() * r.Dy()
}

func TestChurn(t *testing.T) {
	for _, c := range []struct {
		name     string
		size     sizeGenerator
		expected float64
	}{{"glyphs", glyphSize, 0.65}, {"images", imageSize, 0.6}, {"mixed", mixedSize, 0.6}} {
		t.Run(c.name, func(t *testing.T) {
			r, p := rand.New(rand.NewPCG(1, 2)), newPage(t)
			const rounds = 40000
			sum := 0.0
			for i := range rounds {
				if !p.add(c.size(r)) {
					p.free(r.IntN(len(p.live)))
				}
				if i%2 == 0 && len(p.live) > 1 {
					p.free(r.IntN(len(p.live)))
				}
				if i >= rounds/2 {
					sum += float64(p.area) / (pageSize * pageSize)
				}
			}
			mean := sum / (rounds / 2)
			t.Logf("mean occupancy %.2f", mean)
			if mean < c.expected {
				t.Errorf("expected at least %.2f", c.expected)
			}
			for len(p.live) > 0 {
				if p.Empty() {
					t.Fatal("Empty with rectangles in use")
				}
				p.free(r.IntN(len(p.live)))
			}
			if !p.Empty() || !p.add(pageSize, pageSize) {
				t.Error("a freed page is not as new")
			}
		})
	}
}

func TestFreedSpaceServesOtherSizes(t *testing.T) {
	p := newPage(t)
	for p.add(16, 16) {
	}
	if p.area != pageSize*pageSize {
		t.Fatalf("equal squares cover %d pixels, expected the page", p.area)
	}
	for i := len(p.live) - 1; i >= 0; i-- {
		if r := p.live[i]; r.Min.Y >= 512 && r.Min.Y < 1040 || r.In(image.Rect(32, 0, 96, 16)) {
			p.free(i)
		}
	}
	if !p.add(64, 15) || !p.add(514, 514) || !p.add(514, 514) || !p.add(514, 514) {
		t.Error("freed neighbours did not merge")
	}
}

func TestBadArguments(t *testing.T) {
	p := New(64, 64)
	for _, s := range [][2]int{{0, 1}, {1, 0}, {-1, 5}, {65, 1}, {1, 65}, {math.MaxInt, math.MaxInt}} {
		if r, ok := p.Alloc(s[0], s[1]); ok {
			t.Errorf("Alloc(%v) = %v", s, r)
		}
	}
	a, _ := p.Alloc(32, 64)
	p.Alloc(32, 64)
	for _, r := range []image.Rectangle{a, a, {}, image.Rect(64, 0, 96, 64), image.Rect(32, 9, 64, 20)} {
		p.Free(r)
	}
	if r, ok := p.Alloc(33, 64); ok {
		t.Errorf("stray frees released %v", r)
	}
}

func churner() func() {
	r, p := rand.New(rand.NewPCG(3, 4)), New(pageSize, pageSize)
	live := make([]image.Rectangle, 600)
	return func() {
		i := r.IntN(len(live))
		p.Free(live[i])
		live[i], _ = p.Alloc(mixedSize(r))
	}
}

func TestSteadyUseAllocatesNothing(t *testing.T) {
	step := churner()
	for range 300000 {
		step()
	}
	if n := testing.AllocsPerRun(100, func() {
		for range 100 {
			step()
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkChurn(b *testing.B) {
	step := churner()
	for b.Loop() {
		step()
	}
}

func BenchmarkFullPage(b *testing.B) {
	p := New(pageSize, pageSize)
	for ok := true; ok; {
		_, ok = p.Alloc(16, 16)
	}
	for b.Loop() {
		p.Alloc(16, 16)
	}
}
