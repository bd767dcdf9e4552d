#!/usr/bin/env bash
# Installs naga, which shaders/gen uses to generate WGSL, into the user's cache directory.
# It needs node and npm. The generator pins the version, and does nothing if it is installed.
set -euo pipefail

cd "$(dirname "$0")/.."
exec go run ./shaders/gen -install-naga
