package record

import (
	"fmt"
	"strings"

	"github.com/onepass/onepass/internal/diagnostics/caller"
	"github.com/onepass/onepass/internal/mathx"
)

// NotFiniteError returns the usage error for the first of values that is NaN or infinite,
// or nil if none is. names holds their names, separated by spaces; a last name that ends
// in "[]" names the remaining values as an array. It is for the error path: values does
// not escape, and callers test with mathx.IsFinite first.
//
//go:noinline
func NotFiniteError(names string, values ...float32) error {
	for i, value := range values {
		if mathx.IsFinite(value) {
			continue
		}
		fields := strings.Fields(names)
		last := min(i, len(fields)-1)
		name := strings.Replace(fields[last], "[]", fmt.Sprintf("[%d]", i-last), 1)
		return fmt.Errorf("%s is %v; it must not be NaN or infinite", name, value)
	}
	return nil
}

// ConstantError returns the usage error for an enumeration value that is out of range.
//
//go:noinline
func ConstantError[T ~uint8](name string, value T) error {
	return fmt.Errorf("%s is %d; it must be one of its type's constants", name, uint8(value))
}

// UsageErrors retains the first usage error of a frame, since draw calls return none.
type UsageErrors struct {
	// Call names the public call that is in progress.
	Call  string
	first error
}

// Fail records a usage error of the call in progress.
func (m *UsageErrors) Fail(err error) { m.FailCall(m.Call, err) }

// FailCall records a usage error of the named call, with the caller's file and line.
func (m *UsageErrors) FailCall(call string, err error) {
	if m.first != nil {
		return
	}
	m.first = fmt.Errorf("%s: %w", call, err)
	if site := caller.Find(); site != nil {
		m.first = fmt.Errorf("%w (at %s:%d)", m.first, site.File, site.Line)
	}
}

// TakeUsageError returns and clears the recorded error.
func (m *UsageErrors) TakeUsageError() error {
	first := m.first
	m.first = nil
	return first
}
