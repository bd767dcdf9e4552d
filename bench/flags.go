package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/gpu/driver/backend"
	"github.com/onepass/onepass/msaa"
)

type settings struct {
	scenes                 []scene
	policies               []msaa.Policy // nil selects each scene's defaults
	width, height, samples int
	frames                 int
	fps                    float64
	hold                   time.Duration // measurement time per load of the ramp
	backend                string

	list            bool
	format          func([]row) (string, error)
	html, inputPath string
	// choosesOutput is set by any flag that selects the output instead of the run.
	choosesOutput bool
}

const (
	maxFrames = 1_000_000
	maxFPS    = 100_000

	minHold, maxHold = 10 * time.Millisecond, time.Minute
)

func defaultSettings(available []scene) settings {
	s := settings{scenes: available, width: 960, height: 540, samples: msaa.DefaultSamples, frames: 12, fps: 60, hold: time.Second, format: formatText}
	if inBrowser {
		s.frames = 60 // browser clocks have low resolution
	} else {
		// The ramp needs a display, and takes a minute.
		s.scenes = slices.DeleteFunc(slices.Clone(available), func(sc scene) bool { return sc.name == rampScene.name })
	}
	return s
}

// parseFlags writes to help only for -help, and then returns [flag.ErrHelp].
func parseFlags(args []string, available []scene, help io.Writer) (settings, error) {
	s := defaultSettings(available)
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	s.defineRunFlags(flags, available)
	var runFlags []string
	flags.VisitAll(func(f *flag.Flag) { runFlags = append(runFlags, f.Name) })

	asJSON := flags.Bool("json", false, "print only a JSON array of rows")
	asBenchmarks := flags.Bool("benchstat", false, "print Go's benchmark format, one line per frame")
	asMarkdown := flags.Bool("markdown", false, "print the table in Markdown")
	flags.BoolVar(&s.list, "list", false, "list the scenes and policies")
	flags.StringVar(&s.html, "html", "", "also write a page with charts, images and passes to `FILE`")
	flags.StringVar(&s.inputPath, "read", "", "show the rows that -json wrote to `FILE`, instead of measuring")

	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, "-"+f.Name) })
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintln(help, "Bench shows what each choice of load and store ops costs. Its flags:")
		flags.SetOutput(help)
		flags.PrintDefaults()
		return s, err
	case err != nil && strings.HasPrefix(err.Error(), "invalid value"):
		return s, err
	case err != nil:
		return s, fmt.Errorf("%w; the flags are %s", err, strings.Join(names, ", "))
	case flags.NArg() > 0:
		return s, fmt.Errorf("unexpected argument %q; the flags are %s", flags.Arg(0), strings.Join(names, ", "))
	case *asJSON && *asBenchmarks, *asJSON && *asMarkdown, *asBenchmarks && *asMarkdown:
		return s, errors.New("choose one of -json, -benchstat and -markdown")
	case *asJSON:
		s.format = formatJSON
	case *asBenchmarks:
		s.format = formatBenchstat
	case *asMarkdown:
		s.format = formatMarkdown
	}
	flags.Visit(func(f *flag.Flag) {
		if !slices.Contains(runFlags, f.Name) {
			s.choosesOutput = true
		} else if s.inputPath != "" {
			err = fmt.Errorf("-read runs nothing, so -%s has no effect; it takes -json, -benchstat, -markdown and -html", f.Name)
		}
	})
	return s, err
}

