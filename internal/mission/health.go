package mission

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// What [Health.WaitingFor] may hold, beside phrases for a suspended mission, and an unusable end or time.
const (
	NeedBudget = "a budget"
	NeedSites  = "sites"
	NeedPose   = "a pose"
	NeedChart  = "the chart"
	NeedDate   = "the date, from the clock or from depart"
)

// Health is how a mission stands. It is cheap to ask for.
type Health struct {
	State      State
	Completed  bool     // it has finished, and has had no site to visit since, wherever the vehicle now is
	WaitingFor []string // each completes "waiting for ..."

	// Revision changes whenever the plan is worth publishing again: after a solve, a visit, a repair or a
	// change of state, and each replan period. It does not change merely because the vehicle has moved.
	Revision uint64
	// SitesRevision changes when a site is given, changed, done or weighed by a solve.
	SitesRevision uint64

	// Datum is the origin of the frame, from the chart or from a restored mission. It is nil on a plane.
	Datum     *travel.Datum
	Position  op.Point
	Home      op.Point
	Departed  bool          // the vehicle has left home, which is then fixed
	PoseAge   time.Duration // zero before the first pose
	PoseStale bool
	Jitter    float64 // metres of movement that are taken for noise

	OnStation string // the id of the target, during its stay
	// Stalled is a sentence while the vehicle makes no progress, and HomeBlocked says that this is on its way to the end.
	Stalled     string
	HomeBlocked bool
	// WantsClearance asks for [Mission.SetNarrowChart], when the chart leaves no way home.
	WantsClearance *float64

	Current travel.Current // at the vehicle, as estimated
	// Battery is a sentence on what measures the battery, or empty if that does not matter.
	Battery        string
	BatteryDoubted bool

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
	balance, fix := *m.account.Balance(), m.tracker.Fix()
	h := Health{
		State: m.phase.state, Completed: m.phase.completed, WaitingFor: m.waitingFor(),
		Revision: m.said.revision + m.keeper.Revision(), SitesRevision: m.sites.Revision(),
		Datum: m.waters.datum, Position: fix.At, PoseAge: m.tracker.Age(), PoseStale: m.tracker.Stale(), Jitter: fix.Tolerance,
		Budget: m.config.Budget.Budget, Spent: balance.Spent, Remaining: max(0, balance.Left), HomeMargin: balance.Left, Overrun: balance.Overrun,
		Deadline: m.config.Solver.Deadline, Status: m.solves.Status(),
	}
	stall, told, learnt := m.guide.Stall(), m.waters.told.CurrentAt(fix.At), m.water.Correction()
	h.Home, h.Departed, h.Stalled, h.HomeBlocked = m.tracker.Home(), m.tracker.Departed(), stall.Text, stall.Home
	h.Current = travel.Current{East: told.East + learnt.X, North: told.North + learnt.Y}
	h.Battery, h.BatteryDoubted = m.account.Instruments()
	if m.arrivals.At(m.keeper.Route().Target()) {
		h.OnStation = m.keeper.Route().Target()
	}
	if m.said.closed {
		h.WantsClearance = m.waters.narrow.wanted(m.config.Guidance.Clearance)
	}
	if h.State != Waiting {
		h.HomeMargin -= m.keeper.WayHome().Cost * h.Overrun
		h.Shortfall = max(0, m.vehicle.shortfall(h.State))
	}
	return h
}

// State is the mission's phase.
func (m *Mission) State() State { return m.phase.state }

// Sites lists every site, in the order given.
func (m *Mission) Sites() []sites.Status { return m.sites.Statuses(m.keeper.Route().Planned()) }

// Notices takes those that have arisen since the last call, oldest first.
func (m *Mission) Notices() []notice.Notice { return m.log.Take() }
