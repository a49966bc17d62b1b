# The planner, the follower and the window's marks, for world.sdf. The launch file adds sites.csv and land.geojson.
/**/orienteer:
  ros__parameters:
    settings_version: 1
    budget: 11.0
    budget_unit: "Wh"
    reserve: 0.05
    end: [0.0, 0.0]
    deadline: 0.25
    visit_radius: 2.0
    position_noise: 0.05
    cost_margin: 0.05
    speed: 2.0
    hotel_power: 120.0
    battery_capacity: 50.0
    battery_unit: "Wh"
    battery_scale: 100.0
    clearance: 6.0
    pause_failsafe: true
    reset_with_clock: true

/**/follower:
  ros__parameters:
    # More than the thrusters can give, so that the boat holds its speed through the water and a current matters.
    speed: 3
    max_thrust: 40
    drag: 10
    max_turn_rate: 0.6
    response: 1.5
    speed_gain: 80
    turn_gain: 100

/**/scene:
  ros__parameters:
    mark_size: 4.910714
