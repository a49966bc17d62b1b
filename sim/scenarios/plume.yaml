scenario_version: 1
name: Plume survey
description: An outfall's plume lies somewhere among the stations. Each sample tells the boat where to look next.

parameters: ../../config/mavros.yaml
settings:
  budget: 50Wh
  battery_capacity: 53.2
  iterations: 500
  replan_period: 120

# Every station starts with the same reward: a hopeful guess, which keeps the boat exploring.
sites:
  - {id: station, at: [0, 450], size: [1100, 700], count: 150, reward: 3}

plume:
  source: [[-450, -150], [250, 650]]
  toward: [60, 120]
  length: [600, 900]
  width: [250, 400]
  peak: 10
  background: 0.2
  reach: 60

unknown_current: {speed: [0, 0.3], toward: [0, 360]}
vehicle:
  position_noise: 0.3
  position_drift: 0.5
  power_factor: [85%, 115%]
