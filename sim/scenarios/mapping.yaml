scenario_version: 1
name: Mapping a plume
description: An outfall's plume lies somewhere in the area. The boat reads its sensor all along the track, and learns the field as it goes.

parameters: ../../config/mavros.yaml
settings:
  area: mapping.geojson
  spacing: 30
  correlation_length: 100
  budget: 90Wh
  battery_capacity: 96
  iterations: 3000
  replan_period: 120

plume:
  source: [[-450, 300], [250, 750]]
  toward: [0, 360]
  length: [500, 800]
  width: [250, 400]
  peak: 10
  background: 0.2
field: {noise: 0.3, spikes: 1%}

unknown_current: {speed: [0, 0.3], toward: [0, 360]}
vehicle:
  position_noise: 0.3
  position_drift: 0.5
  power_factor: [85%, 115%]
