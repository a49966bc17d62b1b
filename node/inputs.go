//go:build ros

package node

import (
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/node/internal/convert"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/frames"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/order"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/node/internal/tf"
	"github.com/orienteer/orienteer/planner/travel"
)

// The deep queues ride out a long turn, such as one that takes in a new list.
var (
	listQoS   = rcl.Reliable
	updateQoS = rcl.QoS{Depth: 2000, Reliable: true}
	poseQoS   = rcl.QoS{Depth: 100}
	latestQoS = rcl.QoS{Depth: 1}
	mapQoS    = rcl.QoS{Depth: 1, Reliable: true}
	staticQoS = rcl.QoS{Depth: 100, Reliable: true}
)

// inputs gives the driver what comes on topics, in the planning frame.
type inputs struct {
	executor *executor.Executor
	driver   *driver.Driver
	frame    frames.Frame
	sites    order.Sites
	topics   map[string]*rcl.Input // by the name before remapping

	pose, fix, current, grid waiter
}

func newInputs(e *executor.Executor, launch settings.Settings) *inputs {
	return &inputs{executor: e, frame: frames.Frame{ID: launch.FrameID, Transforms: tf.Buffer{Now: e.Elapsed}}, topics: map[string]*rcl.Input{}}
}

func (in *inputs) subscribe(d *driver.Driver) error {
	in.driver = d
	// Within a turn, topics are served in this order: what places a message comes before it.
	return errors.Join(
		listenToAll(in, "/tf_static", staticQoS, in.frame.AddStatic),
		listen(in, "/tf", poseQoS, func(_ string, m *msg.TFMessage) error { return in.frame.Add(m) }),
		listen(in, "map", mapQoS, latest(&in.grid, in.onMap)),
		listen(in, "pose", poseQoS, latest(&in.pose, in.onPose)),
		listen(in, "odom", poseQoS, latest(&in.pose, in.onOdometry)),
		listen(in, "fix", poseQoS, latest(&in.fix, in.onFix)),
		listen(in, "current", latestQoS, latest(&in.current, in.onCurrent)),
		listen(in, "battery", rcl.Sensor, in.onBattery),
		in.listenToWindows(),
		listenToSites(in, "sites", listQoS, func(m *msg.SiteArray) place.Batch {
			return place.Batch{Whole: true, Frame: in.frame.Of(m.Header), Sites: convert.Sites(m)}
		}),
		listenToSites(in, "geo_sites", listQoS, func(m *msg.GeoSiteArray) place.Batch {
			return place.Batch{Whole: true, Geographic: true, OnGlobe: convert.GeoSites(m)}
		}),
		listenToSites(in, "site_poses", listQoS, func(m *msg.PoseArray) place.Batch {
			return place.Batch{Whole: true, Frame: in.frame.Of(m.Header), Sites: convert.Waypoints(m)}
		}),
		listenToSites(in, "site_updates", updateQoS, func(m *msg.SiteArray) place.Batch {
			return place.Batch{Frame: in.frame.Of(m.Header), Sites: convert.Sites(m)}
		}),
	)
}

// listen subscribes a handler, whose error means that the message was refused and changed nothing.
func listen[T msg.Message](in *inputs, name string, qos rcl.QoS, handle func(topic string, m *T) error) (err error) {
	in.topics[name], err = rcl.Subscribe(in.executor.Node, name, qos, func(m *T) {
		topic := in.topic(name)
		in.driver.Journal().Refuse(topic, handle(topic, m))
	})
	return err
}

// listenToAll is listen for messages that add to one another.
func listenToAll[T msg.Message](in *inputs, name string, qos rcl.QoS, handle func(m *T, r order.Receipt) error) (err error) {
	in.topics[name], err = rcl.SubscribeAll(in.executor.Node, name, qos, func(m *T, r order.Receipt) {
		in.driver.Journal().Refuse(in.topic(name), handle(m, r))
	})
	return err
}

