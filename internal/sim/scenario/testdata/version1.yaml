scenario_version: 1
name: Version 1
description: Every key of the first release.
settings: {budget: 2km, iterations: 100}
start: [[-5, 5], [-5, 5]]
sites:
  - {id: A, at: [100, 0], reward: 5, service_time: [30s, 1min], required: true}
  - {id: grid, at: [0, [200, 300]], size: [50, 50], spacing: 50}
  - {id: patch, at: [500, 500], size: [[50, 90], 80], count: 3, reward: [2, 4]}
vehicle: {max_turn_rate: [20, 90], acceleration: [0.5, 1], position_noise: [0, 0.3], position_drift: [0, 1], power_factor: [85%, 115%], battery_step: 2%, step: 250ms}
unknown_current: {speed: [0, 0.3], toward: [0, 360]}
plume: {source: [0, [200, 300]], toward: [0, 90], length: [300, 400], width: [50, 100], peak: [5, 10], background: 0.5, reach: 25}
events:
  - {after: [1min, 10min], battery_sag: [5%, 10%], unknown_current: {speed: [0, 1kn], toward: [90, 180]}}
  - after: [1min, 10min]
    note: News
    rewards: {at: [[0, 100], 0], radius: [10, 90], times: [2, 3]}
    sites: [{id: B, at: [0, [100, 150]]}]
