// Gen compiles GLSL and WGSL files into the bundles that shaders.Load reads.
//
// Usage:
//
//	go run github.com/onepass/onepass/shaders/gen [-o DIR] [-check] [-web | -desktop] FILE|DIR...
//	go run github.com/onepass/onepass/shaders/gen -migrate [-web | -desktop] BUNDLE...
//	go run github.com/onepass/onepass/shaders/gen -install-naga
//
// FILE.glsl or FILE.wgsl is compiled to FILE.shader, in the same directory or in the
// one given by -o. DIR stands for the sources directly in it, except those that define
// no entry function and so can only be included. A bundle that is up to date is not
// rewritten. With -check nothing is written, no tool is needed, and the exit status
// is 1 if a bundle is missing, damaged or stale.
//
// -migrate recompiles each BUNDLE in place, from the sources stored inside it, for
// this version of onepass.
//
// Compiling needs glslangValidator and spirv-cross on PATH. A bundle also runs in
// a browser if node is on PATH and -install-naga has been run once. Otherwise it
// is for desktops only, and gen says so. -web makes that an error, for -check too.
// -desktop omits WGSL, and accepts the features that only the web lacks.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler"
)

const usage = `usage: gen [-o DIR] [-check] [-web | -desktop] FILE|DIR...
       gen -migrate [-web | -desktop] BUNDLE...
       gen -install-naga`

func main() { os.Exit(run(os.Args[1:], os.Stderr)) }

func run(args []string, stderr io.Writer) (exitStatus int) {
	g := generator{sourcePaths: map[string]string{}}
	flags := flag.NewFlagSet("gen", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&g.outputDirectory, "o", "", "write bundles to `DIR` instead of beside their sources")
	flags.BoolVar(&g.checkOnly, "check", false, "write nothing, and fail if a bundle is missing, damaged or stale")
	migrate := flags.Bool("migrate", false, "recompile bundles in place from the sources inside them")
	web := flags.Bool("web", false, "fail if a bundle would not run in a browser")
	desktop := flags.Bool("desktop", false, "write no WGSL, and accept what only the web lacks")
	install := flags.Bool("install-naga", false, "install naga, which writes WGSL, into the user's cache directory with npm")
	flags.Usage = func() {
		fmt.Fprintln(stderr, usage)
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	switch {
	case flags.NArg() == 0 && !*install, *web && *desktop, *migrate && (g.checkOnly || g.outputDirectory != ""):
		flags.Usage()
		return 2
	case *web:
		g.platforms = compiler.WebRequired
	case *desktop:
		g.platforms = compiler.DesktopOnly
	}
	if *install {
		if err := compiler.InstallNaga(stderr); err != nil {
			fmt.Fprintln(stderr, err)
			return 1
		}
	}
	process := g.generatePath
	if *migrate {
		process = g.migrateBundle
	}
	for _, path := range flags.Args() {
		if err := process(path); err != nil {
			fmt.Fprintln(stderr, err)
			exitStatus = 1
		}
	}
	if g.omittedWGSL && !*desktop {
		fmt.Fprintln(stderr, "gen: the bundles run on desktops only. A browser needs WGSL, and", compiler.CheckNaga())
	}
	return exitStatus
}

type generator struct {
	outputDirectory string
	checkOnly       bool
	platforms       compiler.Platforms

	sourcePaths map[string]string // by bundle path, to detect collisions
	omittedWGSL bool              // a bundle was written without WGSL
}

func (g *generator) migrateBundle(path string) error {
	return compiler.MigrateBundle(path, g.platforms)
}

func (g *generator) generatePath(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.IsDir() {
		return g.generateDirectory(path)
	}
	return g.generateFile(filepath.Clean(path))
}

func (g *generator) generateDirectory(directory string) error {
	entries, err := os.ReadDir(directory)
	if err != nil {
		return err
	}
	var results []error
	for _, entry := range entries {
		// Editors and macOS create hidden files that have the same extension.
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || !compiler.IsSource(entry.Name()) {
			continue
		}
		sourcePath := filepath.Join(directory, entry.Name())
		err := g.generateFile(sourcePath)
		if errors.Is(err, compiler.ErrMissingTool) {
			return err
		}
		// A file without an entry function is an include, unless it already has a bundle.
		if _, statErr := os.Stat(g.getBundlePath(sourcePath)); !errors.Is(err, compiler.ErrNoEntry) || statErr == nil {
			results = append(results, err)
		}
	}
	if results == nil {
		return fmt.Errorf("%s: no .glsl file there defines main, effect, vertex or fragment, and there is no .wgsl file", directory)
	}
	return errors.Join(results...)
}

func (g *generator) getBundlePath(sourcePath string) string {
	path := strings.TrimSuffix(sourcePath, filepath.Ext(sourcePath)) + shader.Extension
	if g.outputDirectory != "" {
		return filepath.Join(g.outputDirectory, filepath.Base(path))
	}
	return path
}

func (g *generator) generateFile(path string) error {
	if strings.EqualFold(filepath.Ext(path), shader.Extension) {
		return fmt.Errorf("%s is a bundle: name the .glsl file or the .wgsl file, or pass -migrate", path)
	}
	source, err := compiler.Assemble(path)
	if err != nil {
		return err
	}
	bundlePath := g.getBundlePath(path)
	if other, exists := g.sourcePaths[bundlePath]; exists && other != path {
		return fmt.Errorf("%s and %s would both be written to %s: rename one", other, path, bundlePath)
	}
	g.sourcePaths[bundlePath] = path
	if g.checkOnly {
		_, err := source.CheckBundle(bundlePath, g.platforms)
		return err
	}
	written, err := source.UpdateBundle(bundlePath, g.platforms)
	if err == nil && written != nil && written.CheckWGSL() != nil {
		g.omittedWGSL = true
	}
	return err
}
