# shellcheck shell=bash
# What the run scripts share: installing packages and configuring a build folder.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
# shellcheck disable=SC2034
builds=$root/.build

# Prints "package check version" for each line of the list that one of the given groups needs.
list_packages() {
  awk -v groups=" $* " 'NF && index(groups, " " $1 " ") { print $2, $3, $4 }' "$root/app/packages"
}

# usage: has_thing CHECK [LEAST-VERSION]
has_thing() {
  case $1 in
    "") ;;
    !*) command -v "${1#!}" >/dev/null ;;
    *) pkg-config --atleast-version="${2:-0}" "$1" 2>/dev/null ;;
  esac
}

name_missing_things() {
  local package check version missing=()
  while read -r package check version; do
    has_thing "$check" "$version" || missing+=("${check#!}${version:+ $version or later} (in Debian: $package)")
  done < <(list_packages "$@")
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Platter needs these. Install them with your package manager, then run this again:" >&2
  printf '  %s\n' "${missing[@]}" >&2
  return 1
}

is_installed() {
  [ "$(dpkg-query -W -f='${db:Status-Status}\n' "$1" 2>/dev/null | head -n 1)" = installed ]
}

# Prints the version that apt would install, if it has one.
offered_version() {
  LC_ALL=C apt-cache policy "$1" | awk '$1 == "Candidate:" && $2 != "(none)" { print $2; exit }'
}

# Installs nothing where a library is too old, since Platter could not be built with it.
install_with_apt() {
  local package version offered absent=() wanted=() as_root=()
  while read -r package _; do
    is_installed "$package" || absent+=("$package")
  done < <(list_packages "$@")
  [ ${#absent[@]} -gt 0 ] || return 0

  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 || return
  while read -r package _ version; do
    [ -z "$version" ] || dpkg --compare-versions "$(offered_version "$package")" ge "$version" || return 0
  done < <(list_packages "$@")
  for package in "${absent[@]}"; do
    offered=$(offered_version "$package")
    [ -z "$offered" ] || wanted+=("$package")
  done
  [ ${#wanted[@]} -gt 0 ] || return 0
  echo "Installing: ${wanted[*]}" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${wanted[@]}" >/dev/null
}

install_packages() {
  if command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
    install_with_apt "$@" || return
  fi
  name_missing_things "$@"
}

# usage: configure FOLDER [MESON-OPTION...]
configure() {
  local log again=()
  if [ -e "$1/build.ninja" ]; then
    # Meson does not notice that an optional tool has been installed since.
    [ /var/lib/dpkg/status -nt "$1/build.ninja" ] || return 0
    again=(--reconfigure)
  fi
  echo "Configuring ${1#"$root"/}" >&2
  log=$(meson setup "${again[@]}" "$1" "$root" "${@:2}" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}
