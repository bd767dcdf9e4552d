#!/usr/bin/env bash
# Runs a Go program built for js/wasm in headless Chromium with WebGPU. It gets
# the arguments, environment, standard streams and files that a process here
# would, and its exit code is the script's. The run also fails if the browser
# logs a WebGPU error or warning, or an uncaught exception.
#
#	scripts/browser.sh PROGRAM.wasm ARGS...
#	GOOS=js GOARCH=wasm go test -exec "$PWD/scripts/browser.sh" ./draw
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")

# go test passes on the GOOS and GOARCH that the program was built for. go tool
# keeps the runner in Go's cache, so that it is linked only when it changes.
runner=$(env -u GOOS -u GOARCH -u GOFLAGS CGO_ENABLED=0 go -C "$scripts/web" tool -n run)
exec "$runner" "$@"
