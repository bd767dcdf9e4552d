package readfile

import (
	"strings"
	"testing"
	"testing/fstest"
)

func newTestResolver() *Resolver {
	files := fstest.MapFS{}
	for _, name := range []string{
		"m/Tex/My Image.png", "m/Tex/a.png", "m/a.png", "m/A.png", "m/100%.png", "m/é.png", "m/o\u0308.png", "m/οδος.png",
		"m/a%20b.png", "m/a b.png", "up.png",
	} {
		files[name] = &fstest.MapFile{}
	}
	return NewResolver(files)
}

func TestResolveFindsEverySpelling(t *testing.T) {
	resolver := newTestResolver()
	for reference, expected := range map[string]string{
		`tex\my image.PNG`:       "m/Tex/My Image.png",
		`.\\Tex//My%20Image.png`: "m/Tex/My Image.png",
		`"a.png" `:               "m/a.png",
		"A.png":                  "m/A.png",
		"100%.png":               "m/100%.png",
		"a%20b.png":              "m/a%20b.png",
		"E\u0301.png":            "m/é.png",
		"ö.png":                  "m/o\u0308.png",
		"ΟΔΟΣ.png":               "m/οδος.png",
		"../up.png":              "up.png",
		"export/a.png":           "m/a.png",
		`C:\Users\me\a.png`:      "m/a.png",
		`C:\Users\me\tex\a.png`:  "m/Tex/a.png",
		"../../Tex/a.png":        "m/Tex/a.png",
		"/home/me/a.png":         "m/a.png",
		"file:///C:/a.png":       "m/a.png",
		`\\server\a.png`:         "m/a.png",
	} {
		if actual, err := resolver.Resolve(reference, "m"); actual != expected {
			t.Errorf("Resolve(%q) = %q, %v; expected %q", reference, actual, err, expected)
		}
	}
	if actual, err := resolver.ResolveURI("a%20b.png", "m"); actual != "m/a b.png" {
		t.Errorf("ResolveURI = %q, %v; expected the decoded name", actual, err)
	}
}

func TestResolveErrorsNameTheCause(t *testing.T) {
	resolver := newTestResolver()
	for reference, expected := range map[string]string{
		"../../up.png":                  "outside",
		"%2e%2e/%2e%2e/up.png":          "outside",
		"/up.png":                       "outside",
		"https://example.invalid/a.png": "network",
		"a.png/b":                       "does not exist",
		"\xe9.png":                      "not valid UTF-8",
		"%E9.png":                       "not valid UTF-8",
		"\ufffd.png":                    "not valid UTF-8",
		strings.Repeat("a/", 600):       "longer than",
	} {
		if _, err := resolver.Resolve(reference, "m"); err == nil || !strings.Contains(err.Error(), expected) {
			t.Errorf("Resolve(%.40q): error %v, expected %q", reference, err, expected)
		}
	}
}
