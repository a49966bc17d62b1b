#!/usr/bin/env bash
# Provides ROS 2, builds orienteer_msgs into build/install, and writes build/setup.bash.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

install=$build/install

[[ $OSTYPE == linux* ]] || die "the ROS 2 node builds on Linux. The command line needs only: go build ./cmd/orienteer"
need_go
need "${CC:-cc}" "A C compiler" "sudo apt install build-essential"
need "${CXX:-c++}" "A C++ compiler" "sudo apt install build-essential"
need cmake CMake "sudo apt install cmake"

# underlay prints the lines that bring in ROS 2 itself.
underlay() {
  local setup
  if uses_wheels; then
    setup=$("$root/scripts/install-ros.sh" "${ORIENTEER_WHEELS:-jazzy}") || exit
  else
    setup=$(ros_prefix rcl)/setup.bash
    # An install with one prefix for each package keeps its setup file a level up.
    [[ -f $setup ]] || setup=$(dirname "$(ros_prefix rcl)")/setup.bash
  fi
  # ROS's own setup files read variables that are not set.
  # shellcheck disable=SC2016 # The expansions are for the shell that reads the lines.
  printf '_options=$-; set +u; source %q; [[ $_options != *u* ]] || set -u; unset _options\n' "$setup"
  uses_wheels || prepend_line PATH "$(python_env)/bin"
}

overlay() {
  prepend_line PATH "$install/lib/orienteer"
  prepend_line AMENT_PREFIX_PATH "$install"
  prepend_line CMAKE_PREFIX_PATH "$install"
  prepend_line LD_LIBRARY_PATH "$install/lib"
  prepend_line PYTHONPATH "$install/python"
  [[ $cache == "$build" ]] || printf 'export ORIENTEER_CACHE=%q\n' "$cache"
  "$root/scripts/cgo-flags.sh"
}

build_messages() {
  say "Building orienteer_msgs"
  rm -rf "$build/msgs" "$install"
  cmake_install "$root/msgs" "$build/msgs" "$install"
  # The folder's name depends on the versions of Python and ROS.
  ln -sr "$(find "$install" -type d -name '*-packages' -print -quit)" "$install/python"
}

mkdir -p "$build"
touch "$build/COLCON_IGNORE"
# A module of its own keeps ./... out of the downloads.
echo "module build" >"$build/go.mod"
ros=$(underlay)
eval "$ros"
once "$build/msgs.stamp" "$root $(ros_prefix rcl) $(digest msgs)" build_messages
printf '%s\n' "# Written by make build." "$ros" "$(overlay)" >"$build/setup.bash"
