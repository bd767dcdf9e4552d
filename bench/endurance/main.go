//go:build !js

// Endurance is a soak test. It checks that memory and GPU object counts do not grow
// under resource churn, resizes and reopening, and that onepass recovers from panics
// and GPU failures and is safe for concurrent loading. Every check reads pixels back.
//
// Process memory and file descriptors are measured only on Linux. With no display
// it starts Xvfb. Run it with -help for its flags. The exit status is 1 if a check
// fails, and 2 for an invalid flag.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/xvfb"
)

type check struct {
	name, description string
	count             int // the default iteration count; 0 if the check has none
	run               func(*trial) error
}

var checks = []check{
	{"frames", "frames that create and drop every kind of resource", 20_000, checkChurn},
	{"styles", "frames that draw with each kind of material and paint", 1000, checkStyles},
	{"resizes", "window resizes while drawing with MSAA and depth", 500, checkResizes},
	{"rounds", "rounds of opening and closing a window", 50, checkReopening},
	{"loads", "sets of assets loaded, changed and released on other goroutines", 500, checkConcurrentLoads},
	{"sprites", "sprites in the largest frame; the other large frames are proportional", 1_000_000, checkMemorySpikes},
	{name: "panic", run: checkPanicRecovery},
	{name: "failures", run: failCalls},
}

// minIterationCount gives a growth check both early and late samples.
const minIterationCount = 10

// trial is one run of a check.
type trial struct {
	count        int
	debug        bool
	progress     func(done int)
	measurements []measurement
	notes        []string
}

func (t *trial) options(headless bool) draw.Options {
	return draw.Options{Title: "endurance", Width: screenSize, Height: screenSize, Headless: headless, NoVSync: true, Debug: t.debug, Poison: t.debug}
}

// withDevice calls use with a new device, and fails if a GPU object outlives it.
func (t *trial) withDevice(headless bool, use func(*draw.Device) error) error {
	return checkNoLeakedObjects(func() error {
		d, err := draw.Open(t.options(headless))
		if err != nil {
			return err
		}
		return errors.Join(use(d), d.Close())
	})
}

func (t *trial) addNote(format string, args ...any) {
	t.notes = append(t.notes, fmt.Sprintf(format, args...))
}

// runCheck calls run, and also returns an error for each measurement that exceeds its growth limit.
func (t *trial) runCheck(run func(*trial) error) error {
	err := run(t)
	for _, f := range t.measurements {
		err = errors.Join(err, f.check())
	}
	return err
}

func main() { os.Exit(run(os.Args[1:], checks, os.Stdout, os.Stderr)) }

func run(args []string, available []check, stdout, stderr io.Writer) (status int) {
	selected, debug, err := parseFlags(args, available, stderr)
	if errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		server, err := xvfb.Start()
		if err != nil {
			fmt.Fprintln(stderr, "endurance:", err)
			return 1
		}
		defer server.Stop()
		os.Setenv("DISPLAY", server.Display)
		defer os.Unsetenv("DISPLAY")
	}

	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "check\tresult\tmeasure\tearly\tlate\tmay grow by")
	var remarks []string
	for _, c := range selected {
		start, tenths := time.Now(), 0
		fmt.Fprint(stderr, c.name)
		t := &trial{count: c.count, debug: debug, progress: func(done int) {
			if now := 10 * done / c.count; now > tenths {
				tenths = now
				fmt.Fprintf(stderr, " %d", done)
			}
		}}
		result := "ok"
		if err := t.runCheck(c.run); err != nil {
			result, status = "FAILED", 1
			t.addNote("%v", err)
		}
		fmt.Fprintf(stderr, " %s in %v\n", result, time.Since(start).Round(time.Second/10))
		lead := c.name + "\t" + result
		if len(t.measurements) == 0 {
			fmt.Fprintf(table, "%s\t\t\t\t\n", lead)
		}
		for _, f := range t.measurements {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", lead, f.name, f.format(f.early), f.format(f.late), f.format(f.limit))
			lead = "\t"
		}
		for _, note := range t.notes {
			remarks = append(remarks, "\n"+c.name+": "+note)
		}
	}
	table.Flush()
	fmt.Fprintln(stdout, strings.Join(remarks, ""))
	return status
}

// parseFlags also prints any error to stderr.
func parseFlags(args []string, available []check, stderr io.Writer) (selected []check, debug bool, err error) {
	flags := flag.NewFlagSet("endurance", flag.ContinueOnError)
	flags.SetOutput(stderr)
	available = slices.Clone(available)
	var names []string
	for i := range available {
		c := &available[i]
		names = append(names, c.name)
		if c.count != 0 {
			flags.IntVar(&c.count, c.name, c.count, c.description)
		}
	}
	only := flags.String("run", strings.Join(names, ","), "the `checks` to run")
	flags.BoolVar(&debug, "debug", false, "turn on poison mode and the validation layer, which prints its own messages")
	if err := flags.Parse(args); err != nil {
		return nil, false, err
	}
	if flags.NArg() > 0 {
		err = fmt.Errorf("unexpected argument %q; choose checks with -run", flags.Arg(0))
	}
	for name := range strings.SplitSeq(*only, ",") {
		if i := slices.Index(names, name); i < 0 {
			err = fmt.Errorf("there is no check %q; the checks are %s", name, strings.Join(names, ", "))
		} else if selected = append(selected, available[i]); available[i].description != "" && available[i].count < minIterationCount {
			err = fmt.Errorf("-%s must be at least %d", name, minIterationCount)
		}
	}
	if err != nil {
		fmt.Fprintln(stderr, "endurance:", err)
	}
	return selected, debug, err
}
