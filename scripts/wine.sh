#!/usr/bin/env bash
# Runs a Windows program under Wine, from any directory, installing missing dependencies.
# The program gets the environment, and its exit code is the script's.
#
#	scripts/wine.sh vulkan|direct3d12 PROGRAM.exe ARGS...
#	GOOS=windows go test -exec "$PWD/scripts/wine.sh vulkan" ./draw
#	scripts/wine.sh --sdl    prints the path of the SDL3.dll that programs get
#
# That SDL3.dll is found through WINEPATH. Set WINEPATH to run without it.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")
source "$scripts/lib/apt.sh"
source "$scripts/lib/cache.sh"
source "$scripts/lib/wine.sh"

if [ "$*" = --sdl ]; then
	build_cached windows-sdl build_windows_sdl
	echo "$cached_directory/SDL3.dll"
	exit
fi
if [ $# -lt 2 ]; then
	print_message "usage: $0 vulkan|direct3d12 PROGRAM.exe ARGS..."
	exit 2
fi
backend=$1
shift
case $backend in
vulkan) launcher=() ;;
direct3d12)
	# On Mesa 22.3 every texture is blank.
	launcher=("$scripts/driver.sh" mesa25)
	export VKD3D_CONFIG=virtual_heaps WINE_D3D_CONFIG=renderer=vulkan
	;;
*) print_message "unknown back end \"$backend\"; the back ends are vulkan and direct3d12" && exit 2 ;;
esac
[ -f "$1" ] || fail "the program $1 does not exist"

export SDL_GPU_DRIVER=$backend
export WINEDEBUG=${WINEDEBUG:--all}
# Wine 8's XInput leaves a thread running when SDL unloads it, which intermittently
# crashes. After any crash, the debugger would block indefinitely.
disabled=mscoree,mshtml,winemenubuilder.exe,winedbg.exe,xinput1_1,xinput1_2,xinput1_3,xinput1_4,xinput9_1_0
export WINEDLLOVERRIDES="$disabled=;d3dcompiler_47=n${WINEDLLOVERRIDES:+;$WINEDLLOVERRIDES}"

apt_require wine wine64 libvulkan1 mesa-vulkan-drivers xvfb
build_cached windows-sdl build_windows_sdl
export WINEPATH=${WINEPATH-Z:$cached_directory}
build_cached wine-prefix build_prefix
template=$cached_directory

run=$(mktemp -d)
program=
xvfb=
clean_up() {
	[ -z "$program" ] || wineserver -k 2>/dev/null || true
	[ -z "$xvfb" ] || kill "$xvfb" 2>/dev/null || true
	wait
	rm -rf "$run"
}
trap clean_up EXIT

# A Wine server belongs to one display and one driver, so each run has a prefix
# of its own. Only the registry is copied; the files are shared.
export WINEPREFIX=$run/prefix
mkdir "$WINEPREFIX"
cp -a "$template"/{*.reg,.update-timestamp,dosdevices} "$WINEPREFIX/"
ln -s "$template/drive_c" "$WINEPREFIX/drive_c"
export TMPDIR=$run # where the server leaves its socket

if [ -z "${DISPLAY:-}" ]; then
	mkfifo "$run/display"
	Xvfb -displayfd 3 -screen 0 1280x800x24 -nolisten tcp -noreset 3>"$run/display" >"$run/xvfb.log" 2>&1 &
	xvfb=$!
	read -r number <"$run/display" || fail "Xvfb did not start: $(cat "$run/xvfb.log")"
	export DISPLAY=:$number
fi

# Run in the background, so that a signal terminates the script and the program immediately.
"${launcher[@]}" wine "$@" <&0 &
program=$!
trap 'exit 130' INT
trap 'exit 131' QUIT
trap 'exit 143' TERM
wait $program
