package main

import (
	"fmt"

	"github.com/onepass/onepass/cmd/onepass/internal/pack"
)

func runPack(args []string) error {
	opts := pack.Options{Package: "."}
	flags := newFlags("pack [FLAGS] [PACKAGE]")
	system := flags.String("os", "", "the `system`: linux, windows or macos (default: this one)")
	arch := flags.String("arch", "", "the `architecture`: amd64 or arm64 (default: this machine's for this system, else arm64 for macos and amd64 for the rest)")
	flags.StringVar(&opts.Archive, "o", "", "the archive, a `file` that ends in .zip or .tar.gz (default: NAME-OS-ARCH)")
	flags.StringVar(&opts.Name, "name", "", "the game's `name` (default: its package's)")
	flags.StringVar(&opts.SDL, "sdl", "", "SDL's library `file`, or none to leave it out (default: look for one)")
	flags.StringVar(&opts.License, "sdl-license", "", "SDL's licence `file` (default: look near the library)")
	defineListFlag(flags, &opts.Assets, "assets", "the `path` of a file or directory to put beside the program")
	flags.BoolVar(&opts.Console, "console", false, "on Windows, give the game a console")
	flags.StringVar(&opts.BundleID, "id", "", "on macOS, the bundle's `identifier` (default: from the import path)")
	flags.StringVar(&opts.Version, "version", "", "on macOS, the bundle's `version` (default: 1.0)")
	defineBuildFlags(flags, &opts.Tags, &opts.LDFlags)
	packages := parseFlags(flags, args)
	if len(packages) > 1 {
		exitWithUsageError(flags, "pack takes one package, and got %q", packages)
	}
	if len(packages) == 1 {
		opts.Package = packages[0]
	}

	var err error
	if opts.Platform, err = pack.ParsePlatform(*system, *arch); err != nil {
		return err
	}
	ctx, stop := newInterruptContext()
	defer stop()
	result, err := pack.Pack(ctx, opts)
	if err != nil {
		return err
	}
	fmt.Println("wrote", result.Archive)
	for _, name := range result.Excluded {
		fmt.Printf("excluded %q; name it with -assets to include it\n", name)
	}
	if result.SDL != "" {
		fmt.Printf("with %s and %s\n", result.SDL, result.License)
	}
	if result.Glibc != "" {
		fmt.Printf("that SDL needs glibc %s or later on a player's machine\n", result.Glibc)
	}
	return nil
}
