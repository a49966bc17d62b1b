scenario_version: 1
name: Estuary
description: The tide runs at 60% of the boat's speed, and its forecast is somewhat wrong.

settings:
  budget: 400Wh
  reserve: 0.05
  speed: 1.5
  propulsion_power: 60
  hotel_power: 15
  max_current: 1.05
  visit_radius: 5
  clearance: 20
  land: [estuary.geojson]
  iterations: 6000
  replan_period: 900
  # The forecast: the flood runs east, up the estuary.
  depart: 2026-06-01T00:00Z
  tide_speed: 0.9
  tide_direction: 90
  tide_time: 2026-06-01T03:00Z

# The boat leaves at any state of the tide, and has power for a little over five hours.
delay: [0, 12.42h]

# What the forecast does not know: its own errors, the river, and the tide's first harmonic.
forecast_error: {late: [-45min, 45min], strength: [85%, 115%]}
unknown_current: {speed: [0, 0.1], toward: [250, 290]}
tide: {speed: [0, 0.06], toward: 90, period: 6.21h, phase: [0, 360]}

sites:
  - {id: harbour, at: [0, 0], size: [4000, 1200], count: 14, reward: [1, 3], service_time: 1min}
  - {id: upper, at: [6500, 0], size: [9000, 1200], count: 26, reward: [3, 10], service_time: 1min}
  - {id: lower, at: [-6500, 0], size: [9000, 1200], count: 26, reward: [3, 10], service_time: 1min}
  # These are sampled while a satellite passes.
  - {id: pass, at: [0, 0], size: [10000, 1200], count: 6, reward: [8, 12], service_time: 1min, window: {open: [30min, 4h], for: 30min}}

vehicle:
  position_noise: 0.3
  power_factor: [95%, 110%]
  step: 1
