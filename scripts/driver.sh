#!/usr/bin/env bash
# Runs a command on a Vulkan driver other than the system's, downloading it first
# if necessary. The system's drivers are not modified.
#
#	scripts/driver.sh swiftshader|mesa25 COMMAND...
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")
source "$scripts/lib/apt.sh"
source "$scripts/lib/cache.sh"

# install_driver DIRECTORY LIBRARY moves an unpacked driver into DIRECTORY and writes its ICD manifest.
install_driver() {
	local library
	library=$(find unpacked -name "$2" -print -quit)
	[ -n "$library" ] || fail "the package does not contain $2"
	mv "$library" "$1/"
	printf '{"file_format_version": "1.0.0", "ICD": {"library_path": "./%s", "api_version": "1.3.0"}}\n' "$2" >"$1/icd.json"
}

fetch_swiftshader() {
	apt_update
	apt-get download -qq -o "APT::Sandbox::User=$(id -un)" chromium-common
	dpkg -x chromium-common_*.deb unpacked
	install_driver "$1" libvk_swiftshader.so
}

fetch_mesa25() {
	# The system's Mesa package provides the libraries that Mesa 25 depends on.
	apt_require mesa-vulkan-drivers
	apt_from deb bookworm-backports download mesa-vulkan-drivers
	dpkg -x mesa-vulkan-drivers_25.*.deb unpacked
	install_driver "$1" libvulkan_lvp.so
	if ldd "$1/libvulkan_lvp.so" | grep 'not found'; then fail "Mesa 25 needs the libraries above"; fi
}

if [ $# -lt 2 ]; then
	print_message "usage: $0 swiftshader|mesa25 COMMAND..."
	exit 2
fi
driver=$1
shift
case $driver in
swiftshader | mesa25) ;;
*) print_message "unknown driver \"$driver\"; the drivers are swiftshader and mesa25" && exit 2 ;;
esac

apt_require libvulkan1
build_cached "$driver" "fetch_$driver"
# Newer loaders read the second name, and prefer it.
export VK_ICD_FILENAMES=$cached_directory/icd.json
unset VK_DRIVER_FILES
exec "$@"
