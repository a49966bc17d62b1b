#!/usr/bin/env bash
# Installs the pinned Python tools beside the ROS 2 in use. Run it after setup.sh.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

venv=$(python_env)

install_tools() {
  say "Installing linters and test tools into $venv"
  # A system's rclpy needs the system's own Python packages.
  [[ -d $venv ]] || make_venv "$venv" --system-site-packages
  pip_install "$venv" tools
}

# The stamp lies beside the environment's own, so that a new environment gets the tools again.
once "$venv.tools.stamp" "$(stat -c %Y "$venv.stamp" 2>/dev/null) $(digest scripts/requirements/tools.txt)" install_tools
