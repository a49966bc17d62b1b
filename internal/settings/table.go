package settings

import (
	"slices"
	"time"
)

const (
	maxAmount = 1e12
	maxSpeed  = 1000
	maxTime   = 1e6

	// maxCurrent is the most that a travel model takes.
	maxCurrent = 100

	// formatVersion is the newest settings_version that this release reads.
	formatVersion = 1
)

// table is every setting. To add one, give it a field in Settings and a row here, then run
// `go test ./internal/settings -update` to rewrite docs/settings.md.
// Whatever names a file or a program must be read-only, so that no peer on the network can change it.
var table = slices.Concat(budgetRows, solverRows, missionRows, vehicleRows, waterRows, siteFileRows, nodeRows)

var budgetRows = group("Budget and route", Node|Plan|Simulate,
	number("budget", func(s *Settings) *float64 { return &s.Budget }, budgetUnit, 0, 0, maxAmount,
		"What the whole mission may spend: 350, 12km, 20nmi, 3h or 800Wh. A unit here sets budget_unit"),
	choice("budget_unit", func(s *Settings) *Unit { return &s.BudgetUnit }, []string{"m", "s", "Wh"},
		"What the budget counts: distance, time or energy"),
	number("reserve", func(s *Settings) *float64 { return &s.Reserve }, fraction, 0, 0, 0.99,
		"Share of the budget that no plan may use"),
	number("horizon", func(s *Settings) *float64 { return &s.Horizon }, budgetUnit, 0, 0, maxAmount,
		"Plan sites only this far ahead, always keeping the end in reach. 0 plans the whole mission"),
	numbers("start", func(s *Settings) *[]float64 { return &s.Start }, "", checkPoint,
		"Where the route begins: x,y for planar sites, lat,lon for geographic ones").only(Plan),
	end("end", func(s *Settings) *End { return &s.End },
		"Where the route finishes: start, open, or a point, which is x,y for planar sites and lat,lon for geographic ones"),
	choice("end_coordinates", func(s *Settings) *string { return &s.EndCoordinates }, []string{"sites", "local", "geographic"},
		"How to read a point in end: like the sites, always as x,y, or always as lat,lon"),
)

var solverRows = group("Solver", Node|Plan|Simulate|Bench,
	duration("deadline", func(s *Settings) *time.Duration { return &s.Deadline }, 1, 1e-4, maxTime,
		"Time for one whole solve"),
	duration("tcluster", func(s *Settings) *time.Duration { return &s.ClusterTime }, 0.01, 1e-5, 86400,
		"Time for solving one cluster. The deadline wins"),
	integer("iterations", func(s *Settings) *int { return &s.Iterations }, 0, 0, maxAmount,
		"Search steps, in place of deadline and tcluster, for the same route on any machine. 0 uses the clock"),
	integer("max_cluster_size", func(s *Settings) *int { return &s.MaxClusterSize }, 0, 0, 1e6,
		"Most sites in a cluster. 0 derives it from tcluster and the solver"),
	choice("solver", func(s *Settings) *string { return &s.Solver }, []string{"search", "exact", "command"},
		"What solves each cluster"),
	texts("solver_command", func(s *Settings) *[]string { return &s.SolverCommand },
		"The program of the command solver, then its arguments. No shell is used").readOnly(),
	boolean("refine", func(s *Settings) *bool { return &s.Refine }, true,
		"Search the whole route until the deadline. False gives the method as published"),
	boolean("clusters", func(s *Settings) *bool { return &s.Clusters }, true,
		"Start the search from clusters. False shows what they add, and has no effect without refine"),
	integer("workers", func(s *Settings) *int { return &s.Workers }, 0, 0, 1024,
		"Threads that search. 0 uses every core"),
	integer("seed", func(s *Settings) *int { return &s.Seed }, 0, 0, 9e15,
		"Picks the random choices"),
)

