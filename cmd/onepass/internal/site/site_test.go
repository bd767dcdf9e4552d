package site

import (
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// The pages themselves are tested in a browser, in scripts/web.

func enterModule(t *testing.T) {
	program := &fstest.MapFile{Data: []byte("package main\nfunc main() {}\n")}
	t.Chdir(t.TempDir())
	gputest.Must(t, os.CopyFS(".", fstest.MapFS{"go.mod": {Data: []byte("module games\n")}, "a/game/main.go": program, "b/game/main.go": program}))
}

func TestBuildTakesTagsAndLinkerFlags(t *testing.T) {
	enterModule(t)
	const source = "//go:build demo\n\npackage main\nvar edition string\nfunc main() { println(edition) }\n"
	gputest.Must(t, os.WriteFile("main.go", []byte(source), 0o600))
	built, err := Build(t.Context(), []string{"."}, Options{Tags: "demo", LDFlags: "-X main.edition=jam-edition"})
	gputest.Must(t, err)
	if !strings.Contains(string(built["program.wasm"]), "jam-edition") {
		t.Error("the linker's flag had no effect")
	}
	t.Setenv("GOFLAGS", "-tags=demo")
	_, err = Build(t.Context(), []string{"."}, Options{})
	gputest.Must(t, err)
}

func TestBuildErrors(t *testing.T) {
	enterModule(t)
	_, err := Build(t.Context(), []string{"./..."}, Options{})
	gputest.ExpectError(t, err, "games/a/game and games/b/game would share")
	_, err = Build(t.Context(), []string{"./a/game"}, Options{ThumbnailDirectory: "absent"})
	gputest.ExpectError(t, err, "-pictures", "absent")

	// Some distributions package GOROOT/lib separately.
	root, err := gobuild.FindGOROOT(t.Context())
	gputest.Must(t, err)
	partial := t.TempDir()
	for _, name := range []string{"src", "pkg", "bin", "VERSION", "go.env"} {
		gputest.Must(t, os.Symlink(filepath.Join(root, name), filepath.Join(partial, name)))
	}
	t.Setenv("GOROOT", partial)
	_, err = Build(t.Context(), []string{"./a/game"}, Options{})
	gputest.ExpectError(t, err, "wasm_exec.js", "install")
}

func TestServing(t *testing.T) {
	site := Site{"index.html": []byte("index"), "game/index.html": []byte("game"), "game/program.wasm": []byte("wasm")}
	for path, expected := range map[string]string{
		"/":                      "200 text/html; charset=utf-8 index",
		"/game/":                 "200 text/html; charset=utf-8 game",
		"/game/program.wasm?v=1": "200 application/wasm wasm",
		"/game?arg=1":            `302 text/html; charset=utf-8 <a href="/game/?arg=1">`,
		"/site.go":               "404",
	} {
		reply := httptest.NewRecorder()
		site.ServeHTTP(reply, httptest.NewRequest("GET", path, nil))
		if got := fmt.Sprint(reply.Code, " ", reply.Header().Get("Content-Type"), " ", reply.Body); !strings.HasPrefix(got, expected) {
			t.Errorf("%s gives %q, expected %q", path, got, expected)
		}
	}
}

func TestHTTPSOnLoopback(t *testing.T) {
	listener, err := Listen("127.0.0.1:0", true)
	gputest.Must(t, err)
	defer listener.Close()
	go http.Serve(listener, Site{"index.html": []byte("index")})

	// Like a user, trust the certificate if its fingerprint matches the printed one.
	trust := func(state tls.ConnectionState) error {
		certificate := state.PeerCertificates[0]
		if got := fmt.Sprintf("%x", sha256.Sum256(certificate.Raw)); got != listener.Fingerprint {
			return fmt.Errorf("the fingerprint is %s, expected %s", got, listener.Fingerprint)
		}
		roots := x509.NewCertPool()
		roots.AddCert(certificate)
		_, err := certificate.Verify(x509.VerifyOptions{Roots: roots, DNSName: "127.0.0.1"})
		return err
	}
	client := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{InsecureSkipVerify: true, VerifyConnection: trust}}}
	reply, err := client.Get(listener.URLs[0])
	gputest.Must(t, err)
	defer reply.Body.Close()
	if body, _ := io.ReadAll(reply.Body); string(body) != "index" || reply.TLS == nil {
		t.Errorf("%s gives %q", listener.URLs[0], body)
	}

	_, err = Listen(listener.Addr().String(), false)
	gputest.ExpectError(t, err, "choose another address with -addr")
}

func TestNonLoopbackAddressRequiresHTTPS(t *testing.T) {
	_, err := resolveAddress(":8080", false)
	gputest.ExpectError(t, err, "add -https")
	_, err = resolveAddress(":8080", true)
	gputest.Must(t, err)

	var addresses []net.Addr
	for _, text := range []string{"127.0.0.1", "::1", "fe80::1", "192.0.2.7"} {
		addresses = append(addresses, &net.IPNet{IP: net.ParseIP(text)})
	}
	if got := filterReachableHosts(addresses); !slices.Equal(got, []string{"localhost", "192.0.2.7"}) {
		t.Errorf("the hosts are %q", got)
	}
}
