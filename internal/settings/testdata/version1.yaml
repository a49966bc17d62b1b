/**:
  ros__parameters:
    settings_version: 1
    budget: 800.0
    budget_unit: "Wh"
    reserve: 0.05
    horizon: 200.0
    end: [38.95, -76.4]
    end_coordinates: "sites"
    deadline: 0.25
    tcluster: 0.01
    iterations: 0
    max_cluster_size: 0
    solver: "command"
    solver_command: ["python3", "mip solver.py"]
    refine: false
    workers: 0
    seed: 7
    replan_period: 5.0
    switch_margin: 0.02
    visit_radius: 3.0
    stray_distance: 10.0
    position_noise: 0.0
    max_speed: 0.0
    pose_timeout: 5.0
    cost_margin: 0.3
    learn_costs: true
    max_sites: 200000
    speed: 1.5
    vertical_speed: 0.0
    propulsion_power: 120.0
    hotel_power: 20.0
    battery_capacity: 0.0
    battery_scale: 100.0
    datum: [38.95, -76.4]
    land: ["øer.geojson"]
    water: ["bay.geojson"]
    map: ""
    graph: ""
    clearance: 10.0
    unknown_is_free: false
    current: [0.25, -0.5]
    current_file: ""
    sites_format: ""
    sheet: ""
    id_column: ""
    x_column: ""
    y_column: "y"
    z_column: ""
    depth_column: ""
    lat_column: ""
    lon_column: ""
    reward_column: ""
    service_column: ""
    required_column: ""
    decimal_mark: "auto"
    as_written: false
    west: false
    south: false
    frame_id: "map"
    path_spacing: 0.0
    sites_file: ""
    state_file: "orienteer.state"
    record_file: ""
    use_sim_time: false
    start_type_description_service: true
