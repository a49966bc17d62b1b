package msg

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
)

// Imu is an attitude, and the rates of turn in the body frame.
type Imu struct {
	Header          Header
	Orientation     Quaternion
	AngularVelocity Point
}

// TypeName implements [Message].
func (Imu) TypeName() string { return "sensor_msgs/msg/Imu" }

// BoatOdometry reports a boat's state in the header's frame.
func BoatOdometry(header Header, state boat.State) Odometry {
	m := Odometry{Header: header, ChildFrameID: "base_link"}
	m.Pose.Pose = Pose{Position: Point{X: state.Position.X, Y: state.Position.Y}, Orientation: Heading(state.Heading)}
	m.Twist.Twist = Twist{Linear: Point{X: state.Velocity.X, Y: state.Velocity.Y}, Angular: Point{Z: state.TurnRate}}
	return m
}

// BoatState is the part of the odometry that lies in the plane.
func (m *Odometry) BoatState() boat.State {
	pose, twist := m.Pose.Pose, m.Twist.Twist
	return boat.State{
		Position: r2.Vec{X: pose.Position.X, Y: pose.Position.Y},
		Heading:  pose.Orientation.Yaw(),
		Velocity: r2.Vec{X: twist.Linear.X, Y: twist.Linear.Y},
		TurnRate: twist.Angular.Z,
	}
}

// ParamVec is named values, as VRX gives the state of its task.
type ParamVec struct{ Params []Parameter }

// TypeName implements [Message].
func (ParamVec) TypeName() string { return "ros_gz_interfaces/msg/ParamVec" }
