#!/usr/bin/env bash
# Redraws docs/gallery and rewrites docs/gallery.md from the examples.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go build -o "$work/" ./examples/...
mkdir -p docs/gallery

# The repository contains no model files, so generate a twisted torus for the viewer.
printf 'newmtl copper\nKd 0.95 0.55 0.35\nPm 1\nPr 0.35\n' >"$work/ring.mtl"
awk 'BEGIN {
	print "mtllib ring.mtl\nusemtl copper\ns 1"
	rings = 160; sides = 48; turn = 8 * atan2(1, 1)
	for (i = 0; i < rings; i++) for (j = 0; j < sides; j++) {
		u = turn * i / rings; v = turn * j / sides; r = 0.33 + 0.07 * cos(4 * v + 5 * u)
		print "v", (1 + r * cos(v)) * cos(u), (1 + r * cos(v)) * sin(u), r * sin(v)
	}
	for (i = 0; i < rings; i++) for (j = 0; j < sides; j++) {
		a = i * sides + 1; b = (i + 1) % rings * sides + 1; k = (j + 1) % sides
		print "f", a + j, b + j, b + k, a + k
	}
}' >"$work/ring.obj"

ONEPASS_INSPECTOR=1 "$work/showcase" -headless -frames 130 -o docs/gallery/inspector.png >/dev/null # for docs/ui.md

cat >docs/gallery.md <<'TEXT'
# Gallery

Run any of these with `go run ./examples/NAME`. All but `hello`, the README's program, take `-headless`, `-frames N`, `-samples N`, `-o FILE.png` and `-report`. `scripts/gallery.sh` redraws this page.
TEXT
for name in showcase cavern marble wasteful shapes paths paint sprites text primitives lights instancing character viewer \
	effects bloom cubemap liveshader raw msaa passes widgets; do
	case $name in
	cavern) flags=(-demo -frames 250) ;;
	marble) flags=(-demo) ;;
	viewer) flags=("$work/ring.obj") ;;
	*) flags=(-frames 2) ;;
	esac
	echo "$name" >&2
	"$work/$name" -headless -o "docs/gallery/$name.png" "${flags[@]}" >/dev/null
	printf '\n## [%s](../examples/%s)\n\n%s\n\n![%s](gallery/%s.png)\n' "$name" "$name" \
		"$(go list -f '{{.Doc}}' "./examples/$name")" "$name" "$name" >>docs/gallery.md
done
