// Package webtest has helpers for tests that run in a browser.
package webtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/onepass/onepass/scripts/web/page"
)

// Must stops the test if err is not nil.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Contains fails the test unless text has every one of the phrases.
func Contains(t testing.TB, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("expected %q in:\n%s", phrase, text)
		}
	}
}

// Open opens a page for the duration of the test, which fails if the page logs Problems.
func Open(t testing.TB, url string, opts page.Options) *page.Page {
	t.Helper()
	p, err := page.Open(url, opts)
	Must(t, err)
	t.Cleanup(func() {
		defer p.Close()
		if err := p.Settle(); err != nil {
			t.Error(err)
		}
		for _, problem := range p.Problems() {
			t.Errorf("the browser logged: %s", problem)
		}
	})
	return p
}

// Build compiles the command in directory, with env added to the environment,
// and returns the executable's path.
func Build(t testing.TB, directory string, env ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program")
	build := exec.Command("go", "build", "-C", directory, "-o", path, ".")
	build.Env = append(os.Environ(), env...)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	return path
}

// Wasm is the environment that builds for a browser.
var Wasm = []string{"GOOS=js", "GOARCH=wasm"}
