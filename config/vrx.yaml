# The VRX WAM-V in the wayfinding task. See docs/vrx.md.
/**/orienteer:
  ros__parameters:
    # The task runs for 300 s, and may end anywhere.
    budget: 300.0
    budget_unit: s
    reserve: 0.05
    cost_margin: 0.1
    end: open
    speed: 3.0
    visit_radius: 2.0
    position_noise: 0.1
    clearance: 10.0
    deadline: 0.25
    # The origin of the world sydney_regatta. The adapter below needs the same.
    datum: [-33.724223, 150.679736]

/**/vrx:
  ros__parameters:
    latitude: -33.724223
    longitude: 150.679736

/**/follower:
  ros__parameters:
    speed: 3.0
    max_turn_rate: 0.5
    response: 2.0
    # Gazebo gives no more than this astern.
    max_thrust: 1000.0
    drag: 90.0
    speed_gain: 300.0
    turn_gain: 1500.0
