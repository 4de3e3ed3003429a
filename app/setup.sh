# shellcheck shell=bash
# What the run scripts share: installing packages and configuring a build folder.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
# shellcheck disable=SC2034
builds=$root/.build

# Prints "package check" for each line of the list that one of the given groups needs.
list_packages() {
  awk -v groups=" $* " 'NF && index(groups, " " $1 " ") { print $2, $3 }' "$root/app/packages"
}

has_thing() {
  case $1 in
    "") ;;
    !*) command -v "${1#!}" >/dev/null ;;
    *) pkg-config --exists "$1" 2>/dev/null ;;
  esac
}

name_missing_things() {
  local package check missing=()
  while read -r package check; do
    has_thing "$check" || missing+=("${check#!} (in Debian: $package)")
  done < <(list_packages "$@")
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Platter needs these. Install them with your package manager, then run this again:" >&2
  printf '  %s\n' "${missing[@]}" >&2
  return 1
}

install_packages() {
  local package missing=() as_root=()
  if ! grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release; then
    name_missing_things "$@"
    return
  fi
  while read -r package _; do
    [ "$(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | head -n 1)" = installed ] || missing+=("$package")
  done < <(list_packages "$@")
  [ ${#missing[@]} -gt 0 ] || return 0

  echo "Installing: ${missing[*]}" >&2
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# usage: configure FOLDER [MESON-OPTION...]
configure() {
  local log
  [ ! -e "$1/build.ninja" ] || return 0
  echo "Configuring ${1#"$root"/}" >&2
  log=$(meson setup "$1" "$root" "${@:2}" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}
