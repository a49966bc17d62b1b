scenario_version: 1
name: A bad day
description: A tide that turns, a boat that is not as the settings say, and mishaps drawn at random.

parameters: ../../config/mavros.yaml
settings:
  budget: 100Wh
  battery_capacity: 106.4
  iterations: 30
  replan_period: 300
  land: [bad-day.geojson]

# That is a fifth of the battery. Some days have all of it, and a survey five times as wide.
scale: {chance: 2%, times: 5}

# In still water the boat can go 3 km out and come back. Sites that fall on land are skipped.
sites:
  - {id: near, at: [0, 350], size: [1100, 660], count: 30, reward: [1, 5]}
  - {id: stay, at: [0, 700], size: [2000, 1300], count: 14, reward: [5, 12], service_time: [20s, 2min]}
  - {id: middle, at: [0, 1100], size: [3000, 1600], count: 30, reward: [3, 10]}
  - {id: far, at: [0, 3200], size: [6000, 2400], count: 12, reward: [10, 30]}

# Together they are held to half the boat's speed.
unknown_current: {speed: [0, 0.45], toward: [0, 360]}
tide: {speed: [0.1, 0.75], toward: [0, 360], period: [1h, 12.4h], phase: [0, 360], minor: [-30%, 30%]}
current_limit: 0.75

vehicle:
  position_noise: 0.3
  position_drift: 0.5
  power_factor: [85%, 125%]
  speed_control: random
  power_meter: 40%
  spare_pack: {chance: 12%}

obstacles:
  - {chance: 15%, site: near, radius: [10, 30]}
  - {chance: 10%, site: any, radius: [10, 30]}
  - {chance: 15%, site: near, short: [8, 40], length: [30, 80]}
  - {chance: 10%, at: [[-300, 300], [80, 450]], length: [30, 80], toward: [0, 180]}

events:
  # From the start.
  - {after: 0, chance: 4%, gauge: {fault: silent}}
  - {after: 0, chance: 5%, gauge: {fault: unknown}}
  - {after: 0, chance: 3%, gauge: {fault: stuck}}
  - {after: 0, chance: 6%, gauge: {fault: under_reads, share: [10%, 35%], and_meter: 50%}}
  - {after: 0, chance: 8%, gauge: {fault: absent, for: [1s, 30s]}}
  - {after: 0, chance: 8%, pose_jump: {distance: [20, 600], for: [1s, 4s]}}
  # Under way.
  - {after: [1min, 60min], chance: 4%, gauge: {fault: silent}}
  - {after: [1min, 60min], chance: 5%, gauge: {fault: silent, for: [30s, 10min]}}
  - {after: [1min, 60min], chance: 4%, gauge: {fault: unknown, for: [30s, 10min]}}
  - {after: [1min, 60min], chance: 5%, gauge: {fault: stuck}}
  - {after: [1min, 60min], chance: 4%, gauge: {fault: stuck, for: [1min, 10min]}}
  - {after: [1min, 60min], chance: 4%, gauge: {fault: under_reads, share: [10%, 35%], and_meter: 50%}}
  - {after: [0, 40min], chance: 10%, gauge: {fault: wild, share: [0.1%, 2%]}}
  - {after: [1min, 60min], chance: 12%, gauge: {fault: reboot, for: [10s, 45s]}}
  - {after: [1min, 60min], chance: 15%, planner_reboot: [20s, 2min]}
  - {after: [1min, 60min], chance: 18%, pose_outage: [5s, 90s]}
  - {after: [1min, 60min], chance: 18%, pose_jump: {distance: [10, 200], for: [0.5s, 4s]}}
  - {after: [1min, 60min], chance: 12%, battery_sag: [1%, 4%]}
