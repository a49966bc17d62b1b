//go:build ros

// Command orienteer_boat is a simulated boat. It takes cmd_vel and gives odom, as a Gazebo
// model does, and keeps the simulated time on /clock.
package main

import (
	"errors"
	"os"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// patience is how long a step waits for the controller to answer the last one. Without the wait,
// a busy machine would hold one command for many steps, and the boat would overshoot.
const patience = 250 * time.Millisecond

type vessel struct {
	boat.Boat
	current r2.Vec
	step    float64
	frame   string

	odom  *rcl.Publisher[msg.Odometry]
	clock *rcl.Publisher[msg.Clock]

	now      time.Duration
	command  boat.Command
	answered bool
	reported time.Time
}

func main() { os.Exit(executor.Run("boat", os.Args, setup)) }

func setup(s *executor.Executor) error {
	v := &vessel{step: 0.5, frame: "map"}
	v.Hull = boat.Hull{MaxTurnRate: 0.8, Acceleration: 1}
	scale := 1.0
	err := s.Params.Declare(
		params.Number("time_scale", &scale, 0.01, 1000, "Simulated seconds for each real one, at most").ReadOnly(),
		params.Number("step", &v.step, 0.001, 10, "Simulated seconds between poses").ReadOnly(),
		params.Number("max_turn_rate", &v.MaxTurnRate, 0.001, 100, "Fastest turn, in rad/s"),
		params.Number("acceleration", &v.Acceleration, 0.001, 100, "Fastest change of speed, in m/s²"),
		params.Number("current_east", &v.current.X, -100, 100, "The water's velocity, in m/s"),
		params.Number("current_north", &v.current.Y, -100, 100, "The water's velocity, in m/s"),
		params.Text("frame_id", &v.frame, "The frame at whose origin the boat starts").ReadOnly(),
	)
	if err != nil {
		return err
	}
	var errs [3]error
	v.odom, errs[0] = rcl.Advertise[msg.Odometry](s.Node, "odom", rcl.Reliable)
	v.clock, errs[1] = rcl.Advertise[msg.Clock](s.Node, "/clock", rcl.Reliable)
	_, errs[2] = rcl.Subscribe(s.Node, "cmd_vel", rcl.Sensor, v.onCommand)
	s.Every(time.Duration(v.step/scale*float64(time.Second)), v.sail)
	return errors.Join(errs[:]...)
}

func (v *vessel) onCommand(m *msg.Twist) {
	v.command, v.answered = boat.Command{Speed: m.Linear.X, TurnRate: m.Angular.Z}, true
}

func (v *vessel) sail() {
	if !v.answered && time.Since(v.reported) < patience {
		return
	}
	v.Step(v.command, v.current, v.step)
	v.now += time.Duration(v.step * float64(time.Second))
	v.answered, v.reported = false, time.Now()

	stamp := msg.TimeAt(v.now)
	v.clock.Publish(msg.Clock{Clock: stamp})
	v.odom.Publish(msg.BoatOdometry(msg.Header{Stamp: stamp, FrameID: v.frame}, v.State))
}
