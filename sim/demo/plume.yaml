# The field that `make demo MAP=1` maps over ROS 2.
scenario_version: 1
name: A plume in demo bay
description: An outfall's plume runs past the islands, and the boat has only its sensor to find it by.
parameters: ../../config/demo.yaml
settings:
  land: [islands.geojson]
  budget: 8000
  correlation_length: 120
start: [0, 0]
vehicle: {max_turn_rate: 45, acceleration: 1}
sites:
  - {id: bay, at: [0, 520], size: [1600, 960], spacing: 40}
plume: {source: [520, 260], toward: 300, length: 1100, width: 420, peak: 10, background: 1}
field: {noise: 0.3}
