# shellcheck shell=bash
# Paths and helpers that the scripts in this folder share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
# Downloads go here. Several checkouts can share one folder.
cache=${ORIENTEER_CACHE:-$build}

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# need PROGRAM WHAT HOW stops, saying how to install WHAT, unless PROGRAM is on PATH.
need() {
  command -v "$1" >/dev/null || die "$2 is missing (no $1 on PATH). Install it: $3"
}

# need_go stops unless Go can build this module, by itself or by fetching a newer toolchain.
need_go() {
  local want how
  want=$(awk '$1 == "go" { print $2 }' "$root/go.mod")
  how="see https://go.dev/doc/install"
  need go "Go $want or later" "$how"
  (cd "$root" && go list -m >/dev/null) ||
    die "$(GOTOOLCHAIN=local go version) cannot build this module, which needs Go $want or later. Install it: $how"
}

need_python() { need python3 "Python 3" "sudo apt install python3 python3-venv python3-dev"; }

# quietly COMMAND... shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  die "failed: $*"
}

# digest PATH... prints a hash of the names and contents of the files under the paths.
digest() {
  (cd "$root" && find "$@" -type f -print0 | LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum | cut -c1-16)
}

# once STAMP KEY COMMAND... runs the command unless it has succeeded with this key.
# A step that was interrupted runs again, and two that share a stamp take turns.
once() {
  local stamp=$1 key=$2
  shift 2
  mkdir -p "$(dirname "$stamp")"
  (
    exec 3>>"$stamp"
    flock 3
    [[ $(cat "$stamp") == "$key" ]] && exit
    : >"$stamp"
    "$@" 3>&-
    echo "$key" >"$stamp"
  )
}

# ros_prefix PACKAGE prints the prefix of the sourced ROS 2 environment that holds the package.
ros_prefix() {
  local prefixes prefix
  IFS=: read -ra prefixes <<<"${AMENT_PREFIX_PATH:-}"
  for prefix in "${prefixes[@]}"; do
    if [[ -e $prefix/share/ament_index/resource_index/packages/$1 ]]; then
      echo "$prefix"
      return
    fi
  done
  return 1
}

# uses_wheels succeeds unless a ROS 2 install other than our own has been sourced.
uses_wheels() {
  [[ -n ${ORIENTEER_WHEELS:-} ]] || ! ros_prefix rcl >/dev/null
}

# python_env prints the virtual environment that holds the wheels, if any, and the test tools.
python_env() {
  if uses_wheels; then
    echo "$cache/${ORIENTEER_WHEELS:-jazzy}"
  else
    echo "$cache/python"
  fi
}

# make_venv FOLDER [OPTION...] makes a virtual environment.
make_venv() {
  need_python
  python3 -c 'import ensurepip, venv' 2>/dev/null ||
    die "Python's venv module is missing. Install it: sudo apt install python3-venv"
  quietly python3 -m venv "$@"
}

# pip_install FOLDER LIST installs exactly the packages of scripts/requirements/LIST.txt.
pip_install() {
  quietly "$1/bin/python3" -m pip install --disable-pip-version-check --no-deps --no-compile \
    -r "$root/scripts/requirements/$2.txt"
}

# cmake_install SOURCE FOLDER PREFIX builds a ROS package in FOLDER and installs it.
cmake_install() {
  quietly cmake -S "$1" -B "$2" -DCMAKE_INSTALL_PREFIX="$3" -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF \
    -DPython3_EXECUTABLE="$(command -v python3)" -Wno-dev
  MAKEFLAGS='' quietly cmake --build "$2" --parallel "$(nproc)"
  quietly cmake --install "$2"
}

# prepend_line VARIABLE FOLDER prints a line of Bash that puts the folder first in a search path.
prepend_line() {
  # shellcheck disable=SC2016 # The expansions are for the shell that reads the line.
  printf '[[ ${%s:-}: == %q:* ]] || export %s=%q${%s:+:$%s}\n' "$1" "$2" "$1" "$2" "$1" "$1"
}

# release prints the version, which node/package.xml holds.
release() { sed -n 's|.*<version>\(.*\)</version>.*|\1|p' "$root/node/package.xml"; }

# version_flag prints the linker flag that stamps the version into a program.
version_flag() { echo "-X $(cd "$root" && go list -m)/internal/version.stamped=$(release)"; }
