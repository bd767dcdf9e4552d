// Package site builds programs for the browser, as a static site.
package site

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
	"github.com/onepass/onepass/cmd/onepass/internal/preflight"
)

// Options are the flags of onepass web that affect the site.
type Options struct {
	Title              string   // the default is the program's name, or "Gallery"
	Args               []string // for every program
	Env                []string // NAME=VALUE, for every program
	ThumbnailDirectory string   // a directory with a thumbnail NAME.png for programs in the index
	// OutputDirectory is where the caller will write the site, or "".
	OutputDirectory string

	Tags, LDFlags string
}

// Site maps each file's slash-separated path to its contents.
type Site map[string][]byte

// Build returns the site of one program or, for several, a directory for each and an index.
func Build(ctx context.Context, patterns []string, opts Options) (Site, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	build := gobuild.Options{OS: "js", Arch: "wasm", Tags: opts.Tags, LDFlags: opts.LDFlags}
	programs, err := gobuild.FindPrograms(ctx, patterns, build)
	if err != nil {
		return nil, err
	}
	if err := checkNames(programs); err != nil {
		return nil, err
	}
	if err := checkPrograms(ctx, programs, build, opts.OutputDirectory); err != nil {
		return nil, err
	}
	wasmExec, err := readWasmExec(ctx)
	if err != nil {
		return nil, err
	}
	s := Site{}
	for _, program := range programs {
		wasm, err := gobuild.Build(ctx, program, build)
		if err != nil {
			return nil, err
		}
		directory := program.Name()
		title := program.Name()
		if len(programs) == 1 {
			directory = "."
			title = cmp.Or(opts.Title, title)
		}
		s[path.Join(directory, "program.wasm")] = wasm
		s[path.Join(directory, "wasm_exec.js")] = wasmExec
		s[path.Join(directory, "index.html")] = renderProgramPage(program, title, wasm, opts)
	}
	if len(programs) > 1 {
		return s, s.addIndex(programs, opts)
	}
	return s, nil
}

func (o Options) check() error {
	for _, variable := range o.Env {
		if strings.Index(variable, "=") < 1 {
			return fmt.Errorf("-env %q must be NAME=VALUE", variable)
		}
	}
	if o.ThumbnailDirectory != "" {
		if _, err := os.ReadDir(o.ThumbnailDirectory); err != nil {
			return fmt.Errorf("-pictures: %w", err)
		}
	}
	return nil
}

func checkPrograms(ctx context.Context, programs []gobuild.Program, build gobuild.Options, outputDirectory string) error {
	var outputPath string
	if outputDirectory != "" {
		outputPath = filepath.Join(outputDirectory, "program.wasm")
	}
	for _, program := range programs {
		if err := preflight.CheckProgram(ctx, program, build, outputPath); err != nil {
			return err
		}
	}
	return nil
}

func checkNames(programs []gobuild.Program) error {
	owners := map[string]string{}
	for _, program := range programs {
		name := strings.ToLower(program.Name())
		if other, taken := owners[name]; taken {
			return fmt.Errorf("%s and %s would share the directory %s; build them as two sites", other, program.ImportPath, name)
		}
		owners[name] = program.ImportPath
	}
	return nil
}

// readWasmExec returns the wasm_exec.js of the toolchain that builds the program. The two must match.
func readWasmExec(ctx context.Context) ([]byte, error) {
	root, err := gobuild.FindGOROOT(ctx)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, fmt.Errorf("this Go lacks the script that runs its programs in a page: %w; "+
			"install the package of your system that has wasm_exec.js, or Go from go.dev", err)
	}
	return text, nil
}
