package msaa_test

import (
	"fmt"

	"github.com/onepass/onepass/msaa"
)

// A program gets its report from Device.Report. This one is a literal, to
// compare two store ops for a 4x pass.
func ExampleReport() {
	for _, store := range []msaa.StoreOp{msaa.Resolve, msaa.ResolveAndStore} {
		report := msaa.Report{Passes: []msaa.Pass{{
			Target: "screen", Width: 1000, Height: 500, Samples: 4,
			Attachments: []msaa.Attachment{{Aspect: msaa.Color, BytesPerSample: 4, Load: msaa.Clear, Store: store}},
		}}}
		traffic := report.Traffic()
		fmt.Printf("%v writes %d bytes, or %.2f GB/s\n", store, traffic.Written, traffic.GBPerSecond(60))
	}
	// Output:
	// RESOLVE writes 2000000 bytes, or 0.12 GB/s
	// RESOLVE_AND_STORE writes 10000000 bytes, or 0.60 GB/s
}
