package execute

import "fmt"

// memoryTracker counts the bytes of a device's textures and buffers, and enforces
// the budget.
type memoryTracker struct {
	used, budget int64
	pool         *texturePool
	// failed says that the budget or the driver has refused an allocation.
	failed bool
}

// reserve counts a new object. It frees idle textures if the budget requires that.
func (m *memoryTracker) reserve(bytes int64) error {
	if m.exceedsBudget(bytes) {
		m.pool.freeIdle()
	}
	if m.exceedsBudget(bytes) {
		const mib = 1 << 20
		m.failed = true
		return fmt.Errorf("its %.1f MiB, with the %.1f MiB in use, would exceed the MemoryBudget of %.1f MiB; release a resource, or raise MemoryBudget",
			float64(bytes)/mib, float64(m.used)/mib, float64(m.budget)/mib)
	}
	m.used += bytes
	return nil
}

func (m *memoryTracker) exceedsBudget(bytes int64) bool {
	return m.budget > 0 && m.used+bytes > m.budget
}

// cancel reverts a reservation that the driver refused.
func (m *memoryTracker) cancel(bytes int64) {
	m.release(bytes)
	m.failed = true
}

func (m *memoryTracker) release(bytes int64) { m.used -= bytes }

func (m *memoryTracker) takeFailure() (failed bool) {
	failed, m.failed = m.failed, false
	return failed
}
