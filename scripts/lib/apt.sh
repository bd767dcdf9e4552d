# Installs and fetches Debian's packages. Other scripts source this.
# shellcheck shell=bash

have() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# Messages go to standard error, because standard output belongs to the program being run.
print_message() { echo "$(basename "$0" .sh): $*" >&2; }
fail() {
	print_message "$@"
	exit 1
}

# apt locks installs but not updates, so flock serializes them.
apt_update() {
	as_root flock /var/lib/apt apt-get -o DPkg::Lock::Timeout=600 update -qq >&2 ||
		print_message "apt could not update every package list; continuing with the cached lists"
}

apt_install() {
	quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 \
		install -qq -y --no-install-recommends "$@" </dev/null
}

# apt_require PACKAGE... installs those of the packages that are missing.
apt_require() {
	have apt-get || fail "this needs Debian 12, with the packages $*"
	local package missing_packages=()
	for package in "$@"; do
		# shellcheck disable=SC2016 # the field is dpkg's, not the shell's
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null ||
			missing_packages+=("$package")
	done
	[ ${#missing_packages[@]} = 0 ] && return
	print_message "installing ${missing_packages[*]}"
	apt_update
	apt_install "${missing_packages[@]}"
}

# apt_from TYPE SUITE ARGS... runs apt-get on another suite of the machine's
# Debian mirror. It uses a temporary source list and state, so the system's are unchanged.
apt_from() (
	local type=$1 suite=$2 mirror state
	shift 2
	apt_require debian-archive-keyring
	mirror=$(debian_mirror)
	if [ -z "$mirror" ]; then
		apt_update
		mirror=$(debian_mirror)
	fi
	[ -n "$mirror" ] || fail "apt has no Debian mirror to run \"apt-get $*\" on"
	state=$(mktemp -d)
	trap 'rm -rf "$state"' EXIT
	mkdir -p "$state"/{lists/partial,cache,parts}
	echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$state/sources.list"
	local private=(-qq -o "Dir::Etc::sourcelist=$state/sources.list" -o "Dir::Etc::sourceparts=$state/parts"
		-o "Dir::State::lists=$state/lists" -o "Dir::Cache=$state/cache" -o "APT::Sandbox::User=$(id -un)")
	apt-get "${private[@]}" update >&2
	apt-get "${private[@]}" "$@" >/dev/null
)

debian_mirror() {
	# shellcheck disable=SC2016 # $(REPO_URI) is apt's, not the shell's
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# fetch_sdl_source unpacks Debian 13's source of SDL3 as ./sdl.
fetch_sdl_source() {
	apt_require dpkg-dev
	apt_from deb-src trixie source libsdl3
	mv libsdl3-*/ sdl
}

# quietly COMMAND... prints the command's output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) && return
	tail -n 30 <<<"$output" >&2
	fail "command failed: $*"
}
