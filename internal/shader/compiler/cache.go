package compiler

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// CacheVariable is the environment variable that names a directory in which the
// output of each tool is cached. Nothing is cached if it is unset.
const CacheVariable = "ONEPASS_SHADER_CACHE"

// getCachePath returns the cache file of a tool invocation, or "" if caching is off.
func getCachePath(executable string, files map[string][]byte, args []string) string {
	directory := os.Getenv(CacheVariable)
	info, err := os.Stat(executable)
	if directory == "" || err != nil {
		return ""
	}
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %d %d %q\n", executable, info.Size(), info.ModTime().UnixNano(), args)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(hash, "%q %x\n", name, sha256.Sum256(files[name]))
	}
	return filepath.Join(directory, fmt.Sprintf("%x", hash.Sum(nil)))
}
