package pack

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// An archive's comment contains the SHA-256 of all of the file's other bytes. It identifies
// an archive that this package wrote and that is unmodified, which is safe to replace.
const (
	checksumPrefix = "onepass pack sha256:"
	checksumLength = 2 * sha256.Size
	// gzipHeaderSize is the offset of the comment in a gzip file that has no name field.
	gzipHeaderSize = 10
)

var placeholderComment = checksumPrefix + strings.Repeat("0", checksumLength)

var errNoChecksum = errors.New("the file has no checksum comment")

// findChecksum returns the offset and value of file's checksum field, and the value that it should have.
func findChecksum(file *os.File) (offset int64, stored, computed []byte, err error) {
	info, err := file.Stat()
	if err != nil {
		return 0, nil, nil, err
	}
	comment := make([]byte, len(placeholderComment))
	zipCommentOffset := info.Size() - int64(len(comment))
	for _, start := range []int64{gzipHeaderSize, zipCommentOffset} {
		if _, err := file.ReadAt(comment, start); err != nil || !bytes.HasPrefix(comment, []byte(checksumPrefix)) {
			continue
		}
		offset = start + int64(len(checksumPrefix))
		hash := sha256.New()
		before, after := io.NewSectionReader(file, 0, offset), io.NewSectionReader(file, offset+checksumLength, info.Size())
		_, err := io.Copy(hash, io.MultiReader(before, after))
		return offset, comment[len(checksumPrefix):], hex.AppendEncode(nil, hash.Sum(nil)), err
	}
	return 0, nil, nil, errNoChecksum
}

// writeChecksum fills in the placeholderComment of a complete archive.
func writeChecksum(file *os.File) error {
	offset, _, computed, err := findChecksum(file)
	if err == nil {
		_, err = file.WriteAt(computed, offset)
	}
	return err
}

// isPackOutput reports whether the file at path is an unmodified archive from this package.
func isPackOutput(path string) bool {
	if _, err := getArchiveFormat(path); err != nil {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	_, stored, computed, err := findChecksum(file)
	return err == nil && bytes.Equal(stored, computed)
}

// checkReplaceable returns an error if writing an archive at path would destroy the user's
// data. Otherwise it returns the path to write, which is the target of a symbolic link.
func checkReplaceable(path string) (resolved string, err error) {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return path, nil
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !isPackOutput(path) {
		return "", fmt.Errorf("%s exists, and onepass pack did not write it or it has been modified since; delete it, or choose another path with -o", path)
	}
	return filepath.EvalSymlinks(path)
}
