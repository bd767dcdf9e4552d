package selfcheck

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/onepass/onepass/target"
)

func printBuild(report io.Writer) {
	fmt.Fprintf(report, "onepass   %s, %s, %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// version returns onepass's version. The command's module is the main module, even
// when it runs as a tool of a user's module.
func version() string {
	build, known := debug.ReadBuildInfo()
	if !known {
		return "of unknown version"
	}
	return build.Main.Version
}

func printDevice(report io.Writer, device *target.Device) {
	info := device.Info()
	fmt.Fprintf(report, "SDL       %s\n", info.SDL)
	fmt.Fprintf(report, "back end  %s, %dx MSAA\n", info.Backend, device.Samples(device.Screen()))
	fmt.Fprintf(report, "GPU       %s\n", cmp.Or(info.GPU, "not named by this SDL; please add it to a report"))
}

func printOutcomes(report io.Writer, outcomes []outcome, poison bool) {
	mode := "plain"
	if poison {
		mode = "poison"
	}
	for _, o := range outcomes {
		verdict := fmt.Sprintf("ok, %d frames", o.frames)
		if o.failure != nil {
			verdict = fmt.Sprintf("FAILED at seed %d, %v", o.failedSeed, o.failure)
		}
		fmt.Fprintf(report, "%-9s %-17v %s\n", mode, o.policy, verdict)
	}
}

func printReproductionCommand(report io.Writer, seed uint64, backend string) {
	command := fmt.Sprintf("onepass check -seed %d -seeds 1", seed)
	if backend != "" {
		command += " -backend " + backend
	}
	fmt.Fprintf(report, "again     %s\n", command)
}
