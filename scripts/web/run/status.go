package main

import (
	"errors"
	"os"
	"syscall"
)

// fileStatus has the fields of Node's fs.Stats that package syscall reads.
type fileStatus struct {
	Device      int64  `json:"dev"`
	Inode       uint64 `json:"ino"`
	Mode        uint32 `json:"mode"`
	Links       uint64 `json:"nlink"`
	UID         uint32 `json:"uid"`
	GID         uint32 `json:"gid"`
	Special     int64  `json:"rdev"`
	Size        int64  `json:"size"`
	BlockSize   int64  `json:"blksize"`
	Blocks      int64  `json:"blocks"`
	Accessed    int64  `json:"atimeMs"`
	Modified    int64  `json:"mtimeMs"`
	Changed     int64  `json:"ctimeMs"`
	IsDirectory bool   `json:"isDir"`
}

func newFileStatus(info os.FileInfo, err error) (*fileStatus, error) {
	if err != nil {
		return nil, err
	}
	system := info.Sys().(*syscall.Stat_t)
	// Package os exposes only this time, and the other times' field names differ between systems.
	modified := info.ModTime().UnixMilli()
	return &fileStatus{
		Device:      int64(system.Dev),
		Inode:       system.Ino,
		Mode:        uint32(system.Mode),
		Links:       uint64(system.Nlink),
		UID:         system.Uid,
		GID:         system.Gid,
		Special:     int64(system.Rdev),
		Size:        system.Size,
		BlockSize:   int64(system.Blksize),
		Blocks:      system.Blocks,
		Accessed:    modified,
		Modified:    modified,
		Changed:     modified,
		IsDirectory: info.IsDir(),
	}, nil
}

var errorCodes = map[syscall.Errno]string{
	syscall.EACCES: "EACCES", syscall.EBADF: "EBADF", syscall.EEXIST: "EEXIST", syscall.EINVAL: "EINVAL",
	syscall.EISDIR: "EISDIR", syscall.ELOOP: "ELOOP", syscall.EMFILE: "EMFILE", syscall.ENAMETOOLONG: "ENAMETOOLONG",
	syscall.ENOENT: "ENOENT", syscall.ENOSPC: "ENOSPC", syscall.ENOSYS: "ENOSYS", syscall.ENOTDIR: "ENOTDIR",
	syscall.ENOTEMPTY: "ENOTEMPTY", syscall.EPERM: "EPERM", syscall.EPIPE: "EPIPE", syscall.EROFS: "EROFS",
	syscall.ESPIPE: "ESPIPE", syscall.EXDEV: "EXDEV",
}

// errorCode returns Node's name for an error, because errno values differ on wasm.
func errorCode(err error) string {
	if err == nil {
		return ""
	}
	number, _ := errors.AsType[syscall.Errno](err)
	if code, known := errorCodes[number]; known {
		return code
	}
	return "EIO"
}
