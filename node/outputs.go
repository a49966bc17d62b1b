//go:build ros

package node

import (
	"errors"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/node/internal/convert"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// outputs publishes what the driver gives.
type outputs struct {
	executor *executor.Executor
	frameID  string

	path    *rcl.Publisher[msg.Path]
	plan    *rcl.Publisher[msg.Plan]
	goal    *rcl.Publisher[msg.PoseStamped]
	markers *rcl.Publisher[msg.MarkerArray]
	events  events
	peers   *rcl.Publisher[msg.Peer] // nil for a vehicle that works alone

	// These are nil without geographic_msgs.
	geoPath *rcl.Publisher[msg.GeoPath]
	geoGoal *rcl.Publisher[msg.GeoPoseStamped]
}

func newOutputs(e *executor.Executor, frameID string) *outputs {
	return &outputs{executor: e, frameID: frameID, events: events{frameID: frameID}}
}

func (o *outputs) advertise() error {
	n := o.executor.Node
	var errs [6]error
	o.path, errs[0] = rcl.Advertise[msg.Path](n, "path", rcl.Latched)
	o.plan, errs[1] = rcl.Advertise[msg.Plan](n, "plan", rcl.Latched)
	o.goal, errs[2] = rcl.Advertise[msg.PoseStamped](n, "goal", rcl.Latched)
	o.markers, errs[3] = rcl.Advertise[msg.MarkerArray](n, "markers", rcl.Latched)
	if installed[msg.GeoPath](o.executor, "geo_path and geo_goal are not published") {
		o.geoPath, errs[4] = rcl.Advertise[msg.GeoPath](n, "geo_path", rcl.Latched)
		o.geoGoal, errs[5] = rcl.Advertise[msg.GeoPoseStamped](n, "geo_goal", rcl.Latched)
	}
	return errors.Join(errors.Join(errs[:]...), o.events.advertise(n))
}

// forDriver may be used once the topics are advertised.
func (o *outputs) forDriver() driver.Outputs {
	return driver.Outputs{
		Goal:         o.publishGoal,
		Event:        o.events.publish,
		Plan:         o.publishPlan,
		Peer:         func(m *peers.Message) { o.peers.Publish(msg.Peer(*m)) },
		Sites:        func(list []sites.Status) { o.markers.Publish(convert.Markers(o.header(), list)) },
		SitesWatched: func() bool { return o.markers.Subscribers() > 0 },
	}
}

func (o *outputs) header() msg.Header {
	return msg.Header{Stamp: o.executor.Stamp(), FrameID: o.frameID}
}

func (o *outputs) publishGoal(g pace.Goal) {
	goal := convert.Goal(o.header(), g)
	if o.goal.Publish(goal); o.geoGoal != nil && g.Datum != nil {
		o.geoGoal.Publish(convert.GeoPose(goal, g.Datum))
	}
}

func (o *outputs) publishPlan(plan *mission.Plan) {
	header := o.header()
	if len(plan.Path) > 0 {
		path := convert.Path(header, plan.Path)
		if o.path.Publish(path); o.geoPath != nil && plan.Datum != nil {
			o.geoPath.Publish(convert.GeoPath(path, plan.Datum))
		}
	}
	o.plan.Publish(convert.Plan(header, plan))
}
