package readfile

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// MaxReferenceBytes limits the length of a file reference.
const MaxReferenceBytes = 1024

var errOutsideRoot = errors.New("the path is outside the fs.FS; copy the file beside the one that refers to it, or root the fs.FS above both")

// A Resolver finds the files that another file refers to, such as the textures
// of a model or the pages of a bitmap font. It caches directory listings.
type Resolver struct {
	fsys     fs.FS
	listings map[string]*listing
}

// A listing maps the exact and the folded names of a directory's entries to their stored names.
type listing struct{ exact, folded map[string]string }

// NewResolver returns a Resolver that never leaves fsys.
func NewResolver(fsys fs.FS) *Resolver {
	return &Resolver{fsys: fsys, listings: map[string]*listing{}}
}

// Resolve returns the name in the fs.FS of the file that reference denotes,
// relative to one of directories.
//
// The reference may have quotes, backslashes, percent-encoding, and another letter
// case or Unicode normalization; an exact match has priority. If the path is
// absolute or does not exist, its leading directories are removed one at a time,
// because exporters write paths of the author's machine.
func (r *Resolver) Resolve(reference string, directories ...string) (string, error) {
	return r.resolveSpellings([]string{reference, unescape(reference)}, directories)
}

// ResolveURI is [Resolver.Resolve] for a URI, whose percent-decoded form has priority.
func (r *Resolver) ResolveURI(uri, directory string) (string, error) {
	return r.resolveSpellings([]string{unescape(uri), uri}, []string{directory})
}

func (r *Resolver) resolveSpellings(spellings, directories []string) (string, error) {
	var paths [][]string
	cause := fs.ErrNotExist
	for _, spelling := range slices.Compact(spellings) {
		if len(spelling) > MaxReferenceBytes {
			return "", fmt.Errorf("the name is longer than %d bytes", MaxReferenceBytes)
		}
		spelling = strings.ReplaceAll(strings.Trim(spelling, "\" \t"), `\`, "/")
		if scheme, _, ok := strings.Cut(spelling, "://"); ok && len(scheme) > 1 && !strings.EqualFold(scheme, "file") {
			return "", errors.New("network addresses are not read")
		}
		for _, directory := range directories {
			name := path.Join(directory, spelling)
			if isAbsolute(spelling) || strings.HasPrefix(name+"/", "../") {
				cause = errOutsideRoot
			} else if stored, ok := r.findStoredName(name); ok {
				return stored, nil
			}
		}
		// This also matches invalid UTF-8, which a JSON decoder has replaced with U+FFFD.
		if strings.ContainsRune(spelling, utf8.RuneError) {
			cause = fmt.Errorf("%w: the name is not valid UTF-8; save the file that refers to it as UTF-8", fs.ErrNotExist)
		}
		paths = append(paths, strings.Split(path.Clean(spelling), "/"))
	}
	for _, elements := range paths {
		if stored, ok := r.findSuffix(elements, directories); ok {
			return stored, nil
		}
	}
	return "", cause
}

// findSuffix finds the longest proper suffix of a path that exists in one of directories.
func (r *Resolver) findSuffix(elements, directories []string) (string, bool) {
	for first := 1; first < len(elements); first++ {
		if elements[first] == ".." {
			continue
		}
		suffix := strings.Join(elements[first:], "/")
		for _, directory := range directories {
			if stored, ok := r.findStoredName(path.Join(directory, suffix)); ok {
				return stored, true
			}
		}
	}
	return "", false
}

// isAbsolute reports whether name starts with a slash, a drive letter or "file:".
func isAbsolute(name string) bool {
	first, _, hasSlash := strings.Cut(name, "/")
	return hasSlash && (first == "" || strings.HasSuffix(first, ":"))
}

func unescape(reference string) string {
	if decoded, err := url.PathUnescape(reference); err == nil {
		return decoded
	}
	return reference
}

// FoldName maps names that differ only in letter case or Unicode normalization to one string.
func FoldName(name string) string {
	if !utf8.ValidString(name) {
		return name // case mapping would replace every invalid byte with U+FFFD
	}
	// Upper case comes first, because Greek has two lower-case sigmas.
	return strings.ToLower(strings.ToUpper(norm.NFC.String(name)))
}

// findStoredName returns name as the file system spells it, so that a file has
// one name even where the file system ignores case.
func (r *Resolver) findStoredName(name string) (string, bool) {
	if !fs.ValidPath(name) {
		return "", false
	}
	found := "."
	for element := range strings.SplitSeq(name, "/") {
		entries := r.listDirectory(found)
		if entries == nil { // not every fs.FS can list directories
			_, err := fs.Stat(r.fsys, name)
			return name, err == nil
		}
		stored, ok := entries.exact[element]
		if !ok {
			stored, ok = entries.folded[FoldName(element)]
		}
		if !ok {
			return "", false
		}
		found = path.Join(found, stored)
	}
	return found, true
}

// listDirectory returns nil if directory cannot be listed.
func (r *Resolver) listDirectory(directory string) *listing {
	if cached, ok := r.listings[directory]; ok {
		return cached
	}
	r.listings[directory] = nil
	// Stat comes first because opening a named pipe would block.
	if info, err := fs.Stat(r.fsys, directory); err != nil || !info.IsDir() {
		return nil
	}
	entries, err := fs.ReadDir(r.fsys, directory)
	if err != nil {
		return nil
	}
	names := &listing{exact: map[string]string{}, folded: map[string]string{}}
	for _, entry := range slices.Backward(entries) {
		names.exact[entry.Name()] = entry.Name()
		names.folded[FoldName(entry.Name())] = entry.Name()
	}
	r.listings[directory] = names
	return names
}
