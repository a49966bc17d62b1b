#!/usr/bin/env bash
# Builds the command line, without C, into archives and Debian packages.
# Usage: dist.sh [FOLDER [OS/ARCH...]]
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

out=$(realpath -m "${1:-$root/dist}")
platforms=("${@:2}")
((${#platforms[@]})) || platforms=(linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64)

need_go
need dpkg-deb dpkg "sudo apt install dpkg"
need_python
cd "$root"
version=$(release)
umask 022
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

# notices prints the licence of Go and of each module that is linked in, as those licences ask.
notices() {
  local name folder file
  {
    echo "Go $(go env GOROOT)"
    go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/orienteer | sort -u
  } | while read -r name folder; do
    find "$folder" -maxdepth 2 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -iname 'notice*' \
      -o -ipath "$folder/*licenses/*" \) | sort | while read -r file; do
      printf '\n======== %s: %s\n\n' "$name" "${file#"$folder"/}"
      cat "$file"
    done
  done
}

# add_docs FOLDER copies the manual, the licences and the example settings.
add_docs() {
  mkdir -p "$1"
  cp -r README.md LICENSE docs config sim "$1"
  notices >"$1/NOTICES"
}

# deb PROGRAM ARCH
deb() {
  local tree=$stage/deb-$2 docs
  docs=$tree/usr/share/doc/orienteer
  install -D "$1" "$tree/usr/bin/orienteer"
  install -D -m 644 scripts/systemd/orienteer.service "$tree/usr/lib/systemd/system/orienteer.service"
  install -D -m 644 scripts/systemd/orienteer.env "$tree/etc/orienteer/orienteer.env"
  install -D -m 644 config/blueboat.yaml "$tree/etc/orienteer/boat.yaml"
  add_docs "$docs"
  mv "$docs/LICENSE" "$docs/copyright"
  mkdir "$tree/DEBIAN"
  printf '/etc/orienteer/%s\n' boat.yaml orienteer.env >"$tree/DEBIAN/conffiles"
  cat >"$tree/DEBIAN/control" <<END
Package: orienteer
Version: $version
Architecture: $2
Maintainer: $(sed -n 's|.*<maintainer email="\(.*\)">\(.*\)</maintainer>.*|\2 <\1>|p' node/package.xml)
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Suggests: gdal-bin
Section: science
Priority: optional
Description: plans which sampling sites a marine robot visits on its budget
 The command line: it plans and checks routes, runs missions on ArduPilot over
 MAVLink, and simulates, tunes and reports on them. The ROS 2 node is built
 with colcon.
END
  quietly dpkg-deb --root-owner-group -Zgzip --build "$tree" "$out/orienteer_${version}_$2.deb"
  made+=("orienteer_${version}_$2.deb")
}

mkdir -p "$out"
made=()
for platform in "${platforms[@]}"; do
  export GOOS=${platform%/*} GOARCH=${platform#*/} CGO_ENABLED=0
  name=orienteer_${version}_${GOOS}_$GOARCH
  say "Building $name"
  go build -trimpath -ldflags "-s -w $(version_flag)" -o "$stage/$name/" ./cmd/orienteer
  add_docs "$stage/$name"
  cp -r scripts/systemd "$stage/$name"
  if [[ $GOOS == windows ]]; then
    python3 -m zipfile -c "$out/$name.zip" "$stage/$name"
    made+=("$name.zip")
  else
    tar -C "$stage" --owner=0 --group=0 --sort=name -czf "$out/$name.tar.gz" "$name"
    made+=("$name.tar.gz")
  fi
  [[ $GOOS != linux ]] || deb "$stage/$name/orienteer" "$GOARCH"
done
cd "$out"
sha256sum "${made[@]}" >SHA256SUMS
say "In $out: ${made[*]}"
