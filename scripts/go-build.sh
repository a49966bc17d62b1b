#!/usr/bin/env bash
# Builds every program into a folder, against the sourced ROS 2.
# Usage: go-build.sh FOLDER
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

out=$(realpath -m "${1:?usage: go-build.sh FOLDER}")
need_go
flags=$("$root/scripts/cgo-flags.sh")
eval "$flags"
cd "$root"
CGO_ENABLED=1 go build -tags ros -ldflags "$(version_flag)" -o "$out/" ./cmd/... ./node/cmd/...
