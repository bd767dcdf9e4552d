// Run runs a Go program built for js/wasm in headless Chromium, with the files, streams and
// exit code of a local process. scripts/browser.sh builds and starts it.
package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/onepass/onepass/scripts/web/page"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "browser: usage: scripts/browser.sh PROGRAM.wasm ARGS...")
		os.Exit(2)
	}
	code, err := run(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "browser:", err)
		code = max(code, 1)
	}
	os.Exit(code)
}

func run(args []string) (exitCode int, err error) {
	program, err := newProgram(args)
	if err != nil {
		return 0, err
	}
	url, err := serve(program)
	if err != nil {
		return 0, err
	}
	p, err := page.Open(url, page.Options{Console: os.Stderr})
	if err != nil {
		return 0, err
	}
	defer p.Close()
	go closeOnSignal(p)

	if err := p.Evaluate("runProgram()", &exitCode); err != nil {
		return 0, err
	}
	if err := p.Settle(); err != nil {
		return exitCode, err
	}
	if problems := p.Problems(); len(problems) > 0 {
		return exitCode, fmt.Errorf("the browser logged %d errors or warnings, of which the first is:\n%s", len(problems), problems[0])
	}
	return exitCode, nil
}

// closeOnSignal makes run return, so that no browser or profile is left behind.
func closeOnSignal(p *page.Page) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT)
	fmt.Fprintln(os.Stderr, "browser: stopping on signal:", <-signals)
	p.Close()
}
