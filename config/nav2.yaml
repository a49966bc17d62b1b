# A small wheeled robot under Nav2. See docs/nav2.md.
/**/orienteer:
  ros__parameters:
    budget: 100.0
    budget_unit: m
    reserve: 0.1
    # Nav2 finds its own way to each goal, which is longer than the straight one.
    cost_margin: 0.2
    pause_failsafe: true
    speed: 0.4
    # More than the robot can do, so that a correction by the localiser is a jump and not travel.
    max_speed: 1.0

    # More than Nav2's xy_goal_tolerance of 0.25 m, or the robot stops short of a site.
    visit_radius: 0.4
    position_noise: 0.03
    stray_distance: 1.5
    # More than the robot's radius, so that no corner is a goal that Nav2 refuses.
    clearance: 0.4

    # Nav2 misses a goal that is sent before it is active, and drops one that it has failed.
    goal_period: 10.0
    deadline: 0.25
