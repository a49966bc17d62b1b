# The survey that `make demo` sails over ROS 2. `orienteer simulate` and `orienteer tune` read it too.
scenario_version: 1
name: Demo bay
description: A thousand stations round two islands, with rewards that change and sites that appear under way.
parameters: ../../config/demo.yaml
settings:
  land: [islands.geojson]
start: [0, 0]
vehicle: {max_turn_rate: 45, acceleration: 1}
sites:
  - {id: bay, at: [0, 520], size: [1800, 1000], count: 760, reward: [1, 4]}
  - {id: reef, at: [-650, 760], size: [260, 220], count: 90, reward: [4, 10]}
  - {id: outfall, at: [620, 220], size: [240, 200], count: 80, reward: [4, 10]}
  - {id: seagrass, at: [-560, 180], size: [260, 180], count: 70, reward: [3, 8]}
events:
  - after: 480
    note: A bloom is sighted in the north-east
    sites:
      - {id: bloom, at: [640, 860], size: [220, 180], count: 50, reward: [12, 24]}
  - after: 900
    note: The reef has been sampled by another boat
    rewards: {at: [-650, 760], radius: 200, times: 0.1}
  - after: 1500
    note: The channel between the islands turns turbid
    rewards: {at: [10, 500], radius: 130, times: 6}
