# Caches slow build outputs in a directory that all checkouts share. Other
# scripts source this, after apt.sh.
# shellcheck shell=bash

cache=${ONEPASS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/onepass}

# build_cached NAME BUILDER sets $cached_directory to the directory that the function BUILDER
# fills. BUILDER receives that path, and starts in a temporary directory. It runs once, even
# if several scripts request it concurrently, and again when its source text changes.
build_cached() {
	local name=$1 builder=$2
	cached_directory=$cache/$name-$(declare -f "$builder" | cksum | cut -d ' ' -f 1)
	[ -e "$cached_directory/.complete" ] && return
	mkdir -p "$cache"
	(
		flock 9
		[ -e "$cached_directory/.complete" ] && exit
		print_message "setting up $name in $cache"
		scratch=$(mktemp -d)
		trap 'rm -rf "$scratch"' EXIT
		rm -rf "$cached_directory"
		mkdir "$cached_directory"
		cd "$scratch"
		"$builder" "$cached_directory" >&2 </dev/null 9>&-
		touch "$cached_directory/.complete"
	) 9>"$cache/$name.lock"
}
