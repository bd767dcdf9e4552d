// Package page drives one page in a dedicated headless Chromium, which has WebGPU on a
// software driver and resolves only loopback hosts.
package page

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/inspector"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// BrowserVariable is the environment variable with the path of the browser. If it is
// unset, Chromium or Chrome is searched for in the standard locations.
const BrowserVariable = "ONEPASS_BROWSER"

// Options are the settings of a Page. The zero value is an 800x600 desktop page.
type Options struct {
	Viewport Viewport

	// Console, if set, gets each message of the browser's console as a line.
	Console io.Writer

	// TrustAnyCertificate accepts a self-signed certificate.
	TrustAnyCertificate bool

	// Flags adds to Chromium's flags or replaces them, by name without dashes.
	// A value is a string, true for a bare flag, or false to leave one out.
	Flags map[string]any
}

// Page is an open page. Its methods are for one goroutine at a time.
type Page struct {
	ctx         context.Context
	stopBrowser context.CancelFunc
	directory   string // the browser's profile and temporary files
	closeOnce   sync.Once
	console     io.Writer

	mutex    sync.Mutex
	problems []string

	held heldInput
}

// Open starts a browser and returns once it has loaded url.
func Open(url string, opts Options) (*Page, error) {
	directory, err := os.MkdirTemp("", "page")
	if err != nil {
		return nil, err
	}
	root, fail := context.WithCancelCause(context.Background())
	allocator, stopBrowser := chromedp.NewExecAllocator(root, browserOptions(opts, directory)...)
	p := &Page{stopBrowser: stopBrowser, directory: directory, console: opts.Console}
	p.ctx, _ = chromedp.NewContext(allocator, chromedp.WithListener(func(event any) {
		if _, crashed := event.(*inspector.EventTargetCrashed); crashed {
			fail(errors.New("the page crashed"))
		}
		p.recordEvent(event)
	}))
	if err := chromedp.Do(p.ctx); err != nil {
		stopBrowser()
		os.RemoveAll(directory)
		return nil, fmt.Errorf("cannot start Chromium: %w; run `make setup-web`, or set %s to the browser", err, BrowserVariable)
	}
	if err := p.load(url, opts.Viewport); err != nil {
		p.Close()
		return nil, err
	}
	return p, nil
}

func (p *Page) load(url string, viewport Viewport) error {
	script := cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: trackDevices}
	if err := sendCommand(p, "preparing the page", cdppage.AddScriptToEvaluateOnNewDocument, script); err != nil {
		return err
	}
	if err := p.Resize(viewport); err != nil {
		return err
	}
	return p.Navigate(url)
}

func browserOptions(opts Options, directory string) []chromedp.ExecAllocatorOption {
	// chromedp's defaults turn off background networking, and the sandbox for root alone.
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.UserDataDir(filepath.Join(directory, "profile")),
		chromedp.Env("TMPDIR="+directory),

		chromedp.Flag("enable-unsafe-webgpu", true),
		chromedp.Flag("use-webgpu-adapter", "swiftshader"),
		chromedp.Flag("enable-features", "Vulkan,NetworkServiceInProcess"),
		chromedp.Flag("use-vulkan", "swiftshader"),
		chromedp.Flag("use-angle", "swiftshader"),
		chromedp.Flag("enable-unsafe-swiftshader", true),
		// A software driver on a busy machine looks like a hung GPU.
		chromedp.Flag("disable-gpu-watchdog", true),

		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"),
		chromedp.Flag("ignore-certificate-errors", opts.TrustAnyCertificate),
	)
	if path := os.Getenv(BrowserVariable); path != "" {
		options = append(options, chromedp.ExecPath(path))
	}
	for name, value := range opts.Flags {
		options = append(options, chromedp.Flag(name, value))
	}
	return options
}

// Close ends the browser and removes its files. Any goroutine may call it.
func (p *Page) Close() {
	p.closeOnce.Do(func() {
		// Close gracefully first, because a killed browser's child processes keep writing for a while.
		ctx, cancel := context.WithTimeout(p.ctx, 10*time.Second)
		defer cancel()
		_ = chromedp.Cancel(ctx)
		p.stopBrowser()
		os.RemoveAll(p.directory)
	})
}

// Navigate returns once the page has loaded url.
func (p *Page) Navigate(url string) error {
	return p.wrapError("loading the page", chromedp.Do(p.ctx, chromedp.Navigate(url)))
}

// Context returns the context to pass to chromedp.Call or chromedp.Do, for commands that this package lacks.
func (p *Page) Context() context.Context { return p.ctx }

// sendCommand sends a DevTools command and discards its result.
func sendCommand[P, R any](p *Page, operation string, command cdp.Command[P, R], params P) error {
	_, err := chromedp.Call(p.ctx, command, params)
	return p.wrapError(operation, err)
}

// wrapError wraps err with the operation. If the page has closed, it reports the cause
// instead of "context canceled".
func (p *Page) wrapError(operation string, err error) error {
	if err == nil {
		return nil
	}
	if cause := context.Cause(p.ctx); cause != nil {
		err = cause
	}
	return fmt.Errorf("%s: %w", operation, err)
}
