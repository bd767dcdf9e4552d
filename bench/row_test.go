package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	. "github.com/onepass/onepass/internal/testutil/gputest"
)

// The fixtures are the unmodified output of releases. Never regenerate them.
const (
	fixture     = "testdata/version1.json"
	rampFixture = "testdata/version1_ramp.json" // adds limit and per-pass traffic
)

func TestStoredFieldsKeepTheirNamesAndValues(t *testing.T) {
	for _, path := range []string{fixture, rampFixture} {
		stdout, _ := runCommand(t, 0, nil, "-read", path, "-json")
		var stored, written []map[string]json.RawMessage
		Must(t, json.Unmarshal([]byte(readFile(t, path)), &stored))
		Must(t, json.Unmarshal([]byte(stdout), &written))
		if len(written) != len(stored) {
			t.Fatalf("%s: got %d rows, expected %d", path, len(written), len(stored))
		}
		for i, fields := range stored {
			for name, value := range fields {
				if !reflect.DeepEqual(written[i][name], value) {
					t.Errorf("%s, row %d: %s is %s, expected %s", path, i, name, written[i][name], value)
				}
			}
		}
	}
}

func TestStoredRampShowsItsLimits(t *testing.T) {
	text, _ := runCommand(t, 0, nil, "-read", rampFixture, "-markdown")
	assertContains(t, text, "| painting (kept) | StoreAll |", "| measured passes held |", "| ramp | StoreAll |")
}

func TestStoredRowsShowInEveryFormat(t *testing.T) {
	html := filepath.Join(t.TempDir(), "page.html")
	text, _ := runCommand(t, 0, nil, "-read", fixture, "-html", html)
	assertContains(t, text, "llvmpipe", "vulkan, SDL 3.2.10", "960x540 at 4x", "MODELLED", "MEASURED", "software driver", "no GPU timers",
		"painting (kept) differs from painting (redraw) in")
	assertContains(t, readFile(t, html), "18.66 MB")

	text, _ = runCommand(t, 0, nil, "-read", fixture, "-markdown")
	assertContains(t, text, "| forward | StoreAll | 1 | 5 | 0.00 | 18.66 | 1.12 | 9.00x | 18.66 |")

	text, _ = runCommand(t, 0, nil, "-read", fixture, "-benchstat")
	if lines := strings.Count(text, "\nBenchmarkFrame/scene=painting/method=kept/policy=Auto\t1\t"); lines != 8 {
		t.Errorf("%d lines for 8 frames:\n%s", lines, text)
	}
	assertContains(t, text, " ns/op\t2073600 modelled-B/frame\t1 passes/frame\n")
}

func TestInvalidStoredRowsAreRejected(t *testing.T) {
	good, path := readFile(t, fixture), filepath.Join(t.TempDir(), "rows.json")
	for text, expected := range map[string]string{
		"[]":              "no rows",
		good[:100]:        "unexpected end",
		`[{"version":1}]`: "lacks its size",
		strings.Replace(good, `"version":1`, `"version":2`, 1): "version 2",
		strings.Replace(good, `"width":960`, `"width":9`, 1):   "other settings",
		strings.Replace(good, `"Auto"`, `"Fast"`, 1):           "unknown policy",
	} {
		Must(t, os.WriteFile(path, []byte(text), 0o600))
		_, stderr := runCommand(t, 1, nil, "-read", path)
		assertContains(t, stderr, expected)
	}
}

func TestStoredRowsMayHaveAByteOrderMark(t *testing.T) {
	expected, _ := runCommand(t, 0, nil, "-read", fixture)
	for _, form := range []encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		path := filepath.Join(t.TempDir(), "run.json")
		data, err := form.NewEncoder().String(readFile(t, fixture))
		Must(t, err)
		Must(t, os.WriteFile(path, []byte(data), 0o644))
		if got, _ := runCommand(t, 0, nil, "-read", path); got != expected {
			t.Errorf("%v reads as\n%s", form, got)
		}
	}
}
