package msg

// Path is a line to follow.
type Path struct {
	Header Header
	Poses  []PoseStamped
}

// TypeName implements [Message].
func (Path) TypeName() string { return "nav_msgs/msg/Path" }

// Odometry is a pose in the header's frame, and a velocity in the child frame.
type Odometry struct {
	Header       Header
	ChildFrameID string
	Pose         struct{ Pose Pose }
	Twist        struct{ Twist Twist }
}

// TypeName implements [Message].
func (Odometry) TypeName() string { return "nav_msgs/msg/Odometry" }

// OccupancyGrid is a map. Data runs row by row from the origin: -1 is unknown, 0 free, 100 occupied.
type OccupancyGrid struct {
	Header Header
	Info   struct {
		Resolution    float32
		Width, Height uint32
		Origin        Pose
	}
	Data []int8
}

// TypeName implements [Message].
func (OccupancyGrid) TypeName() string { return "nav_msgs/msg/OccupancyGrid" }

// NavSatFix is a satellite position in WGS84 degrees. A negative status means that there is no lock.
type NavSatFix struct {
	Header              Header
	Status              struct{ Status int8 }
	Latitude, Longitude float64
}

// TypeName implements [Message].
func (NavSatFix) TypeName() string { return "sensor_msgs/msg/NavSatFix" }

// BatteryState is one pack's report. Percentage is meant to run from 0 to 1. A number that is unknown is NaN.
type BatteryState struct {
	Header                       Header
	Voltage, Current, Percentage float32
	PowerSupplyStatus            uint8
	Present                      bool
	Location                     string
}

// BatteryCharging is a value of [BatteryState.PowerSupplyStatus].
const BatteryCharging = 1

// TypeName implements [Message].
func (BatteryState) TypeName() string { return "sensor_msgs/msg/BatteryState" }
