// Package pack builds a game and writes the archive that players extract.
package pack

import (
	"cmp"
	"context"
	"fmt"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
	"github.com/onepass/onepass/cmd/onepass/internal/preflight"
)

// NoSDL, as Options.SDL, leaves the library out.
const NoSDL = "none"

// Options are the flags of onepass pack. Only Package and Platform are required.
type Options struct {
	Package  string
	Platform Platform
	Name     string
	Archive  string
	Assets   []string

	SDL, License string // paths

	Tags, LDFlags string
	Console       bool // on Windows

	BundleID, Version string // on macOS
}

// Result describes the archive that Pack wrote.
type Result struct {
	Archive      string
	SDL, License string   // the source paths, or ""
	Glibc        string   // the minimum glibc version of a Linux SDL, or ""
	Excluded     []string // the hidden, backup and generated files found among the assets
}

// Pack writes the archive. If it fails or ctx is cancelled, an existing archive is unchanged.
func Pack(ctx context.Context, opts Options) (Result, error) {
	build := gobuild.Options{OS: string(opts.Platform.System), Arch: opts.Platform.Arch, Tags: opts.Tags, LDFlags: opts.LDFlags}
	if opts.Platform.System == Windows && !opts.Console {
		build.LDFlags += " -H=windowsgui"
	}
	programs, err := gobuild.FindPrograms(ctx, []string{opts.Package}, build)
	if err != nil {
		return Result{}, err
	}
	if len(programs) > 1 {
		return Result{}, fmt.Errorf("%s matches %d programs; pack one at a time", opts.Package, len(programs))
	}
	program := programs[0]
	if err := opts.applyDefaults(program); err != nil {
		return Result{}, err
	}
	format, err := getArchiveFormat(opts.Archive)
	if err != nil {
		return Result{}, err
	}

	// Building is slow, so every check precedes it.
	outputPath, err := checkReplaceable(opts.Archive)
	if err != nil {
		return Result{}, err
	}
	if err := preflight.CheckProgram(ctx, program, build, outputPath); err != nil {
		return Result{}, err
	}
	entries, result, err := collectEntries(opts, program)
	if err != nil {
		return Result{}, err
	}
	for _, e := range entries {
		if err := preflight.CheckFile(e.source, build); err != nil {
			return Result{}, err
		}
	}
	if entries[0].data, err = gobuild.Build(ctx, program, build); err != nil {
		return Result{}, err
	}
	if err := writeArchive(ctx, outputPath, format, entries); err != nil {
		return Result{}, fmt.Errorf("cannot write %s: %w", opts.Archive, err)
	}
	return result, nil
}

func collectEntries(opts Options, program gobuild.Program) ([]entry, Result, error) {
	assets, err := listAssets(opts.Assets, opts.Archive)
	if err != nil {
		return nil, Result{}, err
	}
	result := Result{Archive: opts.Archive, Excluded: assets.excluded}
	c := contents{assets: assets.entries}
	if err := c.addSDL(opts, program, &result); err != nil {
		return nil, Result{}, err
	}
	entries, err := arrangeEntries(c, opts)
	return entries, result, err
}

// applyDefaults applies the defaults, and validates the names.
func (o *Options) applyDefaults(program gobuild.Program) error {
	o.Name = cmp.Or(o.Name, program.Name())
	o.BundleID = cmp.Or(o.BundleID, defaultBundleID(program.ImportPath))
	o.Version = cmp.Or(o.Version, "1.0")
	extension := ".zip"
	if o.Platform.System == Linux {
		extension = ".tar.gz"
	}
	o.Archive = cmp.Or(o.Archive, o.Name+"-"+o.Platform.String()+extension)

	if invalidBundleIDCharacter.MatchString(o.BundleID) {
		return fmt.Errorf("-id %q may have only letters, digits, dots and hyphens, as in com.example.game", o.BundleID)
	}
	if !bundleVersion.MatchString(o.Version) {
		return fmt.Errorf("-version %q must be up to three numbers, as in 1.4.2", o.Version)
	}
	return checkGameName(o.Name)
}

func (c *contents) addSDL(opts Options, program gobuild.Program, result *Result) (err error) {
	var sdl library
	switch opts.SDL {
	case NoSDL:
	case "":
		sdl, err = findLibrary(opts.Platform, program.Dir)
	default:
		sdl, err = readLibrary(opts.SDL, opts.Platform)
	}
	if err == nil {
		err = checkDependencies(sdl, opts.Platform, c.assets)
	}
	if err != nil {
		return err
	}
	c.library = sdl.data
	result.SDL = sdl.path
	result.Glibc = findRequiredGlibc(sdl.data)

	if opts.License != "" {
		result.License = opts.License
		c.license, err = readLicense(opts.License)
	} else if opts.SDL != NoSDL {
		result.License, c.license, err = findLicense(sdl.path)
	}
	return err
}
