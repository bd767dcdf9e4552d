// Package preflight rejects files that must not be shipped, or that would fail on the target platform.
package preflight

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/compiler"
)

// CheckProgram checks the files that program embeds. outputPath is a file that the
// command will write, or "".
func CheckProgram(ctx context.Context, program gobuild.Program, opts gobuild.Options, outputPath string) error {
	packages, err := gobuild.ListEmbeddingPackages(ctx, program, opts)
	if err != nil {
		return err
	}
	var errs []error
	for _, p := range packages {
		errs = append(errs, p.CheckNoSecretsAreEmbedded())
		for _, name := range p.EmbedFiles {
			errs = append(errs, CheckFile(filepath.Join(p.Dir, name), opts))
		}
		if outputPath != "" {
			errs = append(errs, p.CheckOutputIsNotEmbedded(outputPath))
		}
	}
	return errors.Join(errs...)
}

// CheckFile returns an error if path is a shader bundle that is stale, is corrupt, or lacks
// the code for the platform of opts.
func CheckFile(path string, opts gobuild.Options) error {
	switch {
	case filepath.Ext(path) != shader.Extension:
		return nil
	case opts.OS == "js":
		return compiler.CheckBundleFile(path, compiler.WebRequired)
	}
	return compiler.CheckBundleFile(path, compiler.DesktopOnly)
}
