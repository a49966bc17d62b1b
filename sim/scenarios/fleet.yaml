scenario_version: 1
name: Fleet
description: Four boats share the stations among the islands, with no master. A report comes in, and the tide turns.
parameters: ../../config/mavros.yaml
settings:
  vehicles: 4
  budget: 40Wh
  battery_capacity: 43
  iterations: 500
  replan_period: 120
  land: [islands.geojson]
sites:
  - {id: station, at: [0, 430], size: [1400, 860], count: 300, reward: [1, 10], service_time: 10s}
unknown_current: {speed: [0, 0.3], toward: [60, 120]}
vehicle:
  position_noise: 0.3
  position_drift: 0.5
  power_factor: [85%, 115%]
radio: {loss: 0}
events:
  - after: [5min, 15min]
    note: A slick is reported.
    sites:
      - {id: slick, at: [[-550, 550], [150, 750]], size: [160, 160], count: 10, reward: [10, 20], service_time: 10s}
  - after: [15min, 25min]
    note: The tide turns.
    unknown_current: {speed: [0, 0.3], toward: [240, 300]}
