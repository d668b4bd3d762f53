# shellcheck shell=bash
# Shared by the scripts. Progress goes to standard error, so that results can be piped.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { printf '%s\n' "$*" >&2; }

# install_packages GROUP...: installs what is missing of those groups in third_party/packages.txt.
install_packages() {
  local wanted=() missing=() elevate=() group names package
  while read -r group names; do
    if [[ " $* " == *" $group "* ]]; then read -ra names <<<"$names" && wanted+=("${names[@]}"); fi
  done <"$root/third_party/packages.txt"

  if ! command -v apt-get >/dev/null; then
    say "There is no apt here. If the build fails, install your system's equivalents of: ${wanted[*]}"
    return
  fi
  for package in "${wanted[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "Installing: ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || {
      say "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}"
      exit 1
    }
    elevate=(sudo)
  fi
  "${elevate[@]}" apt-get update -qq >&2 </dev/null || say "Could not refresh the package lists; trying the old ones."
  "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure PRESET, from CMakePresets.json. A new build folder gets Ninja, where that is installed.
configure() {
  if command -v ninja >/dev/null; then local -x CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
  cmake -S "$root" --preset "$1" --log-level=WARNING >/dev/null
}

# build PRESET [TARGET...]
build() {
  configure "$1"
  (cd "$root" && cmake --build --preset "$1" --parallel "$(getconf _NPROCESSORS_ONLN)" ${2:+--target "${@:2}"} >&2)
}
