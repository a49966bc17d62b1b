//go:build ros

// Command orienteer_vrx fits the VRX WAM-V to the planner and the follower. The boat has GPS and
// an IMU but no odometry, and its waypoints are poses whose x and y are latitude and longitude.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/travel"
)

// maxAge is the oldest that an attitude, or the last fix, may be for use with a new fix.
const maxAge = time.Second

type adapter struct {
	*executor.Executor
	datum   travel.Datum
	antenna float64

	odom  *rcl.Publisher[msg.Odometry]
	sites *rcl.Publisher[msg.GeoSiteArray]

	imu       *msg.Imu
	last      r2.Vec
	lastStamp time.Duration
	waypoints []msg.Pose

	task    *rcl.Input // nil without ros_gz_interfaces
	running bool
}

func main() { os.Exit(executor.Run("vrx", os.Args, setup)) }

func setup(s *executor.Executor) error {
	// The origin of the world sydney_regatta, and the stock boat.
	a := &adapter{Executor: s, datum: travel.Datum{Lat: -33.724223, Lon: 150.679736}, antenna: -0.85, lastStamp: -maxAge}
	err := s.Params.Declare(
		params.Number("latitude", &a.datum.Lat, -90, 90, "Of the origin of the frame map; as in the planner's datum").ReadOnly(),
		params.Number("longitude", &a.datum.Lon, -180, 180, "Of the origin of the frame map; as in the planner's datum").ReadOnly(),
		params.Number("antenna", &a.antenna, -1000, 1000, "Metres by which the GPS antenna lies ahead of the boat's centre"),
	)
	if err != nil {
		return err
	}
	var errs [6]error
	a.odom, errs[0] = rcl.Advertise[msg.Odometry](s.Node, "odom", rcl.Reliable)
	a.sites, errs[1] = rcl.Advertise[msg.GeoSiteArray](s.Node, "geo_sites", rcl.Latched)
	_, errs[2] = rcl.Subscribe(s.Node, "imu", rcl.Sensor, func(m *msg.Imu) { a.imu = new(*m) })
	_, errs[3] = rcl.Subscribe(s.Node, "gps", rcl.Sensor, func(m *msg.NavSatFix) { s.Complain("gps", a.onFix(m)) })
	_, errs[4] = rcl.Subscribe(s.Node, "waypoints", rcl.Reliable, a.onWaypoints)
	if err := rcl.CheckType[msg.ParamVec](); err != nil {
		s.Logf(rcl.Warn, "cannot wait for the task to run: %v", err)
	} else {
		a.task, errs[5] = rcl.Subscribe(s.Node, "task", rcl.Reliable, a.onTask)
	}
	return errors.Join(errs[:]...)
}

func (a *adapter) onTask(m *msg.ParamVec) {
	a.running = slices.ContainsFunc(m.Params, func(p msg.Parameter) bool { return p.Name == "state" && p.Value.StringValue == "running" })
}

func (a *adapter) onFix(m *msg.NavSatFix) error {
	stamp := m.Header.Stamp.Duration()
	switch {
	case m.Status.Status < 0:
		return errors.New("no lock")
	case a.imu == nil || stamp-a.imu.Header.Stamp.Duration() > maxAge:
		return errors.New("waiting for a heading on imu")
	}
	at, err := a.datum.ToLocal(travel.LatLon{Lat: m.Latitude, Lon: m.Longitude})
	if err != nil {
		return err
	}
	state := boat.State{Heading: a.imu.Orientation.Yaw(), TurnRate: a.imu.AngularVelocity.Z}
	state.Position = r2.Sub(r2.Vec{X: at.X, Y: at.Y}, r2.Rotate(r2.Vec{X: a.antenna}, state.Heading, r2.Vec{}))
	// The simulated GPS has no noise, so a plain difference serves for the velocity.
	if gap := stamp - a.lastStamp; gap > 0 && gap < maxAge {
		state.Velocity = r2.Rotate(r2.Scale(1/gap.Seconds(), r2.Sub(state.Position, a.last)), -state.Heading, r2.Vec{})
	}
	a.last, a.lastStamp = state.Position, stamp
	a.odom.Publish(msg.BoatOdometry(msg.Header{Stamp: m.Header.Stamp, FrameID: "map"}, state))
	return nil
}

// onWaypoints passes on a list that has changed. VRX repeats its list every second, from 10 s before it starts to score.
func (a *adapter) onWaypoints(m *msg.PoseArray) {
	if early := a.task != nil && a.task.HasPublisher() && !a.running; early || slices.Equal(m.Poses, a.waypoints) {
		return
	}
	a.waypoints = slices.Clone(m.Poses)
	sites := make([]msg.GeoSite, len(m.Poses))
	for i, pose := range m.Poses {
		sites[i] = msg.GeoSite{ID: fmt.Sprintf("waypoint-%d", i+1), Latitude: pose.Position.X, Longitude: pose.Position.Y, Reward: 1}
	}
	a.sites.Publish(msg.GeoSiteArray{Sites: sites})
}