var missionRows = group("Mission", Node|Simulate,
	duration("replan_period", func(s *Settings) *time.Duration { return &s.ReplanPeriod }, 5, 0, maxTime,
		"Mission time between solves while under way. 0 replans only when something changes"),
	number("switch_margin", func(s *Settings) *float64 { return &s.SwitchMargin }, fraction, 0.02, 0, 10,
		"Gain, as a share of the route's reward, that a new route needs to change the next target"),
	number("visit_radius", func(s *Settings) *float64 { return &s.VisitRadius }, "m", 3, 0, 1e6,
		"How near the track must come to a site, or to the end").only(Node|Plan|Simulate),
	number("stray_distance", func(s *Settings) *float64 { return &s.StrayDistance }, "m", 10, 0, 1e6,
		"Replan when the vehicle is this far off its leg. 0 never does"),
	number("position_noise", func(s *Settings) *float64 { return &s.PositionNoise }, "m", 0, 0, 1000,
		"Standard deviation of the position on each axis. Jitter from pose to pose is measured anyway; set this if the position also wanders slowly"),
	number("max_speed", func(s *Settings) *float64 { return &s.MaxSpeed }, "m/s", 0, 0, maxSpeed,
		"A pose that implies more speed over ground than this is a jump, not travel. 0 judges by the speed seen so far"),
	duration("pose_timeout", func(s *Settings) *time.Duration { return &s.PoseTimeout }, 5, 0, maxTime,
		"Report the pose as stale after this long. 0 never does"),
	number("cost_margin", func(s *Settings) *float64 { return &s.CostMargin }, fraction, 0, 0, 10,
		"Keep enough to get home at this much over the expected cost, as against an unknown current. Unlike reserve, it is released on the way there"),
	boolean("learn_costs", func(s *Settings) *bool { return &s.LearnCosts }, true,
		"Learn how far real costs run over planned ones, and plan with that"),
	number("max_current", func(s *Settings) *float64 { return &s.MaxCurrent }, "m/s", 0, 0, maxCurrent,
		"The strongest current to expect, from any side. The way home allows for it even before it is seen"),
	boolean("steady_current", func(s *Settings) *bool { return &s.SteadyCurrent }, false,
		"The current will not turn, as in a river, so the way home may count on a fair one"),
	duration("stall_timeout", func(s *Settings) *time.Duration { return &s.StallTimeout }, 120, 0, maxTime,
		"Give up a target towards which there is no progress for this long. 0 never does"),
	integer("max_sites", func(s *Settings) *int { return &s.MaxSites }, 200000, 1, 1e7,
		"A longer list of sites is refused").readOnly(),
)

var vehicleRows = group("Vehicle", Node|Plan|Simulate,
	number("speed", func(s *Settings) *float64 { return &s.Speed }, "m/s", 1.5, 0.001, maxSpeed,
		"Cruising speed: through the water, or over the ground if speed_control says so"),
	choice("speed_control", func(s *Settings) *string { return &s.SpeedControl }, []string{ThroughWater, OverGround},
		"Whether the controller holds speed through the water or, as ArduPilot does, over the ground"),
	number("vertical_speed", func(s *Settings) *float64 { return &s.VerticalSpeed }, "m/s", 0, 0, maxSpeed,
		"Fastest dive or climb. 0 sets no limit but speed"),
	number("propulsion_power", func(s *Settings) *float64 { return &s.PropulsionPower }, "W", 0, 0, 1e9,
		"Drawn while moving at speed through the water"),
	number("hotel_power", func(s *Settings) *float64 { return &s.HotelPower }, "W", 0, 0, 1e9,
		"Drawn all the time, by computers and sensors"),
	number("battery_capacity", func(s *Settings) *float64 { return &s.BatteryCapacity }, budgetUnit, 0, 0, maxAmount,
		"What a full battery is good for: 532Wh, 4h or 20km. A unit here sets battery_unit. 0 means the budget"),
	choice("battery_unit", func(s *Settings) *Unit { return &s.BatteryUnit }, []string{string(likeBudget), "m", "s", "Wh"},
		"The unit of battery_capacity"),
	number("battery_scale", func(s *Settings) *float64 { return &s.BatteryScale }, "", 1, 1, 100,
		"The percentage that a full battery reports: 1 as ROS specifies, or 100").only(Node|Simulate),
	text("battery_location", func(s *Settings) *string { return &s.BatteryLocation }, "",
		"The location of the pack to follow, when the battery topic has several. Empty follows the one that drains fastest").only(Node|Simulate),
)

var waterRows = group("Water", Node|Plan|Simulate,
	numbers("datum", func(s *Settings) *[]float64 { return &s.Datum }, "degrees", checkDatum,
		"lat,lon of the origin of the local east-north-up frame. Unset, the first position is used").readOnly(),
	texts("land", func(s *Settings) *[]string { return &s.Land },
		"Files of land and keep-out zones: GeoJSON, or the fences of a QGroundControl plan").readOnly(),
	texts("water", func(s *Settings) *[]string { return &s.Water },
		"Files of water to stay inside: GeoJSON, or the fences of a QGroundControl plan").readOnly(),
	text("map", func(s *Settings) *string { return &s.Map }, "",
		"An occupancy map, as map_server YAML").readOnly(),
	text("graph", func(s *Settings) *string { return &s.Graph }, "",
		"A CSV file of the edges that the vehicle must keep to").readOnly(),
	number("clearance", func(s *Settings) *float64 { return &s.Clearance }, "m", 0, 0, 1e6,
		"Distance to keep from land"),
	boolean("unknown_is_free", func(s *Settings) *bool { return &s.UnknownFree }, false,
		"Let routes cross the unknown cells of an occupancy map"),
	numbers("current", func(s *Settings) *[]float64 { return &s.Current }, "m/s", checkCurrent,
		"The water's velocity: east,north"),
	text("current_file", func(s *Settings) *string { return &s.CurrentFile }, "",
		"A CSV file of currents on a grid").readOnly(),
)

