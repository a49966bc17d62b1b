//go:build ros

package node

import (
	"errors"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/internal/mission"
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
}

func newOutputs(e *executor.Executor, frameID string) *outputs {
	return &outputs{executor: e, frameID: frameID, events: events{frameID: frameID}}
}

func (o *outputs) advertise() error {
	n := o.executor.Node
	var errs [4]error
	o.path, errs[0] = rcl.Advertise[msg.Path](n, "path", rcl.Latched)
	o.plan, errs[1] = rcl.Advertise[msg.Plan](n, "plan", rcl.Latched)
	o.goal, errs[2] = rcl.Advertise[msg.PoseStamped](n, "goal", rcl.Latched)
	o.markers, errs[3] = rcl.Advertise[msg.MarkerArray](n, "markers", rcl.Latched)
	return errors.Join(errors.Join(errs[:]...), o.events.advertise(n))
}

// forDriver may be used once the topics are advertised.
func (o *outputs) forDriver() driver.Outputs {
	return driver.Outputs{
		Goal:         func(g pace.Goal) { o.goal.Publish(convert.Goal(o.header(), g)) },
		Event:        o.events.publish,
		Plan:         o.publishPlan,
		Sites:        func(list []sites.Status) { o.markers.Publish(convert.Markers(o.header(), list)) },
		SitesWatched: func() bool { return o.markers.Subscribers() > 0 },
	}
}

func (o *outputs) header() msg.Header {
	return msg.Header{Stamp: o.executor.Stamp(), FrameID: o.frameID}
}

func (o *outputs) publishPlan(plan *mission.Plan) {
	header := o.header()
	if len(plan.Path) > 0 {
		o.path.Publish(convert.Path(header, plan.Path))
	}
	o.plan.Publish(convert.Plan(header, plan))
}
