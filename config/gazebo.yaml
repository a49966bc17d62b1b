# The catamaran of sim/gazebo/world.sdf. The launch file adds the sites and the island.
/**/orienteer:
  ros__parameters:
    budget: 560.0
    budget_unit: m
    reserve: 0.05
    cost_margin: 0.05
    pause_failsafe: true
    speed: 2.0
    visit_radius: 2.0
    position_noise: 0.05
    clearance: 6.0
    deadline: 0.25

/**/follower:
  ros__parameters:
    speed: 2.0
    max_turn_rate: 0.6
    response: 1.5
    max_thrust: 80.0
    drag: 10.0
    speed_gain: 80.0
    turn_gain: 100.0
