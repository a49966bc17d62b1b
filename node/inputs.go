//go:build ros

package node

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/frames"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/op"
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

type inputs struct {
	topics map[string]*rcl.Input // by the name before remapping

	sites     frames.Queue
	sitesLack error // why the queue is not empty
	// The last message of a topic is tried after every turn, for as long as it lacks something.
	pose, fix, current, grid waiter
}

type waiter struct {
	topic string
	try   func() error
	lack  error
}

func (n *node) subscribe() error {
	in := &n.inputs
	in.topics = map[string]*rcl.Input{}
	// Within a turn, topics are served in this order: what places a message comes before it.
	return errors.Join(
		listen(n, "/tf_static", staticQoS, func(_ string, m *msg.TFMessage) error { return n.onTransforms(m, true) }),
		listen(n, "/tf", poseQoS, func(_ string, m *msg.TFMessage) error { return n.onTransforms(m, false) }),
		listen(n, "map", mapQoS, latest(&in.grid, n.onMap)),
		listen(n, "pose", poseQoS, latest(&in.pose, n.onPose)),
		listen(n, "odom", poseQoS, latest(&in.pose, n.onOdometry)),
		listen(n, "fix", poseQoS, latest(&in.fix, n.onFix)),
		listen(n, "current", latestQoS, latest(&in.current, n.onCurrent)),
		listen(n, "battery", rcl.Sensor, func(_ string, m *msg.BatteryState) error { return n.mission.Battery(float64(m.Percentage)) }),
		listen(n, "sites", listQoS, func(topic string, m *msg.SiteArray) error {
			return n.onSites(frames.Batch{Source: topic, Whole: true, Header: m.Header, Sites: m.Sites})
		}),
		listen(n, "geo_sites", listQoS, func(topic string, m *msg.GeoSiteArray) error {
			return n.onSites(frames.Batch{Source: topic, Whole: true, Geographic: true, Sites: frames.GeoSites(m)})
		}),
		listen(n, "site_poses", listQoS, func(topic string, m *msg.PoseArray) error {
			return n.onSites(frames.Batch{Source: topic, Whole: true, Header: m.Header, Sites: frames.Waypoints(m)})
		}),
		listen(n, "site_updates", updateQoS, func(topic string, m *msg.SiteArray) error {
			return n.onSites(frames.Batch{Source: topic, Header: m.Header, Sites: m.Sites})
		}),
	)
}

// listen subscribes a handler, whose error means that the message was refused and changed nothing.
func listen[T msg.Message](n *node, name string, qos rcl.QoS, handle func(topic string, m *T) error) (err error) {
	n.inputs.topics[name], err = rcl.Subscribe(n.Node, name, qos, func(m *T) {
		topic := n.topic(name)
		n.tick()
		n.refuse(topic, handle(topic, m))
	})
	return err
}

// latest makes a handler that keeps its last message in w for as long as that is not yet usable.
func latest[T any](w *waiter, handle func(topic string, m *T) error) func(string, *T) error {
	return func(topic string, m *T) error {
		err := handle(topic, m)
		switch {
		case frames.IsNotYet(err):
			*w = waiter{topic, func() error { return handle(topic, m) }, fmt.Errorf("%s: %w", topic, err)}
			return nil
		case err == nil:
			*w = waiter{}
		}
		return err
	}
}

func (n *node) topic(name string) string { return n.inputs.topics[name].Topic() }

func (n *node) refuse(source string, err error) {
	if err != nil {
		n.Complain(source, fmt.Errorf("refused: %w", err))
		n.health.inputs.note(fmt.Sprintf("%s: refused: %v", source, err))
	}
}

func (in *inputs) waiters() []*waiter { return []*waiter{&in.grid, &in.pose, &in.fix, &in.current} }

// placeWaitingInput tries again what lacked a transform, the datum, the clock or the map.
func (n *node) placeWaitingInput() {
	for _, w := range n.inputs.waiters() {
		if w.try == nil {
			continue
		}
		if err := w.try(); !frames.IsNotYet(err) {
			n.refuse(w.topic, err)
			*w = waiter{}
		}
	}
	n.placeSites()
}

func (n *node) onTransforms(m *msg.TFMessage, static bool) error {
	var first error
	for _, transform := range m.Transforms {
		first = cmp.Or(first, n.frame.Transforms.Add(transform, static))
	}
	return first
}

func (n *node) onCurrent(_ string, m *msg.Vector3Stamped) error {
	flow, err := n.frame.Velocity(m)
	if err != nil {
		return err
	}
	return n.mission.SetCurrent(flow.X, flow.Y)
}

func (n *node) onSites(batch frames.Batch) error {
	if len(batch.Sites) > n.launch.MaxSites {
		return fmt.Errorf("%d sites are more than max_sites, %d", len(batch.Sites), n.launch.MaxSites)
	}
	if err := n.inputs.sites.Add(batch); err != nil {
		return err
	}
	n.placeSites()
	return nil
}

func (n *node) placeSites() {
	n.inputs.sitesLack = n.inputs.sites.Drain(&n.frame, func(batch *frames.Batch, placed []op.Site, err error) {
		if err == nil {
			err = n.mission.SetSites(mission.Batch{Sites: placed, Whole: batch.Whole, Geographic: batch.Geographic})
		}
		n.refuse(batch.Source, err)
	})
}

// loadSites reads sites_file, unless a resumed mission has its own list, which may have been updated since.
func (n *node) loadSites() error {
	path := n.launch.SitesFile
	if path == "" {
		return nil
	}
	if len(n.mission.Sites()) > 0 {
		n.Logf(rcl.Info, "%s is not read, because the resumed mission has its own sites", path)
		return nil
	}
	list, err := sites.Read(path, sites.OptionsFrom(n.launch))
	if err == nil {
		err = n.onSites(frames.Batch{Source: path, Whole: true, Geographic: list.Geographic, Sites: list.Sites})
	}
	if err != nil {
		return fmt.Errorf("sites_file: %w", err)
	}
	n.Logf(rcl.Info, "read %d sites from %s", len(list.Sites), path)
	for _, note := range list.Notes {
		n.Logf(rcl.Info, "%s", note)
	}
	for _, warning := range list.Warnings {
		n.Logf(rcl.Warn, "%s", warning)
	}
	return nil
}
