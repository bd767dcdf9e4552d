package main

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"sync"
	"syscall"
	"time"
)

// fileService executes the program's file system calls in this process, so the program
// shares its working directory and standard streams.
type fileService struct {
	mutex  sync.Mutex
	open   map[int]*os.File
	lastFD int
}

func newFileService() *fileService {
	return &fileService{open: map[int]*os.File{0: os.Stdin, 1: os.Stdout, 2: os.Stderr}, lastFD: 2}
}

// fileCall is one call from files.js. Each uses a few of the fields.
type fileCall struct {
	Name         string
	FD           *int
	Path, To     string
	Flags        int
	Mode         uint32
	Length       int64
	Position     *int64 // nil means where the last call ended
	Data         []byte
	Atime, Mtime int64
}

type fileReply struct {
	Value any    `json:"value"`
	Code  string `json:"code,omitempty"`
}

func (s *fileService) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var call fileCall
	if err := json.NewDecoder(r.Body).Decode(&call); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	do := s.doOnPath
	if call.FD != nil {
		do = s.doOnFile
	}
	value, err := do(call)
	json.NewEncoder(w).Encode(fileReply{Value: value, Code: errorCode(err)})
}

func (s *fileService) doOnPath(call fileCall) (any, error) {
	switch call.Name {
	case "open":
		file, err := os.OpenFile(call.Path, call.Flags, os.FileMode(call.Mode))
		if err != nil {
			return nil, err
		}
		s.lastFD++
		s.open[s.lastFD] = file
		return s.lastFD, nil
	case "stat":
		return newFileStatus(os.Stat(call.Path))
	case "lstat":
		return newFileStatus(os.Lstat(call.Path))
	case "readdir":
		return listDirectory(call.Path)
	case "readlink":
		return os.Readlink(call.Path)
	case "cwd":
		return syscall.Getwd()
	case "chdir":
		return nil, os.Chdir(call.Path)
	case "mkdir":
		return nil, syscall.Mkdir(call.Path, call.Mode)
	case "rmdir":
		return nil, syscall.Rmdir(call.Path)
	case "unlink":
		return nil, syscall.Unlink(call.Path)
	case "rename":
		return nil, syscall.Rename(call.Path, call.To)
	case "link":
		return nil, os.Link(call.Path, call.To)
	case "symlink":
		return nil, os.Symlink(call.Path, call.To)
	case "chmod":
		return nil, syscall.Chmod(call.Path, call.Mode)
	case "truncate":
		return nil, os.Truncate(call.Path, call.Length)
	case "utimes":
		return nil, os.Chtimes(call.Path, time.Unix(call.Atime, 0), time.Unix(call.Mtime, 0))
	}
	return nil, syscall.ENOSYS
}

func (s *fileService) doOnFile(call fileCall) (any, error) {
	file := s.open[*call.FD]
	if file == nil {
		return nil, syscall.EBADF
	}
	switch call.Name {
	case "read":
		return read(file, call.Length, call.Position)
	case "write":
		if call.Position != nil {
			return file.WriteAt(call.Data, *call.Position)
		}
		return file.Write(call.Data)
	case "fstat":
		return newFileStatus(file.Stat())
	case "fchmod":
		return nil, file.Chmod(os.FileMode(call.Mode))
	case "ftruncate":
		return nil, file.Truncate(call.Length)
	case "fsync":
		return nil, file.Sync()
	case "close":
		delete(s.open, *call.FD)
		return nil, file.Close()
	}
	return nil, syscall.ENOSYS
}

func read(file *os.File, length int64, position *int64) ([]byte, error) {
	data := make([]byte, length)
	var count int
	var err error
	if position != nil {
		count, err = file.ReadAt(data, *position)
	} else {
		count, err = file.Read(data)
	}
	if errors.Is(err, io.EOF) {
		err = nil // the program detects the end of the file by a read of 0 bytes
	}
	return data[:count], err
}

func listDirectory(path string) ([]string, error) {
	entries, err := os.ReadDir(path)
	names := []string{}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, err
}
