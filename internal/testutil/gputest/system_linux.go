package gputest

import (
	"os"
	"syscall"
)

// captureCOutput redirects file descriptor 1 to path. os.Stdout continues to write to
// the original destination.
func captureCOutput(path string) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	defer file.Close()
	original, err := syscall.Dup(1)
	if err != nil {
		return err
	}
	syscall.CloseOnExec(original)
	descriptorOne, os.Stdout = os.Stdout, os.NewFile(uintptr(original), "stdout")
	return syscall.Dup3(int(file.Fd()), 1, 0)
}

// descriptorOne retains the original os.Stdout, whose finalizer would close descriptor 1.
//
//lint:ignore U1000 it exists only to retain the file
var descriptorOne *os.File
