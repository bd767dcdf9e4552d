package arena

import (
	"slices"
	"testing"
)

func TestWatermarkShrinksOnceAfterASpike(t *testing.T) {
	for name, c := range map[string]struct{ spike, steady, expectedCount int }{
		"large spike": {8 << 20, 1 << 20, 1}, "under four times": {8 << 20, 3 << 20, 0}, "small buffers": {minShrinkBytes, 0, 0},
	} {
		var w Watermark
		w.ShouldShrink(c.spike)
		count := 0
		for range 4 * WatermarkFrameCount {
			if w.ShouldShrink(c.steady) {
				count++
			}
		}
		if count != c.expectedCount {
			t.Errorf("%s: shrank %d times, expected %d", name, count, c.expectedCount)
		}
	}
}

func TestCopiesSurviveGrowthAndCannotOverlap(t *testing.T) {
	values := make([]int, 0, 8)
	first, second := Copy(&values, 1, 2), Copy(&values, 3)
	_ = append(first, 99)
	Extend(&values, 1000)[0] = 4
	if !slices.Equal(first, []int{1, 2}) || second[0] != 3 || !slices.Equal(values[:4], []int{1, 2, 3, 4}) {
		t.Errorf("first=%v second=%v values=%v", first, second, values[:4])
	}
}

func TestTruncateAndZeroedClearTheirElements(t *testing.T) {
	pointers := []*int{new(int)}
	if len(Truncate(pointers)) != 0 || pointers[0] != nil {
		t.Error("Truncate retains a pointer")
	}
	if actual := Zeroed([]int{1, 2, 3}[:1], 3); !slices.Equal(actual, []int{0, 0, 0}) {
		t.Errorf("Zeroed returned %v", actual)
	}
}

func TestPoolReusesAddressesAfterReset(t *testing.T) {
	var pool Pool[int]
	first, _ := pool.Next()
	second, index := pool.Next()
	pool.Reset()
	if reused, _ := pool.Next(); first == second || index != 1 || reused != first || len(pool.InUse()) != 1 {
		t.Errorf("first=%p second=%p index=%d reused=%p", first, second, index, reused)
	}
}

func TestInternedGivesEqualValuesOneAddress(t *testing.T) {
	var set Interned[[2]int]
	first, other := set.Get(&[2]int{1, 2}), set.Get(&[2]int{2, 1})
	if set.Get(&[2]int{1, 2}) != first || first == other || set.Last() != first {
		t.Error("addresses do not follow equality")
	}
	if used := set.Reset(); used != Bytes([][2]int{{}, {}}) || set.Last() != nil {
		t.Errorf("Reset returned %d, and Last is %v", used, set.Last())
	}
}

func TestUniqueNeverReusesAnAddress(t *testing.T) {
	var unique Unique[int]
	seen := map[*int]bool{}
	for i := range 2*SlabSize + 1 {
		value := unique.New(i)
		if seen[value] || *value != i {
			t.Fatalf("value %d is %d, or its address was reused", i, *value)
		}
		seen[value] = true
	}
}
