#!/usr/bin/env bash
# Sails a world in Gazebo Harmonic: with a window until it is closed, or without one until the mission ends.
# Needs build/setup.bash sourced. WORLD, PARAMS, FLEET, WINDOW and TIME_SCALE are described in docs/gazebo.md.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/nodes.sh
source "$root/scripts/nodes.sh"

world=$(realpath -m "${WORLD:-$root/sim/gazebo}")
for file in world.sdf bridge.yaml params.yaml sites.csv land.geojson; do
  [[ -f $world/$file ]] || die "there is no $file in $world. Make a world with: orienteer world SITES -o FOLDER"
done
[[ -z ${PARAMS:-} || -f $PARAMS ]] || die "there is no parameter file $PARAMS"
[[ ${FLEET:=1} =~ ^([1-9]|10)$ ]] || die "FLEET is a number of boats from 1 to 10, not $FLEET"
[[ $FLEET == 1 || -z ${WORLD:-} ]] || die "a world has its own boats. For several, make it with: orienteer world SITES --vehicles $FLEET -o FOLDER"
[[ ${TIME_SCALE:=1} =~ ^[1-9][0-9]*$ ]] || die "TIME_SCALE is a whole number, not $TIME_SCALE"
window=${WINDOW:-$([[ -n ${DISPLAY:-} ]] && echo yes || echo no)}
[[ $window == no || $window == yes ]] || die "WINDOW is yes or no, not $window"
[[ $window == no || -n ${DISPLAY:-} ]] || die "a window needs a display, and DISPLAY is not set"

PATH=$("$root/scripts/install-gazebo.sh"):$PATH
open_folder "${DEMO_FOLDER:-$build/gazebo-mission}"
export GZ_IP=127.0.0.1 GZ_PARTITION=${GZ_PARTITION:-orienteer-$ROS_DOMAIN_ID}

if ((FLEET > 1)); then
  current=$(sed -n 's|.*<default_current>\([^ ]*\) \([^ ]*\) .*|\1,\2|p' "$world/world.sdf")
  orienteer world "$world/sites.csv" --land "$world/island.geojson" --config "$world/params.yaml" --true-current "$current" \
    --vehicles "$FLEET" -o "$out/lagoon" 2>"$out/world.log" || die "$(cat "$out/world.log")"
  world=$out/lagoon
fi
parameters=(--params-file "$world/params.yaml")
[[ -z ${PARAMS:-} ]] || parameters+=(--params-file "$PARAMS")
mapfile -t boats < <(sed -n 's|.*<model name="\(boat[0-9]\+\)".*|\1|p' "$world/world.sdf")
step=$(sed -n 's|.*<max_step_size>\(.*\)</max_step_size>.*|\1|p' "$world/world.sdf")
rate=$(awk -v scale="$TIME_SCALE" -v step="${step:-0.001}" 'BEGIN { print scale / step }')

say "Sailing $world in Gazebo, in ROS domain $ROS_DOMAIN_ID. The logs are in $out"
bridge=orienteer_relay
if prefix=$(ros_prefix ros_gz_bridge) && [[ $(command -v gz) != "$cache"/* ]]; then
  bridge=$prefix/lib/ros_gz_bridge/parameter_bridge
fi
start bridge "$bridge" --ros-args -p "config_file:=$(quoted "$world/bridge.yaml")"
recordings=() logs=()
for boat in "${boats[@]:-}"; do
  suffix=${boat:+-$boat} own=(-p use_sim_time:=true -r "__ns:=/$boat")
  [[ -n $boat ]] || own+=(-r odom:=/boat/odom -r battery:=/boat/battery -r left_thrust:=/boat/left_thrust -r right_thrust:=/boat/right_thrust)
  recordings+=("$out/mission$suffix.jsonl") logs+=("$out/node$suffix.log")
  start "node$suffix" orienteer_node --ros-args -p "sites_file:=$(quoted "$world/sites.csv")" -p "land:=[$(quoted "$world/land.geojson")]" \
    "${parameters[@]}" "${own[@]}" -p "record_file:=$(quoted "${recordings[-1]}")" -p "state_file:=''"
  start "follower$suffix" orienteer_follower --ros-args "${parameters[@]}" "${own[@]}"
  [[ $window == no ]] || start "scene$suffix" orienteer_scene --ros-args "${parameters[@]}" "${own[@]}" \
    -p "boat:=$((${#boats[@]} ? ${#recordings[@]} : 0))"
done
# Started by one command on a busy machine, the server and the window can wait for each other for ever.
start gazebo gz sim --force-version 8 -s -r -z "$rate" "$world/world.sdf"
[[ $window == no ]] || start window gz sim --force-version 8 -g
start log tail -q -n +1 -F "${logs[@]}" >&2

# all_finished goes by the last plan of each recording, since a boat that is home may yet take another's sites.
all_finished() {
  for recording in "${recordings[@]}"; do
    [[ $(grep -so '"state":"[a-z]*"' "$recording" | tail -n 1) == *finished* ]] || return 1
  done
}

interrupted=
trap interrupted=yes INT
until [[ -n $interrupted ]] || { [[ $window == no ]] && all_finished; }; do
  for id in "${!names[@]}"; do
    kill -0 "$id" 2>/dev/null && continue
    status=0
    wait "$id" || status=$?
    [[ -n $interrupted || ${names[$id]} == window && $status == 0 ]] && break 2
    fail "${names[$id]}" "$status"
  done
  sleep 0.5 || true
done
stop_all
orienteer report "${recordings[@]}" --title "$(basename "$world")" -o "$out/track.png" -o "$out/report.html"
