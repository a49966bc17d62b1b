// Package msg holds ROS messages as plain Go values.
//
// A field stands for the ROS field of the same name, whatever its case and underscores.
// A struct lists only the fields that we use: the others are ignored on the way in,
// and keep their defaults on the way out.
package msg

import "time"

// Message is a value that can be sent on a topic or to a service.
type Message interface {
	// TypeName is the ROS type, such as "nav_msgs/msg/Path". A request gives its service's type.
	TypeName() string
}

// Time is a reading of a ROS clock. It also serves for a ROS Duration.
type Time struct {
	Sec     int32
	Nanosec uint32
}

// TimeAt is the stamp for a time since the clock's epoch.
func TimeAt(sinceEpoch time.Duration) Time {
	return Time{Sec: int32(sinceEpoch / time.Second), Nanosec: uint32(sinceEpoch % time.Second)}
}

// Duration is the time since the clock's epoch.
func (t Time) Duration() time.Duration {
	return time.Duration(t.Sec)*time.Second + time.Duration(t.Nanosec)
}

// Header says when and in which frame the rest of a message holds.
type Header struct {
	Stamp   Time
	FrameID string
}

// Clock carries simulated time.
type Clock struct{ Clock Time }

// TypeName implements [Message].
func (Clock) TypeName() string { return "rosgraph_msgs/msg/Clock" }

// Float64 is one number.
type Float64 struct{ Data float64 }

// TypeName implements [Message].
func (Float64) TypeName() string { return "std_msgs/msg/Float64" }

// Trigger is a request with no arguments.
type Trigger struct{}

// TypeName implements [Message].
func (Trigger) TypeName() string { return "std_srvs/srv/Trigger" }

// Outcome answers a [Trigger] or a [MarkSite].
type Outcome struct {
	Success bool
	Message string
}
