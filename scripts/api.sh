#!/usr/bin/env bash
# Fails if a public package has changed in a way that can break a program
# written against the released API.
set -euo pipefail
cd "$(dirname "$0")/.."
released=aecc418

if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
	echo "api: this clone does not contain the released commit $released; if it is shallow, run: git fetch --unshallow" >&2
	exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/released"
git archive $released | tar -x -C "$work/released"
go -C scripts/lint build -o "$work/apidiff" golang.org/x/exp/cmd/apidiff

packages=$(go -C "$work/released" list -f '{{if ne .Name "main"}}{{.ImportPath}}{{end}}' ./... | grep -Ev '/internal(/|$)')
status=0
for package in $packages; do
	# A directory that contains only tests has no API.
	[ "$(go -C "$work/released" list -f '{{len .GoFiles}}' "$package")" != 0 ] || continue
	(cd "$work/released" && "$work/apidiff" -w "$work/released.api" "$package")
	# apidiff succeeds whatever changes it finds, and fails if the package is gone.
	if changes=$("$work/apidiff" -incompatible "$work/released.api" "$package" 2>&1) && [ -z "$changes" ]; then
		echo "api: $package is compatible with $released"
	else
		printf 'api: %s is incompatible with %s:\n%s\n' "$package" $released "$changes" >&2
		status=1
	fi
done
exit $status
