//go:build ros

// Command orienteer_boat is a simulated boat. It takes cmd_vel and gives odom, as a Gazebo
// model does, and keeps the simulated time on /clock. It can be several, each in its own namespace.
package main

import (
	"os"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/node/internal/demo"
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
	odom     *rcl.Publisher[msg.Odometry]
	command  boat.Command
	answered bool
}

// sea is the boats, and their one clock.
type sea struct {
	hull    boat.Hull
	current r2.Vec
	step    float64
	frame   string
	vessels []*vessel

	clock    *rcl.Publisher[msg.Clock]
	now      time.Duration
	reported time.Time
}

func main() { os.Exit(executor.Run("boat", os.Args, setup)) }

func setup(e *executor.Executor) error {
	s := &sea{step: 0.5, frame: "map", hull: boat.Hull{MaxTurnRate: 0.8, Acceleration: 1}}
	scale, count := 1.0, 1.0
	err := e.Params.Declare(
		params.Number("time_scale", &scale, 0.01, 1000, "Simulated seconds for each real one, at most").ReadOnly(),
		params.Number("step", &s.step, 0.001, 10, "Simulated seconds between poses").ReadOnly(),
		params.Number("max_turn_rate", &s.hull.MaxTurnRate, 0.001, 100, "Fastest turn, in rad/s"),
		params.Number("acceleration", &s.hull.Acceleration, 0.001, 100, "Fastest change of speed, in m/s²"),
		params.Number("current_east", &s.current.X, -100, 100, "The water's velocity, in m/s"),
		params.Number("current_north", &s.current.Y, -100, 100, "The water's velocity, in m/s"),
		params.Text("frame_id", &s.frame, "The frame at whose origin the boat starts").ReadOnly(),
		params.Number("vehicles", &count, 1, demo.MostVehicles, "How many boats. Several have their topics under vehicle1, vehicle2 and so on").ReadOnly(),
	)
	if err != nil {
		return err
	}
	for _, namespace := range demo.Namespaces(int(count)) {
		v := &vessel{}
		if v.odom, err = rcl.Advertise[msg.Odometry](e.Node, namespace+"odom", rcl.Reliable); err != nil {
			return err
		}
		if _, err = rcl.Subscribe(e.Node, namespace+"cmd_vel", rcl.Sensor, v.onCommand); err != nil {
			return err
		}
		s.vessels = append(s.vessels, v)
	}
	s.clock, err = rcl.Advertise[msg.Clock](e.Node, "/clock", rcl.Reliable)
	e.Every(time.Duration(s.step/scale*float64(time.Second)), s.sail)
	return err
}

func (v *vessel) onCommand(m *msg.Twist) {
	v.command, v.answered = boat.Command{Speed: m.Linear.X, TurnRate: m.Angular.Z}, true
}

func (s *sea) sail() {
	if slices.ContainsFunc(s.vessels, func(v *vessel) bool { return !v.answered }) && time.Since(s.reported) < patience {
		return
	}
	s.now, s.reported = s.now+time.Duration(s.step*float64(time.Second)), time.Now()
	stamp := msg.TimeAt(s.now)
	s.clock.Publish(msg.Clock{Clock: stamp})
	for _, v := range s.vessels {
		v.Hull, v.answered = s.hull, false
		v.Step(v.command, s.current, s.step)
		v.odom.Publish(msg.BoatOdometry(msg.Header{Stamp: stamp, FrameID: s.frame}, v.State))
	}
}
