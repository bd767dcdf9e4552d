package execute

import "testing"

const mib = 1 << 20

func TestCollectorIsIdleWhileMemoryIsSteady(t *testing.T) {
	var c collector
	c.rebase(500 * mib)
	for frame := range int64(100) {
		if c.poll((500+frame%2*200)*mib, 0, false) || c.done != nil {
			t.Fatalf("frame %d started a collection", frame)
		}
	}
}

func TestCollectorBoundsGrowth(t *testing.T) {
	const frameGrowth = 4 * mib
	for budget, limit := range map[int64]int64{0: 2*minCollectionGrowth + frameGrowth, 20 * mib: 20 * mib} {
		var c collector
		live, count := int64(0), 0
		for range 100 {
			if live += frameGrowth; live > limit {
				t.Fatalf("budget %d: %d bytes are live, expected at most %d", budget, live, limit)
			}
			if c.poll(live, budget, false) {
				live, count = 0, count+1
				c.rebase(live)
			}
		}
		if count > 40 {
			t.Errorf("budget %d: %d collections in 100 frames", budget, count)
		}
	}
}

func TestCollectionsAreLogarithmicInWhatAProgramRetains(t *testing.T) {
	var c collector
	count := 0
	for live := int64(0); live < 4096*mib; live += 4 * mib {
		if c.poll(live, 0, false) {
			count++
			c.rebase(live)
		}
		if c.done != nil {
			<-c.done
		}
	}
	if count == 0 || count > 16 {
		t.Errorf("loading 4 GiB ran %d collections, expected 1 to 16", count)
	}
}
