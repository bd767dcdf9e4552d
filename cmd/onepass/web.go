package main

import (
	"cmp"
	"fmt"
	"io"
	"log"
	"net/http"
	"time"

	"github.com/onepass/onepass/cmd/onepass/internal/site"
)

func runWeb(args []string) error {
	var opts site.Options
	flags := newFlags("web [FLAGS] [PACKAGE...]")
	flags.StringVar(&opts.OutputDirectory, "o", "", "write a static site to this `directory`, and do not serve it")
	address := flags.String("addr", "", "serve on this `host:port` (default: localhost:8080, or :8443 with -https)")
	https := flags.Bool("https", false, "serve https with a self-signed certificate, to this machine's whole network unless -addr says otherwise")
	flags.StringVar(&opts.Title, "title", "", "the `title` of the page, or of the index of several")
	flags.StringVar(&opts.ThumbnailDirectory, "pictures", "", "a `directory` with a thumbnail NAME.png for each program in the index")
	defineListFlag(flags, &opts.Args, "arg", "an `argument` for the program")
	defineListFlag(flags, &opts.Env, "env", "`NAME=VALUE` for the program's environment")
	defineBuildFlags(flags, &opts.Tags, &opts.LDFlags)
	packages := parseFlags(flags, args)
	if len(packages) == 0 {
		packages = []string{"."}
	}
	if opts.OutputDirectory == "" {
		return serveSite(packages, opts, *address, *https)
	}
	if *address != "" || *https {
		exitWithUsageError(flags, "-o writes a site and does not serve it, so it takes neither -addr nor -https")
	}
	return writeSite(packages, opts)
}

func writeSite(packages []string, opts site.Options) error {
	ctx, stop := newInterruptContext()
	defer stop()
	built, err := site.Build(ctx, packages, opts)
	if err != nil {
		return err
	}
	result, err := built.Write(opts.OutputDirectory)
	if err != nil {
		return err
	}
	fmt.Println("wrote", opts.OutputDirectory)
	for _, name := range result.Edited {
		fmt.Println("preserved your edits to", name)
	}
	for _, name := range result.Unused {
		fmt.Println(name, "is from an earlier run, and this site does not use it")
	}
	return nil
}

func serveSite(packages []string, opts site.Options, address string, https bool) error {
	if https {
		address = cmp.Or(address, ":8443")
	}
	// Listen first, so that a bad address is reported before the slow build.
	listener, err := site.Listen(cmp.Or(address, "localhost:8080"), https)
	if err != nil {
		return err
	}
	defer listener.Close()
	ctx, stop := newInterruptContext()
	built, err := site.Build(ctx, packages, opts)
	stop()
	if err != nil {
		return err
	}
	for _, url := range listener.URLs {
		fmt.Println("serving", url)
	}
	if https {
		fmt.Println("a browser will warn about the certificate; continue if its SHA-256 is", listener.Fingerprint)
	}
	// Each of those browser warnings would otherwise be logged as a failed handshake.
	server := http.Server{Handler: built, ReadHeaderTimeout: time.Minute, ErrorLog: log.New(io.Discard, "", 0)}
	return server.Serve(listener)
}
