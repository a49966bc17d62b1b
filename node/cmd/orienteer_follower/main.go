//go:build ros

// Command orienteer_follower steers a boat at the planner's goal. For each message on odom it
// publishes cmd_vel, and the forces for a pair of thrusters on left_thrust and right_thrust.
package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/internal/sim/follower"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

const watchPeriod = 100 * time.Millisecond

type controller struct {
	*executor.Executor
	law       follower.Law
	thrusters follower.Thrusters
	timeout   float64

	velocity    *rcl.Publisher[msg.Twist]
	left, right *rcl.Publisher[msg.Float64]

	goal     *msg.PoseStamped
	heard    time.Duration // when odom last came
	underWay bool
}

func main() { os.Exit(executor.Run("follower", os.Args, setup)) }

func setup(s *executor.Executor) error {
	h := &controller{
		Executor:  s,
		law:       follower.Law{Speed: 1.5, MaxTurnRate: 0.5, Response: 1, Tolerance: 0.5},
		thrusters: follower.Thrusters{MaxThrust: 50, Drag: 10, SpeedGain: 40, TurnGain: 40},
		timeout:   2,
	}
	if err := h.declare(); err != nil {
		return err
	}
	var errs [5]error
	h.velocity, errs[0] = rcl.Advertise[msg.Twist](s.Node, "cmd_vel", rcl.Reliable)
	h.left, errs[1] = rcl.Advertise[msg.Float64](s.Node, "left_thrust", rcl.Reliable)
	h.right, errs[2] = rcl.Advertise[msg.Float64](s.Node, "right_thrust", rcl.Reliable)
	_, errs[3] = rcl.Subscribe(s.Node, "goal", rcl.Reliable, h.onGoal)
	_, errs[4] = rcl.Subscribe(s.Node, "odom", rcl.QoS{Depth: 1}, h.onOdometry)
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	s.Every(watchPeriod, h.watch)
	// Gazebo's thrusters hold their last command for ever.
	s.AtExit(h.halt)
	return nil
}

func (h *controller) declare() error {
	return h.Params.Declare(
		params.Number("speed", &h.law.Speed, 0.001, 1000, "Cruising speed, in m/s"),
		params.Number("max_turn_rate", &h.law.MaxTurnRate, 0.001, 100, "Fastest turn to ask for, in rad/s"),
		params.Number("response", &h.law.Response, 0.01, 100, "Seconds in which to close a small error; at least the period of odom"),
		params.Number("tolerance", &h.law.Tolerance, 0, 1e6, "Metres from the goal at which to stop; less than the planner's visit_radius"),
		params.Number("odom_timeout", &h.timeout, 0.01, 1e6, "Seconds without odom after which to stop"),
		params.Number("max_thrust", &h.thrusters.MaxThrust, 0, 1e9, "Most force of one thruster, in N"),
		params.Number("drag", &h.thrusters.Drag, 0, 1e9, "Force of one thruster, in N, over the square of the speed that it holds"),
		params.Number("speed_gain", &h.thrusters.SpeedGain, 0, 1e9, "N for each m/s of error in speed"),
		params.Number("turn_gain", &h.thrusters.TurnGain, 0, 1e9, "N for each rad/s of error in the rate of turn"),
	)
}

func (h *controller) onGoal(m *msg.PoseStamped) {
	if !finite(m.Pose.Position.X, m.Pose.Position.Y) {
		h.Complain("goal", errors.New("the position is not finite; keeping the last goal"))
		return
	}
	h.goal = new(*m)
}

func (h *controller) onOdometry(m *msg.Odometry) {
	h.heard = h.Elapsed()
	if h.goal == nil {
		return
	}
	state := m.BoatState()
	switch have, want := m.Header.FrameID, h.goal.Header.FrameID; {
	case have != want:
		h.refuse(fmt.Errorf("it is in frame %q and the goal in %q; set the planner's frame_id to the first", have, want))
	case !finite(state.Position.X, state.Position.Y, state.Heading, state.Velocity.X, state.Velocity.Y, state.TurnRate):
		h.refuse(errors.New("the pose or the twist is not finite"))
	default:
		h.underWay = true
		h.drive(h.law.Steer(state, r2.Vec{X: h.goal.Pose.Position.X, Y: h.goal.Pose.Position.Y}), state)
	}
}

func (h *controller) watch() {
	if h.underWay && (h.Elapsed()-h.heard).Seconds() > h.timeout {
		h.refuse(fmt.Errorf("nothing for %g s", h.timeout))
	}
}

func (h *controller) refuse(why error) {
	h.Complain("odom", fmt.Errorf("stopping the boat: %w", why))
	h.halt()
}

// halt says nothing to a boat that it was not driving, which another may be.
func (h *controller) halt() {
	if h.underWay {
		h.underWay = false
		h.drive(boat.Command{}, boat.State{})
	}
}

func (h *controller) drive(command boat.Command, state boat.State) {
	h.velocity.Publish(msg.Twist{Linear: msg.Point{X: command.Speed}, Angular: msg.Point{Z: command.TurnRate}})
	left, right := h.thrusters.Thrust(command, state)
	h.left.Publish(msg.Float64{Data: left})
	h.right.Publish(msg.Float64{Data: right})
}

func finite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}
