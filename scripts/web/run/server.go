package main

import (
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed index.html runner.js files.js
var pageFiles embed.FS

// serve serves the program on loopback until the process ends, and returns its page's address.
func serve(p *program) (url string, err error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("cannot ask go where wasm_exec.js is: %w", err)
	}
	wasmExec, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return "", fmt.Errorf("%w; install the whole of Go, from go.dev", err)
	}
	routes := http.NewServeMux()
	routes.Handle("GET /", http.FileServerFS(pageFiles))
	routes.Handle("GET /wasm_exec.js", content("text/javascript", wasmExec))
	routes.Handle("GET /program.wasm", content("application/wasm", p.wasm))
	routes.HandleFunc("GET /program.json", func(w http.ResponseWriter, _ *http.Request) { json.NewEncoder(w).Encode(p) })
	routes.Handle("POST /files", newFileService())

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	prefix := "/" + rand.Text()
	go http.Serve(listener, requirePrefix(prefix, routes))
	return "http://" + listener.Addr().String() + prefix + "/", nil
}

// requirePrefix requires a secret path prefix. Other local users and pages can reach
// loopback too, and must not get this user's files.
func requirePrefix(secret string, next http.Handler) http.Handler {
	next = http.StripPrefix(secret, next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		given := r.URL.Path[:min(len(secret), len(r.URL.Path))]
		if subtle.ConstantTimeCompare([]byte(given), []byte(secret)) != 1 {
			http.Error(w, "wrong token", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func content(mediaType string, data []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		w.Write(data)
	}
}
