# A BlueBoat with its factory parameters, for orienteer run or for MAVROS. See docs/ardupilot.md.
/**/orienteer:
  ros__parameters:
    # What the mission may draw, and what two standard packs hold. The factory's BATT_CAPACITY is 0,
    # so there is no percentage, and the packs are taken to be full when the boat is switched on.
    budget: 500.0
    budget_unit: Wh
    battery_capacity: 532.0
    battery_unit: Wh
    reserve: 0.05
    cost_margin: 0.3
    # The strongest current in your water, in m/s. A lower figure, where it is true, gives a wider survey.
    max_current: 0.5
    stall_timeout: 60.0

    # WP_SPEED, which ArduPilot holds over the ground.
    speed: 1.0
    speed_control: ground
    # These two are estimates. Put in the draw that a log shows at rest, and what sailing in still water adds.
    hotel_power: 12.0
    propulsion_power: 20.0

    # More than WP_RADIUS and LOIT_RADIUS, which are both 1 m.
    visit_radius: 3.0
    position_noise: 1.0
    clearance: 15.0

    # Start when the autopilot is armed in guided mode. Resume after a crash, but start afresh on a new day.
    autostart: false
    state_file: ~/.orienteer-blueboat.state
    resume_within: 6h
    watch_sites_file: true
    # Leave half of the Raspberry Pi to the autopilot.
    workers: 2
