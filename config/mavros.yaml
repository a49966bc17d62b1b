# A BlueBoat under ArduPilot, through MAVROS. See docs/mavros.md.
# The battery and power figures are a starting point: put in those of your own boat.
/**/orienteer:
  ros__parameters:
    # What the mission may draw, and what the packs hold when full.
    budget: 500.0
    budget_unit: Wh
    battery_capacity: 532.0
    # Without the battery topic, the reserve must also cover the error in the power figures: use 0.2.
    reserve: 0.05
    cost_margin: 0.3

    # WP_SPEED, and the draw at that speed.
    speed: 1.5
    propulsion_power: 70.0
    hotel_power: 12.0

    # At least WP_RADIUS and TURN_RADIUS, or the autopilot stops short of a site.
    visit_radius: 4.0
    position_noise: 1.0
    clearance: 15.0

    # MAVROS takes a setpoint only while it is listening, and only in guided mode.
    goal_period: 1.0
    # Leave a core of the companion computer to the autopilot.
    workers: 2
