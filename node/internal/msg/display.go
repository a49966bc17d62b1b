package msg

// Color is red, green, blue and opacity, each from 0 to 1.
type Color struct{ R, G, B, A float32 }

// Marker is a shape for RViz. A later marker with the same NS and ID replaces it.
type Marker struct {
	Header Header
	NS     string
	ID     int32
	Type   int32
	Action int32
	Pose   Pose
	Scale  Point
	Color  Color
	Points []Point
	Colors []Color
}

// The values of [Marker.Type] and [Marker.Action] that we use.
const (
	MarkerPoints = 8
	MarkerAdd    = 0
	MarkerDelete = 2
)

// MarkerArray is a set of markers.
type MarkerArray struct{ Markers []Marker }

// TypeName implements [Message].
func (MarkerArray) TypeName() string { return "visualization_msgs/msg/MarkerArray" }

// PointField says where a channel lies in each point of a cloud.
type PointField struct {
	Name          string
	Offset, Count uint32
	Datatype      uint8
}

// PointFloat32 is a value of [PointField.Datatype].
const PointFloat32 = 7

// PointCloud is points with channels, packed in little-endian bytes.
type PointCloud struct {
	Header                            Header
	Height, Width, PointStep, RowStep uint32
	Fields                            []PointField
	Data                              []uint8
}

// TypeName implements [Message].
func (PointCloud) TypeName() string { return "sensor_msgs/msg/PointCloud2" }

// Level is how serious a diagnostic is.
type Level uint8

// The levels of a diagnostic.
const (
	LevelOK Level = iota
	LevelWarn
	LevelError
)

// KeyValue is one figure of a diagnostic.
type KeyValue struct{ Key, Value string }

// DiagnosticStatus is the health of one part of a system.
type DiagnosticStatus struct {
	Level      Level
	Name       string
	Message    string
	HardwareID string
	Values     []KeyValue
}

// DiagnosticArray is what /diagnostics carries.
type DiagnosticArray struct {
	Header Header
	Status []DiagnosticStatus
}

// TypeName implements [Message].
func (DiagnosticArray) TypeName() string { return "diagnostic_msgs/msg/DiagnosticArray" }
