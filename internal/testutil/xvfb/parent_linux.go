package xvfb

import (
	"os/exec"
	"syscall"
)

// terminateWithParent makes the kernel stop the server even if its parent crashes.
func terminateWithParent(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
}
