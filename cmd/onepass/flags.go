package main

import (
	"flag"
	"fmt"
	"os"
)

func newFlags(synopsis string) *flag.FlagSet {
	flags := flag.NewFlagSet("onepass", flag.ExitOnError)
	flags.Usage = func() {
		fmt.Fprintln(flags.Output(), "usage: onepass", synopsis)
		flags.PrintDefaults()
	}
	return flags
}

// parseFlags parses flags before and after the positional arguments, which it returns.
func parseFlags(flags *flag.FlagSet, args []string) (positionalArgs []string) {
	for {
		flags.Parse(args)
		if flags.NArg() == 0 {
			return positionalArgs
		}
		positionalArgs = append(positionalArgs, flags.Arg(0))
		args = flags.Args()[1:]
	}
}

// exitWithUsageError prints a message and the usage, and exits with code 2, as package flag does.
func exitWithUsageError(flags *flag.FlagSet, format string, values ...any) {
	fmt.Fprintf(flags.Output(), format+"\n", values...)
	flags.Usage()
	os.Exit(2)
}

// defineListFlag defines a flag that may be repeated.
func defineListFlag(flags *flag.FlagSet, list *[]string, name, usage string) {
	flags.Func(name, usage+"; may be repeated", func(value string) error {
		*list = append(*list, value)
		return nil
	})
}

func defineBuildFlags(flags *flag.FlagSet, tags, ldflags *string) {
	flags.StringVar(tags, "tags", "", "build `tags`, as for go build")
	flags.StringVar(ldflags, "ldflags", "", "more `flags` for the linker, as for go build")
}
