package fontfile

import "fmt"

// A workBudget is the remaining work allowed for a font. Subtables are referenced by offsets and
// calls, so a small file can reference one of them billions of times.
type workBudget int64

// consume subtracts work and reports whether the budget was sufficient.
func (b *workBudget) consume(work int) bool {
	*b -= workBudget(work)
	return *b >= 0
}

// newBudget returns a budget proportional to the length of t, so that only repeated references exhaust it.
func newBudget(t table, perByte int) workBudget {
	const minWork, maxWork = 1 << 22, 1 << 28
	return min(minWork+workBudget(perByte)*workBudget(len(t)), maxWork)
}

func newReuseError(tag string) error {
	return fmt.Errorf("font too complex: its %s table references the same data too many times", tag)
}
