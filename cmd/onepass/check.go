package main

import (
	"os"
	"time"

	"github.com/onepass/onepass/cmd/onepass/internal/selfcheck"
)

func runCheck(args []string) error {
	var opts selfcheck.Options
	flags := newFlags("check [FLAGS]")
	flags.StringVar(&opts.Backend, "backend", "", "the back end's `name`: vulkan, metal or direct3d12 (default: the one that a game gets)")
	flags.BoolVar(&opts.Debug, "debug", false, "turn on SDL's checks and the driver's validation layer")
	flags.DurationVar(&opts.Time, "time", 10*time.Second, "the approximate running time")
	flags.Uint64Var(&opts.FirstSeed, "seed", 1, "the `number` of the first seed")
	flags.IntVar(&opts.Seeds, "seeds", 0, "run this `number` of seeds, however long they take")
	if positionalArgs := parseFlags(flags, args); len(positionalArgs) > 0 {
		exitWithUsageError(flags, "check takes only flags, and got %q", positionalArgs)
	}
	if opts.Seeds < 0 || opts.Time < 0 {
		exitWithUsageError(flags, "-seeds and -time cannot be negative")
	}
	// These variables would override the check's own settings, and falsify its report.
	os.Unsetenv("ONEPASS_POLICY")
	os.Unsetenv("ONEPASS_POISON")
	os.Unsetenv("ONEPASS_INSPECTOR")
	return selfcheck.Run(os.Stdout, opts)
}
