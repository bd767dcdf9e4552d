package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// memoryLimit stops a leaking runner before the system starts swapping.
const memoryLimit = 3 << 30

// runWithMemoryLimit returns the standard output of cmd, which it kills at memoryLimit.
// An error includes its standard error.
func runWithMemoryLimit(cmd *exec.Cmd) (string, error) {
	var out, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &out, &stderr
	if err := cmd.Start(); err != nil {
		return "", err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for {
		select {
		case err := <-done:
			if err != nil {
				return "", fmt.Errorf("%w\n%s", err, strings.TrimSpace(stderr.String()))
			}
			return out.String(), nil
		case <-time.After(200 * time.Millisecond):
			if readResidentBytes(cmd.Process.Pid) > memoryLimit {
				cmd.Process.Kill()
				<-done
				return "", fmt.Errorf("killed for using over %d GiB of memory", memoryLimit>>30)
			}
		}
	}
}

// readResidentBytes returns the resident set size of a process, or 0 without /proc.
func readResidentBytes(pid int) int64 {
	var mappedPages, residentPages int64
	if statm, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid)); err == nil {
		fmt.Sscan(string(statm), &mappedPages, &residentPages)
	}
	return residentPages * int64(os.Getpagesize())
}

// startXvfb starts a private X server, and sets DISPLAY for child processes.
func startXvfb(ctx context.Context) (stop func(), err error) {
	ctx, cancel := context.WithCancel(ctx)
	server := exec.CommandContext(ctx, "Xvfb", "-displayfd", "1", "-screen", "0", "640x480x24", "-nolisten", "tcp", "-noreset", "-nocursor")
	// SIGKILL would leave its socket behind.
	server.Cancel = func() error { return server.Process.Signal(syscall.SIGTERM) }
	stop = func() { cancel(); server.Wait() }
	pipe, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	var displayNumber string
	if err == nil {
		displayNumber, err = bufio.NewReader(pipe).ReadString('\n')
	}
	if err == nil {
		err = errors.Join(os.Setenv("DISPLAY", ":"+strings.TrimSpace(displayNumber)), os.Setenv("SDL_VIDEO_DRIVER", "x11"))
	}
	if err != nil {
		stop()
		return nil, fmt.Errorf("starting Xvfb: %w", err)
	}
	return stop, nil
}

func describeProcessor() string {
	name := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // other systems report only the architecture
	for line := range strings.Lines(string(info)) {
		if key, model, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			name = strings.TrimSpace(model)
		}
	}
	return fmt.Sprintf("%s, %d logical cores", name, runtime.NumCPU())
}