func listenToSites[T msg.Message](in *inputs, name string, qos rcl.QoS, read func(*T) place.Batch) error {
	return listenToAll(in, name, qos, func(m *T, r order.Receipt) error {
		batch := read(m)
		batch.Source = in.topic(name)
		return in.sites.Put(batch, r, in.driver.Sites)
	})
}

func (in *inputs) listenToWindows() error {
	if !installed[msg.WindowArray](in.executor, "windows is not listened to") {
		return nil
	}
	return listen(in, "windows", listQoS, func(_ string, m *msg.WindowArray) error {
		windows, err := convert.Windows(m, in.driver.Settings().MaxSites)
		if err != nil {
			return err
		}
		return in.driver.Windows(windows)
	})
}

func (in *inputs) topic(name string) string { return in.topics[name].Topic() }

func (in *inputs) waiters() []*waiter { return []*waiter{&in.grid, &in.pose, &in.fix, &in.current} }

// retry tries again what lacked a transform, the datum, the clock or the map.
func (in *inputs) retry() {
	for _, w := range in.waiters() {
		in.driver.Journal().Refuse(w.retry())
	}
}

func (in *inputs) expects(input driver.Input) driver.Expectation {
	switch {
	case input == driver.PoseInput && in.pose.lack != nil:
		return driver.Received
	case input == driver.PoseInput && (in.topics["pose"].HasPublisher() || in.topics["odom"].HasPublisher()),
		input == driver.MapInput && in.topics["map"].HasPublisher():
		return driver.Advertised
	}
	return driver.Unexpected
}

// setQuiet says whether the fast streams should wait for the next turn, rather than begin one.
func (in *inputs) setQuiet(quiet bool) {
	for _, name := range []string{"pose", "odom", "fix", "/tf"} {
		in.topics[name].SetQuiet(quiet)
	}
}

func (in *inputs) onMap(topic string, m *msg.OccupancyGrid) error {
	grid, err := in.frame.Map(m)
	if err == nil {
		grid.Source = topic
		in.driver.Map(grid)
	}
	return err
}

func (in *inputs) onOdometry(topic string, m *msg.Odometry) error {
	return in.onPose(topic, &msg.PoseStamped{Header: m.Header, Pose: m.Pose.Pose})
}

func (in *inputs) onPose(topic string, m *msg.PoseStamped) error {
	if !in.driver.Follows(topic) {
		return m.Pose.Position.Validate()
	}
	at, err := in.frame.Position(m.Header, m.Pose.Position)
	if err == nil {
		err = in.frame.CheckFresh(m.Header, in.driver.Settings().PoseTimeout)
		in.driver.Journal().Complain(notice.StalePose, topic, err)
	}
	if err != nil {
		return err
	}
	return in.naming(in.driver.Pose(topic, m.Header.Stamp.Duration(), at))
}

func (in *inputs) onFix(topic string, m *msg.NavSatFix) error {
	if m.Status.Status < 0 {
		return fmt.Errorf("the receiver has no lock (status %d)", m.Status.Status)
	}
	return in.naming(in.driver.Fix(topic, m.Header.Stamp.Duration(), travel.LatLon{Lat: m.Latitude, Lon: m.Longitude}))
}

// naming gives the topic of what a position is waiting for.
func (in *inputs) naming(err error) error {
	switch {
	case errors.Is(err, driver.ErrAwaitingClock):
		return place.NotYetError("/clock")
	case errors.Is(err, driver.ErrAwaitingMap):
		return place.NotYetError("the map on " + in.topic("map"))
	}
	return err
}

func (in *inputs) onBattery(_ string, m *msg.BatteryState) error {
	return in.driver.Battery(m.Header.Stamp.Duration(), convert.Battery(m))
}

func (in *inputs) onCurrent(_ string, m *msg.Vector3Stamped) error {
	flow, err := in.frame.Velocity(m)
	if err != nil {
		return err
	}
	return in.driver.Current(travel.Current{East: flow.X, North: flow.Y})
}
