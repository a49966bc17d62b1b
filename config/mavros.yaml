# A small boat under ArduPilot, for mavros.launch.xml, which adds the state file. See docs/mavros.md.
# The battery and power figures are a starting point: put in those of your own boat.
/**/orienteer:
  ros__parameters:
    # What the mission may draw, and what the packs hold when full.
    budget: 500.0
    budget_unit: Wh
    battery_capacity: 532.0
    battery_unit: Wh
    # At least the share by which the gauge may read low.
    reserve: 0.05
    cost_margin: 0.3
    # The strongest current in your water, in m/s. Enough is kept to come home if it builds as a tide does,
    # so a lower figure, where it is true, gives a wider survey: 0.1 will do for a lake.
    # For one that may set in all at once, as below a sluice, raise cost_margin to 2.0.
    max_current: 0.75
    # Give up a site after this long without progress, and end a pause in time to get home.
    stall_timeout: 60.0
    pause_failsafe: true

    # WP_SPEED, which ArduPilot holds over the ground, and the draw at that speed in still water.
    speed: 1.5
    speed_control: ground
    propulsion_power: 70.0
    hotel_power: 12.0

    # At least WP_RADIUS and TURN_RADIUS, or the autopilot stops short of a site.
    visit_radius: 4.0
    position_noise: 1.0
    clearance: 15.0

    # A goal that the autopilot has not taken is sent again after this long.
    goal_period: 1.0
    # Leave a core of the companion computer to the autopilot.
    workers: 2
