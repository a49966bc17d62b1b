#!/usr/bin/env bash
# Provides Gazebo Harmonic and a way to join it to ROS, and prints the folder to put first on PATH.
# It uses what is installed, and else takes Gazebo from conda-forge. Needs build/setup.bash sourced.
# Usage: install-gazebo.sh [--relay], which builds the relay even beside ros_gz_bridge, as the tests need.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

package=gz-sim8=8.10.0
bin=$cache/gazebo/bin
prefix=$cache/gazebo/env

download() {
  need micromamba "Gazebo Harmonic is not installed, and micromamba, which would fetch it," \
    "see https://mamba.readthedocs.io, or on Ubuntu 24.04: sudo apt install ros-jazzy-ros-gz"
  say "Installing Gazebo Harmonic in $prefix (once): about 820 MB to download, and 3.1 GB on disk"
  rm -rf "$prefix"
  MAMBA_ROOT_PREFIX=${MAMBA_ROOT_PREFIX:-$cache/gazebo/packages} \
    quietly micromamba create --yes --prefix "$prefix" --override-channels --channel conda-forge "$package"
}

# write_gz keeps that install's own Python, GDAL and libraries from everything but Gazebo.
write_gz() {
  # shellcheck disable=SC2016 # The expansions are for the script.
  printf '%s\n' '#!/usr/bin/env bash' "export CONDA_PREFIX=$(printf %q "$prefix")" 'PATH=$CONDA_PREFIX/bin:$PATH' \
    'unset LD_LIBRARY_PATH PYTHONPATH GZ_CONFIG_PATH' \
    'for file in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do source "$file"; done' 'exec gz "$@"' >"$bin/gz.$$"
  chmod +x "$bin/gz.$$"
  mv "$bin/gz.$$" "$bin/gz"
}

build_pipe() {
  local flags
  need pkg-config pkg-config "sudo apt install pkg-config"
  flags=$(pkg-config --cflags --libs gz-transport13) || die "Gazebo's headers are missing. Install them: sudo apt install libgz-transport13-dev"
  say "Building the relay"
  # shellcheck disable=SC2162 # pkg-config escapes spaces.
  read -a flags <<<"$flags"
  quietly "${CXX:-c++}" -Wall "$root/sim/relay/gz_pipe.cc" -o "$bin/gz_pipe" "${flags[@]}" "$@"
}

mkdir -p "$bin"
if [[ $(command -v gz) != "$bin/gz" ]] && grep -q '^8\.' <<<"$(gz sim --versions 2>/dev/null)"; then
  rm -f "$bin/gz"
  if [[ ${1:-} == --relay ]] || ! ros_prefix ros_gz_bridge >/dev/null; then
    once "$cache/gazebo/pipe.stamp" "$(command -v gz) $(digest sim/relay)" build_pipe
  fi
else
  once "$cache/gazebo/env.stamp" "$prefix $package" download
  write_gz
  PKG_CONFIG_PATH=$prefix/lib/pkgconfig:$prefix/share/pkgconfig once "$cache/gazebo/pipe.stamp" "$prefix $package $(digest sim/relay)" \
    build_pipe -Wl,--disable-new-dtags "-Wl,-rpath,$prefix/lib"
fi
echo "$bin"
