package msg

// GeoPoint is a place in WGS84 degrees.
type GeoPoint struct{ Latitude, Longitude, Altitude float64 }

// GeoPoseStamped is a pose on the globe.
type GeoPoseStamped struct {
	Header Header
	Pose   struct {
		Position    GeoPoint
		Orientation Quaternion
	}
}

// TypeName implements [Message].
func (GeoPoseStamped) TypeName() string { return "geographic_msgs/msg/GeoPoseStamped" }

// GeoPath is a line to follow on the globe.
type GeoPath struct {
	Header Header
	Poses  []GeoPoseStamped
}

// TypeName implements [Message].
func (GeoPath) TypeName() string { return "geographic_msgs/msg/GeoPath" }

// AutopilotState is the autopilot's heartbeat, as MAVROS gives it. Its field guided is left out, since that is also set in AUTO and RTL.
type AutopilotState struct {
	Connected, Armed bool
	Mode             string
}

// TypeName implements [Message].
func (AutopilotState) TypeName() string { return "mavros_msgs/msg/State" }

// AutopilotTarget is the place that the autopilot is steering for.
type AutopilotTarget struct{ Latitude, Longitude float64 }

// TypeName implements [Message].
func (AutopilotTarget) TypeName() string { return "mavros_msgs/msg/GlobalPositionTarget" }
