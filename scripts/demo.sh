#!/usr/bin/env bash
# Sails the survey of sim/demo with the planner, a follower and a simulated boat, each its own
# ROS process. Needs build/setup.bash sourced.
# Usage: demo.sh [PARAMETER_FILE]
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/nodes.sh
source "$root/scripts/nodes.sh"

parameters=(--params-file "$root/config/demo.yaml")
if [[ -n ${1:-} ]]; then
  [[ -f $1 ]] || die "there is no parameter file $1"
  parameters+=(--params-file "$1")
fi

open_folder "${DEMO_FOLDER:-$build/demo}"

# node NAME ARGUMENT... starts orienteer_NAME.
node() { start "$1" "orienteer_$1" --ros-args "${parameters[@]}" -r cmd_vel:=demo/cmd_vel -p use_sim_time:=true "${@:2}"; }

say "Sailing the survey on ROS 2 ${ROS_DISTRO:-}, in domain $ROS_DOMAIN_ID"
node node -p "land:=[$(quoted "$root/sim/demo/islands.geojson")]" -p "record_file:=$(quoted "$out/mission.jsonl")" \
  -p "state_file:=''" -p "sites_file:=''"
node follower
node boat
node survey -p "scenario:=$(quoted "$root/sim/demo/survey.yaml")"

status=0
wait -n -p first "${!names[@]}" || status=$?
ended=${names[${first:?}]}
[[ $ended == survey && $status == 0 ]] || fail "$ended" "$status"
stop_all

orienteer report "$out/mission.jsonl" --title "Demo bay" -o "$out/track.png" -o "$out/report.html"
