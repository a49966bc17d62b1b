# A small boat that draws 120 W under way, and may use 20 Wh on this survey.
/**/orienteer:
  ros__parameters:
    budget: 20Wh
    battery_capacity: 100Wh
    reserve: 0.05
    cost_margin: 0.3
    max_current: 0.3
    speed: 1.5
    propulsion_power: 100.0
    hotel_power: 20.0
    visit_radius: 3.0
    clearance: 8.0
    # The slipway, where the survey starts and ends.
    datum: [38.95, -76.40]
    pause_failsafe: true
