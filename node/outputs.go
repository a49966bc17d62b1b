//go:build ros

package node

import (
	"errors"
	"time"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/convert"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/op"
)

type outputs struct {
	path    *rcl.Publisher[msg.Path]
	plan    *rcl.Publisher[msg.Plan]
	goal    *rcl.Publisher[msg.PoseStamped]
	markers *rcl.Publisher[msg.MarkerArray]

	// What was last published.
	planSent       time.Time
	planTook       time.Duration
	revision       uint64
	standing       mission.Health
	missedRequired int
	goalSent       time.Time
	goalAt         op.Point
	drawnSent      time.Time
	drawn          uint64
}

func (n *node) advertise() error {
	o := &n.outputs
	var errs [4]error
	o.path, errs[0] = rcl.Advertise[msg.Path](n.Node, "path", rcl.Latched)
	o.plan, errs[1] = rcl.Advertise[msg.Plan](n.Node, "plan", rcl.Latched)
	o.goal, errs[2] = rcl.Advertise[msg.PoseStamped](n.Node, "goal", rcl.Latched)
	o.markers, errs[3] = rcl.Advertise[msg.MarkerArray](n.Node, "markers", rcl.Latched)
	return errors.Join(errs[:]...)
}

// restamp has everything sent again, after a jump of the clock has made its stamps wrong.
func (o *outputs) restamp() { o.planSent, o.goalSent, o.drawn = time.Time{}, time.Time{}, 0 }

func (n *node) header() msg.Header { return msg.Header{Stamp: n.Stamp(), FrameID: n.frame.ID} }

func (n *node) publish() {
	standing := n.mission.Health()
	n.publishGoal(standing.Position)
	if n.planIsDue(&standing) && !n.visitIsUnsaved() {
		n.publishPlan(&standing)
	} else {
		n.publishMarkers()
	}
}

func (n *node) publishGoal(vehicle op.Point) {
	o, period := &n.outputs, n.settings.GoalPeriod
	goal, ok := n.mission.Goal()
	if ok && (goal != o.goalAt || o.goalSent.IsZero() || period > 0 && time.Since(o.goalSent) >= period) {
		o.goal.Publish(convert.Goal(n.header(), vehicle, goal))
		o.goalAt, o.goalSent = goal, time.Now()
	}
}

// planIsDue is true at once after a solve or a change of state. A plan of many sites is costly to send, so other
// changes may take only a fifth of the node's time, and mere progress along the route a two-hundredth.
func (n *node) planIsDue(standing *mission.Health) bool {
	o := &n.outputs
	waited := time.Since(o.planSent)
	switch {
	case o.planSent.IsZero() || standing.Solves != o.standing.Solves || standing.State != o.standing.State:
		return true
	case standing.Revision != o.revision:
		return waited >= min(4*o.planTook, time.Second)
	case standing.Remaining != o.standing.Remaining || standing.Position != o.standing.Position:
		return waited >= min(max(time.Second, 200*o.planTook), 5*time.Second)
	}
	return false
}

func (n *node) publishPlan(standing *mission.Health) {
	o, began := &n.outputs, time.Now()
	plan, header := n.mission.Plan(), n.header()
	if len(plan.Path) > 0 {
		o.path.Publish(convert.Path(header, plan.Path))
	}
	o.plan.Publish(convert.Plan(header, &plan))
	o.revision, o.standing, o.missedRequired = standing.Revision, *standing, len(plan.MissedRequired)
	o.planSent, o.planTook = time.Now(), time.Since(began)
}

// publishMarkers costs nothing while nobody is looking.
func (n *node) publishMarkers() {
	o, revision := &n.outputs, n.mission.Health().SitesRevision
	if revision != o.drawn && time.Since(o.drawnSent) >= time.Second && o.markers.Subscribers() > 0 {
		o.markers.Publish(convert.Markers(n.header(), n.mission.Sites()))
		o.drawn, o.drawnSent = revision, time.Now()
	}
}
