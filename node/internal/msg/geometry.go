package msg

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// Point is a position or a vector.
type Point = op.Point

// Quaternion is a rotation. The zero value is not a valid one: start from [Heading].
type Quaternion struct{ X, Y, Z, W float64 }

// Heading is the rotation by yaw radians, counter-clockwise from east.
func Heading(yaw float64) Quaternion {
	sin, cos := math.Sincos(yaw / 2)
	return Quaternion{Z: sin, W: cos}
}

// Yaw is the rotation about the vertical, in radians counter-clockwise from east.
func (q Quaternion) Yaw() float64 {
	return math.Atan2(2*(q.W*q.Z+q.X*q.Y), 1-2*(q.Y*q.Y+q.Z*q.Z))
}

// Pose is a position and an orientation.
type Pose struct {
	Position    Point
	Orientation Quaternion
}

// PoseStamped is a pose in a frame.
type PoseStamped struct {
	Header Header
	Pose   Pose
}

// TypeName implements [Message].
func (PoseStamped) TypeName() string { return "geometry_msgs/msg/PoseStamped" }

// PoseArray is a list of poses in one frame.
type PoseArray struct {
	Header Header
	Poses  []Pose
}

// TypeName implements [Message].
func (PoseArray) TypeName() string { return "geometry_msgs/msg/PoseArray" }

// Twist is a velocity.
type Twist struct{ Linear, Angular Point }

// TypeName implements [Message].
func (Twist) TypeName() string { return "geometry_msgs/msg/Twist" }

// Vector3Stamped is a vector in a frame.
type Vector3Stamped struct {
	Header Header
	Vector Point
}

// TypeName implements [Message].
func (Vector3Stamped) TypeName() string { return "geometry_msgs/msg/Vector3Stamped" }

// Transform takes points from a child frame to its parent: it rotates, then translates.
type Transform struct {
	Translation Point
	Rotation    Quaternion
}

// TransformStamped places the child frame in the header's frame.
type TransformStamped struct {
	Header       Header
	ChildFrameID string
	Transform    Transform
}

// TFMessage is what /tf and /tf_static carry.
type TFMessage struct{ Transforms []TransformStamped }

// TypeName implements [Message].
func (TFMessage) TypeName() string { return "tf2_msgs/msg/TFMessage" }
