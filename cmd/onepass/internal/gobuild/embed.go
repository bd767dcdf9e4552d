package gobuild

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Package describes the files that one package embeds.
type Package struct {
	ImportPath string
	Dir        string
	// EmbedPatterns and EmbedFiles are relative to Dir, with slashes.
	EmbedPatterns, EmbedFiles []string
}

// ListEmbeddingPackages returns the packages linked into program that use go:embed.
func ListEmbeddingPackages(ctx context.Context, program Program, opts Options) ([]Package, error) {
	packages, err := listPackages[Package](ctx, opts, "-deps", "-json=ImportPath,Dir,EmbedPatterns,EmbedFiles", program.ImportPath)
	return slices.DeleteFunc(packages, func(p Package) bool { return len(p.EmbedFiles) == 0 }), err
}

// CheckOutputIsNotEmbedded returns an error if the next build would embed outputPath.
func (p Package) CheckOutputIsNotEmbedded(outputPath string) error {
	relative, err := filepath.Rel(resolvePath(p.Dir), resolvePath(outputPath))
	if err != nil || !filepath.IsLocal(relative) {
		return nil
	}
	for _, pattern := range p.EmbedPatterns {
		if matchesEmbedPattern(pattern, filepath.ToSlash(relative)) {
			return fmt.Errorf("the output %s matches //go:embed %s in %s, so each build would contain the previous one; choose another path with -o",
				outputPath, pattern, p.ImportPath)
		}
	}
	return nil
}

// matchesEmbedPattern reports whether pattern matches name, or a directory that includes it.
func matchesEmbedPattern(pattern, name string) bool {
	glob, includesHidden := strings.CutPrefix(pattern, "all:")
	for ; name != "."; name = path.Dir(name) {
		if matched, _ := path.Match(glob, name); matched {
			return true
		}
		if !includesHidden && strings.ContainsAny(path.Base(name)[:1], "._") {
			break
		}
	}
	return false
}

// resolvePath returns the absolute path of name, with the symbolic links resolved in the part that exists.
func resolvePath(name string) string {
	name, _ = filepath.Abs(name)
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved
	}
	if parent := filepath.Dir(name); parent != name {
		return filepath.Join(resolvePath(parent), filepath.Base(name))
	}
	return name
}

// CheckNoSecretsAreEmbedded returns an error if a wildcard or an all: pattern embeds a
// dotenv file, which any player could read from the executable.
func (p Package) CheckNoSecretsAreEmbedded() error {
	for _, name := range p.EmbedFiles {
		base := path.Base(name)
		if (base == ".env" || strings.HasPrefix(base, ".env.")) && !slices.Contains(p.EmbedPatterns, name) {
			return fmt.Errorf("a go:embed pattern of %s matches %s, which may contain secrets; move the file, or ship it deliberately with //go:embed %[2]s",
				p.ImportPath, name)
		}
	}
	return nil
}
