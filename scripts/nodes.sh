# shellcheck shell=bash
# Running a few programs together, for the scripts that sail a mission.

# quoted TEXT prints a YAML string, which is how ROS reads the value of -p.
quoted() { printf "'%s'" "${1//\'/\'\'}"; }

declare -A names # by process id

# open_folder FOLDER sets `out`, clears what the last mission left there, and has the programs stopped at exit.
open_folder() {
  out=$(realpath -m "$1")
  mkdir -p "$out"
  exec 3>"$out/.lock"
  flock -n 3 || die "another demo is running in $out"
  rm -rf "$out"/{log,node.log,mission.jsonl,report.html,track.png} "$out"/{node-boat[0-9]*.log,mission-{boat,vehicle}[0-9]*.jsonl}
  trap stop_all EXIT
  # A demo keeps to this machine and to a domain of its own, where no real vehicle should be.
  export ROS_DOMAIN_ID=${DEMO_DOMAIN_ID:-17} ROS_LOG_DIR=$out/log
  [[ ${ROS_AUTOMATIC_DISCOVERY_RANGE:-} == SYSTEM_DEFAULT ]] || export ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST
  unset ROS_STATIC_PEERS ROS_DISCOVERY_SERVER
}

# start NAME COMMAND... runs a program in the background, with its log in NAME.log.
start() {
  "${@:2}" 2>"$out/$1.log" 3>&- &
  names[$!]=$1
}

# stop_all gives the programs 10 s to end. Gazebo's window sometimes hangs on its way out.
stop_all() {
  local tenths=100
  kill "${!names[@]}" 2>/dev/null || true
  while [[ -n $(jobs -pr) ]] && ((tenths--)); do sleep 0.1; done
  jobs -pr | xargs -r kill -KILL 2>/dev/null || true
  wait
  names=()
}

# fail NAME STATUS ends the script, saying why a program ended.
fail() {
  stop_all
  tail -n 20 "$out/$1.log" >&2
  die "the mission failed: $1 ended with status $2. The logs are in $out"
}
