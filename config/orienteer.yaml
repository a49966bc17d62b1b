# Parameters of orienteer_node. Copy this file and edit it. The command line reads it too:
#
#   ros2 run orienteer orienteer_node --ros-args --params-file orienteer.yaml
#   orienteer plan sites.csv --config orienteer.yaml
#
# Units are SI. Lines that are commented out show a default, or an example where there is none.
# docs/settings.md lists every setting.
/**:
  ros__parameters:
    settings_version: 1

    # What the mission may spend: metres (m), seconds (s) or watt-hours (Wh).
    budget: 1000.0
    budget_unit: m
    # The share of the budget that is never planned with.
    reserve: 0.05
    # With a budget of time or energy, keep enough to come home at this much over the expected cost.
    # 0.3 covers an unknown current of a fifth of the vehicle's speed.
    # cost_margin: 0.3
    # The strongest current to expect, in m/s. The way home allows for it even before it is seen.
    # max_current: 0.5

    # start, open, or a point: [x, y], or [latitude, longitude] if the sites are geographic.
    end: start
    # Plan only this far ahead, in the budget's unit. 0 plans the whole mission.
    # horizon: 0.0

    # Seconds for one solve, and for one cluster within it.
    deadline: 1.0
    tcluster: 0.01
    # The most sites in a cluster. 0 derives it from tcluster; `orienteer calibrate` measures it.
    max_cluster_size: 0
    # search, exact or command. With refine false, the method runs as published.
    solver: search
    refine: true
    # Threads that search. 0 uses every core; leave one for the controller on a small computer.
    workers: 0

    # Seconds between solves under way. A change of sites or settings replans at once.
    replan_period: 5.0
    # Turn away from the next target only for a route this much better.
    switch_margin: 0.02
    # How near, in metres, the track must come to a site. Keep it above the autopilot's own arrival radius.
    visit_radius: 3.0

    # Give up a site after this many seconds without progress, and end a pause in time to get home.
    # stall_timeout: 120.0
    # pause_failsafe: true
    # Only preview the route until ~/start, and hold at each site until ~/mark_visited.
    # autostart: false
    # wait_for_sampler: true

    # Cruising speed, and whether the controller holds it through the water or over the ground.
    speed: 1.5
    # speed_control: water
    # A step faster than this over the ground is a jump of the position, and is not charged.
    # max_speed: 4.0
    # Watts under way, and watts at all times. A budget in Wh needs them.
    # propulsion_power: 120.0
    # hotel_power: 20.0
    # What the `battery` topic reports when full: 1.0 as ROS specifies, or 100.0.
    # battery_scale: 1.0

    # The frame of the path, and the [latitude, longitude] of its origin.
    frame_id: map
    # datum: [38.95, -76.4]
    # Where the vehicle may go, and how many metres it keeps off. Paths are relative to the working directory.
    # land: ["islands.geojson"]
    # water: ["bay.geojson"]
    # map: "harbour.yaml"
    # clearance: 10.0
    # The water's velocity, [east, north].
    # current: [0.0, 0.0]

    # Metres between poses, for a controller that needs a dense path. 0 gives corners only.
    # path_spacing: 0.0
    # Sites to load at start, in any format that `orienteer plan` reads.
    # sites_file: "sites.csv"
    # Keeps the mission through a crash. Without it, a restarted node is on a fresh budget.
    # state_file: "orienteer.state"
