package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/onepass/onepass/cmd/onepass/internal/atomicfile"
)

// manifestName is the file in a site's directory that stores its manifest.
const manifestName = ".onepass-web.json"

// manifest maps each file that Write has written to the digest of the generated contents.
// After an interrupted Write, a file has both its old and its new digest.
type manifest map[string][]string

// WriteResult lists the files that Write did not replace.
type WriteResult struct {
	Edited []string // the user's edits were preserved
	Unused []string // from an earlier run, and not part of this site
}

// Write stores the site in outputDirectory. It replaces only files that it wrote and that
// are unmodified. It preserves an edited file if the generated contents have not changed;
// any other conflict is an error, and then nothing is written.
func (s Site) Write(outputDirectory string) (result WriteResult, err error) {
	previous, err := readManifest(outputDirectory)
	if err != nil {
		return result, err
	}
	contents, during, after := Site{}, maps.Clone(previous), maps.Clone(previous)
	names := slices.Sorted(maps.Keys(s))
	for _, name := range names {
		var edited bool
		contents[name], edited, err = mergeFile(filepath.Join(outputDirectory, name), s[name], previous[name])
		if err != nil {
			return result, err
		}
		if edited {
			result.Edited = append(result.Edited, name)
		}
		after[name] = []string{computeDigest(name, s[name])}
		during[name] = slices.Concat(previous[name], after[name])
	}
	for _, name := range slices.Sorted(maps.Keys(previous)) {
		if _, err := os.Stat(filepath.Join(outputDirectory, name)); err == nil && s[name] == nil {
			result.Unused = append(result.Unused, name)
		}
	}

	if err := during.write(outputDirectory); err != nil {
		return result, err
	}
	// A page is written after its program, so that a cache never stores an old program under a new URL.
	for _, name := range slices.Backward(names) {
		if err := atomicfile.WriteBytes(filepath.Join(outputDirectory, name), contents[name]); err != nil {
			return result, err
		}
	}
	return result, after.write(outputDirectory)
}

// mergeFile returns what to write at filePath. previousDigests are the file's in the manifest.
func mergeFile(filePath string, generated []byte, previousDigests []string) (contents []byte, edited bool, err error) {
	info, err := os.Lstat(filePath)
	if errors.Is(err, fs.ErrNotExist) {
		return generated, false, nil
	} else if err != nil {
		return nil, false, err
	}
	if !info.Mode().IsRegular() {
		return nil, false, fmt.Errorf("%s is not a regular file; move it, or choose another directory with -o", filePath)
	}
	existing, err := os.ReadFile(filePath)
	if err != nil {
		return nil, false, err
	}
	existingDigest, generatedDigest := computeDigest(filePath, existing), computeDigest(filePath, generated)
	switch {
	case existingDigest == generatedDigest || slices.Contains(previousDigests, existingDigest):
		return generated, false, nil
	case slices.Contains(previousDigests, generatedDigest):
		return replaceBuildID(filePath, existing, buildIDPattern.Find(generated)), true, nil
	case len(previousDigests) > 0:
		return nil, false, fmt.Errorf("%s has been edited, and this build changes it too; move it away, run the command again and repeat the edits", filePath)
	}
	return nil, false, fmt.Errorf("%s is not from onepass web, according to %s; move it, or choose another directory with -o", filePath, manifestName)
}

// computeDigest ignores a page's build ID, so that rebuilding a program is no change to its
// page. It also ignores the line endings of text, which a Git checkout may convert.
func computeDigest(name string, contents []byte) string {
	if extension := path.Ext(name); extension == ".html" || extension == ".js" {
		contents = bytes.ReplaceAll(contents, []byte("\r\n"), []byte("\n"))
	}
	return fmt.Sprintf("%x", sha256.Sum256(replaceBuildID(name, contents, nil)))
}

func replaceBuildID(name string, contents, buildID []byte) []byte {
	if path.Ext(name) != ".html" {
		return contents
	}
	return buildIDPattern.ReplaceAllLiteral(contents, buildID)
}

func readManifest(outputDirectory string) (manifest, error) {
	m, manifestPath := manifest{}, filepath.Join(outputDirectory, manifestName)
	data, err := os.ReadFile(manifestPath)
	if errors.Is(err, fs.ErrNotExist) {
		return m, nil
	} else if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(data, &m); err != nil || m == nil {
		return nil, fmt.Errorf("%s is not the JSON object that onepass web writes; delete it and the site's generated files", manifestPath)
	}
	return m, nil
}

func (m manifest) write(outputDirectory string) error {
	data, err := json.MarshalIndent(m, "", "\t")
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(filepath.Join(outputDirectory, manifestName), append(data, '\n'))
}
