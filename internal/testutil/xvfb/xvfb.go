// Package xvfb runs a virtual X server, for tests and benchmarks.
package xvfb

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Server is a running Xvfb with one 1280x800 screen and no window manager.
type Server struct {
	Display     string // the value for DISPLAY
	Framebuffer string // the path of an XWD file that is mapped as the screen

	process *exec.Cmd
}

// Start returns once the server accepts connections. The flags are passed to Xvfb.
func Start(flags ...string) (*Server, error) {
	dir, err := os.MkdirTemp("", "onepass-xvfb")
	if err != nil {
		return nil, err
	}
	s := &Server{
		Framebuffer: filepath.Join(dir, "Xvfb_screen0"),
		process:     exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-fbdir", dir, "-nolisten", "tcp", "-noreset", "-nocursor"),
	}
	s.process.Args = append(s.process.Args, flags...)
	terminateWithParent(s.process)
	out, err := s.process.StdoutPipe()
	if err == nil {
		err = s.process.Start()
	}
	var number string
	if err == nil {
		number, err = bufio.NewReader(out).ReadString('\n')
	}
	if err != nil {
		s.Stop()
		return nil, fmt.Errorf("cannot start Xvfb: %w; run `make setup`", err)
	}
	s.Display = ":" + strings.TrimSpace(number)
	return s, nil
}

// Stop ends the server and removes its files.
func (s *Server) Stop() {
	if s.process.Process != nil {
		s.process.Process.Signal(os.Interrupt)
		s.process.Wait()
	}
	os.RemoveAll(filepath.Dir(s.Framebuffer))
}
