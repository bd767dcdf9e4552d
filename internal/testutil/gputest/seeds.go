package gputest

import "testing"

// GetSeedCount returns how many seeds a property test tries: all, or a quarter under
// -short, which is how the slower back ends are run.
func GetSeedCount(all int) uint64 {
	if testing.Short() {
		return uint64(all+3) / 4
	}
	return uint64(all)
}
