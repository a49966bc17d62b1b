#!/usr/bin/env bash
# Sails the survey of sim/demo with the planner, a follower and a simulated boat, each its own
# ROS process. FLEET=N shares it among N of them, and MAP=1 maps a hidden plume instead.
# Needs build/setup.bash sourced.
# Usage: demo.sh [PARAMETER_FILE]
set -euo pipefail
# shellcheck source=scripts/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/nodes.sh
source "$root/scripts/nodes.sh"

parameters=(--params-file "$root/config/demo.yaml")
scenario=survey title="Demo bay" outputs=()
[[ ${MAP:=0} =~ ^[01]$ ]] || die "MAP is 1 or 0, not $MAP"
if ((MAP)); then
  scenario=plume title="A plume in demo bay" parameters+=(--params-file "$root/sim/demo/plume_parameters.yaml")
fi
if [[ -n ${1:-} ]]; then
  [[ -f $1 ]] || die "there is no parameter file $1"
  parameters+=(--params-file "$1")
fi

[[ ${FLEET:=1} =~ ^([1-9]|10)$ ]] || die "FLEET is a number of boats from 1 to 10, not $FLEET"
open_folder "${DEMO_FOLDER:-$build/demo}"

# node PROGRAM SUFFIX ARGUMENT... starts orienteer_PROGRAM.
node() { start "$1$2" "orienteer_$1" --ros-args "${parameters[@]}" -r cmd_vel:=demo/cmd_vel -p use_sim_time:=true "${@:3}"; }

say "Sailing the survey on ROS 2 ${ROS_DISTRO:-}, in domain $ROS_DOMAIN_ID"
recordings=() topics=()
for ((k = 1; k <= FLEET; k++)); do
  suffix='' own=() fleet=()
  if ((FLEET > 1)); then
    suffix=-vehicle$k own=(-r "__ns:=/vehicle$k")
    fleet=(-p fleet_name:=demo -p workers:=1 -r sites:=/sites -r site_updates:=/site_updates)
    topics+=(-r "vehicle$k/cmd_vel:=vehicle$k/demo/cmd_vel")
  fi
  recordings+=("$out/mission$suffix.jsonl")
  node node "$suffix" "${own[@]}" "${fleet[@]}" -p "land:=[$(quoted "$root/sim/demo/islands.geojson")]" \
    -p "record_file:=$(quoted "${recordings[-1]}")" -p "state_file:=''" -p "sites_file:=''"
  node follower "$suffix" "${own[@]}"
done
node boat '' -p "vehicles:=$FLEET" "${topics[@]}"
node survey '' -p "vehicles:=$FLEET" -p "scenario:=$(quoted "$root/sim/demo/$scenario.yaml")"

status=0
wait -n -p first "${!names[@]}" || status=$?
ended=${names[${first:?}]}
[[ $ended == survey && $status == 0 ]] || fail "$ended" "$status"
stop_all

if ((MAP)); then
  outputs=(-o "$out/map.csv" -o "$out/map.tif")
fi
orienteer report "${recordings[@]}" --title "$title" "${outputs[@]}" -o "$out/track.png" -o "$out/report.html"
