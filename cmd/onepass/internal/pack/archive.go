package pack

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/onepass/onepass/cmd/onepass/internal/atomicfile"
)

const (
	regularMode    fs.FileMode = 0o644
	executableMode fs.FileMode = 0o755
)

// entry is a file, directory or symbolic link in an archive.
type entry struct {
	name   string // with slashes
	mode   fs.FileMode
	data   []byte // a file's contents, or a link's target
	source string // if set, the path to read instead of data
}

func (e entry) read() ([]byte, error) {
	if e.source != "" {
		return os.ReadFile(e.source)
	}
	return e.data, nil
}

type archiveFormat func(io.Writer, []entry) error

func getArchiveFormat(path string) (archiveFormat, error) {
	switch {
	case strings.HasSuffix(path, ".zip"):
		return writeZip, nil
	case strings.HasSuffix(path, ".tar.gz"):
		return writeTarGzip, nil
	}
	return nil, fmt.Errorf("the archive %s must end in .zip or .tar.gz", path)
}

// writeArchive atomically writes an archive with a checksum comment. It stops when ctx is cancelled.
func writeArchive(ctx context.Context, path string, format archiveFormat, entries []entry) error {
	return atomicfile.Write(path, func(file *os.File) error {
		if err := format(cancellableWriter{ctx, file}, entries); err != nil {
			return err
		}
		return writeChecksum(file)
	})
}

type cancellableWriter struct {
	ctx    context.Context
	writer io.Writer
}

func (w cancellableWriter) Write(data []byte) (int, error) {
	if err := context.Cause(w.ctx); err != nil {
		return 0, err
	}
	return w.writer.Write(data)
}

func writeZip(w io.Writer, entries []entry) error {
	archive := zip.NewWriter(w)
	for _, e := range entries {
		data, err := e.read()
		if err != nil {
			return err
		}
		header := &zip.FileHeader{Name: e.name, Modified: time.Now()}
		header.SetMode(e.mode)
		if e.mode.IsDir() {
			header.Name += "/"
		} else if e.mode.IsRegular() {
			header.Method = zip.Deflate
		}
		file, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(data); err != nil {
			return err
		}
	}
	return errors.Join(archive.SetComment(placeholderComment), archive.Close())
}

func writeTarGzip(w io.Writer, entries []entry) error {
	compressed := gzip.NewWriter(w)
	compressed.Comment = placeholderComment
	archive := tar.NewWriter(compressed)
	for _, e := range entries {
		data, err := e.read()
		if err != nil {
			return err
		}
		header := &tar.Header{Name: e.name, Mode: int64(e.mode.Perm()), ModTime: time.Now().Truncate(time.Second)}
		switch e.mode.Type() {
		case fs.ModeDir:
			header.Name += "/"
		case fs.ModeSymlink:
			header.Typeflag = tar.TypeSymlink
			header.Linkname = string(data)
			data = nil
		}
		header.Size = int64(len(data))
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		if _, err := archive.Write(data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressed.Close())
}
