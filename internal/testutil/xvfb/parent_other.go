//go:build !linux

package xvfb

import "os/exec"

func terminateWithParent(*exec.Cmd) {}
