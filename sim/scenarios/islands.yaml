scenario_version: 1
name: Islands
description: Stations among islands and behind a headland. Two reports come in, and the tide turns.

parameters: ../../config/mavros.yaml
settings:
  budget: 50Wh
  battery_capacity: 53.2
  iterations: 500
  replan_period: 120
  land: [islands.geojson]

# Those that fall on land are skipped.
sites:
  - {id: station, at: [0, 430], size: [1400, 860], count: 150, reward: [1, 10], service_time: 10s}

unknown_current: {speed: [0, 0.3], toward: [60, 120]}
vehicle:
  position_noise: 0.3
  position_drift: 0.5
  power_factor: [85%, 115%]

events:
  - after: [5min, 15min]
    note: A slick is reported.
    sites:
      - {id: slick, at: [[-550, 550], [150, 750]], size: [160, 160], count: 10, reward: [10, 20], service_time: 10s}
  - after: [15min, 25min]
    note: Murky water is reported.
    rewards: {at: [[-550, 550], [150, 750]], radius: 200, times: 3}
  - after: [15min, 35min]
    note: The tide turns.
    unknown_current: {speed: [0, 0.3], toward: [240, 300]}
