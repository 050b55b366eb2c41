# shellcheck shell=bash
# Installs Debian packages that are missing, as root or with passwordless sudo; otherwise says why not.
# With --bare as its first argument, it leaves out the packages that these only recommend.
install_packages() {
  local missing=() package as_root=() extras=--install-recommends
  if [ "$1" = --bare ]; then extras=--no-install-recommends && shift; fi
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
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$extras" "${missing[@]}" >/dev/null ||
    echo "That failed, so the tests that need them skip." >&2
}

# conda_environment NAME ARGUMENT...
# Prints the folder of an environment of conda-forge's packages. It is kept in the user's cache, and made anew each month.
conda_environment() {
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/mfx-tools/$1 stamp
  shift
  stamp="$(date +%Y-%m) $*"
  if [ "$(cat "$folder/made" 2>/dev/null)" != "$stamp" ]; then
    if ! command -v micromamba >/dev/null; then
      echo "micromamba is needed to install: $*" >&2
      return 1
    fi
    echo "Installing from conda-forge: $*" >&2
    rm -rf "$folder"
    micromamba create -y -q -p "$folder" --override-channels -c conda-forge "$@" >&2 || return
    echo "$stamp" >"$folder/made"
  fi
  echo "$folder"
}

# Prints the folder of a JDK for Windows.
windows_jdk() {
  local folder
  folder=$(conda_environment windows-jdk --platform win-64 openjdk) && echo "$folder/Library/lib/jvm"
}

# use_wine FOLDER
# Installs Wine, and gives it a Windows of its own in a scratch folder. Call stop_wine before that folder is removed.
use_wine() {
  install_packages --bare wine wine64
  export WINEPREFIX=$1/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
  own_wine=$WINEPREFIX
}

stop_wine() {
  if [ -d "${own_wine:-}" ]; then WINEPREFIX=$own_wine wineserver -k 2>/dev/null || true; fi
}
