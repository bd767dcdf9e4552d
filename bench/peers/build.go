package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const preloadLibrary = "emulator_threads.so"

// builder runs build commands in the peers module, and keeps the first error.
type builder struct {
	*bench
	ctx             context.Context
	moduleDirectory string
	err             error
}

func findModuleDirectory() (string, error) {
	for _, directory := range []string{"bench/peers", "."} {
		if _, err := os.Stat(filepath.Join(directory, "runners", "sdl", "main.c")); err == nil {
			return directory, nil
		}
	}
	return "", errors.New("run this from the repository's root, or from bench/peers")
}

// buildRunners compiles the selected runners and their support programs.
func (b *bench) buildRunners(ctx context.Context) error {
	directory, err := findModuleDirectory()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(b.binaryDirectory, 0o755); err != nil {
		return err
	}
	log.Print("building the runners")
	newBuilder := func() *builder { return &builder{bench: b, ctx: ctx, moduleDirectory: directory} }
	support := newBuilder()
	if runtime.GOOS == "linux" {
		support.compileC(preloadLibrary, "sdl/emulator_threads.c", "-shared", "-fPIC", "-ldl")
	}
	if support.err != nil {
		return support.err
	}
	support.compileWithSDL("drivers", "sdl/drivers.c") // if this fails, printSetup reports the drivers as unknown
	for _, p := range b.programs {
		if err := newBuilder().buildProgram(p); err != nil {
			if err := b.skipPeer(p, fmt.Errorf("%w\nscripts/setup.sh --peers installs the runners' dependencies", err)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) buildProgram(p program) error {
	output := b.binaryPath(p.name)
	switch p {
	case onepass:
		b.runCommand("env", "CGO_ENABLED=0", "go", "build", "-o", output, "./runners/onepass")
	case baseline:
		b.buildBaseline(output)
	case ebitengine:
		b.runCommand("env", "CGO_ENABLED=1", "go", "build", "-o", output, "./runners/ebitengine")
	case sdl:
		b.compileWithSDL(p.name, "sdl/main.c")
	case plainC:
		for _, stage := range []string{"vert", "frag"} {
			b.runCommand("glslangValidator", "-V", "--vn", "sprite_"+stage, "-o", b.workPath("sprite."+stage+".h"), "runners/c/sprite."+stage)
		}
		b.compileWithSDL(p.name, "c/main.c")
	}
	return b.err
}

// buildBaseline builds today's runner against the library at baselineCommit.
func (b *builder) buildBaseline(output string) {
	archive, moduleFile := b.workPath("baseline.tar"), b.workPath("go.mod")
	b.runCommand("git", "-C", "../..", "archive", "--prefix=source/", "-o", archive, "--end-of-options", b.baselineCommit)
	b.runCommand("tar", "-xf", archive, "-C", b.workDirectory)
	b.runCommand("cp", "go.mod", "go.sum", b.workDirectory)
	b.runCommand("go", "mod", "edit", "-replace", "github.com/onepass/onepass="+b.workPath("source"), moduleFile)
	b.runCommand("env", "CGO_ENABLED=0", "go", "build", "-mod=mod", "-modfile", moduleFile, "-o", output, "./runners/onepass")
}

func (b *builder) compileWithSDL(name, source string) {
	flags := b.runCommand("pkg-config", "--cflags", "--libs", "sdl3")
	b.compileC(name, source, strings.Fields(flags+" -lm")...)
}

func (b *builder) compileC(name, source string, flags ...string) {
	args := []string{"-O2", "-Wall", "-Wextra", "-I", b.workDirectory, "-o", b.binaryPath(name), "runners/" + source}
	b.runCommand("cc", append(args, flags...)...)
}

func (b *builder) runCommand(name string, args ...string) (output string) {
	if b.err != nil {
		return ""
	}
	cmd := exec.CommandContext(b.ctx, name, args...)
	cmd.Dir = b.moduleDirectory
	if output, b.err = runWithMemoryLimit(cmd); b.err != nil {
		b.err = fmt.Errorf("%s: %w", cmd, b.err)
	}
	return output
}
