#!/usr/bin/env bash
# Installs the missing dependencies of onepass and its tests.
# With --demo it installs only what a program needs to run.
# With --web it adds what only the browser tests need.
# With --peers it adds what only bench/peers needs.
# With --dry-run it only lists what it would install.
set -euo pipefail
scripts=$(cd "$(dirname "$0")" && pwd)
source "$scripts/lib/apt.sh"

dry_run=
tests=yes
web=
peers=
for option in "$@"; do
	case $option in
	--dry-run) dry_run=yes ;;
	--demo) tests= ;;
	--web) web=yes ;;
	--peers) peers=yes ;;
	*) print_message "unknown option $option; the options are --demo, --web, --peers and --dry-run" && exit 2 ;;
	esac
done

has_matching_file() {
	local pattern
	for pattern in "$@"; do compgen -G "$pattern" >/dev/null && return 0; done
	return 1
}
has_library() { PATH=$PATH:/sbin:/usr/sbin ldconfig -p | grep -F "$1" >/dev/null; }
has_headers() {
	local header
	for header in "$@"; do [ -e "/usr/include/$header" ] || return 1; done
}
has_font() { [ -n "$(find /usr/share/fonts -name "$1" -print -quit 2>/dev/null)" ]; }

manager=
for candidate in apt-get dnf pacman brew; do
	if have $candidate; then manager=$candidate && break; fi
done

missing=()
packages=()
# add_requirement DESCRIPTION APT DNF PACMAN BREW records one missing dependency and its packages.
add_requirement() {
	missing+=("$1")
	local names=
	case $manager in
	apt-get) names=$2 ;;
	dnf) names=$3 ;;
	pacman) names=$4 ;;
	brew) names=$5 ;;
	esac
	# shellcheck disable=SC2206 # one entry may name several packages
	packages+=($names)
}

is_mac() { [ "$(uname)" = Darwin ]; }
has_sdl_library() {
	if is_mac; then has_matching_file {/usr/local,/opt/homebrew}/lib/libSDL3.0.dylib; else has_library libSDL3.so.0; fi
}
has_sdl_headers() { has_matching_file {/usr,/usr/local,/opt/homebrew}/include/SDL3/SDL_gpu.h; }

# sdl_package is what apt must install, or build if it has no such package.
sdl_package=
if [ -n "$tests$peers" ] && ! { has_sdl_headers && has_sdl_library; }; then
	sdl_package=libsdl3-dev
	add_requirement "SDL3 and its headers" "" SDL3-devel sdl3 sdl3
elif ! has_sdl_library; then
	sdl_package=libsdl3-0
	add_requirement SDL3 "" SDL3 sdl3 sdl3
fi
if ! is_mac; then
	has_library libvulkan.so.1 || add_requirement "the Vulkan loader" libvulkan1 vulkan-loader vulkan-icd-loader ""
	has_matching_file {/usr/share,/etc}/vulkan/icd.d/'*.json' ||
		add_requirement "a Vulkan driver (Mesa)" mesa-vulkan-drivers mesa-vulkan-drivers vulkan-swrast ""
fi

if [ -n "$tests" ]; then
	have cc || add_requirement "a C compiler, for the test of the SDL binding" "gcc libc6-dev" gcc gcc ""
	have glslangValidator || add_requirement "glslang, the shader compiler" glslang-tools glslang glslang glslang
	have spirv-cross || add_requirement "spirv-cross, the shader translator" spirv-cross spirv-cross spirv-cross spirv-cross
	{ have node && have npm; } || add_requirement "Node.js and npm, for the WGSL translator" "nodejs npm" "nodejs npm" "nodejs npm" node
fi
if [ -n "$tests" ] && ! is_mac; then
	has_matching_file /usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json ||
		add_requirement "the Vulkan validation layer" vulkan-validationlayers vulkan-validation-layers vulkan-validation-layers ""
	have Xvfb || add_requirement "Xvfb, for window tests" "xvfb xauth" xorg-x11-server-Xvfb xorg-server-xvfb ""
	have xdotool || add_requirement "xdotool, for input tests" xdotool xdotool xdotool ""
	have xwininfo || add_requirement "xwininfo, for window tests" x11-utils xwininfo xorg-xwininfo ""
	have setxkbmap || add_requirement "setxkbmap, for the test of key names" x11-xkb-utils setxkbmap xorg-setxkbmap ""
	have xclip || add_requirement "xclip, for the test of the clipboard" xclip xclip xclip ""
	have unzip || add_requirement "unzip, for the test of a packed game" unzip unzip unzip ""
	have gltfpack || [ "$manager" != apt-get ] || add_requirement "gltfpack, for tests of compressed models" gltfpack "" "" ""
	have openbox || add_requirement "openbox, for tests under a window manager" openbox openbox openbox ""
	have wmctrl || add_requirement "wmctrl, for tests under a window manager" wmctrl wmctrl wmctrl ""
	have weston || add_requirement "weston, for tests under Wayland" weston weston weston ""
	has_font DejaVuSans.ttf || add_requirement "DejaVu fonts, for text tests" fonts-dejavu-core dejavu-sans-fonts ttf-dejavu ""
	has_font 'NotoSansDevanagari*' || add_requirement "Noto fonts, for text tests" fonts-noto-core \
		"google-noto-sans-fonts google-noto-sans-arabic-fonts google-noto-sans-devanagari-fonts" noto-fonts ""
	has_font 'NotoSansCJK*' || add_requirement "Noto CJK fonts, for text tests" fonts-noto-cjk google-noto-sans-cjk-fonts noto-fonts-cjk ""
	has_font 'NotoColorEmoji*' || add_requirement "Noto emoji, for text tests" fonts-noto-color-emoji google-noto-color-emoji-fonts noto-fonts-emoji ""
