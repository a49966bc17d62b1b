// Package mission is the rolling horizon: events go in, and a route that fits what is
// left of the budget comes out. It is a small state machine over parts that own their state:
// sites, track, budget, guidance, route and replan.
//
// A [Mission] has no clock, goroutine or I/O, and belongs to one goroutine. Its driver loops:
//
//	m.Tick(step)                            // before each batch of events
//	m.Pose(stamp, position)                 // or SetSites, Battery, Do, ...
//	if request := m.NextSolve(); request != nil {
//		m.Accept(request.Run(ctx))          // Run may be on another goroutine
//	}
//	if m.Health().Revision != published { ... m.Plan() ... }
//	goal, ok := m.Goal()
//	notices := m.Notices()
//
// An event that returns an error has changed nothing. Positions are metres in one
// east-north-up frame, and amounts are in the budget's unit.
package mission

import (
	"slices"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// parts each own their state, and know nothing of the mission.
type parts struct {
	log      *notice.Log
	sites    *sites.List
	tracker  *track.Tracker
	account  *budget.Account
	arrivals *guidance.Arrivals
	keeper   *route.Keeper
	solves   *replan.Scheduler
}

// Mission is one vehicle's survey.
type Mission struct {
	parts
	config  Config
	waters  waters
	vehicle vehicle

	phase      phase
	holdPoint  op.Point // where a paused vehicle holds
	suspended  string   // why the budget left is unknown
	geographic bool     // the sites were given as latitude and longitude

	said    said
	retired uint64 // sites, when the route last took note
	saved   saveMark
}

// New starts a mission on a fresh budget. With a nil model it waits for [Mission.SetChart].
func New(config Config, model *travel.Model) (*Mission, error) {
	m := &Mission{parts: parts{log: &notice.Log{}, sites: sites.NewList(), account: &budget.Account{}}, phase: phase{state: Waiting}}
	m.arrivals = guidance.NewArrivals(m.log, m.sites)
	m.tracker = track.NewTracker(m.log,
		func(a, b op.Point) float64 { return track.Made(m.waters.model, a, b).Distance },
		func(from, to op.Point) bool { return m.keeper.Route().Covers(from, to, m.config.Guidance.VisitRadius) })
	now := route.Situation{Sites: m.sites, Vehicle: m.tracker.Fix, End: m.end, Balance: m.account.Balance, ToServe: m.arrivals.ToServe}
	m.keeper = route.NewKeeper(now)
	m.solves = replan.NewScheduler(m.log, now, m.keeper)
	m.vehicle.parts = m.parts
	return m, m.adopt(config, waters{model: model, charted: model != nil})
}

// adopt makes everything follow from new settings, a new chart or a new current.
func (m *Mission) adopt(c Config, w waters) error {
	w, err := w.under(c.Conditions)
	if err != nil {
		return err
	}
	m.account.Configure(c.Budget, w.model)
	m.config, m.waters, m.vehicle.model = c, w, w.model
	m.tracker.Configure(c.Track)
	m.arrivals.Configure(c.Guidance)
	m.keeper.Configure(route.Config{Guidance: c.Guidance, CostMargin: c.Budget.CostMargin, SwitchMargin: c.SwitchMargin, Horizon: c.Horizon}, w.model)
	m.solves.Configure(replan.Config{Options: c.Solver, Period: c.ReplanPeriod, Budget: c.Budget.Budget, Horizon: c.Horizon}, w.model)
	m.changed()
	return nil
}

// changed follows a change of the problem. It brings the route up to date at once, and asks for a better one.
func (m *Mission) changed() {
	if m.tracker.SetDives(m.sites.Deep() || m.config.End.At.Z != 0) {
		m.vehicle.placed(m.tracker.Fix())
	}
	m.solves.Ask(replan.Urgently)
	if m.tracker.Seen() {
		m.vehicle.visit(m.tracker.Fix().At, m.standing())
	}
	m.review()
}

// review follows every event. It keeps the route feasible and the state true.
func (m *Mission) review() {
	if retired := m.sites.Retired(); retired != m.retired {
		m.retired, m.saved.urgent = retired, true
		m.keeper.Outdate()
		m.said.revision++
		if m.config.Horizon > 0 {
			m.solves.Ask(replan.Soon)
		}
	}
	f := facts{ready: len(m.waitingFor()) == 0}
	if f.ready {
		if m.sites.Len() > 0 {
			m.account.Start()
		}
		m.solves.Repair()
		status := m.solves.Status()
		f.answered, f.exhausted, f.stops = status.Answered, status.Exhausted, len(m.keeper.Route().Stops) > 0
		f.atEnd = !f.stops && m.vehicle.reached(m.end(), m.config.Guidance.VisitRadius, m.phase.state == Finished)
	}
	m.phase.state = m.phase.next(f)
	m.said.state(m.log, m.phase.state)
	if m.phase.state != Waiting {
		m.said.shortfall(m.log, m.vehicle.shortfall(m.phase.state), m.config.Conditions.Unit)
	}
}

// waitingFor lists what the mission cannot plan without.
func (m *Mission) waitingFor() []string {
	var needs []string
	if m.suspended != "" {
		needs = append(needs, "a reset, because "+m.suspended)
	}
	if !m.config.HasBudget {
		needs = append(needs, NeedBudget)
	}
	if !m.sites.Given() {
		needs = append(needs, NeedSites)
	}
	if !m.tracker.Seen() {
		needs = append(needs, NeedPose)
	}
	if !m.waters.charted {
		needs = append(needs, NeedChart)
	} else if _, err := m.config.End.place(m.waters.datum, m.geographic); err != nil {
		needs = append(needs, "a usable "+err.Error())
	}
	return needs
}

// standing takes the pose for granted, since only a pose can move the vehicle.
func (m *Mission) standing() standing {
	needs := m.waitingFor()
	return standing{state: m.phase.state, ready: len(needs) == 0 || slices.Equal(needs, []string{NeedPose}), samples: m.suspended == ""}
}

// end is where routes finish. It is meaningful only once nothing is lacking.
func (m *Mission) end() op.End {
	switch end := m.config.End; {
	case end.Kind == op.EndAnywhere && m.phase.order != returnHome:
		return op.End{Kind: op.EndAnywhere}
	case end.Kind == op.EndAtPoint:
		at, _ := end.place(m.waters.datum, m.geographic)
		return op.End{Kind: op.EndAtPoint, Position: at}
	}
	return op.End{Kind: op.EndAtPoint, Position: m.tracker.Home()}
}
