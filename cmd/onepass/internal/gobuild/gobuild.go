// Package gobuild finds and builds a user's programs with the go command, in
// the working directory's module.
package gobuild

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// Options select the target platform and the build flags.
type Options struct {
	OS, Arch string // as GOOS and GOARCH
	Tags     string // as go build's -tags
	LDFlags  string // as go build's -ldflags
}

// Program is a main package.
type Program struct {
	ImportPath string
	Dir        string
	Doc        string // the first sentence of its package comment
}

var majorVersion = regexp.MustCompile(`/v[0-9]+$`)

// Name returns the name that go build gives the executable.
func (p Program) Name() string { return path.Base(majorVersion.ReplaceAllString(p.ImportPath, "")) }

// FindPrograms returns the main packages that the patterns match. It is an error for a
// pattern to match none.
func FindPrograms(ctx context.Context, patterns []string, opts Options) ([]Program, error) {
	var programs []Program
	seen := map[Program]bool{}
	for _, pattern := range patterns {
		matches, err := matchPattern(ctx, pattern, opts)
		if err != nil {
			return nil, err
		}
		for _, program := range matches {
			if !seen[program] {
				programs = append(programs, program)
			}
			seen[program] = true
		}
	}
	return programs, nil
}

func matchPattern(ctx context.Context, pattern string, opts Options) ([]Program, error) {
	if strings.HasSuffix(pattern, ".go") {
		return nil, fmt.Errorf("%s is a file; name its package, such as . or ./cmd/game", pattern)
	}
	type listedPackage struct {
		Program
		Name    string
		GoFiles []string
	}
	packages, err := listPackages[listedPackage](ctx, opts, "-find", "-json=ImportPath,Dir,Doc,Name,GoFiles", "--", pattern)
	if err != nil {
		return nil, err
	}
	var programs []Program
	for _, listed := range packages {
		if listed.Name == "main" && len(listed.GoFiles) > 0 {
			programs = append(programs, listed.Program)
		}
	}
	if len(programs) == 0 {
		return nil, fmt.Errorf("%s matches no program: there is no package main for %s/%s", pattern, opts.OS, opts.Arch)
	}
	return programs, nil
}

// listPackages runs go list, whose args must include -json, and decodes its output.
func listPackages[T any](ctx context.Context, opts Options, args ...string) ([]T, error) {
	out, err := runGo(ctx, opts, "list", args...)
	if err != nil {
		return nil, err
	}
	var packages []T
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var listed T
		if err := decoder.Decode(&listed); err != nil {
			return nil, fmt.Errorf("decoding the output of go list: %w", err)
		}
		packages = append(packages, listed)
	}
	return packages, nil
}

// Build compiles a program without cgo, debug information or local paths, and returns the executable.
func Build(ctx context.Context, program Program, opts Options) ([]byte, error) {
	directory, err := os.MkdirTemp("", "onepass-build")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(directory)
	output := filepath.Join(directory, "program")
	_, err = runGo(ctx, opts, "build", "-trimpath", "-ldflags", "-s -w "+opts.LDFlags, "-o", output, program.ImportPath)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(output)
}

// FindGOROOT returns the root directory of the Go toolchain that Build uses.
func FindGOROOT(ctx context.Context) (string, error) {
	out, err := runGo(ctx, Options{}, "env", "GOROOT")
	return strings.TrimSpace(string(out)), err
}

func runGo(ctx context.Context, opts Options, verb string, args ...string) ([]byte, error) {
	// An empty -tags would override the tags in GOFLAGS.
	if opts.Tags != "" {
		args = append([]string{"-tags", opts.Tags}, args...)
	}
	var messages bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", append([]string{verb}, args...)...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+opts.OS, "GOARCH="+opts.Arch)
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if errors.Is(err, exec.ErrNotFound) {
		return nil, errors.New("the go command is not on PATH; install Go from go.dev")
	}
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", verb, err, bytes.TrimSpace(messages.Bytes()))
	}
	return out, nil
}