var siteFileRows = group("Reading site files", Node|Plan,
	text("sites_format", func(s *Settings) *string { return &s.SitesFormat }, "",
		"Format of the site file, if neither its name nor its content tells").readOnly(),
	text("sheet", func(s *Settings) *string { return &s.Sheet }, "", "Sheet of a workbook that holds the sites").readOnly(),
	text("id_column", func(s *Settings) *string { return &s.IDColumn }, "", "Column of site names").readOnly(),
	text("x_column", func(s *Settings) *string { return &s.XColumn }, "", "Column of metres east").readOnly(),
	text("y_column", func(s *Settings) *string { return &s.YColumn }, "", "Column of metres north").readOnly(),
	text("z_column", func(s *Settings) *string { return &s.ZColumn }, "", "Column of metres up").readOnly(),
	text("depth_column", func(s *Settings) *string { return &s.DepthColumn }, "", "Column of metres down, to dive to").readOnly(),
	text("lat_column", func(s *Settings) *string { return &s.LatColumn }, "", "Column of latitudes").readOnly(),
	text("lon_column", func(s *Settings) *string { return &s.LonColumn }, "", "Column of longitudes").readOnly(),
	text("reward_column", func(s *Settings) *string { return &s.RewardColumn }, "",
		"Column of rewards. Sites without a reward count 1 each").readOnly(),
	text("service_column", func(s *Settings) *string { return &s.ServiceColumn }, "", "Column of seconds spent at each site").readOnly(),
	text("required_column", func(s *Settings) *string { return &s.RequiredColumn }, "", "Column that marks required sites").readOnly(),
	choice("decimal_mark", func(s *Settings) *string { return &s.DecimalMark }, []string{"auto", "point", "comma"},
		"How to read a number such as 1,234").readOnly(),
	boolean("as_written", func(s *Settings) *bool { return &s.AsWritten }, false,
		"Take positions as they stand, even if they look swapped, unsigned or in degrees").readOnly(),
	boolean("skip_bad_rows", func(s *Settings) *bool { return &s.SkipBadRows }, false,
		"Leave out, with a warning, rows whose position cannot be read").readOnly(),
	boolean("west", func(s *Settings) *bool { return &s.West }, false, "Longitudes without a sign are west").readOnly(),
	boolean("south", func(s *Settings) *bool { return &s.South }, false, "Latitudes without a sign are south").readOnly(),
)

var nodeRows = group("Node", Node,
	boolean("autostart", func(s *Settings) *bool { return &s.Autostart }, true,
		"Start as soon as there is a route. False previews it, but nothing is spent, home is not fixed and no goal is sent until ~/start"),
	boolean("wait_for_sampler", func(s *Settings) *bool { return &s.WaitForSampler }, false,
		"A stay at a site ends on ~/mark_visited, or when the budget demands it"),
	boolean("pause_failsafe", func(s *Settings) *bool { return &s.PauseFailsafe }, false,
		"A paused vehicle goes home when the budget demands it"),
	text("frame_id", func(s *Settings) *string { return &s.FrameID }, "map",
		"The frame in which to plan and publish").readOnly(),
	number("path_spacing", func(s *Settings) *float64 { return &s.PathSpacing }, "m", 0, 0, 1e6,
		"Greatest distance between poses of the path. 0 gives sites and corners only"),
	duration("goal_period", func(s *Settings) *time.Duration { return &s.GoalPeriod }, 0, 0, maxTime,
		"Send the goal again this often, for a subscriber that may miss it. 0 sends it only when it changes"),
	text("sites_file", func(s *Settings) *string { return &s.SitesFile }, "",
		"Sites to load at start, in any format that orienteer plan reads").readOnly(),
	text("state_file", func(s *Settings) *string { return &s.StateFile }, "",
		"Where to keep the mission, so that it resumes after a crash").readOnly(),
	text("record_file", func(s *Settings) *string { return &s.RecordFile }, "",
		"Where to record the mission, for orienteer report").readOnly(),
	boolean("use_sim_time", func(s *Settings) *bool { return &s.UseSimTime }, false,
		"Take mission time from /clock"),
	boolean("start_type_description_service", func(s *Settings) *bool { return &s.TypeDescriptionService }, true,
		"Offer ~/get_type_description").readOnly(),
	integer("settings_version", func(s *Settings) *int { return &s.Version }, formatVersion, 1, formatVersion,
		"The version of this table that a parameter file was written for").readOnly(),
)
