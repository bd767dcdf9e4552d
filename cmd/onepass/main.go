// Onepass tests a GPU, and packages a game for desktops and the web. Run it in the
// game's module:
//
//	go get -tool github.com/onepass/onepass/cmd/onepass
//	go tool onepass check
//	go tool onepass pack -os windows -sdl SDL3.dll .
//	go tool onepass web .
//
// Each command lists its flags with -h; docs/shipping.md has the rest.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

const usage = `usage: onepass COMMAND [FLAGS]

check    test whether onepass draws correctly on this GPU
pack     build a game for a desktop platform, and write an archive for players
web      build programs for the browser, and serve them or write a static site

Each command lists its flags with -h.
`

var commands = map[string]func(args []string) error{"check": runCheck, "pack": runPack, "web": runWeb}

func main() {
	if len(os.Args) < 2 {
		fmt.Fprint(os.Stderr, usage)
		os.Exit(2)
	}
	name := os.Args[1]
	switch name {
	case "help", "-h", "-help", "--help":
		fmt.Print(usage)
		return
	}
	run := commands[name]
	if run == nil {
		fmt.Fprintf(os.Stderr, "onepass: there is no command %q\n\n%s", name, usage)
		os.Exit(2)
	}
	// The command runs on the main goroutine, which macOS requires for opening a device.
	if err := run(os.Args[2:]); err != nil {
		fmt.Fprintf(os.Stderr, "onepass %s: %v\n", name, err)
		os.Exit(1)
	}
}

// newInterruptContext returns a context that Ctrl-C and SIGTERM cancel, so that an
// interrupted build removes its temporary files.
func newInterruptContext() (ctx context.Context, stop context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
}
