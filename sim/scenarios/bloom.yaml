scenario_version: 1
name: Algal bloom
description: Patches of algae on a lake. One fades, another appears, and the battery sags.

parameters: ../../config/mavros.yaml
settings:
  budget: 50Wh
  battery_capacity: 53.2
  iterations: 500
  replan_period: 120

sites:
  - {id: routine, at: [0, 0], size: [1400, 1000], count: 80, reward: [1, 3]}
  - {id: west, at: [-450, [-300, 300]], size: [250, 250], count: 25, reward: [4, 10]}
  - {id: east, at: [450, [-300, 300]], size: [250, 250], count: 25, reward: [4, 10]}
  - {id: intake, at: [120, -180], reward: 5, service_time: 1min, required: true}

unknown_current: {speed: [0, 0.3], toward: [0, 360]}
vehicle:
  position_noise: 0.3
  position_drift: 0.5
  power_factor: [85%, 115%]

events:
  - after: [5min, 15min]
    note: The eastern patch fades.
    rewards: {at: [450, 0], radius: 400, times: 0.3}
  - after: [10min, 20min]
    note: A new patch appears.
    sites:
      - {id: new, at: [[-300, 300], [-400, 400]], size: [250, 250], count: 25, reward: [4, 10]}
  - after: [10min, 30min]
    battery_sag: [3%, 8%]
