package runner

import (
	"os"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// ClocksVariable names the file in which runners/sdl/emulator_threads.c lists the
// CPU clocks of a software driver's threads, which do the work of a GPU.
const ClocksVariable = "PEERS_EMULATOR_CLOCKS"

func readEmulatorClocks() (clocks []int32) {
	text, _ := os.ReadFile(os.Getenv(ClocksVariable)) // a hardware driver has no such threads
	for field := range strings.FieldsSeq(string(text)) {
		if clock, err := strconv.ParseInt(field, 10, 32); err == nil {
			clocks = append(clocks, int32(clock))
		}
	}
	return clocks
}

// readCPUTime returns the CPU time of the process, less that of excludedClocks.
// The threads of those clocks must be idle.
func readCPUTime(excludedClocks []int32) time.Duration {
	var excluded time.Duration
	for _, clock := range excludedClocks {
		excluded += readClock(clock)
	}
	return readClock(unix.CLOCK_PROCESS_CPUTIME_ID) - excluded
}

// readClock returns 0 for the clock of a thread that has exited.
func readClock(clock int32) time.Duration {
	var value unix.Timespec
	if unix.ClockGettime(clock, &value) != nil {
		return 0
	}
	return time.Duration(value.Nano())
}
