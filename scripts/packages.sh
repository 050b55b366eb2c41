# shellcheck shell=bash
# Installs Debian packages that are missing, as root or with passwordless sudo; otherwise says why not.
install_packages() {
  local missing=() package as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt here. Tests that need these skip unless they are installed: $*" >&2
    return
  fi
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if [ "$(id -u)" != 0 ]; then
    if ! sudo -n true 2>/dev/null; then
      echo "Without root, these cannot be installed, and the tests that need them skip: ${missing[*]}" >&2
      return
    fi
    as_root=(sudo -n)
  fi
  echo "Installing with apt: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >/dev/null ||
    echo "That failed, so the tests that need them skip." >&2
}
