package msaa

// DefaultSamples is the sample count that a request for 0 means.
const DefaultSamples = 4

// Negotiate returns the highest of 8, 4, 2 and 1 samples that is supported
// and not above the request. A request for 0 means [DefaultSamples]. One
// sample is always supported.
func Negotiate(requested int, supported func(samples int) bool) int {
	if requested == 0 {
		requested = DefaultSamples
	}
	for samples := 8; samples > 1; samples /= 2 {
		if samples <= requested && supported(samples) {
			return samples
		}
	}
	return 1
}