func (s *settings) defineRunFlags(flags *flag.FlagSet, available []scene) {
	flags.Func("scene", "comma-separated `NAMES` of scenes (default all, but on a desktop not ramp; see -list)", func(text string) (err error) {
		s.scenes, err = parseScenes(text, available)
		return err
	})
	flags.Func("policy", "comma-separated `NAMES` of policies (default each scene's own; see -list)", func(text string) (err error) {
		s.policies, err = parsePolicies(text)
		return err
	})
	flags.Func("samples", fmt.Sprintf("`N` samples a pixel: 1, 2, 4 or 8 (default %d)", s.samples), func(text string) (err error) {
		if s.samples, err = strconv.Atoi(text); err != nil || !slices.Contains([]int{1, 2, 4, 8}, s.samples) {
			return errors.New("the sample counts are 1, 2, 4 and 8")
		}
		return nil
	})
	flags.Func("size", fmt.Sprintf("the screen's `WxH` in pixels (default %dx%d)", s.width, s.height), func(text string) error {
		width, height, _ := strings.Cut(strings.ToLower(text), "x")
		if !parseCount(&s.width, width, gpu.MaxDimension) || !parseCount(&s.height, height, gpu.MaxDimension) {
			return fmt.Errorf("a size is WxH, such as 1920x1080, with each dimension from 1 to %d", gpu.MaxDimension)
		}
		return nil
	})
	flags.Func("frames", fmt.Sprintf("`N` timed frames for each row (default %d)", s.frames), func(text string) error {
		if !parseCount(&s.frames, text, maxFrames) {
			return fmt.Errorf("the frame count must be an integer from 1 to %d", maxFrames)
		}
		return nil
	})
	flags.Func("fps", fmt.Sprintf("the `RATE` at which modelled GB/s is given (default %g)", s.fps), func(text string) (err error) {
		if s.fps, err = strconv.ParseFloat(text, 64); err != nil || !(s.fps > 0 && s.fps <= maxFPS) {
			return fmt.Errorf("the frame rate must be above 0 and at most %d", maxFPS)
		}
		return nil
	})
	flags.Func("hold", fmt.Sprintf("the `TIME` for which the ramp measures each load (default %v)", s.hold), func(text string) (err error) {
		s.hold, err = time.ParseDuration(text)
		if err != nil || s.hold < minHold || s.hold > maxHold {
			return fmt.Errorf("the value must be a duration such as 500ms, from %v to %v", minHold, maxHold)
		}
		return nil
	})
	backends := backend.Names
	flags.Func("backend", "the back end, by `NAME`: "+strings.Join(backends, ", ")+" (default the system's best)", func(text string) error {
		s.backend = text
		if !slices.Contains(backends, text) {
			return errors.New("the back ends are " + strings.Join(backends, ", "))
		}
		return nil
	})
}

func parseCount(into *int, text string, maximum int) bool {
	n, err := strconv.Atoi(text)
	*into = n
	return err == nil && n >= 1 && n <= maximum
}

func parseScenes(list string, available []scene) (selected []scene, err error) {
	for name := range strings.SplitSeq(list, ",") {
		named := func(s scene) bool { return strings.EqualFold(s.name, strings.TrimSpace(name)) }
		i := slices.IndexFunc(available, named)
		if i < 0 {
			var names []string
			for _, s := range available {
				names = append(names, s.name)
			}
			return nil, fmt.Errorf("unknown scene %q; the scenes are %s", name, strings.Join(names, ", "))
		}
		if !slices.ContainsFunc(selected, named) {
			selected = append(selected, available[i])
		}
	}
	return selected, nil
}

// parsePolicies returns the policies in ascending order, so that Auto is the baseline whenever it runs.
func parsePolicies(list string) (selected []msaa.Policy, err error) {
	for name := range strings.SplitSeq(list, ",") {
		var p msaa.Policy
		if err := p.UnmarshalText([]byte(name)); err != nil {
			return nil, err
		}
		selected = append(selected, p)
	}
	slices.Sort(selected)
	return slices.Compact(selected), nil
}

func formatListing(available []scene) string {
	var b strings.Builder
	b.WriteString("scenes:\n")
	for _, s := range available {
		fmt.Fprintf(&b, "  %-16s %s\n", s.name, s.description)
	}
	b.WriteString("policies:\n")
	for policy, description := range [...]string{
		msaa.Auto:            "One pass per target, storing only the attachments that are read later.",
		msaa.StoreAll:        "Auto's passes, with RESOLVE_AND_STORE and STORE throughout.",
		msaa.PerSwitch:       "A pass at each change of target, storing everything.",
		msaa.SeparateResolve: "Samples are stored, then resolved in a pass of their own. By default only forward runs it.",
	} {
		fmt.Fprintf(&b, "  %-16v %s\n", msaa.Policy(policy), description)
	}
	return b.String()
}
