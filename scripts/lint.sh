#!/usr/bin/env bash
# Runs every linter, and fails if any objects. Needs build/setup.bash sourced.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"
cd "$root"

golangci=v2.15.0

build_golangci() {
  say "Building golangci-lint $golangci (once; a few minutes)"
  GOBIN=$cache/bin CGO_ENABLED=0 quietly go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$golangci"
}

# sources PATTERN prints the project's files of that name, outside what is built or hidden.
sources() {
  find . \( -path ./build -o -path ./dist -o -name '.?*' \) -prune -o -type f -name "$1" -print
}

failed=()
check() {
  say "$*"
  "$@" || failed+=("$1")
}

once "$cache/golangci-lint.stamp" "$golangci $(go env GOVERSION)" build_golangci
PATH=$cache/bin:$PATH
mapfile -t scripts < <(sources '*.sh')

check go vet ./...
check go vet -tags ros ./...
check golangci-lint run --build-tags ros ./...
check golangci-lint run --build-tags checked ./planner/...
check ruff check .
check ruff format --check .
check mypy
check shellcheck -x .ci/run "${scripts[@]}"

((${#failed[@]} == 0)) || die "these linters objected: ${failed[*]}"
