#!/usr/bin/env bash
# Sails a world in Gazebo Harmonic: with a window until it is closed, or without one until the mission ends.
# Needs build/setup.bash sourced. WORLD, PARAMS, WINDOW and TIME_SCALE are described in docs/gazebo.md.
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/nodes.sh
source "$root/scripts/nodes.sh"

world=$(realpath -m "${WORLD:-$root/sim/gazebo}")
for file in world.sdf bridge.yaml params.yaml sites.csv land.geojson; do
  [[ -f $world/$file ]] || die "there is no $file in $world. Make a world with: orienteer world SITES -o FOLDER"
done
parameters=(--params-file "$world/params.yaml")
if [[ -n ${PARAMS:-} ]]; then
  [[ -f $PARAMS ]] || die "there is no parameter file $PARAMS"
  parameters+=(--params-file "$PARAMS")
fi
[[ ${TIME_SCALE:=1} =~ ^[1-9][0-9]*$ ]] || die "TIME_SCALE is a whole number, not $TIME_SCALE"
window=${WINDOW:-$([[ -n ${DISPLAY:-} ]] && echo yes || echo no)}
[[ $window == no || $window == yes ]] || die "WINDOW is yes or no, not $window"
[[ $window == no || -n ${DISPLAY:-} ]] || die "a window needs a display, and DISPLAY is not set"

PATH=$("$root/scripts/install-gazebo.sh"):$PATH
open_folder "${DEMO_FOLDER:-$build/gazebo-mission}"
export GZ_IP=127.0.0.1 GZ_PARTITION=${GZ_PARTITION:-orienteer-$ROS_DOMAIN_ID}

step=$(sed -n 's|.*<max_step_size>\(.*\)</max_step_size>.*|\1|p' "$world/world.sdf")
rate=$(awk -v scale="$TIME_SCALE" -v step="${step:-0.001}" 'BEGIN { print scale / step }')
boat=(-p use_sim_time:=true -r odom:=/boat/odom -r battery:=/boat/battery -r left_thrust:=/boat/left_thrust -r right_thrust:=/boat/right_thrust)

say "Sailing $world in Gazebo, in ROS domain $ROS_DOMAIN_ID. The logs are in $out"
bridge=orienteer_relay
if prefix=$(ros_prefix ros_gz_bridge) && [[ $(command -v gz) != "$cache"/* ]]; then
  bridge=$prefix/lib/ros_gz_bridge/parameter_bridge
fi
start bridge "$bridge" --ros-args -p "config_file:=$(quoted "$world/bridge.yaml")"
start node orienteer_node --ros-args -p "sites_file:=$(quoted "$world/sites.csv")" -p "land:=[$(quoted "$world/land.geojson")]" \
  "${parameters[@]}" "${boat[@]}" -p "record_file:=$(quoted "$out/mission.jsonl")" -p "state_file:=''"
start follower orienteer_follower --ros-args "${parameters[@]}" "${boat[@]}"
# Started by one command on a busy machine, the server and the window can wait for each other for ever.
start gazebo gz sim --force-version 8 -s -r -z "$rate" "$world/world.sdf"
if [[ $window == yes ]]; then
  start window gz sim --force-version 8 -g
  start scene orienteer_scene --ros-args "${parameters[@]}" "${boat[@]}"
fi
start log tail -n +1 -F "$out/node.log" >&2

interrupted=
trap interrupted=yes INT
until [[ -n $interrupted ]] || { [[ $window == no ]] && grep -qs '"state":"finished"' "$out/mission.jsonl"; }; do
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
orienteer report "$out/mission.jsonl" --title "$(basename "$world")" -o "$out/track.png" -o "$out/report.html"
