# The mission of `make demo`. `make demo PARAMS=FILE` lays another file over this one.
/**/orienteer:
  ros__parameters:
    budget: 6000.0
    budget_unit: m
    reserve: 0.03
    cost_margin: 0.05
    speed: 2.0
    visit_radius: 4.0
    position_noise: 0.0
    clearance: 12.0
    # The boat sails 40 m in the real time that one solve takes.
    deadline: 0.2
    replan_period: 90.0
    # For `make demo FLEET=3`.
    peer_period: 20.0
    peer_timeout: 1200.0

/**/follower:
  ros__parameters:
    speed: 2.0
    max_turn_rate: 0.8
    # The boat's clock leaps ahead of odom when the machine is busy.
    odom_timeout: 60.0

/**/boat:
  ros__parameters:
    time_scale: 100.0