fi
if [ -n "$web" ] && [ -z "${ONEPASS_BROWSER:-}" ]; then
	have chromium || have chromium-browser || have google-chrome || has_matching_file '/Applications/'{Chromium,'Google Chrome'}.app ||
		add_requirement "Chromium, for browser tests" chromium chromium chromium google-chrome
fi
if [ -n "$peers" ]; then
	have pkg-config || add_requirement "pkg-config, to build the SDL peer" pkg-config pkgconf-pkg-config pkgconf pkgconf
	[ -n "$tests" ] || have glslangValidator || add_requirement "glslang, to build the peer in C" glslang-tools glslang glslang glslang
	if ! is_mac; then
		has_headers X11/{Xlib.h,Xcursor/Xcursor.h,extensions/{Xrandr,Xinerama,XInput2,xf86vmode}.h} ||
			add_requirement "X11 headers, to build Ebitengine" \
				"libx11-dev libxcursor-dev libxrandr-dev libxinerama-dev libxi-dev libxxf86vm-dev" \
				"libX11-devel libXcursor-devel libXrandr-devel libXinerama-devel libXi-devel libXxf86vm-devel" \
				"libx11 libxcursor libxrandr libxinerama libxi libxxf86vm" ""
		has_headers GL/glx.h || add_requirement "OpenGL headers, to build Ebitengine" libgl-dev libglvnd-devel libglvnd ""
		has_library libGLX_mesa.so.0 ||
			add_requirement "an OpenGL driver (Mesa), to run Ebitengine" "libglx-mesa0 libgl1-mesa-dri" "mesa-libGL mesa-dri-drivers" mesa ""
	fi
fi

describe_missing() {
	echo "setup: missing dependencies:"
	printf '  - %s\n' "${missing[@]}"
	[ -n "$manager" ] || fail "none of apt, dnf, pacman or brew was found; install these dependencies manually"
	[ ${#packages[@]} = 0 ] || echo "setup: $manager will install: ${packages[*]}"
	if [ -n "$sdl_package" ] && [ "$manager" = apt-get ]; then
		echo "setup: SDL3 will come from $sdl_package or, if apt has none, be built from Debian's source package into /usr/local"
	fi
}

# Debian 12 has no SDL3 and Debian 13's binary needs a newer C library, so
# build Debian 13's source.
build_sdl() (
	[ -n "$(debian_mirror)" ] || fail "apt has neither SDL3 nor a Debian mirror; install SDL 3.2.10 or later yourself"
	echo "setup: building SDL3, which takes about three minutes"
	apt_install cmake ninja-build gcc g++ libc6-dev dpkg-dev pkg-config debian-archive-keyring \
		libx11-dev libxext-dev libxcursor-dev libxi-dev libxrandr-dev libxfixes-dev libxss-dev \
		libwayland-dev libdecor-0-dev libdecor-0-plugin-1-cairo libxkbcommon-dev libegl-dev \
		libudev-dev libdbus-1-dev libasound2-dev libpulse-dev
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	cd "$work"
	fetch_sdl_source
	quietly cmake -S sdl -B build -G Ninja -DCMAKE_BUILD_TYPE=Release \
		-DSDL_TEST_LIBRARY=OFF -DSDL_TESTS=OFF -DSDL_EXAMPLES=OFF -DSDL_STATIC=OFF
	quietly cmake --build build
	quietly as_root cmake --install build --prefix /usr/local
	as_root ldconfig
)

install_missing() {
	case $manager in
	apt-get)
		apt_update
		[ ${#packages[@]} = 0 ] || apt_install "${packages[@]}"
		if [ -n "$sdl_package" ]; then
			if apt-cache show "$sdl_package" >/dev/null 2>&1; then apt_install "$sdl_package"; else build_sdl; fi
		fi
		;;
	dnf) as_root dnf install -y "${packages[@]}" ;;
	pacman) as_root pacman -S --needed --noconfirm "${packages[@]}" ;;
	brew) brew install "${packages[@]}" ;;
	esac
	echo "setup: done"
}

[ ${#missing[@]} = 0 ] || describe_missing
[ -z "$dry_run" ] || exit 0
[ ${#missing[@]} = 0 ] || install_missing
if [ -n "$tests" ] && [ -x "$scripts/naga.sh" ]; then "$scripts/naga.sh"; fi
