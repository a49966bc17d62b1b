package mission

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// What [Health.WaitingFor] may hold, beside phrases for a suspended mission and an unusable end.
const (
	NeedBudget = "a budget"
	NeedSites  = "sites"
	NeedPose   = "a pose"
	NeedChart  = "the chart"
)

// Health is how a mission stands. It is cheap to ask for.
type Health struct {
	State      State
	WaitingFor []string // each completes "waiting for ..."

	// Revision changes whenever the plan is worth publishing again: after a solve, a visit, a repair or a
	// change of state, and each replan period. It does not change merely because the vehicle has moved.
	Revision uint64
	// SitesRevision changes when a site is given, changed, done or weighed by a solve.
	SitesRevision uint64

	// Datum is the origin of the frame, from the chart or from a restored mission. It is nil on a plane.
	Datum     *travel.Datum
	Position  op.Point
	PoseAge   time.Duration // zero before the first pose
	PoseStale bool
	Jitter    float64 // metres of movement that are taken for noise

	Budget, Spent, Remaining float64
	// HomeMargin is what would be left, reserve included, after going straight to the end now.
	HomeMargin float64
	Shortfall  float64
	Overrun    float64

	Deadline time.Duration // the setting
	replan.Status
}

// Health reports on the mission as it is now.
func (m *Mission) Health() Health {
	balance, fix := m.account.Balance(), m.tracker.Fix()
	h := Health{
		State: m.phase.state, WaitingFor: m.waitingFor(),
		Revision: m.said.revision + m.keeper.Revision(), SitesRevision: m.sites.Revision(),
		Datum: m.waters.datum, Position: fix.At, PoseAge: m.tracker.Age(), PoseStale: m.tracker.Stale(), Jitter: fix.Tolerance,
		Budget: m.config.Budget.Budget, Spent: balance.Spent, Remaining: max(0, balance.Left), HomeMargin: balance.Left, Overrun: balance.Overrun,
		Deadline: m.config.Solver.Deadline, Status: m.solves.Status(),
	}
	if h.State != Waiting {
		h.HomeMargin -= m.keeper.CostHome() * h.Overrun
		h.Shortfall = m.vehicle.shortfall(h.State)
	}
	return h
}

// State is the mission's phase.
func (m *Mission) State() State { return m.phase.state }

// Sites lists every site, in the order given.
func (m *Mission) Sites() []sites.Status { return m.sites.Statuses(m.keeper.Route().Planned()) }

// Notices takes those that have arisen since the last call, oldest first.
func (m *Mission) Notices() []notice.Notice { return m.log.Take() }
