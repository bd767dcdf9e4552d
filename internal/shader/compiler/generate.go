package compiler

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/bundle"
)

// Platforms selects whether a bundle has WGSL.
type Platforms uint8

// The choices.
const (
	WebIfPossible Platforms = iota // WGSL is written if naga is installed
	WebRequired                    // a bundle without WGSL is an error
	DesktopOnly                    // no WGSL, and what only the web lacks is accepted
)

func readBundle(path string) (*bundle.Bundle, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	b, err := bundle.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return b, nil
}

// CheckBundle returns the program in the bundle at path. It fails if the file is
// missing or corrupt, or was compiled from other sources than s or against another
// ABI. A change to the toolkit's GLSL alone is no error. It needs no tool.
func (s *Source) CheckBundle(path string, platforms Platforms) (*shader.Program, error) {
	b, err := readBundle(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is missing: run go generate to build it from %s", path, s.path)
	} else if err != nil {
		return nil, err
	}
	if !reflect.DeepEqual(b.Sources, s.files) || b.CheckABI(path) != nil {
		return nil, fmt.Errorf("%s is stale: run go generate to rebuild it from %s", path, s.path)
	}
	if platforms == WebRequired {
		return b.Program, b.Program.CheckWGSL()
	}
	return b.Program, nil
}

// UpdateBundle compiles s to path, unless the bundle there has the same sources and
// toolkit GLSL, and has WGSL if that can be added. It returns the program that it
// wrote, or nil.
func (s *Source) UpdateBundle(path string, platforms Platforms) (*shader.Program, error) {
	if platforms == WebIfPossible {
		platforms = DesktopOnly
		if CheckNaga() == nil && CheckTools() == nil {
			platforms = WebRequired
		}
	}
	if p, err := s.CheckBundle(path, platforms); err == nil && p.SourceHash == s.Hash {
		return nil, nil
	}
	p, err := s.compileFor(platforms)
	if err != nil {
		return nil, err
	}
	b := bundle.Bundle{Program: p, ABIVersion: abi.GetVersion(p.Kind), Sources: s.files}
	data, err := b.Encode()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.path, err)
	}
	return p, writeFileAtomically(path, data)
}

func (s *Source) compileFor(platforms Platforms) (*shader.Program, error) {
	p, err := s.Compile()
	if err != nil || platforms == DesktopOnly {
		return p, err
	}
	if err := CheckNaga(); err != nil {
		return nil, err
	}
	return p, s.AddWGSL(p)
}

// MigrateBundle recompiles the bundle at path from the sources inside it, against the
// current toolkit GLSL. With WebIfPossible, it has WGSL afterwards only if it had before.
func MigrateBundle(path string, platforms Platforms) error {
	b, err := readBundle(path)
	if err != nil {
		return err
	}
	if b.Sources == nil {
		return fmt.Errorf("%s contains no source, and loads without migration; to update it, run the generator on its .glsl or .wgsl file", path)
	}
	source, err := assembleStored(b.Sources)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if platforms == WebIfPossible {
		platforms = DesktopOnly
		if b.Program.CheckWGSL() == nil {
			platforms = WebRequired
		}
	}
	if _, err := source.UpdateBundle(path, platforms); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// CheckBundleFile returns an error with the fix unless the bundle at path loads, suits
// platforms, and matches the source file beside it, if there is one. It needs no tool.
// A file that is no bundle and has no source beside it belongs to another program, and passes.
func CheckBundleFile(path string, platforms Platforms) error {
	source, err := assembleSibling(path)
	if err != nil {
		return err
	}
	b, err := readBundle(path)
	if source == nil && errors.Is(err, bundle.ErrNotBundle) {
		return nil
	}
	// A bundle that stores no sources cannot be compared with them.
	if source != nil && (err != nil || b.Sources != nil) {
		_, err := source.CheckBundle(path, platforms)
		return err
	}
	if err != nil {
		return err
	}
	if err := b.CheckABI(path); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if platforms == WebRequired {
		return b.Program.CheckWGSL()
	}
	return nil
}

// RegenerateBundleFile updates the bundle at path from the source file beside it, or
// else from the sources inside it.
func RegenerateBundleFile(path string, platforms Platforms) error {
	source, err := assembleSibling(path)
	if err != nil {
		return err
	}
	if source == nil {
		return MigrateBundle(path, platforms)
	}
	_, err = source.UpdateBundle(path, platforms)
	return err
}

// assembleSibling returns nil if no source file has the directory and base name of bundlePath.
func assembleSibling(bundlePath string) (*Source, error) {
	stem := strings.TrimSuffix(bundlePath, filepath.Ext(bundlePath))
	for _, extension := range []string{".glsl", ".wgsl"} {
		if _, err := os.Stat(stem + extension); err == nil {
			return Assemble(stem + extension)
		}
	}
	return nil, nil
}
