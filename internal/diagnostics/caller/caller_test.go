package caller

import (
	"path"
	"runtime"
	"sort"
	"testing"
)

// This package is inside the module, so the standard library stands in for a user's code.
func TestFindSkipsTheToolkitsFrames(t *testing.T) {
	var sites [2]*Site
	for i := range sites {
		sort.Search(1, func(int) bool {
			sites[i] = Find()
			return true
		})
	}
	if sites[0] == nil || path.Base(sites[0].File) != "search.go" || sites[0].Line == 0 {
		t.Fatalf("the site is %+v, expected a line of sort.Search", sites[0])
	}
	if sites[0] != sites[1] {
		t.Error("one line gave two different pointers")
	}
}

func TestFindGivesUpBeyondItsStackDepth(t *testing.T) {
	var recurse func(depth int) *Site
	recurse = func(depth int) *Site {
		if depth == 0 {
			return Find()
		}
		defer runtime.KeepAlive(depth)
		return recurse(depth - 1)
	}
	if site := recurse(100); site != nil {
		t.Errorf("the site is %+v, expected nil", site)
	}
}
