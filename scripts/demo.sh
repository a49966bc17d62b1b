#!/usr/bin/env bash
# Sails the survey of sim/demo with the planner, a follower and a simulated boat, each its own
# ROS process. Needs build/setup.bash sourced.
# Usage: demo.sh [PARAMETER_FILE]
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"

out=$(realpath -m "${DEMO_FOLDER:-$build/demo}")
parameters=(--params-file "$root/config/demo.yaml")
if [[ -n ${1:-} ]]; then
  [[ -f $1 ]] || die "there is no parameter file $1"
  parameters+=(--params-file "$1")
fi

# The demo keeps to this machine and to a domain of its own, where no real vehicle should be.
export ROS_DOMAIN_ID=${DEMO_DOMAIN_ID:-17} ROS_LOG_DIR=$out/log
[[ ${ROS_AUTOMATIC_DISCOVERY_RANGE:-} == SYSTEM_DEFAULT ]] || export ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST
unset ROS_STATIC_PEERS ROS_DISCOVERY_SERVER

# quoted TEXT prints a YAML string, which is how ROS reads the value of -p.
quoted() { printf "'%s'" "${1//\'/\'\'}"; }

declare -A names
# start NAME ARGUMENT... runs orienteer_NAME in the background, with its log in a file.
start() {
  "orienteer_$1" --ros-args "${parameters[@]}" -r cmd_vel:=demo/cmd_vel -p use_sim_time:=true "${@:2}" 2>"$out/$1.log" &
  names[$!]=$1
}

stop_all() {
  kill "${!names[@]}" 2>/dev/null || true
  wait
  names=()
}

mkdir -p "$out"
exec 3>"$out/.lock"
flock -n 3 || die "another demo is running in $out"
rm -rf "$out"/{log,mission.jsonl,report.html,track.png}
trap stop_all EXIT

say "Sailing the survey on ROS 2 ${ROS_DISTRO:-}, in domain $ROS_DOMAIN_ID"
start node -p "land:=[$(quoted "$root/sim/demo/islands.geojson")]" -p "record_file:=$(quoted "$out/mission.jsonl")" \
  -p "state_file:=''" -p "sites_file:=''"
start follower
start boat
start survey -p "scenario:=$(quoted "$root/sim/demo/survey.yaml")"

status=0
wait -n -p first "${!names[@]}" || status=$?
ended=${names[${first:?}]}
stop_all
if [[ $ended != survey ]] || ((status)); then
  tail -n 20 "$out/$ended.log" >&2
  die "the mission failed: orienteer_$ended ended with status $status. The logs are in $out"
fi

orienteer report "$out/mission.jsonl" --title "Demo bay" -o "$out/track.png" -o "$out/report.html"
